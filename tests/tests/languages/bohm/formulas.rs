//! Each operation and each shape of formula, against exact arithmetic.

use num_bigint::BigUint;
use proptest::prelude::*;
use tpk_emulators::{Limit, Stop};
use tpk_languages::Input;
use tpk_tests::{items, refusal, run, seeded, translate, values};

fn output(program: &str, input: &str) -> String {
    let (machine, stop) = run("bohm", program, &values(input));
    assert!(matches!(stop, Stop::Halted(_)), "{stop}");
    items(&*machine).join(" ")
}

fn orders(program: &str) -> Vec<String> {
    let program = translate("bohm", program);
    let orders = program.listing().iter().filter(|entry| entry.span.is_some());
    orders.map(|entry| entry.text.trim().to_owned()).collect()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_nine_operations_match_big_integers(a in 0..10u64.pow(14), b in 1..10u64.pow(14), shift in 0..45u32) {
        let b = (b >> shift).max(1);
        let program = "? → a; ? → b; a + b → ?; a · b → ?; a ∸ b → ?; a : b → ?; b → ?
                       a ÷ b → ?; a mod b → ?; a ∪ b → ?; a ∩ b → ?";
        let (x, y, modulus) = (BigUint::from(a), BigUint::from(b), BigUint::from(10u64.pow(14)));
        let (high, low) = (x.clone().max(y.clone()), x.clone().min(y.clone()));
        let expected = [(&x + &y) % &modulus, &x * &y % &modulus, &x - &low, &x / &y, y.clone(), &high - &low, &x % &y, high, low];
        prop_assert_eq!(output(program, &format!("{a} {b}")), expected.map(|n| n.to_string()).join(" "));
    }
}

#[test]
fn products_come_first_and_each_difference_stops_at_zero() {
    assert_eq!(
        output("2 + 3 · 4 → ?; 7 : 2 · 2 → ?; 3 ∸ 5 + 4 → ?; 20 ∸ 2 · 3 ∸ 4 → ?", ""),
        "14 6 4 10"
    );
}

#[test]
fn brackets_are_compiled_in_the_order_that_the_paper_shows() {
    let expected =
        ["d ∩ e → #5", "#5 ÷ f → #4", "b · c → #3", "a : #3 → #2", "#2 + #4 → #1", "#1 → g"];
    assert_eq!(orders("((a : (b · c)) + ((d ∩ e) ÷ f)) → g"), expected);
}

#[test]
fn a_sum_that_starts_with_a_product_is_cleared_first() {
    let expected = ["Ω → #1", "a → #2", "#2 · b → #2", "#1 + #2 → #1", "#1 ∸ c → #1", "#1 → d"];
    assert_eq!(orders("a · b ∸ c → d"), expected);
}

#[test]
fn the_letters_s_and_x_belong_to_the_programmer() {
    assert_eq!(output("5 → S; 7 → X; 1 + 2 · 3 → a; S → ?; X → ?", ""), "5 7");
}

#[test]
fn a_label_is_a_cell_that_arithmetic_can_change() {
    assert_eq!(output("A + 1 → π; π′ → A; 1 → ?; 2 → ?", ""), "2");
}

#[test]
fn an_indirect_cell_uses_its_last_three_digits() {
    assert_eq!(output("7200 → i; 9 → ↓i; ↓200 → ?; 2 → i; 4 → ↓i; a → ?; 0 → a", ""), "9 4");
}

#[test]
fn plain_spellings_give_the_same_words() {
    let words = |text| {
        translate("bohm", text).listing().iter().map(|entry| entry.word.clone()).collect::<Vec<_>>()
    };
    assert_eq!(
        words("π′ → A′\n[(↓a ∸ 1) ∪ {(a · 2) : (a ∩ (a ÷ Ω))}] → π"),
        words("pi' -> A'\n((@a - 1) max ((a * 2) / (a min (a diff Omega)))) -> pi"),
    );
}

#[test]
fn presets_fill_variables_and_cells() {
    assert_eq!(output("a + ↓101 + b′ → ?\n%data\na = 5\n100 = 1 20\nb′ = 300\nπ′ = 60", ""), "325");
}

#[test]
fn each_way_of_stopping_is_told_apart() {
    let stop = |program| run("bohm", program, &Input::default()).1;
    assert!(matches!(stop("Ω → π; 1 → ?"), Stop::Halted(_)));
    assert_eq!(stop("1 : 0 → a"), Stop::Fault("division by zero".into()));
    assert!(matches!(stop("5 → ↓100; 100 → π"), Stop::Fault(text) if text.contains("no order")));
    assert!(matches!(stop("1000 → π"), Stop::Fault(text) if text.contains("ends at 999")));
    assert!(matches!(stop("? → a"), Stop::OutOfInput(_)));
    let mut endless = translate("bohm", "π′ → A; A → π").load(&Input::default()).unwrap();
    assert_eq!(endless.finish(50), Stop::Limit(Limit::Steps(50)));
}

#[test]
fn a_number_that_no_cell_holds_is_refused_at_load() {
    for list in ["1 -1", "1 0.5", "1 1e14"] {
        let error = translate("bohm", "? → a").load(&values(list)).err().unwrap();
        assert_eq!(error.index, Some(1), "{list}");
    }
}

#[test]
fn programs_beyond_the_limits_are_refused() {
    assert!(
        refusal("bohm", &"1 → a\n".repeat(943))
            .contains("too big for the store of 1000 cells, by 1 word")
    );
    assert!(refusal("bohm", &"(".repeat(200_000)).contains("nested more than 100 deep"));
    assert!(
        refusal("bohm", &format!("{}1 → a", "1 + ".repeat(1000)))
            .contains("more than 1000 operations")
    );
}

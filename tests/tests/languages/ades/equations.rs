//! Each kind of equation, with values known from exact arithmetic.

use proptest::prelude::*;
use tpk::{Cause, Inputs, Tpk};
use tpk_emulators::{Decimal, Stop, Trace};
use tpk_tests::{items, language, printed, refusal, run, seeded, translate, values};

fn output(program: &str, input: &str) -> String {
    let (machine, stop) = run("ades", program, &values(input));
    assert!(matches!(stop, Stop::Halted(_)), "{stop}");
    items(&*machine).join(" ")
}

fn tpk() -> &'static str {
    language("ades").about().tpk.unwrap()
}

#[test]
fn each_operator_stands_before_its_operands() {
    for (formula, value) in [
        ("- · 2 3 + 4 5", "-3"),
        ("/ 2 3", "0.66666667"),
        ("sqrt abs - 0 2", "1.4142136"),
        ("√ 20", "4.472136"),
        ("+ 1 0.00000005", "1.0000001"),
        ("≤ 1 1, 5, 6", "5"),
        ("< 1 1, 5, 6", "6"),
        ("≤ - 0 20 - 0 3, ≤ 0.5 0, 1, 2, 3", "2"),
        ("+ 1 ≤ 10 9, 5, 6", "7"),
    ] {
        assert_eq!(output(&format!("d11 b1 = {formula}, b0 = f0 b1,"), ""), value, "{formula}");
    }
}

#[test]
fn only_what_is_demanded_is_computed_and_only_once() {
    let program = "b0 = f0 b1 b1, d11 b1 = ≤ 0 1, + b2 b2, b3, d11 b2 = 4, d11 b3 = / 1 0,";
    assert_eq!(output(program, ""), "4 8");
}

#[test]
fn a_value_holds_until_an_index_that_it_may_need_moves_on() {
    let program = ": q0 2 q1 2, ∀ 1 q0 2 b0 = f0 b1 b4, ∀ 1 q1 2 b4 = f0 b2,
                   d11 b1 = · 10 q0, d11 b2 = + b1 q1,";
    assert_eq!(output(program, ""), "10 11 12 20 21 22");
}

#[test]
fn a_record_is_in_the_order_of_its_components() {
    assert_eq!(output("b0 = f0 b2 b1, d12 b1 = 1, d22 b2 = 2,", ""), "1 2");
    let gaps = printed("ades", ": q0 2, ∀ 1 q0 2 b0 = f0 b2, d22 b2 = q0,", &values(""));
    assert_eq!(gaps, format!("{:>32}\n{:>32}\n", 1, 2));
}

#[test]
fn functions_take_as_many_arguments_as_their_highest_parameter() {
    let program =
        "b0 = f0 b1, d11 b1 = f51 f50 7 2 f52, f50 = - c1 c2, f51 = f50 · c1 c1 c2, f52 = 3,";
    assert_eq!(output(program, ""), "22");
}

#[test]
fn inputs_fill_the_table_in_its_order_and_an_r_is_whole() {
    let program = "a1 a0 2 3 : q0 2 q1 3, ∀ 0 q0 1 ∀ 1 q1 2 b0 = f0 b1,
                   d11 b1 = · a1 a0 q0 r0, r0 = / · 3 q1 2.5,";
    assert_eq!(output(program, "10  1 2 3  4 5 6"), "20 30 50 60");
    let short = translate("ades", program).load(&values("1 2")).err().unwrap();
    assert_eq!(short.message, "the computer table asks for 7 numbers, and there were 2");
}

#[test]
fn an_empty_range_wants_nothing() {
    assert_eq!(output(": q0 1, ∀ 1 q0 0 b0 = f0 b1, d11 b1 = q0,", ""), "");
}

#[test]
fn each_stop_is_named() {
    for (equations, fault) in [
        ("∀ 0 q0 1 b0 = f0 b1, b1 = a0 + q0 1,", "a subscript of a0 is 2, and not from 0 to 1"),
        (
            "b0 = f0 b1, b1 = a0 0.5,",
            "a subscript of a0 is 0.5, and not a whole number of eight digits",
        ),
        (
            "∀ 0 q0 2 b0 = f0 b1, b1 = 1,",
            "q0 is to go from 0 to 2, and the computer table gives it 2 values",
        ),
        ("b0 = f0 b1, b1 = / 1 0,", "division by zero"),
        ("b0 = f0 b1, b1 = · a0 0 a0 0,", "floating overflow"),
    ] {
        let (_, stop) = run("ades", &format!("a0 2 : q0 2, {equations}"), &values("1e30 1"));
        assert_eq!(stop, Stop::Fault(fault.into()));
    }
}

#[test]
fn a_circle_is_named_in_full() {
    let message = refusal("ades", "b0 = f0 b1, b1 = f50 1, f50 = + c1 r2, r2 = b1,");
    assert!(message.contains("b1 needs f50, which needs r2, which needs b1"), "{message}");
}

#[test]
fn the_cards_have_three_characters_to_a_symbol_and_are_a_program_too() {
    let program = "a₀ 2 : , d11 b1 = ≤ a0 1 400, √ 9, 7, b0 = f0 b1,";
    let cards = translate("ades", program).medium().to_string();
    let expected = "A00 002 P02 P01 D11 B01 E00 F11 A00 001\n\
                    400 P01 F20 009 P01 007 P01 B00 E00 F00\n\
                    B01 P01\n";
    assert_eq!(cards, expected);
    assert_eq!(output(&cards, "0 1"), "3");
}

#[test]
fn a_clone_goes_on_from_the_midst_of_its_demands() {
    let mut machine = translate("ades", tpk()).load(&values("1 2 3 4 5 6 7 8 9 10 11")).unwrap();
    while machine.registers()[1].digits != "5" {
        machine.step(&mut Trace::off());
        assert_eq!(machine.console().stop, None);
    }
    let mut clone = machine.clone();
    assert_eq!(clone.finish(10_000), machine.finish(10_000));
    assert_eq!((clone.console(), items(&*clone).len()), (machine.console(), 22));
}

#[test]
fn the_longest_chain_of_demands_is_followed() {
    let names = |letter, range: std::ops::Range<u8>| range.map(move |n| format!("{letter}{n}"));
    let names: Vec<String> =
        names('b', 1..100).chain(names('r', 0..100)).chain(names('f', 50..100)).collect();
    let chain: String =
        names.windows(2).map(|pair| format!("{} = + 1 {},", pair[0], pair[1])).collect();
    assert_eq!(output(&format!("b0 = f0 b1, d11 {chain} f99 = 1,"), ""), "249");
}

#[test]
fn the_order_of_the_equations_does_not_matter() {
    let input = "1.5 5 -3.7 4.2 2.3 4.4 2.1 -2.1 0 0.001 -0.002";
    let lines: Vec<&str> = tpk().lines().filter(|line| !line.starts_with("//")).collect();
    let expected = output(tpk(), input);
    proptest!(seeded(20), |(equations in Just(lines.clone()).prop_shuffle())| {
        prop_assert_eq!(&output(&equations.join("\n"), input), &expected);
    });
}

#[test]
fn the_bound_holds_over_the_whole_range() {
    let tpk = Tpk::new(language("ades")).unwrap();
    let number = (any::<bool>(), 10u64.pow(11)..10u64.pow(12), -61..5)
        .prop_map(|(negative, digits, exponent)| Decimal::new(negative, digits, exponent));
    proptest!(seeded(20), |(list in proptest::collection::vec(number, Inputs::COUNT))| {
        for row in tpk.judge(&Inputs::new(list).unwrap()).rows {
            prop_assert!(matches!(row.cause, None | Some(Cause::Threshold)), "{:?}", row);
        }
    });
}

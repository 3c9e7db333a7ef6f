//! Böhm's feat: the compiler, written in its own language, compiles itself on the machine.

use proptest::prelude::*;
use tpk_emulators::Stop;
use tpk_languages::{Example, Input, Role};
use tpk_tests::{language, printed, run, seeded, translate};

fn example(name: &str) -> &'static Example {
    language("bohm").about().examples.iter().find(|example| example.name == name).unwrap()
}

/// A program as a tape of symbol numbers.
fn symbols(program: &str) -> String {
    translate("bohm", program).medium().to_string()
}

/// What the compiler punches when the translator in Rust has compiled it.
fn first_generation(program: &str) -> String {
    printed("bohm", example("compiler").source, &Input::medium(symbols(program)))
}

/// What a punched program prints when the loader starts it with `data` next on the tape.
fn load_and_run(punched: &str, data: &str) -> String {
    printed("bohm", example("loader").source, &Input::medium(format!("{punched}\n{data}")))
}

/// The orders on a punched tape, less its presets and labels.
fn punched_orders(punched: &str) -> Vec<u64> {
    let numbers: Vec<u64> = punched.lines().map(|line| line.parse().unwrap()).collect();
    let presets = numbers.iter().step_by(2).position(|&cell| cell == 0).unwrap();
    let words = numbers[2 * presets + 1..].iter().copied();
    words.filter(|word| *word != 0 && word / 10_000 % 1_000_000 != 50_999).collect()
}

fn translated_orders(program: &str) -> Vec<u64> {
    let program = translate("bohm", program);
    let orders =
        program.listing().iter().filter(|entry| entry.role == Role::Order && entry.span.is_some());
    orders.map(|entry| entry.word.parse().unwrap()).collect()
}

#[test]
fn the_second_and_third_generations_are_the_same_words_and_compile_tpk() {
    let compiler = example("compiler").source;
    let second = first_generation(compiler);
    let third = load_and_run(&second, &symbols(compiler));
    assert_eq!(second, third);
    assert_eq!(punched_orders(&third), translated_orders(compiler));

    let tpk = load_and_run(&third, &symbols(language("bohm").about().tpk.unwrap()));
    let inputs = [4u64, 100, 3, 0, 17, 2, 1, 4, 5, 2, 3];
    let expected = inputs.iter().enumerate().rev().map(|(i, &t)| match t.isqrt() + 5 * t.pow(3) {
        401.. => format!("{i}\n999\n"),
        y => format!("{i}\n{y}\n"),
    });
    let data = inputs.map(|t| t.to_string()).join(" ");
    assert_eq!(load_and_run(&tpk, &data), expected.collect::<String>());
}

#[test]
fn the_sample_tapes_are_what_the_tools_make() {
    let program = "? → x\nx · x + 1 → ?\n((x mod 10) ∪ 5) → ?\n";
    assert_eq!(example("compiler").input, symbols(program));
    assert!(example("loader").input.contains(&first_generation(program)));
}

#[test]
fn the_compiler_stops_short_on_a_wrong_formula() {
    // a is 13, + is 9, ∩ is 49, → is 27, ( is 31 and ) is 30.
    let wrong = [
        "31 13 30 27 13",
        "31 13 9 13 9 13 30 27 13",
        "31 13 9 13 27 13",
        "31 13 9 13 30 30",
        "13 49 13 27 13",
        "13 13 27 13",
        "13 9 27 13",
        "13 27 9",
        "9",
    ];
    for formula in wrong {
        let (machine, stop) =
            run("bohm", example("compiler").source, &Input::medium(format!("900 0 {formula} 30")));
        assert!(matches!(stop, Stop::Halted(_)), "{formula}: {stop}");
        assert!(!machine.console().page.text().ends_with("\n0\n"), "{formula}");
    }
}

fn formula() -> impl Strategy<Value = String> {
    let operand = || "↓?[a-zA-Z]|[0-9]{1,3}|\\?";
    let bracketed = operand().prop_recursive(4, 12, 2, |inner| {
        (inner.clone(), "[+·∸:÷∪∩]|mod", inner).prop_map(|(a, sign, b)| format!("({a} {sign} {b})"))
    });
    let terms =
        proptest::collection::vec((" [+·∸:] ", operand()).prop_map(|(sign, b)| sign + &b), 0..7);
    let plain = (operand(), terms).prop_map(|(first, rest)| first + &rest.concat());
    (prop_oneof![bracketed, plain], "↓?[a-z]")
        .prop_map(|(value, target)| format!("{value} → {target}\n"))
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn both_compilers_give_the_same_orders(formulas in proptest::collection::vec(formula(), 1..8)) {
        let program = formulas.concat();
        prop_assert_eq!(punched_orders(&first_generation(&program)), translated_orders(&program));
    }
}

//! Each kind of expression, the cases, and check-out mode.

use proptest::prelude::*;
use tpk_emulators::Stop;
use tpk_languages::Input;
use tpk_tests::{printed, run, seeded, translate, values};

const ID: &str = "bacaic";

fn words(text: &str, input: &Input) -> String {
    printed(ID, text, input).split_whitespace().collect::<Vec<_>>().join(" ")
}

fn value(formula: &str, a: f64, b: f64) -> f64 {
    let input = Input::medium(format!("A = {a:e} B = {b:e}"));
    words(&format!("1. {formula}\n2. TAB 1"), &input).parse().unwrap()
}

#[test]
fn precedence_and_functions() {
    let (a, b) = (2.25f64, -3.0f64);
    for (formula, expected) in [
        ("A + B . A", a + b * a),
        ("A - B - A", -b),
        ("A / B . A", a / b * a),
        ("(A + B) / (A - B)", (a + b) / (a - b)),
        ("- B PWR B + A", 1.0 / 27.0 + a),
        ("A PWR A", a.powf(a)),
        ("B PWR (B . B . B)", b.powi(-27)),
        ("SRT A + SQR B", 10.5),
        ("sin a . cos b", a.sin() * b.cos()),
        ("ATN B", b.atan()),
        ("LOG EXP B", b),
    ] {
        let found = value(formula, a, b);
        assert!((found / expected - 1.0).abs() < 1e-7, "{formula}: {found}");
    }
}

#[test]
fn a_comparison_is_right_for_any_signs_and_sizes() {
    let text = "1. WHN A GRT B USE 3\n2. TAB A\n3. WHN A + C LES B + C USE 5\n4. TAB A\n5. A";
    proptest!(seeded(60), |(a in -3..3i32, b in -3..3i32, tens in (-30..30i32, -1..1i32))| {
        let (a, b) = (format!("{a}e{}", tens.0), format!("{b}e{}", tens.0 + tens.1));
        let lines = printed(ID, text, &Input::medium(format!("A = {a} B = {b}"))).lines().count();
        prop_assert_eq!(lines, if a.parse::<f64>() == b.parse() { 2 } else { 1 });
        let is_greater = a.parse::<f64>().unwrap() > b.parse().unwrap();
        let page = printed(ID, "1. WHN A GRT B USE 3\n2. TAB A\n3. A", &values(&format!("{a} {b}")));
        prop_assert_eq!(page.is_empty(), is_greater);
    });
}

#[test]
fn values_carry_over_from_case_to_case() {
    let text = "1. S + X * S\n2. 2 + K1\n3. TAB S 2";
    assert_eq!(words(text, &values("10 1 2 3")), "1 10 3 20 6 30");
    assert_eq!(words(text, &Input::medium("Case 1. X = 4\nCase 2.\nCase 3. S = 0")), "4 0 8 0 4 0");
    assert_eq!(words(&format!("{text}\n%data\nK1 = 1 X = <input>"), &values("5 6")), "5 1 11 2");
}

#[test]
fn a_transfer_may_go_back() {
    let text = "1. N - K1 * N\n2. TAB N\n3. WHN N LES K1 USE 5\n4. TRN 1\n5. N";
    assert_eq!(words(text, &Input::medium("K1 = 1 N = 3")), "2 1 0");
}

#[test]
fn check_out_prints_only_discrepancies() {
    let check =
        |hand: &str| words("1. SRT X\n2. TAB 1", &Input::medium(format!("X = 2 1 = {hand}")));
    assert_eq!([check("1.41"), check("1.414213562")], ["", ""]);
    assert_eq!(check("1.42"), "CASE 1 EXPRESSION 1 1.4142136 BY HAND 1.42");
}

#[test]
fn switch_1_prints_every_expression() {
    let page = words("1. X . X\n2. 1 + X", &values("3").with_switches(vec![1]));
    assert_eq!(page, "CASE 1 EXPRESSION 1 9 CASE 1 EXPRESSION 2 12");
}

#[test]
fn faults_and_underflow() {
    for (formula, input) in [
        ("A / B", "1 0"),
        ("SRT A + B", "-1 0"),
        ("A . B", "1e30 1e30"),
        ("A PWR B", "-2 0.5"),
        ("A PWR B", "0 -1"),
    ] {
        let (_, stop) = run(ID, &format!("1. {formula}"), &values(input));
        assert!(matches!(stop, Stop::Fault(_)), "{formula}");
    }
    assert_eq!(value("A . B", 1e-30, 1e-30), 0.0);
}

#[test]
fn wrong_data_are_refused() {
    let error = |input| translate(ID, "1. A + B").load(&values(input)).err().unwrap();
    assert_eq!([error("1 1e39").index, error("1e-40 1").index], [Some(1), Some(0)]);
    assert!(error("1 2 3").message.contains("only 1 number"));
}

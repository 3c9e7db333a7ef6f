//! Each operation, under the survey's rules of scaling.

use proptest::prelude::*;
use tpk::{Cause, InputSet, Tpk};
use tpk_emulators::Stop;
use tpk_languages::Input;
use tpk_tests::{language, printed, refusal, run, seeded, translate, values};

const ID: &str = "pact1";

/// Reads A and B, does `steps` (numbered from 1) and lists Y and the whole number W.
fn program(steps: &str) -> String {
    let steps: String =
        (1..).zip(steps.split("; ")).map(|(n, step)| format!("M {n} {step}\n")).collect();
    format!("M 0 READ\n{steps}M 90 LIST\nM 91 ID Y\nM 92 ID W\nM 93 CL Y\nM 94 CL W\n")
        + "Variable Q\nA 25\nB 25\nY 25\nW 0"
}

fn listed(text: &str, input: &Input) -> Vec<f64> {
    printed(ID, text, input).split_whitespace().map(|item| item.parse().unwrap()).collect()
}

#[test]
fn arithmetic_and_functions() {
    let (a, b) = (2.25f64, -3.0f64);
    for (steps, expected) in [
        ("A; + B", a + b),
        ("A; - - B", a + b),
        ("N A; - 0.125", -a - 0.125),
        ("A; +ABS B", a - b),
        ("A; -ABS B", a + b),
        ("B; ABS", -b),
        ("B; -ABS", b),
        ("A; +", 2.0 * a),
        ("A; X - B", -a * b),
        ("B; *; X 100", 900.0),
        ("B; / A", b / a),
        ("A; X 900; / 500", a * 1.8),
        ("1; / 3", 1.0 / 3.0),
        ("7; EQ W; X A; + W", 7.0 * a + 7.0),
        ("A; B; + N 1", b - a),
        ("SQRT A", 1.5),
        ("SIN B", b.sin()),
        ("A; COS", a.cos()),
        ("ARCT - B", (-b).atan()),
        ("LOG A", a.ln()),
        ("EXP A", a.exp()),
        ("A; X B Q=2; X 1", -6.75),
        ("A; / 8 Q=2", 0.25),
    ] {
        let found = listed(&program(&format!("{steps}; EQ Y")), &values("2.25 -3"))[0];
        assert!((found - expected).abs() < 2e-7, "{steps}: {found}");
    }
}

#[test]
fn whole_numbers_are_exact() {
    proptest!(seeded(30), |(a in -99_999..99_999i64, b in 1..99_999i64)| {
        let whole = |steps: String| listed(&program(&format!("{steps}; EQ W")), &values("0 0"))[1] as i64;
        prop_assert_eq!(whole(format!("{a}; EQ W; X {b}; + W")), a * b + a);
        prop_assert_eq!(whole(format!("{a}; EQ W; / {b}")), a / b);
        prop_assert_eq!(whole(format!("{a}; EQ W; / {b}; RES")), a % b);
    });
}

#[test]
fn each_transfer_on_each_sign() {
    let taken = |operation: &str, marker: &str| {
        let text = marker.to_owned() + &program(&format!("A; - B; {operation} 90; 1; EQ Y"));
        ["1 2", "-2 -2", "2 2", "2 1"].map(|input| listed(&text, &values(input))[0] == 0.0)
    };
    assert_eq!(taken("T", ""), [true; 4]);
    assert_eq!(taken("TZ", ""), [false, true, true, false]);
    assert_eq!(taken("TN", ""), [true, false, false, false]);
    assert_eq!(taken("TP", ""), [false, true, true, true]);
    assert_eq!(taken("TP", "%1955\n"), [false, false, false, true]);
}

#[test]
fn an_overflow_keeps_the_low_bits_and_can_be_tested() {
    let text = program("A; + B; EQ Y; TF 90; 1; EQ W");
    assert_eq!(listed(&text, &values("1000 30")), [6.0, 0.0]);
    assert_eq!(listed(&text, &values("1000 20")), [1020.0, 1.0]);
}

#[test]
fn faults() {
    for (steps, input) in [("A; / B; EQ Y", "1000 0.5"), ("A; / B", "1 0"), ("SQRT A; B", "-1 0")] {
        assert!(matches!(run(ID, &program(steps), &values(input)).1, Stop::Fault(_)), "{steps}");
    }
}

#[test]
fn loops_with_variable_and_dependent_limits() {
    let text = program("SET I 1; SET J I; W; + 1; EQ W; TEST J A; TEST I A; B");
    assert_eq!(listed(&text, &values("4 0"))[1], 10.0);
    assert_eq!(listed(&program("SET I 3; CL W; W; + 2; EQ W; TEST 3 I 5"), &values("0 0"))[1], 6.0);
}

#[test]
fn a_region_returns_to_each_caller() {
    let text = "S 1 Y\nS 2 + 1\nS 3 EQ Y\nS 4 EXIT\nS 5 CL Y\n".to_owned() + &program("DO S; DO S");
    assert_eq!(listed(&text, &values("0 0"))[0], 2.0);
}

#[test]
fn each_read_takes_the_next_bare_numbers_and_named_ones_go_anywhere() {
    let text = program("READ; A; EQ Y");
    assert_eq!(listed(&text, &values("1 2 3 4"))[0], 3.0);
    assert!(matches!(run(ID, &text, &values("1 2")).1, Stop::OutOfInput(_)));
    assert_eq!(listed(&program("A"), &Input::medium("W = 5\nB = 1 2.5")), [2.5, 5.0]);
}

#[test]
fn data_that_do_not_fit_are_refused() {
    let error = |text: &str, input| translate(ID, text).load(&values(input)).err().unwrap();
    assert_eq!(error(&program("A"), "1 1024").index, Some(1));
    assert_eq!(error(&program("A"), "1e-9 1").index, Some(0));
    assert!(error(language(ID).about().tpk.unwrap(), "1 2 3").message.contains("only 3 numbers"));
}

#[test]
fn the_edsac_set_overflows() {
    let rows =
        Tpk::new(language(ID)).unwrap().judge(&InputSet::find("edsac").unwrap().inputs()).rows;
    let causes: Vec<_> = rows.into_iter().filter_map(|row| row.cause).collect();
    assert_eq!(causes, vec![Cause::Overflow; 3]);
}

#[test]
fn the_slip_of_the_published_listing_is_refused() {
    let text = language(ID).about().tpk.unwrap().replace("TEST       K ", "TEST       PLC");
    assert!(refusal(ID, &text).contains("no SET has begun a loop on PLC"));
}

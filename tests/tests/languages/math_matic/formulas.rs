//! Operators, functions and their precedence.

use tpk_emulators::Stop;
use tpk_tests::refusal;

use crate::math_matic::{outcome, printed, program};

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    for (formula, value) in cases {
        let sentences = format!("A = 2; B = -3; Y = {formula}; PRINT-OUT Y");
        assert_eq!(printed(&sentences, ""), *value, "{formula}");
    }
}

#[test]
fn precedence() {
    check(&[
        ("1 + A*B - 4/A/4", "-5.5"),
        ("(1 + A)*(B - (A - 7))", "6"),
        ("-A² + A*-B", "2"),
        ("-A POW 2", "-4"),
        ("-2^2", "-4"),
        ("A POW 3 POW 2", "512"),
        ("B POW A+A POW B", "9.125"),
        ("||B| - |A - 9||", "4"),
        ("SQR 16 + 9", "13"),
        ("SQR |B*3|*A", "6"),
        ("3. + .5 + 2.", "5.5"),
    ]);
}

#[test]
fn powers_and_roots() {
    check(&[
        ("7*10³", "7000"),
        ("A⁻²", "0.25"),
        ("A^-2 + A**3 + A^A", "12.25"),
        ("4²·⁵", "32"),
        ("4^2.5", "32"),
        ("(-8)¹ᐟ³", "-2"),
        ("27^(2/3)", "9"),
        ("B^(4/2)", "9"),
        ("3 ROOT (B - 24)", "-3"),
        ("A¹⁰", "1024"),
    ]);
}

/// The values are from tables, to eleven digits.
#[test]
fn functions() {
    check(&[
        ("SIN 1", "0.84147098481"),
        ("SIN -1", "-0.84147098481"),
        ("SIN A²", "-0.75680249531"),
        ("COS(1)²", "0.29192658173"),
        ("TAN 1", "1.5574077247"),
        ("ARCTAN 1", "0.7853981634"),
        ("SINH 1", "1.1752011936"),
        ("COSH 1", "1.5430806348"),
        ("TANH 1", "0.76159415596"),
        ("EXP 1", "2.7182818285"),
        ("EXP -100", "3.720075976e-44"),
        ("LOG 10", "2.302585093"),
        ("LN 1", "0"),
        ("LOG 1.0000000001", "9.9999999995e-11"),
        ("LOG 0.5", "-0.69314718056"),
        ("LOG10 1000", "3"),
        ("SQR ABS B", "1.7320508076"),
    ]);
    for formula in ["LOG 0", "LOG -1", "EXP 700"] {
        assert!(matches!(outcome(&program(&format!("Y = {formula}")), "").1, Stop::Fault(_)));
    }
}

#[test]
fn a_variable_keeps_its_value_until_its_equation_ends() {
    assert_eq!(printed("X = 8; X = (X + 1)*(X - 1) + X; PRINT-OUT X", ""), "71");
    assert_eq!(printed("X = 8; X = X^(2/3); X = X^X; PRINT-OUT X", ""), "256");
}

#[test]
fn formulas_of_any_depth_are_refused_or_run() {
    for piece in ["(", "|", "SIN ", "1+", "-", "A(", "2 POW "] {
        assert!(
            refusal("math-matic", &program(&format!("Y = {}1", piece.repeat(3000))))
                .contains("Error")
        );
    }
    let nested = format!("{}1{}", "(1 + ".repeat(99), ")".repeat(99));
    assert_eq!(printed(&format!("Y = {nested}; PRINT-OUT Y"), ""), "100");
}

//! Long programs, and data as people give them.

use tpk_tests::{refusal, translate, values};

#[test]
fn a_number_too_many_is_noted() {
    let program = translate("plankalkul", "P1 (V0[:D1], V1[:D1]) => R0[:D1]\nV0 + V1 => R0\nEND");
    assert_eq!(tpk_tests::notes(&program, &values("1 2")), "");
    assert_eq!(
        tpk_tests::notes(&program, &values("1 2 3")),
        "the program takes only 2 of the 3 numbers"
    );
}

#[test]
fn a_long_run_of_minus_signs_is_refused() {
    let plan = format!("P1 () => R0[:D1]\n{}1 => R0\nEND", "-".repeat(19_000));
    assert!(refusal("plankalkul", &plan).contains("Raise(Nesting)"));
}

//! Long programs, and data as people give them.

use tpk_tests::{refusal, translate, values};

#[test]
fn a_number_too_many_is_refused() {
    let program = translate("plankalkul", "P1 (V0[:D1], V1[:D1]) => R0[:D1]\nV0 + V1 => R0\nEND");
    assert!(program.load(&values("1 2")).is_ok());
    let error = program.load(&values("1 2 3")).err().unwrap();
    assert!(error.message.contains("takes only 2"), "{error}");
}

#[test]
fn a_long_run_of_minus_signs_is_refused() {
    let plan = format!("P1 () => R0[:D1]\n{}1 => R0\nEND", "-".repeat(19_000));
    assert!(refusal("plankalkul", &plan).contains("--max-nesting"));
}

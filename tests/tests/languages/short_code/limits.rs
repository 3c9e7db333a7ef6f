//! Long programs, and data as people give them.

use tpk_tests::{refusal, translate, values};

#[test]
fn a_number_too_many_is_noted() {
    let program = translate("short-code", "x = <a0> + <a1>\nstop");
    assert_eq!(tpk_tests::notes(&program, &values("1 2")), "");
    assert_eq!(
        tpk_tests::notes(&program, &values("1 2 3")),
        "the program takes only 2 of the 3 numbers"
    );
}

#[test]
fn a_decimal_comma_does_not_make_a_text() {
    assert!(
        refusal("short-code", "x print\nstop\n%data\nx = 3,1415926536").contains("has a comma")
    );
}

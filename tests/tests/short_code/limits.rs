//! Long programs, and data as people give them.

use tpk_tests::{refusal, translate, values};

#[test]
fn a_number_too_many_is_refused() {
    let program = translate("short-code", "x = <a0> + <a1>\nstop");
    assert!(program.load(&values("1 2")).is_ok());
    let error = program.load(&values("1 2 3")).err().unwrap();
    assert!(error.message.contains("takes only 2"), "{error}");
}

#[test]
fn a_decimal_comma_does_not_make_a_text() {
    assert!(
        refusal("short-code", "x print\nstop\n%data\nx = 3,1415926536").contains("has a comma")
    );
}

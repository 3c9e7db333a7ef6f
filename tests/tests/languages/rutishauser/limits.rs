//! Long programs, and data as people give them.

use tpk_tests::{refusal, translate, values};

#[test]
fn a_number_too_many_is_noted() {
    let program = translate("rutishauser", "a_0 + a_1 ⇒ x\nSchluss");
    assert_eq!(tpk_tests::notes(&program, &values("1 2")), "");
    assert_eq!(
        tpk_tests::notes(&program, &values("1 2 3")),
        "the program takes only 2 of the 3 numbers"
    );
}

#[test]
fn a_long_run_of_signs_is_too_big() {
    assert!(
        refusal("rutishauser", &format!("{}1 ⇒ x\nSchluss", "-".repeat(15_000)))
            .contains("too big for")
    );
}

#[test]
fn a_hint_cuts_a_long_name_short() {
    let program = translate("rutishauser", &format!("{} ⇒ x\nSchluss", "c".repeat(5000)));
    assert!(format!("{:?}", program.warnings()[0]).len() < 500);
}

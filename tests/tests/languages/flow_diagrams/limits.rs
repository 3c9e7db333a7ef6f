//! Long programs, and data as people give them.

use tpk_tests::{refusal, translate, values};

#[test]
fn a_number_too_many_is_noted() {
    let program =
        translate("flow-diagrams", "storage X = 2^-10 x\nI: 2^-10 x to C\n%data\nX = <a1>");
    assert_eq!(tpk_tests::notes(&program, &values("1 2")), "");
    assert_eq!(
        tpk_tests::notes(&program, &values("1 2 3")),
        "the program takes only 2 of the 3 numbers"
    );
}

#[test]
fn only_the_store_bounds_a_diagram() {
    let diagram = |lines| format!("MD: 2^-10·1 to C\n{}", "# 1 = 1\n".repeat(lines));
    translate("flow-diagrams", &diagram(700));
    assert!(refusal("flow-diagrams", &diagram(5000)).contains("too big for"));
}

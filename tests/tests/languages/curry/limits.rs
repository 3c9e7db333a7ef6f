//! Long programs, and data as people give them.

use tpk_tests::{printed, translate, values};

#[test]
fn a_number_too_many_is_noted() {
    let program = translate("curry", "I = {x + y : z}\n%data\nx = <a0>\ny = <a1>");
    assert_eq!(tpk_tests::notes(&program, &values("1 2")), "");
    assert_eq!(
        tpk_tests::notes(&program, &values("1 2 3")),
        "the program takes only 2 of the 3 numbers"
    );
}

#[test]
fn one_line_of_data_may_fill_an_array() {
    let program = format!(
        "I = {{t = L(a + 2999)}} → {{t : x}}\n%data\na = {}7\nreport x",
        "123456789 ".repeat(2999)
    );
    assert!(printed("curry", &program, &values("")).ends_with(" 7\n"));
}

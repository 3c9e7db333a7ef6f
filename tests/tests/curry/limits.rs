//! Long programs, and data as people give them.

use tpk_tests::{printed, translate, values};

#[test]
fn a_number_too_many_is_refused() {
    let program = translate("curry", "I = {x + y : z}\n%data\nx = <a0>\ny = <a1>");
    assert!(program.load(&values("1 2")).is_ok());
    let error = program.load(&values("1 2 3")).err().unwrap();
    assert!(error.message.contains("takes only 2"), "{error}");
}

#[test]
fn one_line_of_data_may_fill_an_array() {
    let program = format!(
        "I = {{t = L(a + 2999)}} → {{t : x}}\n%data\na = {}7\nreport x",
        "123456789 ".repeat(2999)
    );
    assert!(printed("curry", &program, &values("")).ends_with(" 7\n"));
}

//! Programs and data as people save them, and at sizes that test the limits.

use tpk_languages::Input;
use tpk_tests::{language, translate};

#[test]
fn cards_under_a_title_are_not_read_as_whole_numbers() {
    let program = translate("kompiler2", language("kompiler2").about().tpk.unwrap());
    let error = program.load(&Input::medium("Week 3\n0000000001 0000000002")).err().unwrap();
    assert!(error.message.contains("line 1 of the data: `Week 3` is no card"), "{error}");
}

//! Programs and data as people save them, and at sizes that test the limits.

use tpk_languages::Input;
use tpk_tests::{printed, refusal};

#[test]
fn an_entry_may_have_a_decimal_comma() {
    let text = |data| format!("1. TAB A B\n%data\n{data}");
    let typed = |data| printed("bacaic", &text(data), &Input::default());
    assert_eq!(typed("A = 1,5, B = -0,25"), typed("A = 1.5,B = -.25"));
    assert!(refusal("bacaic", &text("A = 1,500")).contains("not plainly one number"));
}

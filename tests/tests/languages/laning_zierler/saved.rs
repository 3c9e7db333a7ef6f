//! Programs and data as people save them, and at sizes that test the limits.

use tpk_languages::Input;
use tpk_tests::{printed, values};

#[test]
fn instructions_may_be_in_small_letters() {
    let text = "ASSIGN a|3, x = <a0>, SP 1, x = 2, 1 y = -x, CP 2, x = 3, 2 PRINT x. STOP";
    let typed = |text: &str| printed("laning-zierler", text, &values("7"));
    assert_eq!(typed(&text.to_lowercase()), typed(text));
}

#[test]
fn small_letters_at_the_head_of_a_line_may_still_be_a_product() {
    let typed = |text| printed("laning-zierler", text, &Input::default());
    assert_eq!(typed("s = 2, p = 3, x = 1 +\nsp, PRINT x. STOP"), typed("x = 7, PRINT x. STOP"));
}

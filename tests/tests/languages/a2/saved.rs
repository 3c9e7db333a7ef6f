//! Programs and data as people save them, and at sizes that test the limits.

use tpk_languages::Input;
use tpk_tests::{printed, refusal};

const TYPING: &str = "GMI000 000002\nITEM01 WS.000\nSERVO2 BLOCKA\n1RG000 000000\nYTO000 002000\nRWS120 000000\nEND CODING\n%data\n";

#[test]
fn data_may_have_decimal_commas_and_long_lines() {
    let typed = |data: &str| printed("a2", &format!("{TYPING}{data}"), &Input::default());
    assert_eq!(typed("1,5; 2,25"), typed("1.5 2.25"));
    assert_eq!(typed(&"1.5 ".repeat(10_000)), typed("1.5 1.5"));
    assert!(refusal("a2", &format!("{TYPING}1,5")).contains("one number or several"));
}

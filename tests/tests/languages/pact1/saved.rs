//! Programs and data as people save them, and at sizes that test the limits.

use tpk_languages::Input;
use tpk_tests::{printed, refusal};

const LISTING: &str =
    "A 1 READ\nA 2 LIST\nA 3 ID V 1\nA 4 ID V 2\nA 5 HALT\nVariable Q D1\nV 20 2\n%data\nV = ";

#[test]
fn a_decimal_comma_is_not_taken_to_part_two_numbers() {
    let typed = |data| printed("pact1", &format!("{LISTING}{data}"), &Input::default());
    assert_eq!(typed("1,5; 2,25"), typed("1.5,2.25"));
    assert!(refusal("pact1", &format!("{LISTING}1,5")).contains("one number or several"));
}

#[test]
fn a_tab_ends_a_spreadsheets_cell_or_goes_to_an_editors_stop() {
    let rest = "A 3 EQ V\nA 4 LIST\nA 5 ID V\nA 6 HALT\nVariable Q\nV 0";
    let typed = |steps| printed("pact1", &format!("{steps}\n{rest}"), &Input::default());
    let plain = typed("A 1 TAKE 3\nA 2 *");
    assert_eq!(typed("A\t1\t\t\t3\nA\t2\tX"), plain);
    assert_eq!(typed("A      1\t       3\nA      2    X"), plain);
    assert!(refusal("pact1", "A\t1\tV").contains("the tabs in this line"));
}

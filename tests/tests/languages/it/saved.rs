//! Programs and data as people save them, and at sizes that test the limits.

use tpk_languages::Input;
use tpk_tests::printed;

#[test]
fn a_cards_blanks_may_be_tabs() {
    let typed = |margin: &str| {
        let text = format!("0001+{margin}Y1 Z 2 F\n0002+{margin}TY1 F\n0003+{margin}H FF");
        printed("it", &text, &Input::default())
    };
    assert_eq!(typed("\t\t\t\t\t  "), typed(&" ".repeat(37)));
}

#[test]
fn data_may_have_decimal_commas() {
    let typed = |data| printed("it", "1: READ\n2: TC1 TC2\n3: H", &Input::medium(data));
    assert_eq!(typed("C1 = 1,5; 2,25"), typed("C1 = 1.5, 2.25"));
}

//! Programs and data as people save them, and at sizes that test the limits.

use tpk_tests::{printed, values};

#[test]
fn letters_that_look_alike_are_one_letter() {
    let typed = |[read, jump, print, stop]: [&str; 4], rest: &str| {
        let text = format!(
            "N1. {read} v1; {jump} 2\nN3. {print} v1; {stop}\nv1. 30\nWorking cells: 10, 19\n{rest}"
        );
        printed("pp2", &text, &values("2"))
    };
    let latin = typed(["VVOD", "BP", "PECH", "OST"], "A2. exp v1 * c1 = v1\nc1. 5e1");
    assert_eq!(typed(["Ввод", "Бп", "Печ", "Ост"], "А2. ехр v1 х с1 = v1\nс1. 5е1"), latin);
    assert_eq!(typed(["BBOД", "ВР", "РЕСН", "OCT"], "A2. exp v1 x c1 = v1\nc1. 50"), latin);
}

#[test]
fn data_may_have_decimal_commas() {
    let typed =
        |data| printed("pp2", &format!("N1. OST\n%data\n50 = {data}\nreport 50..51"), &values(""));
    assert_eq!(typed("1,5; 2,25"), typed("1.5, 2.25"));
}

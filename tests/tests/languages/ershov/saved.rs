//! Programs and data as people save them, and at sizes that test the limits.

use tpk_tests::{printed, values};

#[test]
fn the_data_may_say_where_the_runs_numbers_go() {
    let typed = |data: &str, input| {
        let text =
            "x, y, z\n(Ma, 080, 0, x); (Mb, 0, 3, 0);\nVyd x, ⇒ 0; Vyd y, ⇒ 0; Vyd z, ⇒ 0; stop.";
        printed("ershov", &format!("{text}\n%data\n{data}"), &values(input))
    };
    let plain = typed("1 2 3", "");
    assert_eq!(typed("1", "2 3"), plain);
    assert_eq!(typed("<input> 3", "1 2"), plain);
    assert_eq!(typed("<a1>, 2, <A0>", "3 1"), plain);
}

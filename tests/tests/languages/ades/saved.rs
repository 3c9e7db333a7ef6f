//! Programs and data as people save them, and at sizes that test the limits.

use tpk_languages::Input;
use tpk_tests::{printed, refusal};

#[test]
fn only_the_limit_on_nesting_bounds_an_equation() {
    let sum = |terms: usize| format!(":,\nb0 = f0 b1,\nd11 b1 = {}0,", "+ 1 ".repeat(terms));
    assert!(printed("ades", &sum(200), &Input::default()).contains("200"));
    assert!(refusal("ades", &sum(5000)).contains("Raise(Nesting)"));
}

//! Programs and data as people save them, and at sizes that test the limits.

use tpk_tests::refusal;

#[test]
fn bars_follow_the_limit_on_nesting() {
    let text = format!("(1) X = {}1 .", "|".repeat(5000));
    assert!(refusal("math-matic", &text).contains("Raise(Nesting)"));
}

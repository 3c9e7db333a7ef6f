//! Programs and data as people save them, and at sizes that test the limits.

use tpk_tests::refusal;

#[test]
fn subscripts_and_extensions_follow_the_limit_on_nesting() {
    for opening in ["i", "\"200e, ", "iiiiiiii("] {
        let text = format!("s y0 = {}1 f", opening.repeat(1000));
        assert!(refusal("purdue", &text).contains("Raise(Nesting)"), "{opening}");
    }
}

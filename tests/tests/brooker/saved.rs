//! Programs and data as people save them, and at sizes that test the limits.

use tpk_tests::refusal;

#[test]
fn a_bad_number_on_the_tape_is_not_taken_for_a_label() {
    let refuse = |number: &str| refusal("brooker", &format!("1 *v1 = I\nH\n(j1)\n{number}\n"));
    assert!(refuse("1e999999999").contains("--max-exponent"));
    assert!(refuse("1,5").contains("one number or several"));
}

//! Programs and data as people save them, and at sizes that test the limits.

use tpk_tests::{refusal, run, values};

#[test]
fn a_bad_number_on_the_tape_is_not_taken_for_a_label() {
    let refuse = |number: &str| refusal("brooker", &format!("1 *v1 = I\nH\n(j1)\n{number}\n"));
    assert!(refuse("1e999999999").contains("Raise(Exponent)"));
    assert!(refuse("1,5").contains("one number or several"));
}

#[test]
fn a_long_number_is_cut_short_in_a_fault() {
    let input = values(&format!("1 {}", "9".repeat(900)));
    let stop = run("brooker", "1 v1 = I\nn1 = I\nH\n(j1)", &input).1.to_string();
    assert!(stop.contains("an index cannot hold") && stop.len() < 200, "{stop}");
}

//! Equations, and the packets that they become.

use tpk_languages::Role;
use tpk_tests::{refusal, translate};

use crate::short_code::{ID, check};

/// The words of the program, with a blank between them.
fn words(text: &str) -> String {
    let program = translate(ID, text);
    let orders = program.listing().iter().filter(|entry| entry.role == Role::Order);
    orders.map(|entry| entry.word.as_str()).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_form_in_the_paper_has_the_packets_that_it_prints() {
    let memory = "Memory equivalents: i ≡ W0, t ≡ T0, y ≡ Y0.";
    let data = "Z0 = 0\nZ1 = 1\nZ2 = 10\nZ3 = 400\nZ4 = ΔΔΔTOOΔLARGE\nZ5 = 5\ni = <a0>\nt = <a1>\ny = <a2>";
    for (equation, packets) in [
        ("00 i = 10", "000000W003Z2"),
        ("01 y = (√ abs t) + 5 cube t\n02", "T00207Z511T0 00Y003092006"),
        ("03 y 400 if≤to 1", "000000Y0Z341"),
        ("i print, 'TOO LARGE' print-and-return", "0000Z459W058"),
        ("05 0 0 if=to 2", "000000Z0Z072"),
        ("T0 U0 shift", "000000T0U099"),
        ("i = i − 1", "00W003W001Z1"),
        ("0 i if ≤ to 0", "000000Z0W040"),
    ] {
        let text = format!("{memory}\n{equation}\n0: 1: 2: stop\n%data\n{data}");
        assert_eq!(words(&text), format!("{packets} 00000000ZZ08"));
    }
}

#[test]
fn every_symbol_has_a_plain_spelling() {
    let fancy = "x ≡ S1\nx = 2\n1: x = √ x · ∛ x × 3\nx 9 if≤to 1\nx print\nstop";
    let plain = "X == s1\nX = 2\n1: X = SQRT X * root3 X 3\nX 9 IF <= TO 1\nX PRINT AND TAB\nSTOP";
    assert_eq!(words(fancy), words(plain));
}

#[test]
fn a_constant_may_be_written_as_its_word() {
    check(
        "Z3 = 040000000053, Z3 print, TOOΔLARGEΔΔΔ print, 0.5 print, stop",
        "",
        "400 TOO LARGE 0.5",
    );
}

#[test]
fn a_first_number_is_an_operand_wherever_it_can_be() {
    check("10 print\n20 7 print\n30 1 2 if≤to 1\n5 print\n40 1: stop", "", "10 7");
    check("label 1 = 30\n10 0 0 if=to 1\n20 1 print\n30 2 print, stop", "", "2");
}

#[test]
fn an_order_may_take_a_formula_in_brackets_or_a_negative_number() {
    let program = "x = <a0>\n(x + 1) (2 x) if≤to 1\n-1 print\n1: (-square x) print, stop";
    check(program, "3", "-9");
    check(program, "0.5", "-1 -0.25");
}

#[test]
fn a_constant_never_shares_a_word_that_changes() {
    check("x = x + 1, x = x + 1, x print, stop\n%data\nx = 1", "", "3");
    check("Z0 Z9 shift, 5 print, Z9 print, stop\n%data\nZ0 = 5", "", "5 5");
}

#[test]
fn names_and_constants_keep_out_of_the_way_of_the_input() {
    check("x = Z0 + 2 Z9, x print, stop\n%data\nZ0 = <input>", "1 2 3 4 5 6 7 8 9 10", "21");
    check("x = S0 + 2 S1, x print, stop\n%data\nS0 = <input>", "1 2 3 4 5 6 7 8 9 10", "5");
}

#[test]
fn a_long_equation_is_split_into_many_words() {
    check(&format!("x = 1{}\nx print, stop", " + 1".repeat(98)), "", "99");
    assert!(refusal(ID, &format!("x = 1{}\nstop", " + 1".repeat(100))).contains("200 packets"));
}

#[test]
fn the_store_has_room_for_so_much() {
    let variables = |count| (0..count).map(|n| format!("q{n} = 1\n")).collect::<String>() + "stop";
    check(&variables(79), "", "");
    assert!(refusal(ID, &variables(80)).contains("variables and constants share 80"));
    check(&("x = 1\n".repeat(699) + "stop"), "", "");
    assert!(refusal(ID, &("x = 1\n".repeat(700) + "stop")).contains("too big"));
}

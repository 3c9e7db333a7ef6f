//! Each form of instruction, where the restored system is no guide or is not followed.

use tpk_emulators::Stop;
use tpk_languages::Input;
use tpk_tests::{items, printed, run, translate, values};

use crate::brooker::{ID, page};

fn stop(program: &str) -> Stop {
    run(ID, program, &Input::default()).1
}

#[test]
fn plain_spellings_and_either_case_serve() {
    let typeset = "1*v1=2⊗3\nj2,v1≥5\nH\n2*v2=F6(v1)\nn1=1\nj3,n1≠1\n*n1=4\n3H\n(j1)";
    let plain =
        "1 *V1 = 2 * 3\nJ2, v1 >= 5\nh\n2 *v2 = f6(v1)\nN1 = 1\nj3, n1 != 1\n*n1 = 4\n3 H\n(j1)";
    assert_eq!(page(typeset), "+6. +6. +4.");
    assert_eq!(page(plain), page(typeset));
}

#[test]
fn brackets_are_obeyed_as_they_are_read_and_keep_their_indices() {
    assert_eq!(page("1 *n1 = n1 + 1\n(*n1 = 5)\n*n1 = n1 + 1\nH\n(j1)"), "+5. +6. +7.");
}

#[test]
fn the_same_bits_are_equal() {
    assert_eq!(page("1 v1 = 2\nj2, v1 = 2\nH\n2 j3, v1 ≥ v1\nH\n3 *n1 = 1\n(j1)"), "+1.");
}

#[test]
fn the_input_of_a_run_replaces_the_numbers_on_the_tape() {
    let program = "1 *n1 = I\nH\n(j1)\n7";
    assert_eq!(page(program), "+7.");
    assert_eq!(printed(ID, program, &values("-8")), "\n-8. ");
    assert_eq!(translate(ID, program).load(&values("2.5")).err().unwrap().index, Some(0));
    let short = stop("1 n1 = I\nj1\n(j1)\n%data\n1 2");
    assert_eq!(short, Stop::OutOfInput("`I` asks for number 3, and the tape has 2".into()));
}

#[test]
fn a_large_number_is_one_item() {
    let (machine, _) = run(ID, "(*v1 = I)", &values("-1e900"));
    assert!(machine.console().page.text().ends_with(" +2991. "));
    let item: tpk_emulators::Decimal = items(&*machine)[0].parse().unwrap();
    assert_eq!(tpk_emulators::Decimal::significant(&item.exact(), 8).to_string(), "-1e900");
}

#[test]
fn the_exponent_stops_at_its_top_and_rests_at_its_bottom() {
    let overflow = stop("1 v1 = 3\n2 *v1 = v1 ⊗ v1\nj2\n(j1)");
    assert_eq!(overflow, Stop::Fault("a variable has passed 2^262141".into()));
    assert_eq!(
        page("1 v1 = 0\n2 v1 = v1 ⊗ v1\nn1 = n1 + 1\nj2, 50 > n1\n*v1 = v1 + 999\n(j1)"),
        "+999.0000000018"
    );
    assert_eq!(page("(*v1 = F3(-99999999))"), "+.");
}

#[test]
fn what_has_no_result_stops_the_run() {
    for (program, words) in [
        ("(v1 = 1 / 0)", "divided by zero"),
        ("(n1 = 1 / 0)", "divided by zero"),
        ("(n1 = 300000 / 2)", "can be divided"),
        ("(n1 = 9999999 ⊗ 9999999)", "2^38"),
        ("(v1 = F1(-4))", "negative"),
        ("(v1 = F4(0))", "not positive"),
        ("(v1 = F2(1000000000000))", "turns"),
        ("(v1 = F3(99999999))", "has passed"),
        ("(n1 = -1\nvn1 = 1)", "n1 = -1"),
        ("(n1 = 9\njn1)", "labelled 9"),
    ] {
        assert!(matches!(stop(program), Stop::Fault(text) if text.contains(words)), "{program}");
    }
}

#[test]
fn an_instruction_takes_its_drum_transfers() {
    let seconds = |program| run(ID, program, &Input::default()).0.seconds().unwrap();
    // 2 s to read it, 8 ms of orders, 40 ms for each variable fetched and 90 ms for the store.
    assert_eq!(seconds("(v1 = v2 + v3)"), 2.228);
    assert_eq!(seconds("(v1 = v2 ⊗ 3)"), 2.178);
    assert_eq!(seconds("(v1 = 2 / 3)"), 2.198);
    assert_eq!(seconds("(n1 = n1 + 1)"), 2.008);
}

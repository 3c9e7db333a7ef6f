//! Each code, in a program of packets.

use proptest::prelude::*;
use tpk_emulators::{Machine, Stop};
use tpk_languages::Source;
use tpk_tests::{language, messages, printed, seeded, translate, values};

use crate::short_code::{ID, check, outcome};

const STOP: &str = "00 00 00 00 ZZ 08";

/// A run of packets, split into words with its tail first.
fn words(packets: &str) -> String {
    let word = |word: &[u8]| format!("{:0>12}\n", str::from_utf8(word).unwrap());
    packets.as_bytes().rchunks(12).map(word).collect()
}

/// The value of `formula`, where S0, S1 and S2 are the inputs.
#[track_caller]
fn check_formula(formula: &str, input: &str, expected: &str) {
    let words = words(&format!("Y0 59 Y0 03 {formula}").replace(' ', ""));
    check(&format!("{words}{STOP}\n%data\nS0 = <input>"), input, expected);
}

#[test]
fn operators_group_as_a_reader_expects() {
    for (formula, expected) in [
        ("S0 01 S1 01 S2", "18"),
        ("S0 01 S1 07 S2", "22"),
        ("S0 04 S1 04 S2", "3"),
        ("S0 04 S1 S2", "12"),
        ("S0 07 S1 S2", "32"),
        ("S0 S1 01 S2", "94"),
        ("S0 01 09 S1 01 S2 02", "22"),
        ("09 S0 07 S1 02 04 S1 S2", "14"),
        ("09 09 S0 02 02 09 S1 07 S2 02", "144"),
        ("01 S0 07 S1", "-20"),
        ("S0 01 01 S1", "28"),
        ("S0 04 01 S1 S2", "-12"),
        ("07 S0", "24"),
    ] {
        check_formula(formula, "24 4 2", expected);
    }
}

#[test]
fn a_sum_is_rounded_from_left_to_right() {
    check_formula("S0 01 S0 07 S1", "1e20 1", "1");
    check_formula("S1 07 S0 01 S0", "1e20 1", "0");
}

#[test]
fn a_function_takes_the_quantity_on_its_right() {
    for (formula, expected) in [
        ("20 06 S0", "4"),
        ("20 S1 07 S1", "12"),
        ("10 S2 S1", "36"),
        ("S1 11 S2", "72"),
        ("01 10 S2", "-4"),
        ("10 01 S2", "4"),
        ("20 09 S1 01 S0 02", "5"),
    ] {
        check_formula(formula, "-16 9 2", expected);
    }
}

#[test]
fn there_are_ten_powers_and_ten_roots() {
    for n in 0..10 {
        let power = 3u32.pow(n + 2).to_string();
        check_formula(&format!("1{n} S0"), "3", &power);
        check_formula(&format!("2{n} S0"), &power, "3");
    }
    check_formula("21 S0", "-8", "-2");
}

#[test]
fn jumps_compare_their_operands() {
    for (code, input, jumps) in [
        ("47", "1 2", true),
        ("47", "2 2", true),
        ("47", "-1 -2", false),
        ("77", "2 2.0", true),
        ("77", "1 2", false),
    ] {
        // A jump that is taken leaves the rest of its word unscanned.
        let program = format!("00 S0 58 S0 S1 {code}\n7: {STOP}\n%data\nS0 = <input>");
        assert_eq!(outcome(&program, input).0.is_empty(), jumps, "{code} {input}");
    }
}

#[test]
fn a_shift_turns_a_block_across_its_letters() {
    let program = format!("00 00 00 S8 T0 99\nT0 58 S9 58 S8 58\nT1 58 S7 58 00 00\n{STOP}");
    check(&format!("{program}\n%data\nS7 = <input>"), "1 2 3 4 5", "3 4 2 1 5");
}

#[test]
fn the_typewriter_tabs_and_passes_letters_through() {
    let words = "Z2 59 Z1 58 Z0 58\nZ5 59 Z4 58 Z3 58";
    let data = "Z0 = -12345678952\nZ1 = ΔΔΔTOO_large\nZ2 = 0\nZ3 = 1e-20\nZ4 = ''\nZ5 = 0.001";
    let page = printed(ID, &format!("{words}\n{STOP}\n%data\n{data}"), &values(""));
    let lines =
        ["-12.3456789        TOO LARGE     0", " 1.00000000E-20                  0.00100000000"];
    assert_eq!(page.lines().collect::<Vec<_>>(), lines);
}

#[test]
fn text_can_be_copied_and_matched_but_not_computed_with() {
    let data = "%data\nZ0 = 'YES'";
    let copy = format!("X0 Z0 71 X0 03 Z0\n{STOP}\n1: 00 00 ZZ 08 X0 59\n{data}");
    check(&copy, "", "YES");
    let fault = Stop::Fault("the word ΔΔΔΔΔΔΔΔΔYES is text, and not a number".into());
    assert_eq!(outcome(&format!("00 00 X0 03 Z0 Z0\n{STOP}\n{data}"), "").1, fault);
}

#[test]
fn a_pause_goes_on_unless_it_is_last() {
    let program = "00 00 00 Z0 58 08\n00 00 00 00 00 08\n%data\nZ0 = 7";
    assert_eq!(outcome(program, ""), ("7".into(), Stop::Halted("pause".into())));
}

#[test]
fn the_program_lies_in_the_store_and_shows_what_is_pending() {
    let text = format!("07Y10204X1Y1\n0000X30309X1\n{STOP}\n%data\nX1 = 2\nY1 = 1.5");
    let mut machine = translate(ID, &text).load(&values("")).unwrap();
    let word =
        |machine: &dyn Machine, address| machine.model().write_word(machine.word(address).unwrap());
    assert_eq!([word(&*machine, 100), word(&*machine, 71)], ["07Y10204X1Y1", "020000000051"]);
    machine.run(7);
    let pending = machine.registers().pop().unwrap();
    assert_eq!((pending.name, &*pending.digits), ("pending", "2 + 1.5 ) / 2 1.5"));
    assert_eq!((machine.location(), machine.order()), (101, "09  (".into()));
    machine.finish(100);
    assert_eq!(word(&*machine, 73), "026250000051");
}

#[test]
fn the_numbers_of_a_run_must_fit() {
    let program = |data| format!("00 00 Z9 58 Z8 58\n{STOP}\n%data\n{data}");
    let refusal =
        |data, input| translate(ID, &program(data)).load(&values(input)).err().unwrap().message;
    assert_eq!(
        refusal("Z8 = <a0>\nZ9 = <a2>", "1 2"),
        "the program takes 3 numbers, and was given 2"
    );
    assert!(refusal("Z8 = <input>", "1 2 3").contains("cannot hold 3 numbers"));
    assert!(refusal("Z8 = <input>", "1 1e49").contains("too large"));
    assert!(refusal("Z8 = <input>", "1 1e-52").contains("too small"));
    let lacking = Stop::OutOfInput("Z9 has no value, as `<input>` had only 1".into());
    assert_eq!(outcome(&program("Z8 = <input>"), "5"), ("5".into(), lacking));
}

#[test]
fn doubtful_programs_are_warned_of() {
    let text = "label 0 = 0\n00 X0 03 X0 07 Z0\n00 00 00 00 07 Z0\n00 00 00 X1 03 Z0\n\
                00 00 00 ZZ 08 08\n00 00 00 X0 Z0 40\n%data\nZ0 = 1";
    let warnings = messages(&Source::new(text), translate(ID, text).warnings());
    insta::assert_snapshot!(format!("{text}\n---\n{warnings}"));
}

proptest! {
    #![proptest_config(seeded(1000))]

    /// The interpreter relies on the translator to refuse what it could not scan.
    #[test]
    fn whatever_is_accepted_leaves_nothing_pending(
        formula in "(00|01|02|04|06|07|09|10|S0|S0|S1|S1){1,6}",
        frame in proptest::sample::select(&["S103 ", " 58", "09 0258", "S009 0240", " 99"][..]),
    ) {
        let text = format!("{}0: {STOP}\n%data\nS0 = 2\nS1 = 3", words(&frame.replace(' ', &formula)));
        if let Ok(program) = language(ID).translate(&Source::new(&text)) {
            let mut machine = program.load(&values("")).unwrap();
            let halted = matches!(machine.finish(100), Stop::Halted(_));
            prop_assert!(!halted || machine.registers().pop().unwrap().digits == "nothing");
        }
    }
}

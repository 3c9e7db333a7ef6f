//! Each statement, against values worked out exactly.

use proptest::prelude::*;
use tpk_emulators::{Event, Stop, Trace};
use tpk_languages::Source;
use tpk_tests::{items, language, messages, printed, run, seeded, translate, values};

use crate::glennie::{ENDING, ID, check, check_fault};

/// Reads a, b and c.
const READ: &str = "a@/C b@@C c@:C x@IC y@½C SUBROUTINE 5 →a SUBROUTINE 5 →b SUBROUTINE 5 →c";

/// `statements` leave x and y, which are printed.
#[track_caller]
fn check_halves(statements: &str, input: &str, expected: &str) {
    check(&format!("{READ} {statements} +y SUBROUTINE 3 +x SUBROUTINE 3"), input, expected);
}

#[test]
fn terms_are_summed_in_the_lower_half() {
    check_halves("-a +b -c →x", "1 20 300", "0 -281");
    check_halves("+a +b →x", "549755813887 1 0", "0 -549755813888");
}

#[test]
fn a_product_fills_both_halves() {
    // 2²⁰ × (3·2²⁰ + 1) = 3·2⁴⁰ + 2²⁰.
    check_halves("+ab →y →x", "1048576 3145729 0", "3 1048576");
    check_halves("+c -ab +cc →y →x", "6 7 5", "-1 -12");
}

#[test]
fn a_term_after_a_product_goes_into_the_upper_half() {
    check_halves("+ab +c →y →x", "6 7 5", "5 42");
    check_halves("+ab -c →y →x", "6 7 5", "-5 42");
}

#[test]
fn a_test_starts_a_new_sum_and_takes_zero_as_positive() {
    for (input, expected) in [("0 2 3", "0 3"), ("-1 2 3", "2 3")] {
        check_halves("+a TESTA P +b →y ENTRY P +c →x", input, expected);
    }
}

#[test]
fn an_index_takes_only_the_low_line() {
    check_halves("a→k k-b k→x", "1048586 3 0", "0 7");
    check_halves("+a →x c→k k→x", "1048586 0 4", "0 1048580");
}

#[test]
fn a_loop_counts_down_in_twos() {
    check("x@/C LOOP 3o o→x +x SUBROUTINE 3 REPEAT o", "", "6 4 2 0");
    check("x@/C LOOP 0k LOOP 1l l→x +x SUBROUTINE 3 REPEAT l REPEAT k", "", "2 0");
}

#[test]
fn close_frees_a_label_and_lets_a_jump_pass() {
    let absolute = "t@/C →t +t TESTA A -t TESTA B ENTRY B CLOSE ENTRY A ENTRY B +t CLOSE WRITE 1";
    check(
        &format!("{absolute} LOOP 1n SUBROUTINE 5 SUBROUTINE 1 SUBROUTINE 3 REPEAT n"),
        "-4 5",
        "4 5",
    );
}

#[test]
fn a_routine_may_call_itself_until_the_links_run_out() {
    let count = "a@/C e@E: +a -e →a +a TESTA A CLOSE ENTRY A SUBROUTINE 1 +e SUBROUTINE 3 CLOSE";
    let program = format!("{count} WRITE 1 SUBROUTINE 5 →a SUBROUTINE 1");
    check(&program, "3", "1 1 1");
    check_fault(&program, "40", "the link list is full, with 32 routines unfinished");
}

#[test]
fn an_adroutine_takes_the_place_of_its_caller() {
    let down = "a@/C e@E: +a -e →a +a TESTA A CLOSE ENTRY A ADROUTINE 1 WRITE 1";
    check(&format!("{down} SUBROUTINE 5 →a SUBROUTINE 1 +a SUBROUTINE 3"), "100", "-1");
}

#[test]
fn the_first_routine_may_close_and_may_replace_the_library() {
    let program = "e@E: +e SUBROUTINE 4 CLOSE WRITE 1 START 1";
    assert_eq!(printed(ID, program, &values("")), "1\n");
    check("e@E: w@A: +w CLOSE WRITE 6 +e SUBROUTINE 6 SUBROUTINE 3", "", "2");
}

#[test]
fn every_spelling_gives_the_same_tape() {
    let tape = |text: &str| translate(ID, text).medium().clone();
    let plain = "a@/# b@$c fractions -0.25->a + ab -> b loop 2 n repeat n close write 1 start 1";
    let stroked = "A@/½/B@£C/FRACTIONS/-25\"A/+AB/\"B/LOOP/2N/REPEAT/N/CLOSE/WRITE/E/START/E";
    assert_eq!(tape(plain), tape(stroked));
    let drawn = tape(plain).to_string();
    assert!(
        drawn.contains("A@/½/B@£C/FRACTIONS/M@S\"A/PAB/\"B/LOOP/@N/REPEAT/N/CLOSE/"),
        "{drawn}"
    );
}

#[test]
fn a_lower_half_that_is_not_the_whole_result_is_traced_as_an_overflow() {
    let overflows = |statements: &str, input: &str| {
        let program = translate(ID, &format!("{READ} {statements} {ENDING}"));
        let (mut machine, mut trace) = (program.load(&values(input)).unwrap(), Trace::on());
        while machine.console().stop.is_none() {
            machine.step(&mut trace);
        }
        trace.take().iter().filter(|e| matches!(e, Event::Computed(c) if c.overflow)).count()
    };
    assert_eq!(overflows("+ab →y →x +x SUBROUTINE 4", "-1048576 524288 -549755813888"), 0);
    assert_eq!(overflows("+ab →y →x", "1048576 524288 0"), 1);
    assert_eq!(overflows("+a +b →x", "549755813887 1 0"), 1);
}

#[test]
fn doubtful_programs_are_warned_of() {
    let text = "a@/C b@EC p@IC s@VA INTEGERS +0→s\n+s +a →s CLOSE WRITE 1\n\
                +ab →p\n+ab +a →p →p\n+a TESTA B +aa →p →p ENTRY B\n\
                LOOP 2r SUBROUTINE E REPEAT r\nLOOP 2n CLOSE WRITE 2 START 2";
    let warnings = messages(&Source::new(text), translate(ID, text).warnings());
    insta::assert_snapshot!(format!("{text}\n---\n{warnings}"));
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn tpk_is_exact_while_the_cube_fits(inputs in proptest::array::uniform11(-4790i64..=4790)) {
        let inputs = inputs.map(|t| if t % 2 == 0 { t } else { t % 6 });
        let list = inputs.map(|t| t.to_string()).join(" ");
        let (machine, stop) = run(ID, language(ID).about().tpk.unwrap(), &values(&list));
        let rows = inputs.iter().enumerate().rev().flat_map(|(i, t)| {
            let y = t.abs().isqrt() + 5 * t.pow(3);
            [i.to_string(), if y > 400 { 999 } else { y }.to_string()]
        });
        prop_assert!(matches!(stop, Stop::Halted(_)));
        prop_assert_eq!(items(&*machine), rows.collect::<Vec<_>>());
    }
}

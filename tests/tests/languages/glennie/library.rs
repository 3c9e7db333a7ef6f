//! Reading, printing and square roots, against big integers.

use num_traits::Signed;
use proptest::prelude::*;
use tpk_emulators::ferranti::FRACTION;
use tpk_emulators::{Decimal, Exact, Rounding, Stop, power};
use tpk_languages::Input;
use tpk_tests::{printed, run, seeded, translate, values};

use crate::glennie::{ENDING, ID, check, check_fault, outcome};

const ECHO: &str = "SUBROUTINE 5 SUBROUTINE 3";

/// The fraction that `statements` leave in x.
fn fraction_in_x(statements: &str, input: &Decimal) -> Exact {
    let text = format!("x@/C {statements} →x {ENDING}");
    let (machine, _) = run(ID, &text, &Input::values(vec![input.clone()]));
    FRACTION.decode(&[448, 449].map(|address| machine.word(address).unwrap())).unwrap()
}

fn unfit(statements: &str, input: &str) -> String {
    translate(ID, &format!("{statements} {ENDING}")).load(&values(input)).err().unwrap().message
}

#[test]
fn the_ends_of_the_range_are_read_and_printed() {
    for number in ["0", "1", "-1", "9", "10", "100000000000", "549755813887", "-549755813888"] {
        check(ECHO, number, number);
    }
    check(
        "LOOP 2n SUBROUTINE 9 SUBROUTINE 7 REPEAT n",
        "-0.5 0 0.499999999999",
        "-0.5000000000 0.0000000000 0.5000000000",
    );
}

#[test]
fn the_routines_lay_out_the_page() {
    let program =
        format!("e@E: +e SUBROUTINE 3 -e SUBROUTINE 4 SUBROUTINE Y +ee +e SUBROUTINE 8 {ENDING}");
    assert_eq!(printed(ID, &program, &values("")), "1 -1\n\n1.0000000000\n");
}

#[test]
fn the_data_may_be_written_as_on_tape_or_after_the_program() {
    let program = format!("{ECHO} {ECHO} {ENDING}\n%data\n3 4-");
    assert_eq!(printed(ID, &program, &Input::medium("12+\n7-")), "12 -7 ");
    assert_eq!(printed(ID, &program, &values("")), "3 -4 ");
}

#[test]
fn a_number_that_cannot_be_read_is_refused() {
    assert!(unfit(ECHO, "549755813888").contains("does not fit a long line"));
    assert!(unfit(ECHO, "1.5").contains("is not a whole number"));
    assert!(unfit("SUBROUTINE 9", "0.5").contains("is not a fraction"));
    assert!(unfit("SUBROUTINE 9", "1e-13").contains("too small"));
    let both = "SUBROUTINE 5 SUBROUTINE 9";
    check_fault(both, "1 2", "number 2 on the tape is 2, and not a fraction");
    let ended = Stop::OutOfInput("the program asks for number 2, and the tape has 1".into());
    assert_eq!(outcome(both, "1").1, ended);
}

#[test]
fn a_root_that_does_not_exist_is_a_fault() {
    check_fault("SUBROUTINE 5 SUBROUTINE 6", "-1", "a negative number has no square root");
    let too_large = "the root of ¼ or more is too large for a fraction";
    check_fault("SUBROUTINE 9 SUBROUTINE B", "0.25", too_large);
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn whole_numbers_and_their_roots_are_exact(number in -(1i64 << 39)..1 << 39, shift in 0..39u32) {
        let number = number >> shift;
        check(ECHO, &number.to_string(), &number.to_string());
        let size = number.max(!number);
        check("SUBROUTINE 5 SUBROUTINE 6 SUBROUTINE 3", &size.to_string(), &size.isqrt().to_string());
    }

    #[test]
    fn fractions_are_read_and_printed_closely(count in 1..499_999_999_999u64, negative: bool) {
        let number = Decimal::new(negative, count, -12);
        let held = fraction_in_x("SUBROUTINE 9", &number);
        prop_assert!((&held - number.exact()).abs() < power(2, -40));
        let (page, _) = outcome("SUBROUTINE 9 SUBROUTINE 8", &number.to_string());
        let rounded = Decimal::with_places(&held, 10, Rounding::HalfUp);
        prop_assert_eq!(page, rounded.to_string());
    }

    #[test]
    fn the_root_of_a_fraction_is_cut_off(count in 0..249_999_999_999u64) {
        let number = Decimal::new(false, count, -12);
        let held = fraction_in_x("SUBROUTINE 9", &number);
        let root = fraction_in_x("SUBROUTINE 9 SUBROUTINE B", &number);
        let next = &root + power(2, -40);
        prop_assert!(&root * &root <= held && held < &next * &next);
    }
}

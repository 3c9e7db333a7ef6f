//! MAC.

use tpk_emulators::Stop;
use tpk_languages::{Input, Source};
use tpk_tests::{language, printed, refusal, run, values};

fn output(program: &str, data: &str) -> String {
    printed("mac", program, &Input::medium(data))
}

/// The cards of `Y = X` with an exponent.
fn power(exponent: &str) -> String {
    format!("E      {exponent}\nM Y = X")
}

const CUBIC: [&str; 3] = [
    "E                           3",
    "M Z = SQRT(ABS(B   )) +  5 B",
    "S               J+1         J+1",
];

tpk_tests::language_suite!("mac", no_tpk);

#[test]
fn a_statement_like_the_surveys_runs_given_data() {
    let program = CUBIC.join("\n");
    assert_eq!(output(&program, "J = 2\nB(3) = -4"), "Z = -318.00000\n");
    let program = format!("{}\n%data\nj = <a0>\nb(0) = <input>", program.to_lowercase());
    assert_eq!(printed("mac", &program, &values("1 7 9")), "Z = 3648.0000\n");
}

#[test]
fn a_line_that_has_slipped_is_refused() {
    // Two columns to the left, the exponent is properly placed for the 5.
    for (card, by) in (0..3).flat_map(|card| [-3, -1, 1, 2, 5].map(|by| (card, by))) {
        let mut cards = CUBIC.map(str::to_owned);
        match usize::try_from(by) {
            Ok(by) => cards[card].insert_str(1, &" ".repeat(by)),
            Err(_) => drop(cards[card].drain(1..(1 - by) as usize)),
        }
        let source = Source::new(&cards.join("\n"));
        assert!(language("mac").translate(&source).is_err(), "{}", source.text());
    }
}

#[test]
fn an_exponent_that_may_have_slipped_onto_a_coefficient_is_doubted() {
    let warnings = |program| tpk_tests::translate("mac", program).warnings().len();
    assert_eq!(warnings("E      3\nM Y = 5 X"), 1);
    assert_eq!(warnings("E      3\nM Y = 5 * X"), 0);
    assert_eq!(warnings("E       3\nM Y = 10  X"), 0);
}

#[test]
fn an_exponent_may_follow_the_subscript() {
    assert_eq!(output("E          2\nM Y = -A\nS       1,2", "A(1,1) = 0 3"), "Y = -9.0000000\n");
}

#[test]
fn exponents_may_be_negative_fractional_or_computed() {
    for (exponent, value) in
        [("0", "1.0000000"), ("-2", "0.062500000"), ("3/2", "8.0000000"), ("X - 1", "64.000000")]
    {
        assert_eq!(output(&power(exponent), "X = 4"), format!("Y = {value}\n"));
    }
}

#[test]
fn formulas_are_right_to_eight_figures() {
    for (formula, value) in [
        ("2/3", "0.66666667"),
        ("9 - 4 - 3 * 2/4/3", "4.5000000"),
        ("(1 + 2)(3 + 4)/(9 - (1 + 1))", "3.0000000"),
        ("SQRT(2)", "1.4142136"),
        ("SIN(1)", "0.84147098"),
        ("COS(1)", "0.54030231"),
        ("ARCTAN(1)", "0.78539816"),
        ("EXP(1)", "2.7182818"),
        ("LOG(10)", "2.3025851"),
    ] {
        assert_eq!(output(&format!("M Y = {formula}"), ""), format!("Y = {value}\n"), "{formula}");
    }
}

#[test]
fn what_has_no_value_stops_the_run() {
    let (element, root) = ("M Y = A\nS      X".to_owned(), power(".5"));
    for (program, data, reason) in [
        (&element, "", "X has no value"),
        (&element, "X = 3", "A(3) has no value"),
        (&element, "X = 1.5", "subscript 1.5"),
        (&element, "X = 100", "subscript 100"),
        (&root, "X = -1", "a negative number"),
        (&power("-1"), "X = 0", "division by zero"),
        (&power("49"), "X = 10", "too large"),
    ] {
        let stop = run("mac", program, &Input::medium(data)).1;
        assert!(!matches!(stop, Stop::Halted(_)) && stop.to_string().contains(reason), "{stop}");
    }
}

#[test]
fn a_program_too_big_for_the_drum_says_so() {
    assert!(refusal("mac", &"M X = X + 1\n".repeat(700)).contains("too big for the drum"));
}

#[test]
fn a_tab_goes_to_the_next_eighth_column() {
    assert_eq!(output("E\t2\nM  Y = X", "X = 3"), output("M Y = 9", ""));
    assert!(refusal("mac", "E\t2\nM Y = X").contains("tabs may be the cause"));
}

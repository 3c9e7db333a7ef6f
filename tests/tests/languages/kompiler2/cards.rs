//! Each kind of card, and the slips of the published listing.

use tpk::{Cause, InputSet, Tpk};
use tpk_emulators::Stop;
use tpk_languages::Input;
use tpk_tests::{items, language, printed, run, translate, values};

const ID: &str = "kompiler2";

fn tpk() -> &'static str {
    language(ID).about().tpk.unwrap()
}

/// Reads a and b at scale 4, into 1 and 3, and prints location 5 at `scale`.
fn program(cards: &str, scale: i32) -> String {
    format!("1CARD 1 2 204 204 0 0 0 0 0 1\n{cards}\n9PRNT 5 5 1 1 {scale}\n1*CARD\n9*PRNT")
}

fn result(cards: &str, scale: i32, input: &str) -> f64 {
    printed(ID, &program(cards, scale), &values(input)).trim().parse().unwrap()
}

#[test]
fn equations() {
    for (locations, equation, scale, expected) in [
        ("1 3", "A-B", 4, 5.25),
        ("1 3", "-A+B", 4, -5.25),
        ("1 3", "AB.+04", 4, -6.75),
        ("1 3", "A.-04/B", 4, -0.75),
        ("3 1", "A.-04/B", 4, -1.33333333),
        ("1 3 1", "AB/C", 4, -3.0),
        ("3", "A3", 12, -27.0),
        ("1", "ΔSRTA", 2, 1.5),
        ("3", "ΔABS(-A)", 4, 3.0),
        ("1 3 1 3", "(A+B)(A-B)", 8, -3.9375),
        ("1", "a.-01", 4, 1.125),
    ] {
        let found = result(&format!("2CALC {locations} 5\n2 {equation}=Y"), scale, "2.25 -3");
        assert!((found - expected).abs() < 1e-8, "{equation}: {found}");
    }
}

#[test]
fn plus_mins_and_trpl() {
    let of = |cards| result(cards, 4, "2 7");
    assert_eq!(
        [of("2PLUS 1 3 5"), of("2PLUS 3 5"), of("2MINS 1 3 5"), of("2MINS 1 5")],
        [9.0, 7.0, 5.0, -2.0]
    );
    let skips = |input| result("2TRPL 1 3 9\n3PLUS 1 5", 4, input) == 0.0;
    assert_eq!([skips("2 1"), skips("-2 -2"), skips("1 2")], [true, true, false]);
}

#[test]
fn decr_moves_results_as_well_and_may_go_upward() {
    let text = "1CARD 1 2 135 135 135 0 0 0 0 1\n2PLUS 1 11 4\n3MINS 3 1 1\n4DECR -2\n5TRPL 1 Z 2\n\
                6PRNT 11 17 2 1 35 35\n1*CARD\n6*PRNT";
    let page = printed(ID, text, &values("3 1"));
    let lines: Vec<String> = page.lines().map(|line| line.replace(' ', "")).collect();
    assert_eq!(lines, ["32", "", "10"]);
}

#[test]
fn a_sum_overflows_in_silence_and_a_quotient_stops_the_machine() {
    assert_eq!(result("2PLUS 1 3 5", 4, "9 10"), 3.0);
    let (_, stop) = run(ID, &program("2CALC 1 3 5\n2 A/B=Y", 0), &values("3 2"));
    assert!(matches!(stop, Stop::Fault(text) if text.contains("divide check")));
}

#[test]
fn the_medium_may_be_punched_cards() {
    let page = printed(ID, &program("2PLUS 1 3 5", 4), &Input::medium("0150000000 -0025000000"));
    assert_eq!(page.trim(), "1.250000000");
}

#[test]
fn a_value_that_does_not_fit_its_code_is_refused() {
    let program = translate(ID, &program("2PLUS 1 3 5", 4));
    for input in ["1 16", "1 100", "1 1e-9"] {
        assert_eq!(program.load(&values(input)).err().unwrap().index, Some(1), "{input}");
    }
}

#[test]
fn ten_numbers_are_too_few() {
    let (_, stop) = run(ID, tpk(), &values("1 2 3 4 5 6 7 8 9 10"));
    assert!(matches!(stop, Stop::OutOfInput(text) if text.contains("only 10 numbers")));
}

#[test]
fn the_edsac_set_overflows() {
    let rows =
        Tpk::new(language(ID)).unwrap().judge(&InputSet::find("edsac").unwrap().inputs()).rows;
    let wrong: Vec<_> = rows.into_iter().filter_map(|row| Some((row.i, row.cause?))).collect();
    assert_eq!(wrong, [8, 3, 2].map(|i| (i, Cause::Overflow)));
}

#[test]
fn the_slips_of_the_published_listing() {
    let fours = values(&"4 ".repeat(11));
    let (machine, _) = run(ID, &tpk().replace("+23", "+13"), &fours);
    assert_eq!(items(&*machine)[1], "2.3125000");
    let endless = tpk().replace("35  14", "35");
    assert_eq!(translate(ID, &endless).warnings().len(), 1);
    assert!(matches!(run(ID, &endless, &fours).1, Stop::OutOfInput(_)));
}

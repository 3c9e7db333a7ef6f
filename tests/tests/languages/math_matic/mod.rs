//! MATH-MATIC.

mod formulas;
mod saved;
mod sentences;

use tpk_emulators::{Decimal, Stop};
use tpk_tests::{items, run, values};

tpk_tests::language_suite!("math-matic");

/// Numbers the sentences between semicolons from 1, and adds a STOP.
fn program(sentences: &str) -> String {
    let sentences = sentences.split(';').chain(["STOP"]);
    (1..).zip(sentences).map(|(number, text)| format!("({number}) {} .\n", text.trim())).collect()
}

/// What a program prints, with no idle zeros, and how it ends.
fn outcome(text: &str, input: &str) -> (String, Stop) {
    let (machine, stop) = run("math-matic", text, &values(input));
    let trim = |item: String| item.parse::<Decimal>().unwrap().trimmed().to_string();
    (items(&*machine).into_iter().map(trim).collect::<Vec<_>>().join(" "), stop)
}

#[track_caller]
fn printed(sentences: &str, input: &str) -> String {
    let (page, stop) = outcome(&program(sentences), input);
    assert!(matches!(stop, Stop::Halted(_)), "{stop}");
    page
}

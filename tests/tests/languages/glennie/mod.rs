//! Glennie's AUTOCODE and the Ferranti Mark I.

#![allow(clippy::unwrap_used, reason = "a failed check ends its test")]

mod library;
mod machine;
mod rebuilt;
mod statements;
mod storage;

use tpk_emulators::Stop;
use tpk_tests::{items, run, values};

const ID: &str = "glennie";

/// Turns some statements into a whole program.
const ENDING: &str = "ENTRY 0 CONTROL 0 WRITE 31 START 31";

tpk_tests::language_suite!("glennie");

/// What `statements` print, and how they stop.
fn outcome(statements: &str, input: &str) -> (String, Stop) {
    let (machine, stop) = run(ID, &format!("{statements}\n{ENDING}"), &values(input));
    (items(&*machine).join(" "), stop)
}

#[track_caller]
fn check(statements: &str, input: &str, expected: &str) {
    let (printed, stop) = outcome(statements, input);
    assert!(matches!(stop, Stop::Halted(_)), "{stop}");
    assert_eq!(printed, expected);
}

#[track_caller]
fn check_fault(statements: &str, input: &str, expected: &str) {
    assert_eq!(outcome(statements, input).1, Stop::Fault(expected.into()));
}

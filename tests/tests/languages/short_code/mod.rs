//! Short Code and the UNIVAC I's words.

#![allow(clippy::unwrap_used, reason = "a failed check ends its test")]

mod arithmetic;
mod equations;
mod limits;
mod packets;

use tpk_emulators::{Decimal, Stop};
use tpk_tests::{items, run, values};

const ID: &str = "short-code";

tpk_tests::language_suite!("short-code");

/// What a program prints, with no idle zeros, and how it stops.
fn outcome(program: &str, input: &str) -> (String, Stop) {
    let (machine, stop) = run(ID, program, &values(input));
    let trim = |item: String| item.parse().map_or(item, |n: Decimal| n.trimmed().to_string());
    (items(&*machine).into_iter().map(trim).collect::<Vec<_>>().join(" "), stop)
}

#[track_caller]
fn check(program: &str, input: &str, expected: &str) {
    let (printed, stop) = outcome(program, input);
    assert!(matches!(stop, Stop::Halted(_)), "{stop}");
    assert_eq!(printed, expected, "{program}");
}

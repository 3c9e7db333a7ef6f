//! A-2 and the UNIVAC I's orders.

mod arithmetic;
mod calls;
mod orders;
mod saved;

use tpk_emulators::{Decimal, Exact, Stop};
use tpk_tests::{items, run, values};

tpk_tests::language_suite!("a2");

/// A program that reads `data` into working storage as operation 0, does `body` and stops.
fn program(body: &str, data: &str) -> String {
    format!(
        "GMI000 000002\nITEM01 WS.000\nSERVO2 BLOCKA\n{body}\nRWS120 000000\nEND\n%data\n{data}"
    )
}

/// What such a program prints, with no idle zeros, and how it ends.
fn outcome(body: &str, data: &str) -> (String, Stop) {
    let (machine, stop) = run("a2", &program(body, data), &values(""));
    let trim = |item: String| item.parse::<Decimal>().map_or(item, |it| it.trimmed().to_string());
    (items(&*machine).into_iter().map(trim).collect::<Vec<_>>().join(" "), stop)
}

fn printed(body: &str, data: &str) -> String {
    let (page, stop) = outcome(body, data);
    assert!(matches!(stop, Stop::Halted(_)), "{stop}");
    page
}

fn exact(text: &str) -> Exact {
    text.parse::<Decimal>().unwrap().exact()
}

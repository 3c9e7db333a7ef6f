//! ALGOL 58.

mod procedures;
mod statements;

use tpk_emulators::Stop;

tpk_tests::language_suite!("algol58");

/// The items that a program reports, between blanks.
fn report(text: &str, values: &str) -> String {
    let (machine, stop) = tpk_tests::run("algol58", text, &tpk_tests::values(values));
    assert!(matches!(stop, Stop::Halted(_)), "{stop}\n{text}");
    tpk_tests::items(&*machine).join(" ")
}

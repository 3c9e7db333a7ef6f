//! Pascal.

mod checks;
mod files;
mod limits;
mod procedures;
mod values;

use tpk_emulators::Stop;
use tpk_languages::Input;

/// A program with a heading put before it.
fn program(block: &str) -> String {
    format!("program test(input, output);\n{block}.")
}

/// What a block prints, given `input`.
fn reply(block: &str, input: &str) -> String {
    tpk_tests::printed("pascal", &program(block), &Input::medium(input))
}

/// What a block prints.
fn output(block: &str) -> String {
    reply(block, "")
}

/// Why a block stops, given `input`.
fn stop(block: &str, input: &str) -> Stop {
    tpk_tests::run("pascal", &program(block), &Input::medium(input)).1
}

tpk_tests::language_suite!("pascal", no_tpk);

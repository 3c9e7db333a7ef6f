//! FLOW-MATIC.

mod files;
mod operations;

use tpk_languages::Input;

const ID: &str = "flow-matic";

/// A program from file A to file B, with operations from 1 and then CLOSE-OUT and STOP.
fn program(operations: &[&str], rest: &str) -> String {
    let all = ["INPUT OLD FILE-A ; OUTPUT NEW FILE-B"].iter().chain(operations);
    let all = all.chain(&["CLOSE-OUT B", "STOP"]).enumerate();
    all.map(|(number, text)| format!("({number}) {text} .\n")).collect::<String>() + rest
}

/// What a program writes to file B.
fn written(program: &str, input: &str) -> String {
    tpk_tests::printed(ID, program, &Input::medium(input)).replace("%file NEW\n", "")
}

tpk_tests::language_suite!("flow-matic", no_tpk);

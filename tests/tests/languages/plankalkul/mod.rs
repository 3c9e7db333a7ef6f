//! The Plankalkül in its three forms, and Zuse's floating numbers.

mod floating;
mod forms;
mod limits;
mod statements;

use tpk_emulators::Stop;
use tpk_tests::{items, run, translate, values};

const ID: &str = "plankalkul";

tpk_tests::language_suite!("plankalkul");

fn stage(text: &str, name: &str) -> String {
    let program = translate(ID, text);
    program.stages().iter().find(|stage| stage.name == name).expect("a known stage").text()
}

/// The numbers that a program prints. Every program that is run so also takes the round trip: each
/// of its forms must print the same page, and be written again unchanged.
fn results(text: &str, input: &str) -> String {
    let (machine, stop) = run(ID, text, &values(input));
    assert!(matches!(stop, Stop::Halted(_)), "{stop}");
    let (rows, linear) = (stage(text, "rows"), stage(text, "linear"));
    assert!(linear.is_ascii(), "{linear}");
    assert_eq!((&stage(&rows, "rows"), &stage(&linear, "linear")), (&rows, &linear));
    for form in [stage(&linear, "rows"), stage(&rows, "linear"), rows, linear] {
        let page = tpk_tests::printed(ID, &form, &values(input));
        assert_eq!(page, machine.console().page.text(), "{form}");
    }
    items(&*machine).join(" ")
}

//! Numbers as people save them, whole or line by line.

use tpk_emulators::Stop;
use tpk_languages::Input;
use tpk_tests::{printed, refusal, translate};

use crate::algol60::{ID, words};

const THREE: &str = "begin real x; integer i; for i := 1, 2, 3 do begin read(x); write(x) end end";

/// What it prints when it is fed a line at a time, or why it stops.
fn fed(text: &str) -> String {
    let mut machine = translate(ID, THREE).load(&Input::open()).unwrap();
    let mut lines = text.split_inclusive('\n');
    loop {
        match machine.finish(1000) {
            Stop::OutOfInput(_) if machine.feed(lines.next()) => {}
            Stop::Halted(_) => return words(&machine.console().page.text()),
            stop => return stop.to_string(),
        }
    }
}

#[test]
fn the_text_shows_what_its_commas_mean() {
    for (text, numbers) in [
        ("1,2,3", "1 2 3"),
        ("1.5,2\n3,4", "1.5 2 3"),
        ("1, 2, −3", "1 2 -3"),
        ("1,-2\n3,4", "1 -2 3"),
        ("1,5;2\n3,5", "1.5 2 3.5"),
        ("1\n2\n3,5", "1 2 3.5"),
        ("1,5#1;2;3", "15 2 3"),
        ("1 2 3 and no more", "1 2 3"),
    ] {
        assert_eq!(words(&printed(ID, THREE, &Input::medium(text))), numbers, "{text}");
        assert_eq!(fed(text), numbers, "{text}");
    }
}

#[test]
fn a_comma_in_doubt_is_refused() {
    let doubt = "`1,5` may be one number or several";
    let error = translate(ID, THREE).load(&Input::medium("1,5\n2,5\n3,5")).err().unwrap();
    assert!(error.message.contains(doubt), "{error}");
    assert!(fed("1,5\n2\n3,5").contains(doubt));
    assert!(fed("1,5;2\n3.5").contains("does not agree with the decimal commas"));
    assert!(refusal(ID, &format!("{THREE}\n%data\n1,5 2")).contains(doubt));
}

#[test]
fn a_heading_is_noted() {
    let input = Input::medium("Length\n1,5\n2,5\n3,5\n");
    assert_eq!(words(&printed(ID, THREE, &input)), "1.5 2.5 3.5");
    assert!(input.notes()[0].text.contains("heading"));
}

#[test]
fn a_program_that_reads_characters_has_its_text_as_it_is() {
    let program =
        "begin integer i; inchar(0, \"x\", i); write(i); read(i); write(i); read(i); write(i) end";
    assert_eq!(words(&printed(ID, program, &Input::medium("x12,18"))), "1 12 18");
}

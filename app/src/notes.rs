//! Notes on the traps of a run: what the machine did without a word, as the original would have.

use tpk_emulators::{Machine, Trap};
use tpk_languages::{Diagnostic, Program, Source};

/// A note for each kind of trap on each line, in the order of the run. What a library does on
/// purpose has no line, and no note.
pub fn of_run(program: &Program, source: &Source, machine: &dyn Machine) -> Vec<Diagnostic> {
    let (mut notes, mut seen) = (Vec::new(), Vec::new());
    for (location, trap) in program.traps(machine) {
        let Some(span) = program.entry_at(location).and_then(|entry| entry.span) else { continue };
        let kind = (source.position(span.start).line, std::mem::discriminant(&trap));
        if !seen.contains(&kind) {
            seen.push(kind);
            let (message, hint) = words(trap);
            notes.push(Diagnostic::note(span, message).hint(hint));
        }
    }
    notes
}

fn words(trap: Trap) -> (String, &'static str) {
    const UNSTOPPED: &str = "the machine does not stop for this, and goes on with a wrong number";
    let (message, hint) = match trap {
        Trap::WholeOverflow => (
            "overflow: a whole number was too large for its word, and lost its high digits",
            UNSTOPPED,
        ),
        Trap::ScaleOverflow => (
            "overflow: a result was too large for its scale, and lost its high digits or its sign",
            UNSTOPPED,
        ),
        Trap::FloatingOverflow => (
            "overflow: a floating number was too large for its exponent, and became a tiny one",
            UNSTOPPED,
        ),
        Trap::FloatingUnderflow => (
            "underflow: a floating number was too small for its exponent, and became a huge one",
            UNSTOPPED,
        ),
        Trap::MixedScales => (
            "the terms of this sum have different scales",
            "the machine adds the bare fractions; shift one term to the scale of the other",
        ),
        Trap::DivideCheck => ("a division by zero was passed over", UNSTOPPED),
        Trap::NarrowField => (
            "a number did not fit its field, and was printed without its sign or its first digits",
            "give it a wider field",
        ),
        Trap::CarriageControl(first) => {
            let message = format!(
                "carriage control took the `{first}` that begins the line, so it was not printed"
            );
            return (
                message,
                "the first character of a line moves the paper; begin with a blank, or a wider field",
            );
        }
        Trap::LeftInTeleprinter(last) => {
            let message = format!("`{last}` is still in the teleprinter, and was not printed");
            return (
                message,
                "a character is typed only when the next is sent; send one more before the stop",
            );
        }
    };
    (message.to_owned(), hint)
}

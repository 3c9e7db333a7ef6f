//! Printing a number or a text of two words.

use tpk_emulators::univac1::{Floating, Word};
use tpk_emulators::{Computation, Console, Item, Operation, Place, Stop, Trace, Value};

use super::monitor::RV;
use crate::toolkit::io_trace;

/// The width of a column, and how many there are on a line.
const COLUMN: usize = 20;
const COLUMNS: usize = 4;

/// The time to edit a number, and that of a stroke at ten characters a second.
const EDIT_NANOSECONDS: u64 = 30_000_000;
const STROKE_NANOSECONDS: u64 = 100_000_000;

/// Prints the contents of rV in the next column. Unless it is `typed` it goes by way of a tape, and
/// the machine does not wait for it.
pub(super) fn print(
    words: [Word; 2],
    typed: bool,
    ends_line: bool,
    console: &mut Console,
    trace: &mut Trace,
) -> Result<(), Stop> {
    let (text, page) = (edited(words), &mut console.page);
    let line = page.lines().next_back().unwrap_or_default();
    let mut width = line.chars().count() + text.chars().count();
    // OWN CODE may have left a word unfinished.
    if line.ends_with(|last: char| last != ' ') {
        page.type_character(' ')?;
        width += 1;
    }
    page.print(&text)?;
    match ends_line || width >= (COLUMNS - 1) * COLUMN {
        true => page.print("\n")?,
        false => page.print(&" ".repeat(COLUMN - width % COLUMN))?,
    }
    let strokes = if typed { text.chars().count() as u64 + 1 } else { 0 };
    console.charge_transfer(EDIT_NANOSECONDS + strokes * STROKE_NANOSECONDS);
    if text.is_empty() {
        return Ok(());
    }
    let value = Value::read(&text);
    trace.computed(|| match (Floating::from_words(words), &value) {
        (Some(held), Value::Number(printed)) => {
            io_trace::printing(RV, held.decimal().exact(), printed)
        }
        _ => Computation::new(Operation::Print, [], Place::Page, Default::default()),
    });
    console.page.record(Item::new(value));
    Ok(())
}

/// A number has a sign or a blank, and all eleven digits. Other words are printed as they stand.
fn edited(words: [Word; 2]) -> String {
    match Floating::from_words(words).map(Floating::decimal) {
        Some(number) if number.is_negative() => number.to_string().to_uppercase(),
        Some(number) => format!(" {number}").to_uppercase(),
        None => format!("{}{}", words[0], words[1]).replace('Δ', " ").trim_end().to_owned(),
    }
}

/// Two words as a message shows them.
pub(super) fn quote(words: [Word; 2]) -> String {
    match Floating::from_words(words) {
        Some(number) => number.decimal().trimmed().to_string(),
        None => format!("`{}`", edited(words).trim_start()),
    }
}

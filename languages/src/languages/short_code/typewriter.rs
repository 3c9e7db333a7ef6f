//! The codes 58 and 59.

use tpk_emulators::univac1::{FORMAT, Word};
use tpk_emulators::{Computation, Console, Exact, Item, Operation, Place, Stop, Trace, Value};

use crate::toolkit::io_trace;

/// The distance between tab stops.
const TAB: usize = 16;

/// Ten characters a second.
const STROKE_NANOSECONDS: u64 = 100_000_000;

/// Types the word that is in cell `from`, and then a tab or a carriage return.
pub(super) fn print(
    (from, word): (usize, Word),
    tab: bool,
    console: &mut Console,
    trace: &mut Trace,
) -> Result<(), Stop> {
    let text = typed(word);
    let column = console.page.lines().next_back().map_or(0, str::len) + text.len();
    let ending = if tab { " ".repeat(TAB - column % TAB) } else { "\n".into() };
    console.page.print(&text)?;
    console.page.print(&ending)?;
    console.charge_transfer((text.chars().count() as u64 + 1) * STROKE_NANOSECONDS);
    if text.trim().is_empty() {
        return Ok(());
    }
    let value = Value::read(&text);
    match (word.float(), &value) {
        (Some(held), Value::Number(printed)) => {
            trace.computed(|| io_trace::printing(Place::Cell(from), FORMAT.value(held), printed))
        }
        // Text has no value, but a reader of the trace still counts it among the items.
        _ => {
            trace.moved([Place::Cell(from)], Place::Page);
            trace
                .computed(|| Computation::new(Operation::Print, [], Place::Page, Exact::default()));
        }
    }
    console.page.record(Item::new(value));
    Ok(())
}

/// A number has a sign or a blank, and all nine digits. Any other word is typed as it stands.
fn typed(word: Word) -> String {
    let Some(number) = word.decimal() else { return word.to_string().replace('Δ', " ") };
    let blank = if number.is_negative() { "" } else { " " };
    format!("{blank}{number}").to_uppercase()
}

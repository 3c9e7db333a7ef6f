//! The tape of Turing's computing machine (1936), which existed only on paper.
//!
//! **Store.** A row of squares, each blank or bearing one symbol. His has no end. Ours has 20 000
//! squares, which are numbered from the first one of the data, to both sides.
//!
//! **Orders.** None are stored: the machine is its table. Addresses beyond the tape count the rows
//! of that table, and are written `r001`.

mod numbers;

use crate::machine::notation::{Addresses, Notation};
use crate::{Model, Printer, RawWord, Timing};

/// How many squares the tape has.
pub const SQUARES: usize = 20_000;

/// The address of square 0.
pub const ORIGIN: usize = SQUARES / 2;

/// How a blank square is written.
pub const BLANK: char = '_';

/// The machine.
pub static MODEL: Model = Model {
    id: "turing",
    name: "Turing machine",
    word_size: "1 symbol",
    store_size: SQUARES,
    timing: Timing::NeverBuilt,
    printer: Printer::Typewriter,
    numbers: &[&numbers::FIGURE],
    notation: Notation {
        addresses: Addresses::Own {
            write: |address| match address.checked_sub(SQUARES) {
                None => (address as isize - ORIGIN as isize).to_string(),
                Some(row) => format!("r{:03}", row + 1),
            },
            read: |text| ORIGIN.checked_add_signed(text.parse().ok()?),
        },
        word_form: "a square holds one character, or _ if it is blank",
        write_word: |raw| symbol(raw).unwrap_or(BLANK).to_string(),
        read_word: |text| text.parse::<char>().ok().map(RawWord::from),
    },
    boot: None,
};

fn symbol(raw: RawWord) -> Option<char> {
    char::from_u32(raw.try_into().ok()?)
}

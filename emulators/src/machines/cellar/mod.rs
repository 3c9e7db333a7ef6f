//! The words of the formula-controlled computer that Bauer and Samelson patented (1957). It was
//! never built.
//!
//! **Store.** 10 000 words. A word is a sign and up to 30 decimal digits, and knows how many of them
//! stand before and after its point. A cell that has been given nothing is empty.
//!
//! **Orders.** There are none: the machine obeys the symbols of a formula. Addresses beyond the
//! store count those symbols, and are written `s0001`.
//!
//! **Faults.** A number too long for its word, division by zero and the root of a negative number
//! stop the machine. The sizes are our choice; `docs/languages/bauer-samelson.md` gives the sources.

mod numbers;
mod word;

pub use numbers::{UNDECLARED, declared};
pub use word::{LONGEST, Word};

use crate::machine::notation::{Addresses, Notation, read_address};
use crate::{Model, Printer, Timing};

/// How many words the number storage holds.
pub const STORE_SIZE: usize = 10_000;

/// The machine of the patent.
pub static MODEL: Model = Model {
    id: "cellar",
    name: "Cellar machine",
    word_size: "declared",
    store_size: STORE_SIZE,
    timing: Timing::NeverBuilt,
    printer: Printer::Typewriter,
    numbers: &[&numbers::TWELVE_DIGITS, &UNDECLARED],
    notation: Notation {
        addresses: Addresses::Own {
            write: |address| match address.checked_sub(STORE_SIZE) {
                None => format!("{address:04}"),
                Some(symbol) => format!("s{:04}", symbol + 1),
            },
            read: |text| read_address(text, 10),
        },
        word_form: "a word is up to 30 digits with their sign and point, such as -0002.50",
        write_word: |raw| Word::from_raw(raw).map_or("empty".to_owned(), Word::written),
        read_word: |text| Word::read(text).map(Word::raw),
    },
    boot: None,
};

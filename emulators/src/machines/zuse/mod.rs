//! The words of Zuse's Plankalkül, for which no machine was built.
//!
//! **Store.** Ours: 2²⁰ words of 32 bits, the length of his floating number. A word is written as
//! eight hexadecimal digits, and may be typed in his letters L and O.
//!
//! **Floating point.** SΔ1 is (S1.3, S1.7, S1.22): a marker, an exponent in two's complement, and a
//! fraction without its leading 1. See [`floating`].
//!
//! There is no order code and no clock. `docs/languages/plankalkul.md` gives the sources.

pub mod floating;
mod numbers;

pub use numbers::{NATURAL, WHOLE};

use crate::machine::notation::{Addresses, Notation, read_digits};
use crate::{Model, Printer, RawWord, Timing};

/// How many words the store holds.
pub const STORE_SIZE: usize = 1 << 20;

/// How many bits a word has.
pub const WORD_BITS: usize = 32;

/// The machine that a plan would have needed.
pub static MODEL: Model = Model {
    id: "zuse",
    name: "Zuse model",
    word_size: "32 bits",
    store_size: STORE_SIZE,
    timing: Timing::NeverBuilt,
    printer: Printer::LinePrinter,
    numbers: &[&numbers::FORM, &NATURAL],
    notation: Notation {
        addresses: Addresses::Decimal(4),
        word_form: "a word has up to 8 hexadecimal digits, or up to 32 letters L and O",
        write_word: |raw| format!("{raw:08X}"),
        read_word,
    },
    boot: None,
};

fn read_word(text: &str) -> Option<RawWord> {
    let text = text.to_ascii_uppercase();
    match text.chars().all(|letter| "LO".contains(letter)) {
        true => read_digits(&text.replace('L', "1").replace('O', "0"), 2, 1 << WORD_BITS),
        false => read_digits(&text, 16, 1 << WORD_BITS),
    }
}

//! The words and arithmetic of the ElectroData Datatron, later the Burroughs 205.
//!
//! **Store.** A drum of 4000 words, each a sign digit, odd for minus, and ten decimal digits. It
//! turns 3570 times a minute.
//!
//! **Registers.** The accumulator A, and its extension R of ten digits.
//!
//! **Floating point.** `s cc mmmmmmmm` is 0.mmmmmmmm × 10^(cc − 50). The unit has no guard digit
//! and never rounds. A result that is too small becomes zero.
//!
//! **Faults.** An exponent above the range and a divisor of zero set the overflow indicator. The
//! order code is not modelled. `docs/languages/purdue.md` gives the sources.

pub mod floating;
mod numbers;
mod word;

pub use numbers::INTEGER;
pub use word::Word;

use crate::machine::notation::{Addresses, Notation, read_digits};
use crate::words::Digits;
use crate::{Model, Printer, Timing};

/// How many words the drum holds.
pub const DRUM_SIZE: usize = 4000;

/// The Datatron 205.
pub static MODEL: Model = Model {
    id: "datatron205",
    name: "Datatron 205",
    word_size: "10 digits",
    store_size: DRUM_SIZE,
    timing: Timing::Estimated,
    printer: Printer::Typewriter,
    numbers: &[&numbers::FORM, &INTEGER],
    notation: Notation {
        addresses: Addresses::Decimal(4),
        word_form: "a word has a sign digit and 10 decimal digits",
        write_word: |raw| Word::from_raw(raw).to_string(),
        read_word: |text| read_digits(text, 10, Digits::<11>::MODULUS.into()),
    },
    boot: None,
};

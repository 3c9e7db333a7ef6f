//! The EDSAC of 1949.
//!
//! **Store.** 1024 short words of 17 bits, each a two's-complement fraction. The long word at an
//! even n has 35 bits: word n + 1, a sandwich bit, and word n. A cell is written as six octal
//! digits, and an even cell has the sandwich bit above its own 17.
//!
//! **Orders.** From the top: 5 bits of function, 1 spare, 10 of address, and 1 for a long operand.
//!
//! **Registers.** The accumulator has 71 bits and the multiplier 35. Nothing signals an overflow.
//!
//! **Stops.** Z halts, and a letter that is no order is a fault. A host routine stands in for the
//! [`InitialOrders`]. `docs/languages/edsac.md` gives the sources.

mod character;
mod loader;
mod numbers;
mod order;
mod processor;
mod report;
mod store;

pub use character::{BLANK, code_of, letter};
pub use loader::InitialOrders;
pub use numbers::SHORT;
pub use order::Order;
pub use processor::Processor;
pub use report::Note;

use crate::machine::notation::{Addresses, Notation, read_digits};
use crate::{Model, Printer, Timing};

/// How many short words the store has.
pub const STORE_SIZE: usize = 1024;

/// The EDSAC.
pub static MODEL: Model = Model {
    id: "edsac",
    name: "EDSAC",
    word_size: "35 bits",
    store_size: STORE_SIZE,
    timing: Timing::Estimated,
    printer: Printer::Typewriter,
    numbers: &[&numbers::LONG, &numbers::LONG_INTEGER, &SHORT],
    notation: Notation {
        addresses: Addresses::Decimal(4),
        word_form: "up to 6 octal digits",
        write_word: |word| format!("{word:06o}"),
        read_word: |text| read_digits(text, 8, 1 << 18),
    },
    boot: Some(processor::boot),
};

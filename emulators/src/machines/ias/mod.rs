//! The computer that Burks, Goldstine and von Neumann planned for the Institute for Advanced Study.
//!
//! **Store.** 4096 words of 40 bits. A number is a two's-complement fraction, −1 ≤ x < 1.
//!
//! **Orders.** Two to a word, the left one first. Each has 8 bits of code and 12 of address, so it
//! is two hexadecimal digits and then three. [`Code`] lists them.
//!
//! **Registers.** The accumulator A and the register R, a word each. Nothing signals an overflow.
//!
//! **Stops.** The code 00 halts. An unknown code, and a quotient that is no fraction, are faults.
//! There are no orders for input or output, so a [`Host`] stands in for the operator.
//! `docs/languages/curry.md` gives the sources.

mod arithmetic;
mod numbers;
mod order;
mod processor;
mod report;

pub use arithmetic::Unit;
pub use numbers::{FRACTION, INTEGER, meant, nearest, scaled};
pub use order::{Code, Half, Location, Order, position_mark};
pub use processor::{Core, Host, Processor, Store, Watcher};
pub use report::{A, Scaling};

use crate::machine::notation::{Addresses, Notation, read_digits};
use crate::words::Binary;
use crate::{Model, Printer, Timing};

/// The contents of a cell or a register.
pub type Word = Binary<u64, 40>;

/// How many bits a word has after its sign. At this scale a word is a whole number.
pub const BITS: i32 = 39;

/// How many words the store has.
pub const STORE_SIZE: usize = 0x1000;

/// The IAS machine.
pub static MODEL: Model = Model {
    id: "ias",
    name: "IAS machine",
    word_size: "40 bits",
    store_size: STORE_SIZE,
    timing: Timing::Estimated,
    printer: Printer::Typewriter,
    numbers: &[&FRACTION, &INTEGER],
    notation: Notation {
        addresses: Addresses::Hexadecimal(3),
        word_form: "up to 10 hexadecimal digits",
        write_word: |word| format!("{word:010X}"),
        read_word: |text| read_digits(text, 16, 1 << (BITS + 1)),
    },
    boot: Some(processor::boot),
};

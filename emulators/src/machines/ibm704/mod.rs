//! The IBM 704 (1954), with 32,768 words of core.
//!
//! **Word.** 36 bits, S and 1–35, in sign and magnitude, so +0 and −0 differ.
//!
//! ```text
//!           S 1 2   3 … 8   9 … 11   12 … 17   18–20   21 … 35
//! type A    prefix  ├─────── decrement ────┤    tag    address
//! type B    ├────── operation ────┤             tag    address
//! floating  S characteristic (1–8), fraction (9–35)
//! ```
//!
//! **Registers.** The accumulator AC has two more bits, Q and P, above bit 1. The
//! multiplier-quotient register MQ is a word. A tag names any of the index registers XR1, XR2 and
//! XR4; their contents are ORed and *subtracted* from the address. Three indicators remember AC
//! overflow, MQ overflow and divide check. The console has four sense lights and six switches.
//!
//! **Orders.** [`Code`] lists them, each with its time in cycles of 12 µs. Floating point wraps
//! when it leaves its range, and nothing traps.
//!
//! **Units.** Ten tapes and eight drums answer to RDS, WRS and CPY. The card reader, punch and
//! printer are reached only through a [`Host`]; selecting one is a limit of the model.
//!
//! **Stops.** HTR and HPR halt. DVH and FDH stop on a divide check. A word that is no order, a CPY
//! with no unit selected and a tape run off its end are faults. `docs/languages/fortran1.md` gives
//! the sources.

mod arithmetic;
mod chain;
mod channel;
mod cycle;
mod floating;
mod gloss;
mod numbers;
mod order;
mod processor;
mod registers;
mod report;
mod sense;
mod shortcut;
mod spill;
mod store;
mod tape;

pub use arithmetic::Unit;
pub use floating::Floating;
pub use gloss::{Gloss, Glosses};
pub(crate) use numbers::FORMAT;
pub use numbers::{FLOATING, HALF_WORD};
pub use order::{Code, Order};
pub use processor::{Core, Host, Processor};
pub use store::Store;
pub use tape::{Record, Tape};

use crate::machine::notation::{Addresses, Notation, read_digits};
use crate::words::SignMagnitude;
use crate::{Model, Printer, Timing};

/// The contents of a cell, or of MQ.
pub type Word = SignMagnitude<35>;

/// The contents of AC: S, Q, P and 1–35.
pub(crate) type Accumulator = SignMagnitude<37>;

/// How many words the store has.
pub const STORE_SIZE: usize = 0o100000;

/// How far the decrement field lies from the right of a word.
pub const DECREMENT_SHIFT: u32 = 18;

/// The bits of an address, a decrement or an index register.
const ADDRESS: u16 = 0o77777;

/// The IBM 704.
pub static MODEL: Model = Model {
    id: "ibm704",
    name: "IBM 704",
    word_size: "36 bits",
    store_size: STORE_SIZE,
    timing: Timing::Estimated,
    printer: Printer::LinePrinter,
    numbers: &[&FLOATING, &HALF_WORD],
    notation: Notation {
        addresses: Addresses::Octal(5),
        word_form: "a word has up to 12 octal digits",
        write_word: |word| format!("{word:012o}"),
        read_word: |text| read_digits(text, 8, 1 << 36),
    },
    boot: Some(processor::boot),
};

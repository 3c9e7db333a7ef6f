//! The machine for which Heinz Rutishauser described his compilers (1951). It was never built.
//!
//! **Store.** 1000 words of 12 decimal digits. A word is one number or two orders.
//!
//! **Registers.** The accumulator Op, and the index registers IR1 to IR9.
//!
//! **Order.** `oo r aaa` is an operation, an index register or 0, and an address. Below, n is the
//! address plus that register. A jump goes to the left order of a word.
//!
//! | oo | Does | oo | Does | oo | Does |
//! |---|---|---|---|---|---|
//! | 00 | nothing | 08 | Max(Op, (n)) → Op | 21 | Op → IRn |
//! | 01 | (n) → Op | 09 | Min(Op, (n)) → Op | 22 | this word's address + 1 → IRn |
//! | 02 | Op + (n) → Op | 10 | Sgn Op → Op | 23 | n → Op, the order Z |
//! | 03 | Op − (n) → Op | 11 | Abs Op → Op | 35 | go to n |
//! | 06 | Op × (n) → Op | 12 | −Op → Op | 38 | go to n if Op = 0 |
//! | 07 | Op : (n) → Op | 20 | Op → (n) | 99 | stop |
//!
//! The codes 07 and 09, and the layout of a number, are our choice. Cell 800 stands for the square
//! root routine, which returns to IR9 + 1.
//!
//! **Faults.** Overflow, division by zero, the root of a negative number, an unknown order and an
//! address outside the store stop the machine. `docs/languages/rutishauser.md` gives the sources.

pub mod floating;
mod numbers;
mod order;
mod processor;

pub use order::{Code, Order};
pub use processor::Processor;

use crate::machine::notation::{Addresses, Notation, read_digits};
use crate::words::Digits;
use crate::{Model, Printer, Timing};

/// The contents of a cell.
pub type Word = Digits<12>;

/// How many cells there are.
pub const STORE_SIZE: usize = 1000;

/// The entry of the square root routine.
pub const ROOT: usize = 800;

/// The index register through which that routine returns.
pub const LINK: usize = 9;

/// Rutishauser's machine.
pub static MODEL: Model = Model {
    id: "rutishauser",
    name: "Zürich design",
    word_size: "12 digits",
    store_size: STORE_SIZE,
    timing: Timing::NeverBuilt,
    printer: Printer::Typewriter,
    numbers: &[&numbers::FORM],
    notation: Notation {
        addresses: Addresses::Decimal(3),
        word_form: "a word has up to 12 decimal digits, typed with no blank",
        write_word: |raw| {
            let [left, right] = Order::halves(Word::wrapping(raw));
            format!("{left:06} {right:06}")
        },
        read_word: |text| read_digits(text, 10, Word::MODULUS.into()),
    },
    boot: Some(processor::boot),
};

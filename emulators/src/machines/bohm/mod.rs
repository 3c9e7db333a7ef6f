//! The three-address machine of Corrado Böhm's thesis (1951). It was never built.
//!
//! **Store.** 1000 cells, each a non-negative number of 14 decimal digits. Cell 000 is the program
//! counter π, so storing into it jumps. Cell 001 is the outside world `?`: reading it takes a
//! number from tape and storing into it prints.
//!
//! **Order.** `aaaa oo bbbb rrrr` puts a ∘ b into r. Each four-digit field is a flag (1 for
//! indirect, written ↓) and an address. An indirect field uses the last three digits of its cell.
//!
//! | oo | a ∘ b | oo | a ∘ b | oo | a ∘ b |
//! |---|---|---|---|---|---|
//! | 01 | sum | 04 | whole quotient | 07 | remainder |
//! | 02 | product | 05 | b | 08 | the larger |
//! | 03 | a − b, or 0 | 06 | \|a − b\| | 09 | the smaller |
//!
//! **Cycle.** Fetch the word at π, add 1 to π, obey the word. The word 0 halts.
//!
//! **Faults.** The thesis leaves division by zero, other codes and other flags undefined. Here
//! they stop the machine. `docs/languages/bohm.md` gives the sources.

mod numbers;
mod order;
mod processor;
mod report;

pub use numbers::NATURAL;
pub use order::{Code, Operand, Order};
pub use processor::Processor;

use crate::machine::notation::{Addresses, Notation, read_digits};
use crate::words::Digits;
use crate::{Model, Printer, Timing};

/// The contents of a cell.
pub type Word = Digits<14>;

/// The cell that is the program counter, π.
pub const COUNTER: usize = 0;

/// The cell that is the tape reader and the printer, `?`.
pub const WORLD: usize = 1;

const STORE_SIZE: usize = 1000;

/// Böhm's machine.
pub static MODEL: Model = Model {
    id: "bohm",
    name: "Böhm machine",
    word_size: "14 digits",
    store_size: STORE_SIZE,
    timing: Timing::NeverBuilt,
    printer: Printer::Typewriter,
    numbers: &[&NATURAL],
    notation: Notation {
        addresses: Addresses::Decimal(3),
        word_form: "a word has up to 14 decimal digits",
        write_word: |word| Word::wrapping(word).to_string(),
        read_word: |text| read_digits(text, 10, Word::MODULUS.into()),
    },
    boot: Some(processor::boot),
};

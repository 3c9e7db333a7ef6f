//! MIT's Whirlwind I, with its core store, part of its drum, a tape reader and a Flexowriter.
//!
//! **Store.** 2048 words of core, at octal 0000 to 3777. The first two cells are switches that hold
//! 0 and 1. Three groups of the drum follow here, as cells 4000 to 17777, which only the input and
//! output orders reach.
//!
//! **Word.** A sign and 15 binary places in ones' complement. An order is a five-bit code and an
//! 11-bit address x.
//!
//! **Registers.** AC, the accumulator. BR, its extension to the right, always a magnitude. AR, the
//! last operand or the return address. SAM, the carry left by `sa`. PC, the program counter.
//!
//! | Code | Order | Code | Order |
//! |---|---|---|---|
//! | 00 | `si` select a unit; 0 and 1 stop | 20, 21, 24 | `ca`, `cs`, `cm` SAM + x, − x, + \|x\| |
//! | 02, 04 | `bi`, `bo` move AC words in, out | 22, 23 | `ad`, `su` add, subtract |
//! | 03, 05 | `rd`, `rc` read, record | 25 | `sa` add, with overflow to SAM |
//! | 06, 37 | `sd`, `md` exclusive or, and | 26 | `ao` add one to x |
//! | 07 | `cf` change fields | 27 | `dm` \|AC\| − \|x\| |
//! | 10, 15 | `ts` store, `ex` exchange | 30, 31 | `mr`, `mh` multiply and round, hold |
//! | 11, 12 | `td`, `ta` address from AC, AR | 32 | `dv` divide, into BR |
//! | 13 | `ck` check | 33, 34 | `slr`, `slh`, `srr`, `srh` shift |
//! | 14 | `ab` add BR | 35 | `sf` normalize |
//! | 16, 17 | `cp` jump on minus, `sp` jump | 36 | `clc`, `clh` rotate |
//!
//! **Stops.** `si 0` and `si 1` halt. Overflow, a quotient above one, a failed check and code 01
//! are alarms.
//!
//! Floating point was a library: [`Number`] and [`Mra`] follow its routines bit for bit.
//! `docs/languages/laning-zierler.md` gives the sources.

mod arithmetic;
pub mod character;
mod conversion;
mod cycle;
mod devices;
mod floating;
mod numbers;
mod order;
mod processor;
mod word;

pub use floating::{Alarm, Mra, Number};
pub use numbers::FLOATING;
pub use word::Word;

use crate::machine::notation::{Addresses, Notation, read_digits};
use crate::{Model, Printer, Timing};

/// The words of core. The drum's first word has this address.
pub const CORE_SIZE: usize = 2048;

/// The words of core and drum together.
pub const STORE_SIZE: usize = 4 * CORE_SIZE;

/// The Whirlwind I.
pub static MODEL: Model = Model {
    id: "whirlwind",
    name: "Whirlwind I",
    word_size: "16 bits",
    store_size: STORE_SIZE,
    timing: Timing::Estimated,
    printer: Printer::Typewriter,
    numbers: &[&FLOATING, &numbers::FRACTION],
    notation: Notation {
        addresses: Addresses::Octal(5),
        word_form: "a word is octal, from 0 to 177777",
        write_word: |word| Word::wrapping(word).to_string(),
        read_word: |text| read_digits(text, 8, 1 << u16::BITS),
    },
    boot: Some(processor::boot),
};

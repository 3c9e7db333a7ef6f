//! The IBM 650 magnetic drum calculator (1954), with the floating-point orders of the 653.
//!
//! **Store.** A drum of 2000 words, each a sign and ten decimal digits, in bands of 50. It turns in
//! 4.8 ms, so a word passes the heads in 96 µs.
//!
//! **Registers.** An accumulator of 20 digits, whose halves are *upper* and *lower*; the
//! *distributor*, through which every word passes to and from the drum; and an overflow indicator.
//! The console switches, the distributor, lower and upper have the addresses 8000 to 8003. They can
//! be read and obeyed, but not stored into.
//!
//! **Order.** `OO DDDD IIII`: the operation, the address of the data, and that of the next order.
//!
//! | Codes | Orders |
//! |---|---|
//! | 00, 01 | no operation, stop |
//! | 10, 11, 15–18 | add or subtract at upper or lower; 17 and 18 take the magnitude |
//! | 60, 61, 65–68 | the same, after clearing the accumulator |
//! | 19, 14, 64 | multiply; divide, keeping or clearing the remainder |
//! | 20–24, 69 | store lower, upper, D, I or the distributor; load the distributor |
//! | 30, 31, 35, 36 | shift right, right and round, left, left and count |
//! | 44–47, 90–99 | go to D on upper, accumulator, minus, overflow, or an 8 in the distributor |
//! | 70, 71, 84 | read a card, punch a card, look up a table |
//! | 02, 32–34, 37–39 | floating point, in upper |
//!
//! **Faults.** An address or a code that does not exist, a quotient of more than ten digits, and a
//! tested digit that is neither 8 nor 9. `docs/languages/it.md` gives the sources.

mod arithmetic;
mod cards;
mod cycle;
pub mod floating;
mod numbers;
mod order;
mod processor;
mod report;
mod word;

pub use numbers::INTEGER;
pub use order::{Code, Order};
pub use processor::{Core, Host, Processor};
pub use word::Word;

use crate::machine::notation::{Addresses, Notation};
use crate::{Model, Printer, Timing};

/// How many words the drum holds.
pub const DRUM_SIZE: usize = 2000;

/// The address of the console switches.
pub const CONSOLE: u16 = 8000;

const DISTRIBUTOR: u16 = 8001;

/// The address of the lower half of the accumulator.
pub const LOWER: u16 = 8002;

const UPPER: u16 = 8003;

/// How many words go round the drum.
const BAND: u16 = 50;

/// The IBM 650.
pub static MODEL: Model = Model {
    id: "ibm650",
    name: "IBM 650",
    word_size: "10 digits",
    store_size: DRUM_SIZE,
    timing: Timing::Estimated,
    printer: Printer::LinePrinter,
    numbers: &[&numbers::PROGRAMMED_FORM, &numbers::BUILT_IN_FORM, &INTEGER],
    notation: Notation {
        addresses: Addresses::Decimal(4),
        word_form: "a word has a sign, which may be left out, and up to 10 decimal digits",
        write_word: |raw| Word::from_raw(raw).to_string(),
        read_word: |text| Word::read(text).map(Word::raw),
    },
    boot: Some(processor::boot),
};

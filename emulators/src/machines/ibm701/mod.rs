//! The IBM 701 (1952). It has no index registers and no floating point.
//!
//! **Store.** A frame has 2048 words of 36 bits, in sign and magnitude. Addresses count half words,
//! and the even one is the left half. A machine may have a second frame, whose words are reached by
//! odd full-word addresses; here its half words are the cells from 10000 (octal) on.
//!
//! **Order.** A half word: sign, five bits of operation, twelve of address. With a minus sign it
//! works on a full word. With a plus sign it works on a half word, as if zeros followed it.
//!
//! **Registers.** The accumulator AC has two overflow bits, Q and P, above its 35. The
//! multiplier-quotient register MQ is a word. One indicator remembers an overflow. The arithmetic
//! is that of the 704's fixed-point unit, and the point lies just after the sign.
//!
//! **Orders.** [`Code`] lists them, each with its time in cycles of 12 µs.
//!
//! **Stops.** STOP halts, and a divide check is a fault. Cards, printer, tapes and drums are reached
//! only through a [`Host`]; selecting one is a limit of the model. `docs/languages/kompiler2.md`
//! gives the sources.

mod numbers;
mod order;
mod processor;
mod report;
mod store;

pub use numbers::{FLOAT_FORMAT, FLOATING, meant, pack, scaled, unpack};
pub use order::{Code, Order};
pub use processor::{Core, Host, Processor};
pub use report::{MQ, Scaling};
pub use store::{Store, cell_of};

use crate::machine::notation::{Addresses, Notation, read_digits};
use crate::words::SignMagnitude;
use crate::{Model, Printer, Timing};

/// A full word: two cells, or the contents of MQ.
pub type Word = SignMagnitude<35>;

/// The contents of a cell.
pub type HalfWord = SignMagnitude<17>;

/// How many half words a frame has, which is also how many addresses there are.
pub const FRAME: usize = 0o10000;

/// How many bits a word has after its sign.
pub const BITS: i32 = 35;

/// How many bits a half word has, its sign included.
pub const HALF_BITS: u32 = 18;

/// The address part of an order.
const ADDRESS: u16 = 0o7777;

/// The IBM 701.
pub static MODEL: Model = Model {
    id: "ibm701",
    name: "IBM 701",
    word_size: "36 bits",
    store_size: 2 * FRAME,
    timing: Timing::Estimated,
    printer: Printer::LinePrinter,
    numbers: &[&numbers::FRACTION, &FLOATING],
    notation: Notation {
        addresses: Addresses::Octal(5),
        word_form: "a half word has up to 6 octal digits",
        write_word: |word| format!("{word:06o}"),
        read_word: |text| read_digits(text, 8, 1 << HALF_BITS),
    },
    boot: Some(processor::boot),
};

//! The Ferranti Mark I (Manchester, 1951).
//!
//! **Writing.** Bits are written five to a teleprinter [`Character`], least significant first, so
//! the address `VA` is 30 + 3·32 = 126.
//!
//! **Store.** 8 pages of 64 lines, each of 20 bits. Addresses 512 to 1023 read as zero. The *long
//! line* at s has line s as its low half and the next line of the same page as its high half. The
//! drum has 256 tracks of two pages; here line `VA` of track 3 has the address `3.VA`.
//!
//! **Registers.** The accumulator A has 80 bits, an upper half M and a lower half L, and wraps
//! without a signal. D is the 40-bit multiplicand. B0 to B7, the B-lines, are the index registers,
//! with one sign flag among them. C is the address of the last order obeyed.
//!
//! **Order.** Bits 0-9 are the address, 10-12 a B-line and 14-19 the [`Function`]. The B-line is
//! added to the whole order before it is obeyed. Jumps are indirect: the line named holds a
//! *control number*, one less than the address of the next order.
//!
//! **Magnetic instructions** work the drum, the tape reader and the teleprinter: see [`Magnetic`].
//!
//! **Stops.** There is no halt order. A jump to itself, the *dynamic stop*, is taken as one, and so
//! is `/L` or `/G` with its switch on. A function that the manual leaves undefined is a fault.
//! `docs/languages/glennie.md` gives the sources.

mod character;
mod cycle;
mod devices;
mod floating;
mod magnetic;
mod numbers;
mod order;
mod processor;
mod report;
mod store;
mod word;

pub use character::Character;
pub use floating::Floating;
pub use magnetic::Magnetic;
pub use numbers::{FLOATING, FRACTION, INDEX, WHOLE};
pub use order::{Function, Order};
pub use processor::Processor;
pub use store::{LINES, PAGE, TRACK, drum_address, upper_line};
pub use word::{Accumulator, Line, Long};

use crate::machine::notation::{Addresses, Notation};
use crate::{Model, Printer, RawWord, Timing};

/// The Ferranti Mark I.
pub static MODEL: Model = Model {
    id: "ferranti",
    name: "Ferranti Mark I",
    word_size: "40 bits",
    store_size: store::END_OF_DRUM,
    timing: Timing::Documented,
    printer: Printer::Typewriter,
    numbers: &[&WHOLE, &FRACTION, &FLOATING],
    notation: Notation {
        addresses: Addresses::Own { write: store::write_address, read: store::read_address },
        word_form: "a line has four teleprinter characters, such as `VAT/`",
        write_word: |word| character::spell(word as u32, 4),
        read_word: |text| character::read(text, 4).map(RawWord::from),
    },
    boot: Some(processor::boot),
};

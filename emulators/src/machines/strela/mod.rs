//! The Strela (1953): 2048 words of 43 bits, and orders of three addresses.
//!
//! **Number.** A sign, a fraction of 35 bits, and an exponent of a sign and six bits.
//!
//! **Order.** `aaaa.bbbb.cccc.k.oo` in octal: three addresses, a breakpoint bit, which is ignored,
//! and a code. The codes are ours. A branch goes one of two ways on the signal ω, which the order
//! before it left. There is no division, only a reciprocal.
//!
//! **Stops.** Overflow, a result that does not exist, an address beyond the store, and a word that
//! is no order are faults. `docs/languages/pp2.md` gives the orders and the sources.

mod numbers;
mod order;

pub use numbers::FLOATING;

use crate::machine::notation::{Addresses, Notation};
use crate::machines::three_address::{self, Design, OrderLayout};
use crate::{Model, Printer, Timing};

const STORE_SIZE: usize = 2048;

/// The Strela.
pub static MODEL: Model = Model {
    id: "strela",
    name: "Strela",
    word_size: "43 bits",
    store_size: STORE_SIZE,
    timing: Timing::Estimated,
    printer: Printer::LinePrinter,
    numbers: &[&FLOATING],
    notation: Notation {
        addresses: Addresses::Octal(4),
        word_form: "a word is written in octal, as `0100.0101.0102.0.01`",
        write_word: |word| DESIGN.write_word(word),
        read_word: |text| DESIGN.read_word(text),
    },
    boot: Some(|image| three_address::boot(&DESIGN, image)),
};

/// Its word, and our codes and times for its orders.
pub static DESIGN: Design = Design {
    model: &MODEL,
    number: numbers::LAYOUT,
    order: OrderLayout { code_at: 0, addresses_at: 7, address_bits: 12 },
    orders: order::ORDERS,
    digits: &[&[3; 4], &[3; 4], &[3; 4], &[1], &[3; 2]],
    decimal_digits: 9,
    transfer_microseconds: 50_000,
};

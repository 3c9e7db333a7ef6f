//! The BESM (1953): 1024 words of 39 bits, and orders of three addresses.
//!
//! **Number.** An exponent of six bits, from −32 to 31, a sign, and a fraction of 32 bits. Zero is
//! written with the exponent −32.
//!
//! **Order.** `ooo.aaaa.bbbb.cccc`: a code of six bits and three addresses of eleven. The code is
//! written as two bits and a hexadecimal digit; an address as a bit, a digit of two bits, and two
//! hexadecimal digits. The codes are ours, but for Ma and Mb, which together read the input.
//!
//! **Stops.** Overflow, a result that does not exist, an address beyond the store, and a word that
//! is no order are faults. The read-only store, the drum and the tapes are not modelled.

mod numbers;
mod order;

pub use numbers::FLOATING;

use crate::machine::notation::{Addresses, Notation, read_address};
use crate::machines::three_address::{self, Design, OrderLayout};
use crate::{Model, Printer, Timing};

const STORE_SIZE: usize = 1024;

/// The BESM.
pub static MODEL: Model = Model {
    id: "besm",
    name: "BESM",
    word_size: "39 bits",
    store_size: STORE_SIZE,
    timing: Timing::Estimated,
    printer: Printer::LinePrinter,
    numbers: &[&FLOATING],
    notation: Notation {
        addresses: Addresses::Own {
            write: |address| format!("{}{:03X}", address / STORE_SIZE, address % STORE_SIZE),
            read: |text| read_address(text, 16),
        },
        word_form: "a word is written as `001.0100.0101.01FF`, up to `11F.13FF.13FF.13FF`",
        write_word: |word| DESIGN.write_word(word),
        read_word: |text| DESIGN.read_word(text),
    },
    boot: Some(|image| three_address::boot(&DESIGN, image)),
};

/// Its word, and our codes and times for its orders.
pub static DESIGN: Design = Design {
    model: &MODEL,
    number: numbers::LAYOUT,
    order: OrderLayout { code_at: 33, addresses_at: 0, address_bits: 11 },
    orders: order::ORDERS,
    digits: &[&[1, 1, 4], &[1, 2, 4, 4], &[1, 2, 4, 4], &[1, 2, 4, 4]],
    decimal_digits: 8,
    transfer_microseconds: 50_000,
};

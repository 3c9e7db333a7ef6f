//! What the Strela and the BESM have in common: binary floating point, and orders of three addresses.
//!
//! Their word formats are known, and their order codes are not. So one [`Processor`] obeys a set of
//! orders that is ours, and a [`Design`] gives each machine's word, codes and times.
//!
//! **Store.** Orders and numbers are words of the same store. Cell 0 always holds zero, and what is
//! stored there is lost. There are no index registers: a loop adds to the addresses of its orders.
//!
//! **Orders.** [`Code`] describes them. A machine has only those that its design lists.
//!
//! **Arithmetic.** Each result is the exact one, rounded to the nearest. One that is too small
//! becomes zero.
//!
//! **Faults.** Overflow, a result that does not exist, an address beyond the store, and a word that
//! is no order stop the machine.

mod floating;
mod order;
mod processor;
mod transfer;

pub(crate) use floating::{ExponentCode, Layout};
pub use order::{Code, Order};
pub(crate) use order::{Entry, OrderLayout};
pub use processor::Processor;
pub(crate) use processor::boot;
pub use transfer::{Datum, READER};

use crate::{Model, RawWord};

/// The contents of a cell. Bits above the machine's width are zero.
pub type Word = u64;

/// One machine of the family.
#[derive(Debug)]
pub struct Design {
    pub model: &'static Model,
    pub(crate) number: Layout,
    pub(crate) order: OrderLayout,
    pub(crate) orders: &'static [Entry],
    /// The bits in each written digit of a word, field by field from the left.
    pub(crate) digits: &'static [&'static [u32]],
    /// How many decimal digits a word holds for printing.
    pub(crate) decimal_digits: u32,
    /// The time to read or print one number.
    pub(crate) transfer_microseconds: u64,
}

impl Design {
    /// The digits of `word`, with a point between the fields of an order.
    pub(crate) fn write_word(&self, word: RawWord) -> String {
        let mut below: u32 = self.digits.iter().copied().flatten().sum();
        let mut digit = |&bits: &u32| {
            below -= bits;
            format!("{:X}", field(word as Word, below, bits))
        };
        let fields = self.digits.iter().map(|field| field.iter().map(&mut digit).collect());
        fields.collect::<Vec<String>>().join(".")
    }

    /// The points may all be left out, and then so may zeros at the left.
    pub(crate) fn read_word(&self, text: &str) -> Option<RawWord> {
        let lengths = self.digits.iter().map(|field| field.len());
        if text.is_empty() || (text.contains('.') && !text.split('.').map(str::len).eq(lengths)) {
            return None;
        }
        let mut widths = self.digits.iter().copied().flatten().rev();
        let (mut word, mut below) = (0, 0);
        for character in text.chars().rev().filter(|&character| character != '.') {
            let bits = widths.next()?;
            let digit = character.to_digit(16).filter(|digit| digit >> bits == 0)?;
            word |= RawWord::from(digit) << below;
            below += bits;
        }
        Some(word)
    }
}

/// The `bits` bits of `word` that have `below` bits to their right.
fn field(word: Word, below: u32, bits: u32) -> Word {
    word >> below & ((1 << bits) - 1)
}

//! The store, with its short and long words.

use super::{Order, STORE_SIZE};
use crate::words::Binary;

/// A long word, or a short one with 18 zeros below it.
pub(super) type Word = Binary<u64, 35>;

/// How many bits of a long word lie below its upper short word, the sandwich bit among them.
pub(super) const LOWER_BITS: u32 = 18;

const SANDWICH: u32 = 1 << 17;

/// The cells. An even one also holds the sandwich bit above it.
#[derive(Clone, Debug)]
pub(super) struct Store(Vec<u32>);

impl Store {
    pub(super) fn new() -> Self {
        Self(vec![0; STORE_SIZE])
    }

    pub(super) fn cell(&self, address: usize) -> Option<u32> {
        self.0.get(address).copied()
    }

    pub(super) fn set_cell(&mut self, address: usize, bits: u32) {
        self.0[address] = if address.is_multiple_of(2) { bits } else { bits % SANDWICH };
    }

    #[inline]
    pub(super) fn short(&self, address: usize) -> Order {
        Order::new(self.0[address])
    }

    #[inline]
    pub(super) fn set_short(&mut self, address: usize, bits: u32) {
        self.0[address] = self.0[address] & SANDWICH | Order::new(bits).bits();
    }

    /// The operand of an order.
    #[inline]
    pub(super) fn read(&self, order: Order) -> Word {
        let cell = order.cell();
        match order.is_long() {
            true => joined(self.0[cell + 1], self.0[cell]),
            false => joined(self.0[cell], 0),
        }
    }

    /// Puts as much of `word` as it has room for in the place that an order names.
    #[inline]
    pub(super) fn write(&mut self, order: Order, word: Word) {
        let (cell, [lower, upper]) = (order.cell(), halves(word));
        if order.is_long() {
            self.0[cell] = lower;
        }
        self.set_short(cell + usize::from(order.is_long()), upper);
    }
}

/// The word with these 17 bits above these 18.
#[inline]
pub(super) fn joined(upper: u32, lower: u32) -> Word {
    Word::wrapping(u64::from(upper) << LOWER_BITS | u64::from(lower))
}

/// The two cells of a long word, in order of address.
#[inline]
pub(super) fn halves(word: Word) -> [u32; 2] {
    [(word.bits() % (1 << LOWER_BITS)) as u32, (word.bits() >> LOWER_BITS) as u32]
}

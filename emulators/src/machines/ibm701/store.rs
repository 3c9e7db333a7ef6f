//! The electrostatic store, by full words and by half words.

use super::{FRAME, HALF_BITS, HalfWord, Order, Word};

/// The first cell of the full word with this address, on a machine with two frames.
pub fn cell_of(address: u16) -> usize {
    let address = usize::from(address) % FRAME;
    (address & !1) + address % 2 * FRAME
}

/// One frame or two.
#[derive(Clone, Debug)]
pub struct Store(Vec<Word>);

impl Store {
    /// A store of zeros.
    pub fn new(has_second_frame: bool) -> Self {
        Self(vec![Word::default(); if has_second_frame { FRAME } else { FRAME / 2 }])
    }

    /// The full word that a cell is half of.
    #[inline]
    pub fn word(&self, cell: usize) -> Word {
        self.0[self.index(cell)]
    }

    /// Replaces it.
    #[inline]
    pub fn set_word(&mut self, cell: usize, word: Word) {
        let index = self.index(cell);
        self.0[index] = word;
    }

    /// The contents of a cell.
    #[inline]
    pub fn half(&self, cell: usize) -> HalfWord {
        HalfWord::wrapping(self.word(cell).bits() >> offset(cell))
    }

    /// Replaces them.
    #[inline]
    pub fn set_half(&mut self, cell: usize, half: HalfWord) {
        let change = (self.half(cell).bits() ^ half.bits()) << offset(cell);
        self.set_word(cell, Word::wrapping(self.word(cell).bits() ^ change));
    }

    /// The first cell of an order's operand.
    #[inline]
    pub fn cell(&self, order: Order) -> usize {
        if order.full { 2 * self.index(cell_of(order.address)) } else { order.address.into() }
    }

    pub(super) fn has(&self, cell: usize) -> bool {
        cell / 2 < self.0.len()
    }

    /// An order's operand.
    #[inline]
    pub(super) fn read(&self, order: Order) -> Word {
        let cell = self.cell(order);
        if order.full {
            self.word(cell)
        } else {
            Word::wrapping(self.half(cell).bits() << HALF_BITS)
        }
    }

    /// Stores `word`, or its left half, as an order asks.
    #[inline]
    pub(super) fn write(&mut self, order: Order, word: Word) {
        let cell = self.cell(order);
        if order.full {
            self.set_word(cell, word);
        } else {
            self.set_half(cell, HalfWord::wrapping(word.bits() >> HALF_BITS));
        }
    }

    /// With one frame, an address in the second falls on the first.
    #[inline]
    fn index(&self, cell: usize) -> usize {
        (cell / 2) & (self.0.len() - 1)
    }
}

/// How far a cell lies from the right of its word.
fn offset(cell: usize) -> u32 {
    if cell.is_multiple_of(2) { HALF_BITS } else { 0 }
}

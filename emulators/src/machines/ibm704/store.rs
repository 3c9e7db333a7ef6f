//! The core store.

use std::fmt;
use std::sync::Arc;

use super::chain::{Link, decode};
use super::registers::Registers;
use super::spill::Spills;
use super::{STORE_SIZE, Word};

/// All 32,768 words. Copies share them until one of the copies runs or writes.
#[derive(Clone)]
pub struct Store(
    /// One frame, in a slice so that it is copied without passing through the stack.
    Arc<[Frame]>,
);

/// The cells, with room for the registers while orders run, so that one pointer reaches both.
/// The registers come first, where the host reaches them fastest.
#[derive(Clone, Copy)]
#[repr(C)]
pub(super) struct Frame {
    pub(super) registers: Registers,
    /// Cycles that depend on the operands. On the meter, they would hold up the next order.
    pub(super) extra_cycles: u64,
    pub(super) cells: Cells,
    pub(super) spills: Spills,
}

/// Every word, and beside it the function that obeys it. The lengths are in the type, so an address
/// of 15 bits needs no check.
#[derive(Clone, Copy)]
pub(super) struct Cells {
    words: [Word; STORE_SIZE],
    /// Each is found when its word is first obeyed, and forgotten when the word changes.
    pub(super) links: [Link; STORE_SIZE],
}

impl Cells {
    #[inline(always)]
    pub(super) fn get(&self, address: usize) -> Word {
        self.words[address % STORE_SIZE]
    }

    #[inline(always)]
    pub(super) fn set(&mut self, address: usize, word: Word) {
        self.words[address % STORE_SIZE] = word;
        self.links[address % STORE_SIZE] = decode;
    }

    /// Replaces the bits of a word that lie under `mask`.
    #[inline(always)]
    pub(super) fn insert(&mut self, address: usize, mask: u64, bits: u64) {
        self.set(address, Word::wrapping(self.get(address).bits() & !mask | bits & mask));
    }
}

impl Store {
    /// A store that holds `words`, and zero elsewhere.
    pub fn new(words: impl IntoIterator<Item = (u16, Word)>) -> Self {
        static BLANK: [Frame; 1] = [Frame {
            registers: Registers::CLEAR,
            extra_cycles: 0,
            cells: Cells { words: [Word::wrapping(0); STORE_SIZE], links: [decode; STORE_SIZE] },
            spills: Spills::NONE,
        }];
        let mut store = Self(BLANK[..].into());
        words.into_iter().for_each(|(address, word)| store.write(address, word));
        store
    }

    /// The word at `address`, which wraps round the store.
    pub fn read(&self, address: u16) -> Word {
        self.0[0].cells.get(address.into())
    }

    /// Replaces the word at `address`.
    pub fn write(&mut self, address: u16, word: Word) {
        self.frame().cells.set(address.into(), word);
    }

    pub(super) fn spills(&self) -> &Spills {
        &self.0[0].spills
    }

    pub(super) fn frame(&mut self) -> &mut Frame {
        &mut Arc::make_mut(&mut self.0)[0]
    }
}

impl fmt::Debug for Store {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let filled = self.0[0].cells.words.iter().enumerate().filter(|(_, word)| word.bits() != 0);
        formatter.debug_map().entries(filled).finish()
    }
}

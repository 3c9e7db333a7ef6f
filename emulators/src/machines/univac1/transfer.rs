//! The orders that move several words at once, and those of the tapes and the typewriter.

use std::sync::Arc;

use super::cycle::{RI, RV, RY};
use super::{BLOCK_SIZE, Block, Processor, STORE_SIZE, Servo, Word};
use crate::{Place, Stop, Trace};

/// Ten blocks a second, whether read, written or rewound.
const BLOCK_NANOSECONDS: u64 = 100_000_000;

/// Ten characters a second.
const STROKE_NANOSECONDS: u64 = 100_000_000;

/// The distance between tab stops.
const TAB: usize = 16;

/// Consecutive addresses. The one after 999 is 000.
fn from(first: usize) -> impl Iterator<Item = usize> {
    (first..).map(|address| address % STORE_SIZE)
}

impl Processor {
    /// V.
    pub(super) fn fill_v(&mut self, address: usize, trace: &mut Trace) {
        let cells = [address, (address + 1) % STORE_SIZE];
        self.v = cells.map(|cell| self.store[cell]);
        trace.moved(cells.map(Place::Cell), RV);
    }

    /// Y.
    pub(super) fn fill_y(&mut self, address: usize, trace: &mut Trace) {
        let cells: [usize; 10] = std::array::from_fn(|place| address / 10 * 10 + place);
        self.y = cells.map(|cell| self.store[cell]);
        trace.moved(cells.map(Place::Cell), RY);
    }

    /// Puts the words of a register into the store.
    #[inline]
    pub(super) fn empty(&mut self, register: Place, words: &[Word], to: usize, trace: &mut Trace) {
        for (&word, cell) in words.iter().zip(from(to)) {
            self.store[cell] = word;
            trace.moved([register], Place::Cell(cell));
        }
    }

    /// `3n` and `4n`.
    pub(super) fn empty_input(
        &mut self,
        address: usize,
        servo: Option<Servo>,
        forward: bool,
        trace: &mut Trace,
    ) -> Result<(), Stop> {
        self.empty(RI, &*Arc::clone(&self.input), address, trace);
        servo.map_or(Ok(()), |servo| self.read_block(servo, forward, trace))
    }

    pub(super) fn read_block(
        &mut self,
        servo: Servo,
        forward: bool,
        trace: &mut Trace,
    ) -> Result<(), Stop> {
        let (number, block) = self.reels[servo.index()].read(servo, forward)?;
        (self.input, self.input_origin) = (block, Some((servo, number)));
        self.console.charge_transfer(BLOCK_NANOSECONDS);
        trace.moved([], RI);
        Ok(())
    }

    pub(super) fn write_block(&mut self, servo: Servo, address: usize) -> Result<(), Stop> {
        let mut block: Block = [Word::ZERO; BLOCK_SIZE];
        for (word, cell) in block.iter_mut().zip(from(address)) {
            *word = self.store[cell];
        }
        self.console.charge_transfer(BLOCK_NANOSECONDS);
        self.reels[servo.index()].write(servo, block)
    }

    pub(super) fn rewind(&mut self, servo: Servo, lock: bool) {
        let passed = self.reels[servo.index()].rewind(lock);
        self.console.charge_transfer(passed as u64 * BLOCK_NANOSECONDS);
    }

    pub(super) fn read_keyboard(&mut self, address: usize, trace: &mut Trace) -> Result<(), Stop> {
        let typed = self.words_typed;
        self.store[address] = *self.keyboard.get(typed).ok_or_else(|| {
            let wanted = typed + 1;
            Stop::OutOfInput(format!("`10` asks for word {wanted}, and the operator has {typed}"))
        })?;
        self.words_typed += 1;
        self.console.charge_transfer(Word::LENGTH as u64 * STROKE_NANOSECONDS);
        trace.moved([Place::Input(typed)], Place::Cell(address));
        Ok(())
    }

    pub(super) fn type_word(&mut self, address: usize, trace: &mut Trace) -> Result<(), Stop> {
        for glyph in self.store[address].glyphs() {
            let (character, times) = match glyph {
                '∅' => continue,
                'Δ' => (' ', 1),
                '↵' => ('\n', 1),
                '⇥' => {
                    (' ', TAB - self.console.page.lines().next_back().map_or(0, str::len) % TAB)
                }
                other => (other, 1),
            };
            (0..times).try_for_each(|_| self.console.page.type_character(character))?;
            self.console.charge_transfer(STROKE_NANOSECONDS);
        }
        trace.moved([Place::Cell(address)], Place::Page);
        Ok(())
    }
}

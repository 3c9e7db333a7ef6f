//! The store, addressed by the bit.

use std::ops::Range;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, ToPrimitive};
use tpk_emulators::zuse::WORD_BITS;
use tpk_emulators::zuse::floating::Number;
use tpk_emulators::{Exact, OrBug, Place};

use super::code::Slot;
use super::types::Type;

#[derive(Clone, Default)]
pub(super) struct Store(pub(super) Vec<u32>);

impl Store {
    pub(super) fn address(&self, slot: &Slot) -> usize {
        slot.pointer.map_or(0, |cell| self.0[cell] as usize) + slot.offset
    }

    pub(super) fn cell(&self, slot: &Slot) -> usize {
        self.address(slot) / WORD_BITS
    }

    pub(super) fn cells(&self, slot: &Slot) -> Range<usize> {
        self.cell(slot)..self.cell(slot) + slot.of.cells()
    }

    pub(super) fn place(&self, slot: &Slot) -> Place {
        Place::Cell(self.cell(slot))
    }

    /// How many components a value has now.
    pub(super) fn count(&self, slot: &Slot) -> usize {
        match slot.of {
            Type::List(..) => self.0[self.cell(slot)] as usize,
            _ => slot.of.count(),
        }
    }

    pub(super) fn floating(&self, slot: &Slot) -> Number {
        Number::from_word(self.0[self.cell(slot)])
    }

    pub(super) fn set_floating(&mut self, slot: &Slot, number: Number) {
        let cell = self.cell(slot);
        self.0[cell] = number.word();
    }

    /// A number either lies within one word, or begins one.
    pub(super) fn whole(&self, slot: &Slot) -> BigInt {
        let (words, width) = (&self.0[self.cells(slot)], slot.of.width().unwrap_or(0));
        let bits: BigInt = match words {
            [word] => (word >> (self.address(slot) % WORD_BITS) & mask(width)).into(),
            _ => BigUint::from_slice(words).into(),
        };
        match slot.of.is_signed() && bits.bit(width as u64 - 1) {
            true => bits - (BigInt::one() << width),
            false => bits,
        }
    }

    /// Stores the low bits of `value`, and says whether that was all of it.
    pub(super) fn set_whole(&mut self, slot: &Slot, value: &BigInt) -> bool {
        let (cells, shift) = (self.cells(slot), self.address(slot) % WORD_BITS);
        let width = slot.of.width().unwrap_or(0);
        if let ([word], Some(small)) = (&mut self.0[cells.clone()], value.to_i64()) {
            *word = *word & !(mask(width) << shift) | (small as u32 & mask(width)) << shift;
        } else {
            let low = value & ((BigInt::one() << width) - 1u8);
            if let [word] = &mut self.0[cells.clone()] {
                *word = *word & !(mask(width) << shift)
                    | low.to_u32().or_bug("the bits were masked") << shift;
            } else {
                let mut digits = low.iter_u32_digits();
                self.0[cells].fill_with(|| digits.next().unwrap_or(0));
            }
        }
        match (slot.of.is_signed(), value.is_negative()) {
            (true, true) => (value + 1u8).bits() < width as u64,
            (true, false) => value.bits() < width as u64,
            (false, negative) => !negative && value.bits() <= width as u64,
        }
    }

    /// The value of a number and of its last place, unless it is infinite or undefined.
    pub(super) fn measure(&self, slot: &Slot) -> Option<(Exact, Exact)> {
        match slot.of {
            Type::Floating => self.floating(slot).measure(),
            _ => Some((self.whole(slot).into(), Exact::one())),
        }
    }
}

fn mask(width: usize) -> u32 {
    u32::MAX >> (WORD_BITS - width)
}

//! The arithmetic element's work on AC and BR together.

use super::Word;
use super::floating::ZERO_SHIFT;
use crate::{Exact, power};

/// The 15 places of AC and the 16 of BR.
const BOTH: u64 = 0o17777777777;
const BR_BITS: u32 = 16;

/// AC and BR as one sign and a 31-bit magnitude.
#[derive(Clone, Copy, Debug)]
pub(super) struct Long {
    negative: bool,
    magnitude: u32,
}

impl Long {
    pub(super) fn join(ac: Word, br: Word) -> Self {
        let magnitude = ac.magnitude() << BR_BITS | u32::from(br.bits());
        Self { negative: ac.is_negative(), magnitude }
    }

    pub(super) fn product(first: Word, second: Word) -> Self {
        let negative = first.is_negative() != second.is_negative();
        Self { negative, magnitude: (first.magnitude() * second.magnitude()) << 1 }
    }

    /// Sixteen bits of quotient in BR, the first of them worth a half; an exact quotient comes out
    /// one low. `None` if the dividend is the larger.
    pub(super) fn quotient(dividend: Word, divisor: Word) -> Option<Self> {
        let negative = dividend.is_negative() != divisor.is_negative();
        let (dividend, divisor) = (dividend.magnitude(), divisor.magnitude());
        let magnitude = (dividend << BR_BITS).saturating_sub(1).checked_div(divisor).unwrap_or(0);
        (dividend <= divisor).then_some(Self { negative, magnitude })
    }

    /// AC and BR.
    pub(super) fn split(self) -> (Word, Word) {
        let ac = Word::from_parts(self.negative, self.magnitude >> BR_BITS);
        (ac, Word::new(self.magnitude as u16))
    }

    pub(super) fn exact(self) -> Exact {
        let size = power(2, -31) * Exact::from_integer(self.magnitude.into());
        if self.negative { -size } else { size }
    }

    pub(super) fn left(self, count: u32) -> Self {
        Self { magnitude: (u64::from(self.magnitude) << count & BOTH) as u32, ..self }
    }

    pub(super) fn right(self, count: u32) -> Self {
        Self { magnitude: self.magnitude >> count, ..self }
    }

    /// Adds the top bit of BR to AC, and clears BR. `None` if that overflows.
    pub(super) fn rounded(self) -> Option<Self> {
        let magnitude = (self.magnitude + (1 << (BR_BITS - 1))) >> BR_BITS << BR_BITS;
        (u64::from(magnitude) <= BOTH).then_some(Self { magnitude, ..self })
    }

    /// Shifted left until it is at least a half, with the count of places.
    pub(super) fn normalized(self) -> (Self, u32) {
        match self.magnitude {
            0 => (self, ZERO_SHIFT),
            magnitude => {
                let count = magnitude.leading_zeros() - 1;
                (self.left(count), count)
            }
        }
    }
}

/// All 32 bits of AC and BR turned to the left.
pub(super) fn rotate(ac: Word, br: Word, count: u32) -> (Word, Word) {
    let both = (u32::from(ac.bits()) << BR_BITS | u32::from(br.bits())).rotate_left(count);
    (Word::new((both >> BR_BITS) as u16), Word::new(both as u16))
}

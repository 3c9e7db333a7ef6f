//! The arithmetic unit, and its fixed-point, logical and shifting operations.

use std::cmp::Ordering;

use super::{Accumulator, Word};

/// The first bit above a word's magnitude.
pub(super) const P_BIT: u64 = 1 << 35;

/// The 36 bits P and 1–35, which the logical orders treat as a word.
const LOGICAL: u64 = 0o777777777777;

/// AC, MQ and the three indicators.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unit {
    /// The accumulator.
    pub ac: Accumulator,
    /// The multiplier-quotient register.
    pub mq: Word,
    pub(crate) ac_overflow: bool,
    pub(super) mq_overflow: bool,
    pub(crate) divide_check: bool,
}

impl Unit {
    /// CLA.
    #[inline]
    pub fn load(&mut self, y: Word) {
        self.ac = Accumulator::wrapping((y.bits() & P_BIT) << 2 | y.magnitude());
    }

    /// What STO would store.
    #[inline]
    pub fn stored(&self) -> Word {
        Word::wrapping(self.ac.bits() >> 2 & P_BIT | self.ac.bits() & Word::MAGNITUDE)
    }

    /// What SLW would store.
    #[inline]
    pub(super) fn logical(&self) -> Word {
        Word::wrapping(self.ac.bits())
    }

    #[inline]
    pub(super) fn set_magnitude(&mut self, magnitude: u64) {
        self.ac = Accumulator::from_parts(self.ac.is_negative(), magnitude);
    }

    #[inline]
    pub(super) fn set_sign(&mut self, negative: bool) {
        self.ac = Accumulator::from_parts(negative, self.ac.magnitude());
    }

    /// ADD. A zero result keeps AC's sign.
    #[inline]
    pub(crate) fn add(&mut self, y: Word) {
        let (own, other) = (self.ac.magnitude(), y.magnitude());
        if self.ac.is_negative() == y.is_negative() {
            self.ac_overflow |= (own ^ (own + other)) & P_BIT != 0;
            self.set_magnitude(own + other);
        } else if own >= other {
            self.set_magnitude(own - other);
        } else {
            self.ac = Accumulator::from_parts(y.is_negative(), other - own);
        }
    }

    /// ACL. The sign and Q take no part.
    #[inline]
    pub(super) fn add_logical(&mut self, y: Word) {
        let sum = self.logical().bits() + y.bits();
        self.ac = Accumulator::wrapping(self.ac.bits() & !LOGICAL | (sum + (sum >> 36)) & LOGICAL);
    }

    /// MPY.
    #[inline]
    pub(crate) fn multiply(&mut self, y: Word) {
        let negative = self.mq.is_negative() != y.is_negative();
        self.set_long(negative, u128::from(self.mq.magnitude()) * u128::from(y.magnitude()));
    }

    /// RND.
    #[inline]
    pub(crate) fn round(&mut self) {
        self.add(Word::from_parts(self.ac.is_negative(), self.mq.magnitude() >> 34));
    }

    /// DVP. Tells whether the division took place.
    #[inline]
    pub(crate) fn divide(&mut self, y: Word) -> bool {
        let negative = self.ac.is_negative() != y.is_negative();
        if y.magnitude() <= self.ac.magnitude() {
            self.mq = Word::from_parts(negative, self.mq.magnitude());
            self.divide_check = true;
            return false;
        }
        let (dividend, divisor) = (self.long(), u128::from(y.magnitude()));
        self.mq = Word::from_parts(negative, (dividend / divisor) as u64);
        self.set_magnitude((dividend % divisor) as u64);
        true
    }

    /// How AC compares with `y` for CAS and TLQ, to which +0 is above −0.
    #[inline]
    pub(super) fn compare(&self, y: Word) -> Ordering {
        let by_sign = y.is_negative().cmp(&self.ac.is_negative());
        by_sign.then(self.ac.signed().cmp(&y.signed()))
    }

    /// ALS.
    #[inline]
    pub(crate) fn shift_left(&mut self, places: u32) {
        let shifted = self.leftward(self.ac.magnitude().into(), 35, places);
        self.set_magnitude(shifted as u64);
    }

    /// ARS.
    #[inline]
    pub(crate) fn shift_right(&mut self, places: u32) {
        self.set_magnitude(self.ac.magnitude().unbounded_shr(places));
    }

    /// LLS.
    #[inline]
    pub(crate) fn long_left(&mut self, places: u32) {
        let shifted = self.leftward(self.long(), 70, places);
        self.set_long(self.mq.is_negative(), shifted);
    }

    /// LRS.
    #[inline]
    pub(crate) fn long_right(&mut self, places: u32) {
        self.set_long(self.ac.is_negative(), self.long().unbounded_shr(places));
    }

    /// LGL.
    #[inline]
    pub(super) fn logical_left(&mut self, places: u32) {
        let both = u128::from(self.ac.magnitude()) << 36 | u128::from(self.mq.bits());
        let shifted = self.leftward(both, 71, places);
        self.set_magnitude((shifted >> 36) as u64);
        self.mq = Word::wrapping(shifted as u64);
    }

    /// RQL.
    #[inline]
    pub(super) fn rotate(&mut self, places: u32) {
        let (bits, places) = (self.mq.bits(), places % 36);
        self.mq = Word::wrapping(bits << places | bits >> (36 - places));
    }

    /// Shifts `bits`, of which `below_p` lie below P. A 1 that enters or passes P is an overflow.
    #[inline]
    fn leftward(&mut self, bits: u128, below_p: u32, places: u32) -> u128 {
        self.ac_overflow |= (bits & ((1 << below_p) - 1)) >> below_p.saturating_sub(places) != 0;
        bits.unbounded_shl(places)
    }

    /// The magnitudes of AC and MQ as one number.
    #[inline]
    pub(crate) fn long(&self) -> u128 {
        u128::from(self.ac.magnitude()) << 35 | u128::from(self.mq.magnitude())
    }

    #[inline]
    fn set_long(&mut self, negative: bool, magnitude: u128) {
        self.ac = Accumulator::from_parts(negative, (magnitude >> 35) as u64);
        self.mq = Word::from_parts(negative, magnitude as u64);
    }
}

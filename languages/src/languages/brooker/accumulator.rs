//! The 80-bit accumulator, as the arithmetic routines use it.
//!
//! They take each result from the upper half and leave the lower half to run on into the next
//! product. That reaches the last digit, so it is kept here.

use tpk_emulators::ferranti::{Accumulator, Long};

/// A long line has this many bits, all after the point.
pub(super) const BITS: u32 = 40;
pub(super) const HALF: i64 = 1 << (BITS - 1);
pub(super) const QUARTER: i64 = HALF / 2;

/// The low 40 bits of `value`, from −½ to ½.
pub(super) fn signed(value: impl Into<i128>) -> i64 {
    Long::from_signed(value.into()).signed() as i64
}

/// The low 40 bits of `value`, from 0 to 1.
pub(super) fn unsigned(value: impl Into<i128>) -> i64 {
    Long::from_signed(value.into()).bits() as i64
}

/// The place of the highest 1 in a positive number, or 0 if there is none.
pub(super) fn top_bit(value: i64) -> u32 {
    (value | 1).ilog2()
}

/// A sum of products of long lines.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Sum(i128);

impl Sum {
    /// Half a unit of the upper half, so that what is taken first is rounded.
    pub(super) const ROUNDING: Self = Self(HALF as i128);

    /// A sum whose lower half is `low`.
    pub(super) fn starting(low: i64) -> Self {
        Self(unsigned(low).into())
    }

    pub(super) fn product(&mut self, a: i64, b: i64) -> &mut Self {
        self.0 = Accumulator::from_signed(self.0 + i128::from(a) * i128::from(b)).signed();
        self
    }

    /// Adds to the upper half.
    pub(super) fn add(&mut self, term: i64) -> &mut Self {
        self.product(term, 1 << BITS)
    }

    pub(super) fn is_negative(self) -> bool {
        self.0 < 0
    }

    pub(super) fn upper(self) -> i64 {
        (self.0 >> BITS) as i64
    }

    pub(super) fn lower(self) -> i64 {
        unsigned(self.0)
    }

    /// Gives the upper half, and clears it.
    pub(super) fn take(&mut self) -> i64 {
        let upper = self.upper();
        self.0 = self.lower().into();
        upper
    }

    /// The polynomial in `x` with these coefficients, the highest first.
    pub(super) fn polynomial(&mut self, x: i64, coefficients: &[i64]) -> i64 {
        coefficients.iter().fold(0, |value, &next| self.product(x, value).add(next).take())
    }

    /// `numerator` / (1 + `excess`), for an excess from −½ to 0. The machine cannot divide, so both
    /// are multiplied by 1 − excess, which squares the excess, until none is left.
    pub(super) fn quotient(&mut self, mut numerator: i64, mut excess: i64) -> i64 {
        loop {
            numerator = self.product(-excess, numerator).add(numerator).take();
            if !self.product(-excess, excess).is_negative() {
                return numerator;
            }
            excess = self.take();
        }
    }
}

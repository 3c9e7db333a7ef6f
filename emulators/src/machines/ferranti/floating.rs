//! The numbers of Brooker's Autocode. The machine has no floating point: routines do the arithmetic.

use num_traits::{Signed, ToPrimitive, Zero};

use super::word::{join, split};
use super::{Line, Long};
use crate::number::exact::exponent_of;
use crate::{Exact, RawWord, Rounding, power};

/// A number a × 2ᵖ in four lines: a long line for a, and one for 2p.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Floating {
    /// a, in units of 2⁻⁴⁰. In normal form it is from ¼ to ½ in size.
    pub fraction: i64,
    /// p.
    pub exponent: i32,
}

impl Floating {
    /// The least p.
    pub const LEAST_EXPONENT: i32 = -(1 << 18);

    /// The greatest p.
    pub const GREATEST_EXPONENT: i32 = (1 << 18) - 1;

    /// What is written 0. The forced last bit leaves no true zero, so this is about 2⁻⁶⁵⁵³⁸.
    pub const ZERO: Self = Self { fraction: 1 << 38 | 1, exponent: -(1 << 16) };

    /// `value` cut off, with its last bit forced to 1; or for zero, four clear lines. `None` if it
    /// is out of range.
    pub fn from_exact(value: &Exact) -> Option<Self> {
        if value.is_zero() {
            return Some(Self::default());
        }
        let exponent = exponent_of(value, 2) + 1;
        let size = Rounding::Truncate.magnitude(value, 2, 40 - exponent).to_i64()? | 1;
        Self { fraction: if value.is_negative() { -size } else { size }, exponent }.in_range()
    }

    /// Its value.
    pub fn exact(self) -> Exact {
        if self.fraction == 0 {
            return Exact::zero();
        }
        // An odd number and a power of two need no reducing, which is slow for a large exponent.
        let zeros = self.fraction.trailing_zeros();
        let (above, below) = power(2, self.exponent - 40 + zeros as i32).into_raw();
        Exact::new_raw(above * (self.fraction >> zeros), below)
    }

    /// Its four lines.
    pub fn lines(self) -> [Line; 4] {
        let [[a, b], [c, d]] = [self.fraction.into(), 2 * i128::from(self.exponent)]
            .map(|long| split(Long::from_signed(long)));
        [a, b, c, d]
    }

    pub(super) fn from_lines(words: &[RawWord]) -> Option<Self> {
        let (fraction, exponent) = (long(&words[..2])? as i64, halved(&words[2..])?);
        Self { fraction, exponent: exponent.try_into().ok()? }.in_range()
    }

    fn in_range(self) -> Option<Self> {
        (Self::LEAST_EXPONENT..=Self::GREATEST_EXPONENT).contains(&self.exponent).then_some(self)
    }
}

pub(super) fn long(words: &[RawWord]) -> Option<i128> {
    let line = |word: RawWord| Line::new(word.try_into().ok()?);
    Some(join(line(words[0])?, line(words[1])?).signed())
}

pub(super) fn halved(words: &[RawWord]) -> Option<i128> {
    long(words).filter(|doubled| doubled % 2 == 0).map(|doubled| doubled / 2)
}

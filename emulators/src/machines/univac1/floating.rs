//! A-2's floating decimal, in two words.

use super::Word;
use super::word::MODULUS;
use crate::words::{FloatError, FloatFormat};
use crate::{Decimal, Exact, Rounding};

const DIGITS: u32 = 11;

pub(super) const FORMAT: FloatFormat = FloatFormat {
    radix: 10,
    digits: DIGITS,
    least_exponent: -Floating::GREATEST_EXPONENT,
    greatest_exponent: Floating::GREATEST_EXPONENT,
    rounding: Rounding::HalfUp,
};

/// A signed fraction of eleven digits, the first of which is not zero, and then a signed power of
/// ten: 400 is `040000000000 000000000003`. Zero is two words of zeros.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Floating {
    fraction: i64,
    pub(super) exponent: i32,
}

impl Floating {
    /// Zero.
    pub const ZERO: Self = Self { fraction: 0, exponent: 0 };

    /// The bound on the size of the power of ten. It is our choice: the word could hold more.
    pub const GREATEST_EXPONENT: i32 = 300;

    /// `digits` × 10^`scale`, rounded half away from zero.
    pub fn round(digits: i128, scale: i32) -> Result<Self, FloatError> {
        let float = FORMAT.round(digits < 0, digits.unsigned_abs(), scale)?;
        Ok(Self::signed(float.negative, float.fraction, float.exponent))
    }

    /// `value`, rounded in the same way.
    pub fn nearest(value: &Exact) -> Result<Self, FloatError> {
        let float = FORMAT.convert(value)?;
        Ok(Self::signed(float.negative, float.fraction, float.exponent))
    }

    /// The number in two words, if they are one. Any fraction of zeros is zero.
    pub fn from_words([fraction, exponent]: [Word; 2]) -> Option<Self> {
        let (fraction, exponent) = (fraction.integer()?, exponent.integer()?);
        if fraction == 0 {
            return Some(Self::ZERO);
        }
        let is_normal = fraction.unsigned_abs() >= MODULUS / 10;
        let is_in_range = exponent.abs() <= Self::GREATEST_EXPONENT.into();
        (is_normal && is_in_range).then_some(Self { fraction, exponent: exponent as i32 })
    }

    /// Its two words.
    pub fn words(self) -> [Word; 2] {
        [self.fraction, self.exponent.into()].map(Word::from_integer)
    }

    /// Its digits as a signed whole number, and the power of ten that the last stands for.
    pub fn parts(self) -> (i64, i32) {
        (self.fraction, if self.fraction == 0 { 0 } else { self.exponent - DIGITS as i32 })
    }

    /// Its value, with all eleven digits.
    pub fn decimal(self) -> Decimal {
        let (digits, scale) = self.parts();
        Decimal::new(digits < 0, digits.unsigned_abs(), scale)
    }

    fn signed(negative: bool, fraction: u64, exponent: i32) -> Self {
        Self { fraction: if negative { -(fraction as i64) } else { fraction as i64 }, exponent }
    }
}

//! Floating-point formats described by data.
//!
//! Each operation here gives the exact result, rounded once. A machine whose unit has steps of its
//! own, like the 704, uses its format for conversion only.

use std::cmp::Ordering;

use num_bigint::{BigInt, BigUint};
use num_traits::{Pow, Signed, ToPrimitive, Zero};

use crate::number::exact::{Exact, Rounding, exponent_of, power};

/// Numbers ±0.ddd…d × radix^exponent whose first digit is not zero.
///
/// ```
/// use tpk_emulators::{Exact, FloatError, FloatFormat, power};
///
/// fn third(format: &FloatFormat) -> Result<Exact, FloatError> {
///     let one = format.convert(&power(3, 0))?;
///     let three = format.convert(&power(3, 1))?;
///     Ok(format.value(format.divide(one, three)?))
/// }
///
/// # let nine_digits = tpk_emulators::univac1::FORMAT;
/// assert_eq!(third(&nine_digits)?.to_string(), "333333333/1000000000");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FloatFormat {
    pub(crate) radix: u32,
    /// radix^(2·digits + 3) must fit 128 bits.
    pub(crate) digits: u32,
    pub(crate) least_exponent: i32,
    pub(crate) greatest_exponent: i32,
    pub(crate) rounding: Rounding,
}

/// A number in some [`FloatFormat`], taken apart. Zero is [`Float::ZERO`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Float {
    pub(crate) negative: bool,
    /// The digits, read as a whole number.
    pub(crate) fraction: u64,
    pub(crate) exponent: i32,
}

/// Why a format has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FloatError {
    /// The exponent is above the range.
    #[error("too large")]
    Overflow,
    /// The exponent is below the range.
    #[error("too small")]
    Underflow,
    /// The divisor is zero.
    #[error("division by zero")]
    DivisionByZero,
    /// The root has no real value.
    #[error("an even root of a negative number")]
    NegativeRoot,
}

impl Float {
    /// Zero, which here has no sign.
    pub const ZERO: Self = Self { negative: false, fraction: 0, exponent: 0 };

    /// Whether it is zero.
    pub fn is_zero(self) -> bool {
        self.fraction == 0
    }

    /// Its magnitude.
    pub fn abs(self) -> Self {
        Self { negative: false, ..self }
    }
}

impl std::ops::Neg for Float {
    type Output = Self;

    fn neg(self) -> Self {
        Self { negative: !self.negative && !self.is_zero(), ..self }
    }
}

/// Orders two numbers of the same format by value.
impl Ord for Float {
    fn cmp(&self, other: &Self) -> Ordering {
        let size = |float: &Self| (!float.is_zero(), float.exponent, float.fraction);
        match (self.negative, other.negative) {
            (false, false) => size(self).cmp(&size(other)),
            (true, true) => size(other).cmp(&size(self)),
            _ => other.negative.cmp(&self.negative),
        }
    }
}

impl PartialOrd for Float {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl FloatFormat {
    /// `value`, rounded as the format rounds.
    pub fn convert(&self, value: &Exact) -> Result<Float, FloatError> {
        if value.is_zero() {
            return Ok(Float::ZERO);
        }
        let scale = self.digits as i32 + 1 - exponent_of(value, self.radix);
        let guarded = Rounding::Truncate.magnitude(value, self.radix, scale);
        self.round(value.is_negative(), guarded.to_u128().ok_or(FloatError::Overflow)?, -scale)
    }

    /// The value of `float`.
    pub fn value(&self, float: Float) -> Exact {
        let fraction = BigInt::from(float.fraction);
        self.unit(float) * if float.negative { -fraction } else { fraction }
    }

    /// What a one in the last place of `float` is worth.
    pub fn unit(&self, float: Float) -> Exact {
        power(self.radix, self.scale(float))
    }

    /// `a` + `b`.
    pub fn add(&self, a: Float, b: Float) -> Result<Float, FloatError> {
        let (large, small) = if a.abs() >= b.abs() { (a, b) } else { (b, a) };
        if small.is_zero() {
            return Ok(large);
        }
        // Any operand further down than this moves the result exactly as one at this gap does.
        let gap = large.exponent.abs_diff(small.exponent).min(self.digits + 2);
        let (aligned, addend) = (self.shifted(large.fraction, gap), u128::from(small.fraction));
        let alike = large.negative == small.negative;
        let sum = if alike { aligned + addend } else { aligned - addend };
        self.round(large.negative, sum, self.scale(large) - gap as i32)
    }

    /// `a` × `b`.
    pub fn multiply(&self, a: Float, b: Float) -> Result<Float, FloatError> {
        let product = u128::from(a.fraction) * u128::from(b.fraction);
        self.round(a.negative != b.negative, product, self.scale(a) + self.scale(b))
    }

    /// `a` / `b`.
    pub fn divide(&self, a: Float, b: Float) -> Result<Float, FloatError> {
        let extra = self.digits + 1;
        let quotient = self.shifted(a.fraction, extra).checked_div(b.fraction.into());
        let scale = a.exponent - b.exponent - extra as i32;
        self.round(a.negative != b.negative, quotient.ok_or(FloatError::DivisionByZero)?, scale)
    }

    /// The `degree`th root of `a`.
    pub fn root(&self, a: Float, degree: u8) -> Result<Float, FloatError> {
        if degree == 0 {
            return Err(FloatError::DivisionByZero);
        }
        if a.negative && degree.is_multiple_of(2) {
            return Err(FloatError::NegativeRoot);
        }
        let n = i32::from(degree);
        let scale = a.exponent.div_euclid(n) - self.digits as i32 - 2;
        let shift = (self.scale(a) - scale * n).unsigned_abs();
        let radicand = Pow::pow(BigUint::from(self.radix), shift) * a.fraction;
        let root = radicand.nth_root(degree.into()).to_u128().ok_or(FloatError::Overflow)?;
        self.round(a.negative, root, scale)
    }

    fn scale(&self, float: Float) -> i32 {
        float.exponent - self.digits as i32
    }

    fn shifted(&self, fraction: u64, places: u32) -> u128 {
        u128::from(fraction) * u128::from(self.radix).pow(places)
    }

    /// Normalizes and rounds ±magnitude × radix^scale. The magnitude is exact, or has been cut
    /// off below at least one guard digit.
    pub(crate) fn round(
        &self,
        negative: bool,
        magnitude: u128,
        scale: i32,
    ) -> Result<Float, FloatError> {
        let radix = u128::from(self.radix);
        let Some(length) = magnitude.checked_ilog(radix).map(|log| log + 1) else {
            return Ok(Float::ZERO);
        };
        let mut exponent = scale + length as i32;
        let mut fraction = match length.checked_sub(self.digits) {
            None => magnitude * radix.pow(self.digits - length),
            Some(excess) => {
                let unit = radix.pow(excess);
                let half = if self.rounding == Rounding::HalfUp { unit / 2 } else { 0 };
                (magnitude + half) / unit
            }
        };
        if fraction == radix.pow(self.digits) {
            fraction /= radix;
            exponent += 1;
        }
        if exponent > self.greatest_exponent {
            Err(FloatError::Overflow)
        } else if exponent < self.least_exponent {
            Err(FloatError::Underflow)
        } else {
            Ok(Float { negative, fraction: fraction as u64, exponent })
        }
    }
}

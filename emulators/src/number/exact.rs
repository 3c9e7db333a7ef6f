//! Exact values, and the ways of rounding them.

use num_bigint::{BigInt, BigUint};
use num_traits::{Pow, Signed};

/// A value with no error in it.
pub type Exact = num_rational::BigRational;

/// What happens to the digits that do not fit. Both ways work on the magnitude.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rounding {
    /// They are dropped.
    Truncate,
    /// Half a unit or more raises the last digit kept.
    HalfUp,
}

impl Rounding {
    /// The magnitude of `value` × `radix`^`scale`, rounded to a whole number.
    pub fn magnitude(self, value: &Exact, radix: u32, scale: i32) -> BigUint {
        let (numerator, denominator) = scaled(value, radix, scale);
        match self {
            Self::Truncate => numerator / denominator,
            Self::HalfUp => (numerator * 2u8 + &denominator) / (denominator * 2u8),
        }
    }
}

/// `radix` to the power `exponent`, exactly. The radix must not be zero.
pub fn power(radix: u32, exponent: i32) -> Exact {
    let whole = Pow::pow(BigInt::from(radix), exponent.unsigned_abs());
    if exponent < 0 { Exact::new_raw(1.into(), whole) } else { Exact::from_integer(whole) }
}

/// `digits` × 2^`places`, reduced without a search for common factors.
pub(crate) fn shifted(digits: i128, places: i32) -> Exact {
    let zeros = if digits == 0 { return Exact::default() } else { digits.trailing_zeros() };
    let (odd, places) = (BigInt::from(digits >> zeros), places + zeros as i32);
    Exact::new_raw(odd << places.max(0), BigInt::from(1) << (-places).max(0))
}

/// The `e` with radix^(e-1) ≤ |value| < radix^e, for a value that is not zero.
pub(crate) fn exponent_of(value: &Exact, radix: u32) -> i32 {
    let bits = value.numer().bits() as i64 - value.denom().bits() as i64;
    // Only the first guess uses the host's logarithm; exact comparisons settle the answer.
    let mut exponent = ((bits - 1) as f64 / f64::from(radix).log2()).floor() as i32;
    loop {
        let (numerator, denominator) = scaled(value, radix, -exponent);
        if numerator < denominator {
            return exponent;
        }
        exponent += 1;
    }
}

/// `magnitude` with the sign of `like`.
pub(crate) fn with_sign(magnitude: Exact, like: &Exact) -> Exact {
    if like.is_negative() { -magnitude } else { magnitude }
}

/// |value| × radix^scale as a fraction that has not been reduced.
fn scaled(value: &Exact, radix: u32, scale: i32) -> (BigUint, BigUint) {
    let factor = Pow::pow(BigUint::from(radix), scale.unsigned_abs());
    let (numerator, denominator) = (value.numer().magnitude(), value.denom().magnitude());
    if scale < 0 {
        (numerator.clone(), denominator * factor)
    } else {
        (numerator * factor, denominator.clone())
    }
}

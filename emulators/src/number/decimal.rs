//! Numbers as people write them, converted without error.

use std::fmt;
use std::str::FromStr;

use num_bigint::{BigInt, BigUint, Sign};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use crate::number::exact::{Exact, Rounding, exponent_of, power};

/// A decimal number: ±digits × 10^exponent.
///
/// It remembers how it was written, so `1.50` and `1.5` are different `Decimal`s and zero has a
/// sign. Compare values through [`Decimal::exact`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decimal {
    negative: bool,
    digits: BigUint,
    exponent: i32,
}

/// Why a text is not a [`Decimal`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DecimalError {
    /// It does not have the form of a number.
    #[error("is not a number")]
    Malformed,
    /// It is longer than any machine could use.
    #[error("has more than {} digits", NumeralBounds::USUAL.digits)]
    TooLong,
    /// It is far outside the range of every machine.
    #[error("has an exponent beyond ±{}", NumeralBounds::USUAL.exponent)]
    Exponent,
}

/// How large a numeral may be.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NumeralBounds {
    /// The most digits.
    pub digits: usize,
    /// The greatest size of the power of ten that is written with it.
    pub exponent: usize,
}

impl Decimal {
    /// ±`digits` × 10^`exponent`.
    pub fn new(negative: bool, digits: impl Into<BigUint>, exponent: i32) -> Self {
        Self { negative, digits: digits.into(), exponent }
    }

    /// `value` with exactly `places` digits after the point.
    pub fn with_places(value: &Exact, places: i32, rounding: Rounding) -> Self {
        Self::new(value.is_negative(), rounding.magnitude(value, 10, places), -places)
    }

    /// `value` rounded to at most `digits` significant digits, with no idle zeros after the point.
    pub fn significant(value: &Exact, digits: u32) -> Self {
        if value.is_zero() {
            return Self::from(0);
        }
        let places = digits as i32 - exponent_of(value, 10);
        Self::with_places(value, places, Rounding::HalfUp).trimmed()
    }

    /// The same value with no zeros at the end of its digits.
    pub fn trimmed(mut self) -> Self {
        if self.digits.is_zero() {
            self.exponent = 0;
        }
        while !self.digits.is_zero() && (&self.digits % 10u8).is_zero() {
            self.digits /= 10u8;
            self.exponent += 1;
        }
        self
    }

    /// Whether it was written with a minus sign, as −0 may be.
    pub fn is_negative(&self) -> bool {
        self.negative
    }

    /// All its digits, read as a whole number.
    pub fn digits(&self) -> &BigUint {
        &self.digits
    }

    /// The power of ten that its last digit stands for.
    pub fn exponent(&self) -> i32 {
        self.exponent
    }

    /// Its value.
    pub fn exact(&self) -> Exact {
        let sign = if self.negative { Sign::Minus } else { Sign::Plus };
        // Reducing a fraction is many times quicker in the host's own integers.
        let scale = 10u64.checked_pow(self.exponent.unsigned_abs()).filter(|_| self.exponent <= 0);
        if let Some((digits, scale)) = self.digits.to_u64().zip(scale) {
            let common = digits.gcd(&scale);
            return Exact::new_raw(
                BigInt::from_biguint(sign, (digits / common).into()),
                (scale / common).into(),
            );
        }
        power(10, self.exponent) * BigInt::from_biguint(sign, self.digits.clone())
    }

    /// Its digits and point, however many zeros that takes.
    pub fn positional(&self) -> String {
        let sign = if self.negative { "-" } else { "" };
        let places = self.exponent.unsigned_abs() as usize;
        if self.exponent >= 0 {
            let zeros = if self.digits.is_zero() { 0 } else { places };
            return format!("{sign}{}{}", self.digits, "0".repeat(zeros));
        }
        let digits = self.digits.to_string();
        let padded = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
        let (whole, fraction) = padded.split_at(padded.len() - places);
        format!("{sign}{whole}.{fraction}")
    }
}

impl From<i64> for Decimal {
    fn from(value: i64) -> Self {
        Self::new(value < 0, value.unsigned_abs(), 0)
    }
}

impl FromStr for Decimal {
    type Err = DecimalError;

    /// Reads `12`, `-1.5`, `+.5`, `3.` or `1E-3`, with at most 1000 digits and an exponent of ±1000.
    fn from_str(text: &str) -> Result<Self, DecimalError> {
        NumeralBounds::USUAL.read(text)
    }
}

impl NumeralBounds {
    /// Those that hold unless others are set.
    pub const USUAL: Self = Self { digits: 1000, exponent: 1000 };

    /// The highest that can be set.
    pub const WIDEST: Self = Self { digits: 100_000, exponent: 100_000 };

    /// Reads a numeral as [`Decimal::from_str`] does, within these bounds.
    pub fn read(self, text: &str) -> Result<Decimal, DecimalError> {
        let all_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
        let (negative, text) = split_sign(text);
        let (mantissa, scale) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (scale_negative, scale) = split_sign(scale);
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = [whole, fraction].concat();
        if digits.is_empty() || scale.is_empty() || !all_digits(&digits) || !all_digits(scale) {
            return Err(DecimalError::Malformed);
        }
        if digits.len() > self.digits {
            return Err(DecimalError::TooLong);
        }
        let scale = scale.parse().ok().filter(|&scale: &i32| scale as usize <= self.exponent);
        let scale = scale.ok_or(DecimalError::Exponent)?;
        let digits: BigUint = digits.parse().map_err(|_| DecimalError::Malformed)?;
        let scale = if scale_negative { -scale } else { scale };
        Ok(Decimal::new(negative, digits, scale - fraction.len() as i32))
    }
}

fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix('-') {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

/// Positional between 10⁻⁹ and 10¹⁶, and like `1.5e-12` outside. Either is also a JSON number.
impl fmt::Display for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = self.digits.to_string();
        let leading = self.exponent + digits.len() as i32 - 1;
        if self.digits.is_zero() || (-9..16).contains(&leading) {
            return formatter.pad(&self.positional());
        }
        let mantissa = Self { exponent: self.exponent - leading, ..self.clone() };
        formatter.pad(&format!("{}e{leading}", mantissa.positional()))
    }
}

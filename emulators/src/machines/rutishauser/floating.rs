//! Numbers: `s ee mmmmmmmmm` is ±0.mmmmmmmmm × 10^(ee − 50), where a sign digit of 1 is minus.

use super::Word;
pub use super::numbers::FORM;
use crate::words::{Float, FloatError, FloatFormat};
use crate::{Decimal, Exact, Rounding, bug};

const DIGITS: u32 = 9;
pub(super) const BIAS: i32 = 50;
const EXPONENT_UNIT: u64 = 10u64.pow(DIGITS);
const SIGN_UNIT: u64 = 100 * EXPONENT_UNIT;

pub(super) const FORMAT: FloatFormat = FloatFormat {
    radix: 10,
    digits: DIGITS,
    least_exponent: -BIAS,
    greatest_exponent: BIAS - 1,
    rounding: Rounding::HalfUp,
};

/// The word nearest to `value`.
pub fn convert(value: &Exact) -> Result<Word, FloatError> {
    FORMAT.convert(value).map(pack)
}

/// The value of `word`, if it is a number.
pub fn value(word: Word) -> Option<Exact> {
    unpack(word).map(|float| FORMAT.value(float))
}

/// What a one in the last place of `word` is worth.
pub fn unit(word: Word) -> Exact {
    FORMAT.unit(unpack(word).unwrap_or(Float::ZERO))
}

pub(super) fn parts(word: Word) -> (u64, i32, u64) {
    let digits = word.value();
    (digits / SIGN_UNIT, (digits / EXPONENT_UNIT % 100) as i32, digits % EXPONENT_UNIT)
}

pub(super) fn pack(float: Float) -> Word {
    if float.is_zero() {
        return Word::default();
    }
    let exponent = (float.exponent + BIAS) as u64 * EXPONENT_UNIT;
    Word::wrapping((u64::from(float.negative) * SIGN_UNIT + exponent + float.fraction).into())
}

/// `None` if the sign digit is neither 0 nor 1.
pub(super) fn unpack(word: Word) -> Option<Float> {
    let (sign, exponent, mantissa) = parts(word);
    let float = FORMAT.round(sign == 1, mantissa.into(), exponent - BIAS - DIGITS as i32);
    (sign < 2).then(|| float.unwrap_or(Float::ZERO))
}

pub(super) fn from_whole(whole: i64) -> Float {
    FORMAT
        .round(whole < 0, whole.unsigned_abs().into(), 0)
        .unwrap_or_else(|_| bug("a whole number is out of range", Float::ZERO))
}

/// The value, if it is a whole number of at most nine digits.
pub(super) fn to_whole(float: Float) -> Option<i64> {
    let unit = 10u64.checked_pow(u32::try_from(DIGITS as i32 - float.exponent).ok()?)?;
    let sign = if float.negative { -1 } else { 1 };
    float.fraction.is_multiple_of(unit).then(|| sign * (float.fraction / unit) as i64)
}

/// A whole number as such, and any other with all nine digits.
pub(super) fn decimal(float: Float) -> Decimal {
    let all = || Decimal::new(float.negative, float.fraction, float.exponent - DIGITS as i32);
    to_whole(float).map_or_else(all, Decimal::from)
}

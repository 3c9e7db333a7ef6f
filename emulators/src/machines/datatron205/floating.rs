//! The floating-point unit. Each operation starts with R clear, and gives A and R.

use super::Word;
pub use super::numbers::FORM;
use crate::words::{Digits, FloatError, FloatFormat};
use crate::{Decimal, Exact, Rounding, power};

pub(super) const DIGITS: u32 = 8;
const MANTISSA_LIMIT: u64 = 100_000_000;
pub(super) const BIAS: i32 = 50;

pub(super) const FORMAT: FloatFormat = FloatFormat {
    radix: 10,
    digits: DIGITS,
    least_exponent: -BIAS,
    greatest_exponent: 99 - BIAS,
    rounding: Rounding::Truncate,
};

/// What a multiplication or a division leaves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Registers {
    /// The first eight digits of the result.
    pub a: Word,
    /// The digits that follow them.
    pub r: Digits<10>,
}

/// The first eight digits of `value`.
pub fn convert(value: &Exact) -> Result<Word, FloatError> {
    let float = FORMAT.convert(value)?;
    let digits = i128::from(float.fraction);
    truncate(if float.negative { -digits } else { digits }, float.exponent - DIGITS as i32)
}

/// The first eight digits of `digits` × 10^`scale`, or zero if that is below the range.
pub fn truncate(digits: i128, scale: i32) -> Result<Word, FloatError> {
    let magnitude = digits.unsigned_abs();
    let Some(length) = magnitude.checked_ilog10().map(|log| log + 1) else {
        return Ok(Word::default());
    };
    let mantissa = match length.checked_sub(DIGITS) {
        Some(excess) => magnitude / 10u128.pow(excess),
        None => magnitude * 10u128.pow(DIGITS - length),
    };
    match u64::try_from(scale.saturating_add(length as i32 + BIAS)) {
        Err(_) => Ok(Word::default()),
        Ok(100..) => Err(FloatError::Overflow),
        Ok(exponent) => {
            Ok(Word::from_parts(digits < 0, exponent * MANTISSA_LIMIT + mantissa as u64))
        }
    }
}

/// The mantissa as a whole number, and the power of ten that its last digit stands for.
pub fn unpack(word: Word) -> (i64, i32) {
    let exponent = (word.magnitude() / MANTISSA_LIMIT) as i32;
    (word.signed() % MANTISSA_LIMIT as i64, exponent - BIAS - DIGITS as i32)
}

/// The value of `word`, with all eight digits.
pub fn decimal(word: Word) -> Decimal {
    let (mantissa, scale) = unpack(word);
    Decimal::new(mantissa < 0, mantissa.unsigned_abs(), scale)
}

/// What a one in the last place of `word` is worth.
pub fn unit(word: Word) -> Exact {
    power(10, unpack(word).1)
}

/// FAD: the smaller operand loses the digits that lie beyond those of the larger. R is not used.
pub fn add(a: Word, b: Word) -> Result<Word, FloatError> {
    let mut operands = [unpack(a), unpack(b)];
    operands.sort_by_key(|&(_, scale)| scale);
    let [(small, small_scale), (large, scale)] = operands;
    let aligned = small / 10i64.pow(scale.abs_diff(small_scale).min(DIGITS));
    truncate((large + aligned).into(), scale)
}

/// FM: a product of sixteen digits.
pub fn multiply(a: Word, b: Word) -> Result<Registers, FloatError> {
    let ((a, a_scale), (b, b_scale)) = (unpack(a), unpack(b));
    let a_register = truncate((a * b).into(), a_scale + b_scale)?;
    let product = (a * b).unsigned_abs();
    let normalized = if product < MANTISSA_LIMIT.pow(2) / 10 { product * 10 } else { product };
    Ok(registers(a_register, normalized % MANTISSA_LIMIT * 100))
}

/// FDIV: a quotient of nine or ten digits.
pub fn divide(a: Word, b: Word) -> Result<Registers, FloatError> {
    const PLACES: u32 = 9;
    let ((a, a_scale), (b, b_scale)) = (unpack(a), unpack(b));
    let quotient = (a * 10i64.pow(PLACES)).checked_div(b).ok_or(FloatError::DivisionByZero)?;
    let a_register = truncate(quotient.into(), a_scale - b_scale - PLACES as i32)?;
    let quotient = quotient.unsigned_abs();
    let normalized = if quotient < 10 * MANTISSA_LIMIT { quotient * 10 } else { quotient };
    Ok(registers(a_register, normalized % 100 * MANTISSA_LIMIT))
}

fn registers(a: Word, r: u64) -> Registers {
    Registers { a, r: Digits::wrapping(if a.magnitude() == 0 { 0 } else { r.into() }) }
}

//! Decimal digits to (24,6) numbers and back, by the steps of the routines of 1953 and 1954.

use super::floating::{PLACES, long_product};
use super::{Mra, Number, Word};
use crate::Decimal;
use crate::words::FloatError;

const TEN: Mra = Mra::whole(10);
const TENTH: Mra = Number::new([Word::new(0o063146), Word::new(0o174462)]).load();

/// The print routine scales a number until its exponent is in this range.
const SCALED: std::ops::RangeInclusive<i32> = -3..=0;
/// The print routine adds one to the low half of a positive number if that half is at most this.
const LARGEST_NUDGED: i64 = 1741;
const TYPED_DIGITS: u32 = 8;

impl Number {
    /// Reads a number as Laning's translator did: it gathers the digits as an integer, and then
    /// divides by ten once for each place after the point.
    pub fn read(decimal: &Decimal) -> Result<Self, FloatError> {
        let zeros = std::iter::repeat_n(0, decimal.exponent().max(0).unsigned_abs() as usize);
        let digits = decimal.digits().to_radix_be(10).into_iter().chain(zeros);
        let gather = |sum: Mra, digit: u8| sum * TEN + Mra::whole(digit.into());
        let integer = digits.fold(Self::ZERO.load(), gather);
        let size = (decimal.exponent()..0).try_fold(integer, |value, _| value.divide(TEN));
        let size = size.map_err(|_| FloatError::DivisionByZero)?;
        if size.underflows() {
            return Err(FloatError::Underflow);
        }
        let value = if decimal.is_negative() && !size.is_zero() { -size } else { size };
        value.store().map_err(|_| FloatError::Overflow)
    }

    /// What the library routine OT 1 types for it: `+.99900004+03` for 999.
    ///
    /// The routine disturbs the last bit before it scales, so a zero never types as zero.
    pub fn typed(self) -> String {
        let value = self.load();
        let (scaled, mut tens) = scale(value);
        let fraction = u128::from(scaled.fraction >> -scaled.exponent);
        let leading = |count: u32| (fraction * 10u128.pow(count)) >> PLACES;
        let skipped = u32::from(leading(1) == 0);
        tens -= skipped as i32;
        let sign = if value.negative { '-' } else { '+' };
        let exponent_sign = if value.exponent > 0 { '+' } else { '-' };
        format!("{sign}.{:08}{exponent_sign}{:02}", leading(TYPED_DIGITS + skipped), tens.abs())
    }
}

/// The magnitude brought between 1/16 and 1, and the power of ten that was taken out of it.
fn scale(value: Mra) -> (Mra, i32) {
    let (high, low) = value.halves();
    let low = if value.negative { low - 1 } else { low + i64::from(low <= LARGEST_NUDGED) };
    let (mut halves, mut tens) = ((high, low), 0);
    let fraction = ((high << (PLACES / 2)) + low.abs()) as u32;
    let mut scaled = Mra { fraction, ..value };
    while !SCALED.contains(&scaled.exponent) {
        let (factor, step) = if scaled.exponent > 0 { (TENTH, 1) } else { (TEN, -1) };
        let product = (long_product(halves, factor.halves()) as i32).unsigned_abs();
        scaled = Mra::normalized(false, product, scaled.exponent + factor.exponent);
        halves = scaled.halves();
        tens += step;
    }
    (scaled, tens)
}

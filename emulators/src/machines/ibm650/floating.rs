//! Floating-point words, `mmmmmmmmcc`: eight digits of mantissa and a characteristic.
//!
//! The 653 unit puts the point before the first digit. Routines written for a 650 without that unit
//! put it after, so their characteristic is one less. Both round half away from zero.

use super::Word;
use super::arithmetic::TENS;
pub use super::numbers::{BUILT_IN_FORM, PROGRAMMED_FORM};
use crate::words::{FloatError, FloatFormat};
use crate::{Decimal, Exact, Field, RawWord, Rounding, power};

const DIGITS: u32 = 8;
const MANTISSA_LIMIT: u64 = 100_000_000;
const CHARACTERISTICS: u64 = 100;

/// Where the point stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    /// The characteristic of 1.
    one: i32,
}

/// The layout of the 653: 1 is `1000000051`.
pub const BUILT_IN: Layout = Layout { one: 51 };

/// The layout of programmed floating point: 1 is `1000000050`.
pub const PROGRAMMED: Layout = Layout { one: 50 };

impl Layout {
    pub(super) const fn format(self) -> FloatFormat {
        FloatFormat {
            radix: 10,
            digits: DIGITS,
            least_exponent: 1 - self.one,
            greatest_exponent: CHARACTERISTICS as i32 - self.one,
            rounding: Rounding::HalfUp,
        }
    }

    /// The mantissa as a whole number, and the power of ten that its last digit stands for.
    pub fn unpack(self, word: Word) -> (i64, i32) {
        let characteristic = (word.magnitude() % CHARACTERISTICS) as i32;
        (word.signed() / CHARACTERISTICS as i64, characteristic - self.one + 1 - DIGITS as i32)
    }

    /// The word nearest to `digits` × 10^`scale`.
    pub fn round(self, digits: i128, scale: i32) -> Result<Word, FloatError> {
        let magnitude = digits.unsigned_abs();
        let Some(length) = magnitude.checked_ilog10().map(|log| log + 1) else {
            return Ok(Word::default());
        };
        let mantissa = match length.checked_sub(DIGITS).map(|excess| 10u128.pow(excess)) {
            Some(unit) => (magnitude + unit / 2) / unit,
            None => magnitude * 10u128.pow(DIGITS - length),
        } as u64;
        let scale = scale.saturating_add(length as i32 - DIGITS as i32);
        match mantissa {
            MANTISSA_LIMIT => self.pack(digits < 0, mantissa / 10, scale.saturating_add(1)),
            _ => self.pack(digits < 0, mantissa, scale),
        }
    }

    fn pack(self, negative: bool, mantissa: u64, scale: i32) -> Result<Word, FloatError> {
        match u64::try_from(scale.saturating_add(self.one - 1 + DIGITS as i32)) {
            Err(_) => Err(FloatError::Underflow),
            Ok(CHARACTERISTICS..) => Err(FloatError::Overflow),
            Ok(characteristic) => {
                Ok(Word::from_parts(negative, mantissa * CHARACTERISTICS + characteristic))
            }
        }
    }

    /// The word nearest to `value`.
    pub fn convert(self, value: &Exact) -> Result<Word, FloatError> {
        let float = self.format().convert(value)?;
        let digits = i128::from(float.fraction);
        self.round(if float.negative { -digits } else { digits }, float.exponent - DIGITS as i32)
    }

    /// The value of `word`, with all eight digits.
    pub fn decimal(self, word: Word) -> Decimal {
        let (mantissa, scale) = self.unpack(word);
        Decimal::new(mantissa < 0, mantissa.unsigned_abs(), scale)
    }

    /// The value of `word`.
    pub fn value(self, word: Word) -> Exact {
        self.decimal(word).exact()
    }

    /// What a one in the last place of `word` is worth.
    pub fn unit(self, word: Word) -> Exact {
        power(10, self.unpack(word).1)
    }

    /// The whole part of `word`, if it has at most ten digits.
    pub fn whole_part(self, word: Word) -> Option<Word> {
        let (mantissa, scale) = self.unpack(word);
        let shift = TENS.get(scale.unsigned_abs() as usize).map(|&shift| shift as i64);
        match scale < 0 {
            true => Word::whole(shift.map_or(0, |shift| mantissa / shift)),
            false => Word::whole(mantissa * shift?),
        }
    }

    /// `a` × `b`, rounded once.
    pub fn multiply(self, a: Word, b: Word) -> Result<Word, FloatError> {
        let ((a, a_scale), (b, b_scale)) = (self.unpack(a), self.unpack(b));
        self.round((a * b).into(), a_scale + b_scale)
    }

    /// `a` / `b`, rounded once.
    pub fn divide(self, a: Word, b: Word) -> Result<Word, FloatError> {
        let ((a, a_scale), (b, b_scale)) = (self.unpack(a), self.unpack(b));
        let quotient = (a * TENS[10] as i64).checked_div(b).ok_or(FloatError::DivisionByZero)?;
        self.round(quotient.into(), a_scale - b_scale - 10)
    }

    /// The square root of `a`, rounded once. The machine has no such order.
    pub fn square_root(self, a: Word) -> Result<Word, FloatError> {
        let (mantissa, scale) = self.unpack(a);
        let shift = 20 + scale.rem_euclid(2);
        let root = (i128::from(mantissa) * 10i128.pow(shift as u32)).checked_isqrt();
        self.round(root.ok_or(FloatError::NegativeRoot)?, (scale - shift) / 2)
    }

    pub(super) fn fields(self, raw: RawWord) -> Vec<Field> {
        let word = Word::from_raw(raw);
        let (mantissa, characteristic) =
            (word.magnitude() / CHARACTERISTICS, word.magnitude() % CHARACTERISTICS);
        let fraction = Decimal::new(false, mantissa, 51 - self.one - DIGITS as i32).positional();
        let exponent = format!("× 10^{}", characteristic as i32 - 50);
        vec![
            word.sign_field(),
            Field::new("mantissa", format!("{mantissa:08}"), fraction),
            Field::new("characteristic", format!("{characteristic:02}"), exponent),
        ]
    }
}

/// `a` + `b` in the 653, which first rounds the smaller to the last place of the larger.
pub fn add(a: Word, b: Word) -> Result<Word, FloatError> {
    let (sum, scale) = aligned_sum(a, b);
    BUILT_IN.round(sum.into(), scale)
}

/// A floating sum that keeps any zeros at the head of its mantissa.
pub(super) fn add_unnormalized(a: Word, b: Word) -> Result<Word, FloatError> {
    let (sum, scale) = aligned_sum(a, b);
    match sum.unsigned_abs() {
        mantissa @ 1..MANTISSA_LIMIT => BUILT_IN.pack(sum < 0, mantissa, scale),
        _ => BUILT_IN.round(sum.into(), scale),
    }
}

fn aligned_sum(a: Word, b: Word) -> (i64, i32) {
    let (a, b) = (BUILT_IN.unpack(a), BUILT_IN.unpack(b));
    let ((large, scale), (small, small_scale)) = if a.1 >= b.1 { (a, b) } else { (b, a) };
    let unit = TENS[scale.abs_diff(small_scale).min(10) as usize] as i64;
    (large + (small + small.signum() * (unit / 2)) / unit, scale)
}

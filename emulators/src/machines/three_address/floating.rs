//! Floating-point numbers in a word, and their decimal form.

use num_traits::{ToPrimitive, Zero};

use super::{Design, Word, field};
use crate::words::{Float, FloatError, FloatFormat};
use crate::{Decimal, Exact, Field, OrBug, RawWord, power};

/// Where the parts of a number lie. Each place counts the bits to the right of the part.
#[derive(Debug)]
pub(crate) struct Layout {
    pub(crate) format: FloatFormat,
    pub(crate) sign_at: u32,
    pub(crate) fraction_at: u32,
    pub(crate) exponent_at: u32,
    pub(crate) exponent_bits: u32,
    pub(crate) exponent_code: ExponentCode,
    pub(crate) exponent_of_zero: i32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum ExponentCode {
    SignAndMagnitude,
    TwosComplement,
}

/// A decimal word has its digits at the right, then an exponent of this many bits, then a sign.
const DECIMAL_EXPONENT_BITS: u32 = 6;

impl ExponentCode {
    fn read(self, digits: Word, bits: u32) -> i32 {
        let (digits, top) = (digits as i32, 1 << (bits - 1));
        match self {
            _ if digits < top => digits,
            Self::SignAndMagnitude => top - digits,
            Self::TwosComplement => digits - 2 * top,
        }
    }

    fn write(self, exponent: i32, bits: u32) -> Word {
        let top = 1 << (bits - 1);
        (match self {
            _ if exponent >= 0 => exponent,
            Self::SignAndMagnitude => top - exponent,
            Self::TwosComplement => exponent + 2 * top,
        }) as Word
    }
}

impl Layout {
    /// The parts of `word` as they stand, normalized or not.
    fn parts(&self, word: Word) -> Float {
        let exponent = field(word, self.exponent_at, self.exponent_bits);
        Float {
            negative: field(word, self.sign_at, 1) == 1,
            fraction: field(word, self.fraction_at, self.format.digits),
            exponent: self.exponent_code.read(exponent, self.exponent_bits),
        }
    }

    /// `word` as an operand. Any word is one, an order included.
    pub(super) fn unpack(&self, word: Word) -> Float {
        let (parts, digits) = (self.parts(word), self.format.digits);
        if parts.fraction >> (digits - 1) == 1 {
            return parts;
        }
        let scale = parts.exponent - digits as i32;
        self.format.round(parts.negative, parts.fraction.into(), scale).unwrap_or(Float::ZERO)
    }

    pub(super) fn pack(&self, float: Float) -> Word {
        let exponent = if float.is_zero() { self.exponent_of_zero } else { float.exponent };
        Word::from(float.negative) << self.sign_at
            | float.fraction << self.fraction_at
            | self.exponent_code.write(exponent, self.exponent_bits) << self.exponent_at
    }
}

impl Design {
    /// The word nearest to `value`, unless that is too large or, not being zero, too small.
    pub fn number(&self, value: &Exact) -> Result<Word, FloatError> {
        self.number.format.convert(value).map(|float| self.number.pack(float))
    }

    /// The value of `word` as a number.
    pub fn value(&self, word: Word) -> Exact {
        self.number.format.value(self.number.parts(word))
    }

    /// The sizes that a number may have, as a phrase: "from 1.2e-10 to 2100000000".
    pub fn range(&self) -> String {
        let FloatFormat { least_exponent, greatest_exponent, .. } = self.number.format;
        let [least, greatest] = [least_exponent - 1, greatest_exponent]
            .map(|exponent| Decimal::significant(&power(2, exponent), 2));
        format!("from about {least} to {greatest}")
    }

    pub(crate) fn encode(&self, value: &Exact) -> Option<Vec<RawWord>> {
        self.number(value).ok().map(|word| vec![word.into()])
    }

    pub(crate) fn fields(&self, word: Word) -> Vec<Field> {
        let layout = &self.number;
        let Float { negative, fraction, exponent } = layout.parts(word);
        let bits = |at, count| format!("{:01$b}", field(word, at, count), count as usize);
        let digits = layout.format.digits;
        let meaning = Decimal::significant(&(power(2, -(digits as i32)) * whole(fraction)), 12);
        let sign = Field::new("sign", u8::from(negative), if negative { "minus" } else { "plus" });
        let fraction = Field::new("fraction", bits(layout.fraction_at, digits), meaning);
        let exponent_bits = bits(layout.exponent_at, layout.exponent_bits);
        let exponent = Field::new("exponent", exponent_bits, format!("× 2^{exponent}"));
        match layout.exponent_at > layout.sign_at {
            true => vec![exponent, sign, fraction],
            false => vec![sign, fraction, exponent],
        }
    }

    /// The decimal word for a binary one: ±0.ddd… × 10^e, with four bits to a digit.
    pub(super) fn decimal_word(&self, word: Word) -> Word {
        let count = self.decimal_digits;
        let number = Decimal::significant(&self.value(word), count);
        if number.digits().is_zero() {
            return 0;
        }
        let digits = number.digits().to_u64().or_bug("the digits were rounded to fit");
        let length = digits.ilog10() + 1;
        let digit = |place: u32| (digits / 10u64.pow(place) % 10) << (4 * (place + count - length));
        let exponent = number.exponent() + length as i32;
        let exponent = ExponentCode::TwosComplement.write(exponent, DECIMAL_EXPONENT_BITS);
        let head = Word::from(number.is_negative()) << DECIMAL_EXPONENT_BITS | exponent;
        head << (4 * count) | (0..length).map(digit).sum::<Word>()
    }

    /// What a decimal word says, if all its digits are decimal.
    pub(super) fn decimal(&self, word: Word) -> Option<Decimal> {
        let count = self.decimal_digits;
        let mut digits = (0..count).rev().map(|place| field(word, 4 * place, 4));
        let digits = digits.try_fold(0, |high, digit| (digit < 10).then_some(high * 10 + digit))?;
        if digits == 0 {
            return Some(Decimal::from(0));
        }
        let exponent = field(word, 4 * count, DECIMAL_EXPONENT_BITS);
        let exponent = ExponentCode::TwosComplement.read(exponent, DECIMAL_EXPONENT_BITS);
        let negative = field(word, 4 * count + DECIMAL_EXPONENT_BITS, 1) == 1;
        Some(Decimal::new(negative, digits, exponent - count as i32))
    }
}

fn whole(number: u64) -> Exact {
    Exact::from_integer(number.into())
}

//! What words may mean: a (24,6) floating-point number, or a fraction.

use num_traits::{Signed, ToPrimitive};

use super::floating::EXPONENT_LIMIT;
use super::{Number, Word};
use crate::number::form::Grid;
use crate::words::FloatFormat;
use crate::{Decimal, Exact, Field, NumberForm, RawWord, Rounding};

/// A value is cut to this many digits before it is read as a constant.
const MOST_DIGITS: u32 = 18;

/// A (24,6) [`Number`].
pub static FLOATING: NumberForm = NumberForm {
    name: "(24,6) floating point",
    cells: 2,
    grid: Grid::Floating(FloatFormat {
        radix: 2,
        digits: 24,
        least_exponent: -EXPONENT_LIMIT,
        greatest_exponent: EXPONENT_LIMIT,
        rounding: Rounding::HalfUp,
    }),
    encode: |value| {
        let number = Number::read(&Decimal::significant(value, MOST_DIGITS)).ok()?;
        Some(number.words().map(RawWord::from).to_vec())
    },
    decode: |words| Some(number(words).exact()),
    fields: floating_fields,
};

/// One [`Word`], as the machine's own orders take it.
pub(super) static FRACTION: NumberForm = NumberForm {
    name: "fraction",
    cells: 1,
    grid: Grid::signed(2, 15, 15),
    encode: encode_fraction,
    decode: |words| Some(Word::wrapping(words[0]).exact()),
    fields: |words| {
        let word = Word::wrapping(words[0]);
        let magnitude = word.magnitude();
        let size = Field::new("magnitude", format!("{magnitude:015b}"), format!("{magnitude}/2¹⁵"));
        vec![Field::sign(word.is_negative()), size]
    },
};

fn number(words: &[RawWord]) -> Number {
    Number::new([words[0], words[1]].map(Word::wrapping))
}

fn encode_fraction(value: &Exact) -> Option<Vec<RawWord>> {
    let magnitude = Rounding::HalfUp.magnitude(value, 2, 15).to_i16()?;
    Some(vec![Word::from_parts(value.is_negative(), magnitude.unsigned_abs().into()).into()])
}

/// The parts are shown as magnitudes, with the complementing of their words undone.
fn floating_fields(words: &[RawWord]) -> Vec<Field> {
    let value = number(words).load();
    let (fraction, exponent) = (value.fraction() >> 6, value.exponent());
    let exponent_sign = u8::from(Word::wrapping(words[1]).is_negative());
    vec![
        Field::sign(value.is_negative()),
        Field::new("fraction", format!("{fraction:024b}"), format!("{fraction}/2²⁴")),
        Field::new("exponent", format!("{exponent_sign}{:06b}", exponent.abs()), exponent),
    ]
}

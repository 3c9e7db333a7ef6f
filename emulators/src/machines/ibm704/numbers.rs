//! What a word may mean: a floating-point number, or a whole one in its left half.

use num_traits::Signed;

use super::{DECREMENT_SHIFT, Floating, Word};
use crate::number::form::Grid;
use crate::words::FloatFormat;
use crate::{Exact, Field, NumberForm, RawWord, Rounding};

/// The greatest number that the left half of a word holds.
const GREATEST_HALF: i128 = 0o377777;

pub(crate) const FORMAT: FloatFormat = FloatFormat {
    radix: 2,
    digits: 27,
    least_exponent: -128,
    greatest_exponent: 127,
    rounding: Rounding::HalfUp,
};

/// A sign, a characteristic of 8 bits and a fraction of 27.
pub static FLOATING: NumberForm = NumberForm {
    name: "floating point",
    cells: 1,
    grid: Grid::Floating(FORMAT),
    encode: |value| Some(vec![Floating::from(FORMAT.convert(value).ok()?).word().bits().into()]),
    decode: |words| Some(Floating::from(word(words[0])).exact()),
    fields: |words| {
        let Floating { negative, characteristic, fraction } = word(words[0]).into();
        vec![
            Field::sign(negative),
            Field::new(
                "characteristic",
                format!("{characteristic:08b}"),
                format!("2^{}", characteristic - Floating::EXCESS),
            ),
            Field::new("fraction", format!("{fraction:027b}"), format!("{fraction}/2^27")),
        ]
    },
};

/// A whole number in the left half of a word, where the index orders find it.
pub static HALF_WORD: NumberForm = NumberForm {
    name: "fixed point",
    cells: 1,
    grid: Grid::Fixed { radix: 2, scale: 0, least: -GREATEST_HALF, greatest: GREATEST_HALF },
    encode: |value| {
        let size = u64::try_from(value.to_integer().abs()).ok()?;
        let word = Word::from_parts(value.is_negative(), size << DECREMENT_SHIFT);
        (i128::from(size) <= GREATEST_HALF).then(|| vec![word.bits().into()])
    },
    decode: |words| Some(whole(word(words[0]).signed() / (1 << DECREMENT_SHIFT))),
    fields: |words| {
        let word = word(words[0]);
        let (left, right) = (word.magnitude() >> DECREMENT_SHIFT, word.magnitude() & 0o777777);
        vec![
            Field::sign(word.is_negative()),
            Field::new("left half", format!("{left:017b}"), left),
            Field::new("right half", format!("{right:018b}"), "not used"),
        ]
    },
};

pub(super) fn word(raw: RawWord) -> Word {
    Word::wrapping(raw as u64)
}

pub(super) fn whole(number: impl Into<i128>) -> Exact {
    Exact::from_integer(number.into().into())
}

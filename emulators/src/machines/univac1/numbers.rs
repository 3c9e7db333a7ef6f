//! What words may mean: a floating decimal of one word or of two, or characters.

use super::floating::FORMAT as TWO_WORD_FORMAT;
use super::{Floating, Word};
use crate::number::form::Grid;
use crate::words::FloatFormat;
use crate::{Field, NumberForm, RawWord, Rounding};

/// Short Code's floating decimal. How it rounded is not known.
pub const FORMAT: FloatFormat = FloatFormat {
    radix: 10,
    digits: 9,
    least_exponent: -50,
    greatest_exponent: 49,
    rounding: Rounding::HalfUp,
};

/// A word in [`FORMAT`].
pub static FLOATING: NumberForm = NumberForm {
    name: "floating decimal",
    cells: 1,
    grid: Grid::Floating(FORMAT),
    encode: |value| FORMAT.convert(value).ok().map(|float| vec![Word::from(float).bits()]),
    decode: |words| Word::wrapping(words[0]).float().map(|float| FORMAT.value(float)),
    fields,
};

/// A [`Floating`] number.
pub static TWO_WORDS: NumberForm = NumberForm {
    name: "two-word floating",
    cells: 2,
    grid: Grid::Floating(TWO_WORD_FORMAT),
    encode: |value| Some(Floating::nearest(value).ok()?.words().map(Word::bits).to_vec()),
    decode: |words| read(words).map(|number| number.decimal().exact()),
    fields: two_word_fields,
};

/// A word that is taken as twelve characters, and so is never a number.
pub static CHARACTERS: NumberForm = NumberForm {
    name: "characters",
    cells: 1,
    grid: Grid::Fixed { radix: 10, scale: 0, least: 0, greatest: 0 },
    encode: |_| None,
    decode: |_| None,
    fields: |_| Vec::new(),
};

fn fields(words: &[RawWord]) -> Vec<Field> {
    let word = Word::wrapping(words[0]);
    let Some(float) = word.float() else { return Vec::new() };
    let text = word.to_string();
    let (sign, fraction, exponent) = (&text[..1], &text[1..10], &text[10..]);
    vec![
        Field::new("sign", sign, if float.negative { "−" } else { "+" }),
        Field::new("fraction", fraction, format!("0.{fraction}")),
        Field::new("exponent", exponent, format!("× 10^{}", float.exponent)),
    ]
}

fn read(words: &[RawWord]) -> Option<Floating> {
    Floating::from_words([words[0], words[1]].map(Word::wrapping))
}

fn two_word_fields(words: &[RawWord]) -> Vec<Field> {
    let Some(number) = read(words) else { return Vec::new() };
    let [first, second] = [words[0], words[1]].map(|word| Word::wrapping(word).to_string());
    let (sign, fraction) = first.split_at(1);
    vec![
        Field::new("sign", sign, if sign == "-" { "−" } else { "+" }),
        Field::new("fraction", fraction, format!("0.{fraction}")),
        Field::new("exponent", second, format!("× 10^{}", number.exponent)),
    ]
}

//! What a word may mean: a floating-point number or a whole one.

use super::Word;
use super::floating::{BIAS, DIGITS, FORMAT, convert, decimal, unpack};
use crate::number::form::Grid;
use crate::{Field, NumberForm};

/// A floating-point number.
pub static FORM: NumberForm = NumberForm {
    name: "floating point",
    cells: 1,
    grid: Grid::Floating(FORMAT),
    encode: |value| convert(value).ok().map(|word| vec![word.raw()]),
    decode: |words| Some(decimal(Word::from_raw(words[0])).exact()),
    fields: |words| {
        let word = Word::from_raw(words[0]);
        let (mantissa, scale) = unpack(word.abs());
        let exponent = scale + DIGITS as i32;
        vec![
            word.sign_field(),
            Field::new("exponent", format!("{:02}", exponent + BIAS), format!("× 10^{exponent}")),
            Field::new("mantissa", format!("{mantissa:08}"), format!("0.{mantissa:08}")),
        ]
    },
};

/// A whole number of ten digits.
pub static INTEGER: NumberForm = NumberForm {
    name: "whole number",
    cells: 1,
    grid: Grid::signed(10, 10, 0),
    encode: |value| Word::whole(value.to_integer()).map(|word| vec![word.raw()]),
    decode: |words| Some(Word::from_raw(words[0]).exact()),
    fields: |words| {
        let word = Word::from_raw(words[0]);
        let digits = format!("{:010}", word.magnitude());
        vec![word.sign_field(), Field::new("digits", digits, word.magnitude())]
    },
};

//! What a word may mean: a floating-point number in either layout, or a whole one.

use super::Word;
use super::floating::{BUILT_IN, PROGRAMMED};
use crate::number::form::Grid;
use crate::{Field, NumberForm};

/// A number in the layout of the 653.
pub static BUILT_IN_FORM: NumberForm = NumberForm {
    name: "653 floating point",
    cells: 1,
    grid: Grid::Floating(BUILT_IN.format()),
    encode: |value| BUILT_IN.convert(value).ok().map(|word| vec![word.raw()]),
    decode: |words| Some(BUILT_IN.value(Word::from_raw(words[0]))),
    fields: |words| BUILT_IN.fields(words[0]),
};

/// A number in the programmed layout.
pub static PROGRAMMED_FORM: NumberForm = NumberForm {
    name: "programmed floating point",
    cells: 1,
    grid: Grid::Floating(PROGRAMMED.format()),
    encode: |value| PROGRAMMED.convert(value).ok().map(|word| vec![word.raw()]),
    decode: |words| Some(PROGRAMMED.value(Word::from_raw(words[0]))),
    fields: |words| PROGRAMMED.fields(words[0]),
};

/// A whole number of ten digits.
pub static INTEGER: NumberForm = NumberForm {
    name: "fixed point",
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

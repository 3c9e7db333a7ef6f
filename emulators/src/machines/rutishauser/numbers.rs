//! What a word means as a number.

use super::Word;
use super::floating::{BIAS, FORMAT, convert, parts, value};
use crate::number::form::Grid;
use crate::{Field, NumberForm};

/// The machine's only kind of number.
pub static FORM: NumberForm = NumberForm {
    name: "floating point",
    cells: 1,
    grid: Grid::Floating(FORMAT),
    encode: |value| convert(value).ok().map(|word| vec![word.value().into()]),
    decode: |words| value(Word::new(words[0])?),
    fields: |words| {
        let (sign, exponent, mantissa) = parts(Word::wrapping(words[0]));
        vec![
            Field::new("sign", sign, if sign == 0 { "plus" } else { "minus" }),
            Field::new("exponent", format!("{exponent:02}"), format!("10^{}", exponent - BIAS)),
            Field::new("mantissa", format!("{mantissa:09}"), format!("0.{mantissa:09}")),
        ]
    },
};

//! What a word means: a whole number.

use super::Word;
use crate::number::form::Grid;
use crate::{Exact, Field, NumberForm};

/// A whole number from 0 to 10¹⁴ − 1.
pub static NATURAL: NumberForm = NumberForm {
    name: "whole number",
    cells: 1,
    grid: Grid::Fixed { radix: 10, scale: 0, least: 0, greatest: Word::MODULUS as i128 - 1 },
    encode: |value| Word::new(value.to_integer()).map(|word| vec![word.value().into()]),
    decode: |words| Word::new(words[0]).map(exact),
    fields: |words| vec![Field::new("digits", Word::wrapping(words[0]), words[0])],
};

pub(super) fn exact(word: Word) -> Exact {
    Exact::from_integer(word.value().into())
}

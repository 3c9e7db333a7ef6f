//! What a word may mean: a fraction, a scaled fraction, or a whole number.

use super::{BITS, Word};
use crate::number::exact::shifted;
use crate::number::form::{Grid, Scales, last_places};
use crate::{Exact, Field, NumberForm, RawWord, Rounding};

/// The word as the machine takes it, from −1 up to 1.
pub static FRACTION: NumberForm = NumberForm {
    name: "fraction",
    cells: 1,
    grid: Grid::twos_complement(BITS, BITS),
    encode: |value| encode(value, 0),
    decode: |cells| Some(meant(word(cells), 0)),
    fields: |cells| fields(word(cells), "-1", "/2^39"),
};

/// The word as a count of its last places.
pub static INTEGER: NumberForm = NumberForm {
    name: "whole number",
    cells: 1,
    grid: Grid::twos_complement(BITS, 0),
    encode: |value| encode(value, BITS),
    decode: |cells| Some(meant(word(cells), BITS)),
    fields: |cells| fields(word(cells), "-2^39", ""),
};

/// A fraction that stands for 2^`scale` times as much. Beyond ±160 it is left a bare fraction.
pub fn scaled(scale: i32) -> &'static NumberForm {
    static SCALES: Scales = Scales::new(&FRACTION, 160);
    SCALES.form(scale)
}

/// The number that a word stands for at a scale.
pub fn meant(word: Word, scale: i32) -> Exact {
    shifted(word.signed(), scale - BITS)
}

/// The word nearest to `value` at a scale, if it is in range.
pub fn nearest(value: &Exact, scale: i32) -> Option<Word> {
    last_places(value, BITS, BITS - scale, Rounding::HalfUp).map(Word::from_signed)
}

fn encode(value: &Exact, scale: i32) -> Option<Vec<RawWord>> {
    Some(vec![nearest(value, scale)?.bits().into()])
}

fn word(cells: &[RawWord]) -> Word {
    Word::wrapping(cells[0] as u64)
}

fn fields(word: Word, sign_worth: &str, unit: &str) -> Vec<Field> {
    let (negative, digits) = (word.is_negative(), word.bits() % (1 << BITS));
    vec![
        Field::new("sign", u8::from(negative), if negative { sign_worth } else { "0" }),
        Field::new("digits", format!("{digits:039b}"), format!("+{digits}{unit}")),
    ]
}

//! What a word may mean: a long or a short fraction, or a whole number.

use super::store::{LOWER_BITS, Word, halves, joined};
use crate::number::exact::shifted;
use crate::number::form::{Grid, last_places};
use crate::{Exact, Field, NumberForm, RawWord, Rounding};

pub(super) static LONG: NumberForm = NumberForm {
    name: "long fraction",
    cells: 2,
    grid: Grid::twos_complement(34, 34),
    encode: |value| encode_long(value, 34),
    decode: |cells| Some(shifted(long(cells).signed(), -34)),
    fields: long_fields,
};

pub(super) static LONG_INTEGER: NumberForm = NumberForm {
    name: "long whole number",
    cells: 2,
    grid: Grid::twos_complement(34, 0),
    encode: |value| encode_long(value, 0),
    decode: |cells| Some(shifted(long(cells).signed(), 0)),
    fields: long_fields,
};

/// A short word as the machine takes it, from −1 up to 1.
pub static SHORT: NumberForm = NumberForm {
    name: "short fraction",
    cells: 1,
    grid: Grid::twos_complement(16, 16),
    encode: |value| {
        Some(vec![last_places(value, 16, 16, Rounding::HalfUp)?.rem_euclid(1 << 17) as RawWord])
    },
    decode: |cells| Some(shifted(joined(cells[0] as u32, 0).signed(), -34)),
    fields: |cells| short_fields(cells[0]),
};

fn encode_long(value: &Exact, places: i32) -> Option<Vec<RawWord>> {
    Some(
        halves(Word::from_signed(last_places(value, 34, places, Rounding::HalfUp)?))
            .map(RawWord::from)
            .to_vec(),
    )
}

fn long(cells: &[RawWord]) -> Word {
    joined(cells[1] as u32, cells[0] as u32)
}

fn short_fields(cell: RawWord) -> Vec<Field> {
    let (sign, digits) = (cell >> 16 & 1, cell % (1 << 16));
    vec![
        Field::new("sign", sign, if sign == 1 { "negative, in two's complement" } else { "+" }),
        Field::new("digits", format!("{digits:016b}"), digits),
    ]
}

fn long_fields(cells: &[RawWord]) -> Vec<Field> {
    let (sandwich, lower) = (cells[0] >> (LOWER_BITS - 1), cells[0] % (1 << 17));
    let mut fields = short_fields(cells[1]);
    fields.push(Field::new("sandwich", sandwich, "in neither short word"));
    fields.push(Field::new("lower word", format!("{lower:017b}"), lower));
    fields
}

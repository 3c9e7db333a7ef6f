//! What a word may mean, and its bits in Zuse's letters and signs.

use num_traits::ToPrimitive;

use super::floating::{FIELDS, FORMAT, Number, PLUS, ZERO, parts, signed_exponent};
use crate::number::form::Grid;
use crate::{Exact, Field, NumberForm, RawWord};

/// SΔ1.
pub static FORM: NumberForm = NumberForm {
    name: "floating SΔ1",
    cells: 1,
    grid: Grid::Floating(FORMAT),
    encode: |value| Number::holding(value).map(|number| vec![number.word().into()]),
    decode: |words| match Number::from_word(words[0] as u32) {
        Number::Finite(float) => Some(FORMAT.value(float)),
        _ => None,
    },
    fields: floating_fields,
};

/// S1.32, and any shorter binary number.
pub static NATURAL: NumberForm = NumberForm {
    name: "binary number",
    cells: 1,
    grid: Grid::Fixed { radix: 2, scale: 0, least: 0, greatest: u32::MAX as i128 },
    encode: |value| value.to_integer().to_u32().map(|word| vec![word.into()]),
    decode: |words| Some(Exact::from_integer(words[0].into())),
    fields: whole_fields,
};

/// A whole number in two's complement.
pub static WHOLE: NumberForm = NumberForm {
    name: "whole number",
    cells: 1,
    grid: Grid::twos_complement(31, 0),
    encode: |value| value.to_integer().to_i32().map(|word| vec![word.cast_unsigned().into()]),
    decode: |words| Some(Exact::from_integer((words[0] as i32).into())),
    fields: whole_fields,
};

fn floating_fields(words: &[RawWord]) -> Vec<Field> {
    let parts @ [marker, exponent, fraction] = parts(words[0] as u32);
    let spell = |write: fn(u32, usize) -> String| {
        let parts: Vec<String> =
            parts.iter().zip(FIELDS).map(|(&part, (_, width))| write(part, width)).collect();
        format!("({})", parts.join(", "))
    };
    let mut fields = match marker {
        ZERO => vec![Field::new("marker", letters(marker, 3), "zero")],
        _ => vec![
            Field::new("marker", letters(marker, 3), if marker == PLUS { "plus" } else { "minus" }),
            Field::new(
                "exponent",
                letters(exponent, 7),
                format!("2^{}", signed_exponent(exponent)),
            ),
            Field::new("fraction", letters(fraction, 22), "after a hidden L"),
        ],
    };
    fields.extend(spellings(spell(|part, _| letters(part, 1)), spell(signs)));
    fields
}

fn whole_fields(words: &[RawWord]) -> Vec<Field> {
    let word = words[0] as u32;
    spellings(letters(word, 1), signs(word, word.max(1).ilog2() as usize + 1)).into()
}

fn spellings(letters: String, signs: String) -> [Field; 2] {
    [
        Field::new("in L and O", letters, "top bit first"),
        Field::new("in + and -", signs, "bit 0 first"),
    ]
}

/// At least `width` bits in Zuse's letters, the top bit first.
fn letters(bits: u32, width: usize) -> String {
    format!("{bits:0width$b}").replace('1', "L").replace('0', "O")
}

/// `width` bits in his signs, bit 0 first.
fn signs(bits: u32, width: usize) -> String {
    (0..width).map(|bit| if bits >> bit & 1 == 1 { '+' } else { '-' }).collect()
}

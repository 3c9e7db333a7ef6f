//! What lines may mean: a whole number, a fraction, a floating-point number or an index.

use num_traits::{Signed, ToPrimitive};

use super::floating::{halved, long};
use super::word::split;
use super::{Floating, Line, Long, character};
use crate::number::Grid;
use crate::{Exact, Field, FloatFormat, NumberForm, RawWord, Rounding, power};

/// A long line as a whole number from −2³⁹ to 2³⁹ − 1.
pub static WHOLE: NumberForm = NumberForm {
    name: "whole number",
    cells: 2,
    grid: long_grid(0),
    encode: |value| encode(value, 0, Rounding::Truncate),
    decode: |words| decode(words, 0),
    fields,
};

/// A long line as a fraction from −½ to ½ − 2⁻⁴⁰.
pub static FRACTION: NumberForm = NumberForm {
    name: "fraction",
    cells: 2,
    grid: long_grid(40),
    encode: |value| encode(value, 40, Rounding::HalfUp),
    decode: |words| decode(words, 40),
    fields,
};

/// A variable of Brooker's Autocode: see [`Floating`].
pub static FLOATING: NumberForm = NumberForm {
    name: "floating point",
    cells: 4,
    // A format's fractions start from ½, so its exponents are one less than p.
    grid: Grid::Floating(FloatFormat {
        radix: 2,
        digits: 39,
        least_exponent: Floating::LEAST_EXPONENT - 1,
        greatest_exponent: Floating::GREATEST_EXPONENT - 1,
        rounding: Rounding::Truncate,
    }),
    encode: |value| Some(raw(&Floating::from_exact(value)?.lines())),
    decode: |words| Floating::from_lines(words).map(Floating::exact),
    fields: floating_fields,
};

/// An index of Brooker's Autocode: a whole number, doubled so that it counts long lines.
pub static INDEX: NumberForm = NumberForm {
    name: "index",
    cells: 2,
    grid: Grid::Fixed { radix: 2, scale: 0, least: -(1 << 38), greatest: (1 << 38) - 1 },
    encode: |value| encode(&value.trunc(), 1, Rounding::Truncate),
    decode: |words| halved(words).map(exact),
    fields,
};

const fn long_grid(places: i32) -> Grid {
    Grid::Fixed { radix: 2, scale: -places, least: -(1 << 39), greatest: (1 << 39) - 1 }
}

fn encode(value: &Exact, places: i32, rounding: Rounding) -> Option<Vec<RawWord>> {
    let magnitude = rounding.magnitude(value, 2, places).to_i128()?;
    let count = if value.is_negative() { -magnitude } else { magnitude };
    let long = Long::from_signed(count);
    (long.signed() == count).then(|| split(long).map(|line| line.bits().into()).to_vec())
}

fn decode(words: &[RawWord], places: i32) -> Option<Exact> {
    Some(exact(long(words)?) * power(2, -places))
}

fn fields(words: &[RawWord]) -> Vec<Field> {
    let [low, high] = [words[0], words[1]].map(|word| Line::wrapping(word as u32));
    let spell = |line: Line| character::spell(line.bits(), 4);
    vec![
        Field::new("low line", spell(low), low.bits()),
        Field::new("high line", spell(high), format!("{} × 2²⁰", high.signed())),
    ]
}

fn floating_fields(words: &[RawWord]) -> Vec<Field> {
    let Floating { fraction, exponent } = Floating::from_lines(words).unwrap_or_default();
    let spell = |at: usize| [at, at + 1].map(|at| character::spell(words[at] as u32, 4)).join(" ");
    vec![
        Field::new("number part", spell(0), format!("{fraction} × 2⁻⁴⁰")),
        Field::new("exponent", spell(2), format!("× 2^{exponent}")),
    ]
}

fn raw(lines: &[Line]) -> Vec<RawWord> {
    lines.iter().map(|line| line.bits().into()).collect()
}

pub(super) fn exact(value: i128) -> Exact {
    Exact::from_integer(value.into())
}

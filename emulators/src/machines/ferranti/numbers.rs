//! What lines may mean: a whole number, a fraction, a floating-point number or an index.

use super::floating::{halved, long};
use super::word::split;
use super::{Floating, Line, Long, character};
use crate::number::form::{Grid, last_places};
use crate::words::FloatFormat;
use crate::{Exact, Field, NumberForm, OrBug, RawWord, Rounding, power};

/// A long line as a whole number from −2³⁹ to 2³⁹ − 1.
pub static WHOLE: NumberForm = NumberForm {
    name: "whole number",
    cells: 2,
    grid: Grid::twos_complement(39, 0),
    encode: |value| encode(value, 0, Rounding::Truncate),
    decode: |words| decode(words, 0),
    fields,
};

/// A long line as a fraction from −½ to ½ − 2⁻⁴⁰.
pub static FRACTION: NumberForm = NumberForm {
    name: "fraction",
    cells: 2,
    grid: Grid::twos_complement(39, 40),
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
    grid: Grid::twos_complement(38, 0),
    encode: |value| encode(&value.trunc(), 1, Rounding::Truncate),
    decode: |words| halved(words).map(exact),
    fields,
};

fn encode(value: &Exact, places: i32, rounding: Rounding) -> Option<Vec<RawWord>> {
    Some(raw(&split(Long::from_signed(last_places(value, 39, places, rounding)?))))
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
    let Floating { fraction, exponent } =
        Floating::from_lines(words).or_bug("the lines have been decoded");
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

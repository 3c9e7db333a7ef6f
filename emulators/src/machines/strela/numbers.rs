//! The floating-point number, and where its parts lie in a word.

use super::DESIGN;
use crate::machines::three_address::{ExponentCode, Layout, Word};
use crate::number::form::Grid;
use crate::words::FloatFormat;
use crate::{NumberForm, Rounding};

const FORMAT: FloatFormat = FloatFormat {
    radix: 2,
    digits: 35,
    least_exponent: -63,
    greatest_exponent: 63,
    rounding: Rounding::HalfUp,
};

pub(super) const LAYOUT: Layout = Layout {
    format: FORMAT,
    sign_at: 42,
    fraction_at: 7,
    exponent_at: 0,
    exponent_bits: 7,
    exponent_code: ExponentCode::SignAndMagnitude,
    exponent_of_zero: 0,
};

/// A floating-point number.
pub static FLOATING: NumberForm = NumberForm {
    name: "floating point",
    cells: 1,
    grid: Grid::Floating(FORMAT),
    encode: |value| DESIGN.encode(value),
    decode: |words| Some(DESIGN.value(words[0] as Word)),
    fields: |words| DESIGN.fields(words[0] as Word),
};

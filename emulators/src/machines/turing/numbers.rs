//! What a square may mean as a number.

use num_traits::ToPrimitive;

use super::symbol;
use crate::number::form::Grid;
use crate::{Exact, Field, NumberForm, Rounding};

/// The symbols 0 and 1, the only ones that stand for numbers.
pub(super) static FIGURE: NumberForm = NumberForm {
    name: "binary figure",
    cells: 1,
    grid: Grid::Fixed { radix: 2, scale: 0, least: 0, greatest: 1 },
    encode: |value| {
        let figure = Rounding::HalfUp.magnitude(value, 2, 0).to_u32()?;
        let fits = figure == 0 || value.numer().sign() != num_bigint::Sign::Minus;
        Some(vec![char::from_digit(figure, 2).filter(|_| fits)?.into()])
    },
    decode: |words| Some(Exact::from_integer(symbol(words[0])?.to_digit(2)?.into())),
    fields: |words| {
        symbol(words[0]).map(|figure| Field::new("symbol", figure, figure)).into_iter().collect()
    },
};

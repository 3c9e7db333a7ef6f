//! Cells as words: their 64 bits, with a tag above them for any but a real number.

use num_traits::{One, ToPrimitive};

use super::{Kind, Value, Want};
use crate::machine::notation::read_digits;
use crate::number::form::Grid;
use crate::words::FloatFormat;
use crate::{Exact, Field, NumberForm, RawWord, Rounding, power};

const FRACTION_BITS: u32 = 52;
const BIAS: i32 = 1023;
const TAG: u32 = 64;

/// An IEEE 754 double.
pub static REAL: NumberForm = NumberForm {
    name: "IEEE double",
    cells: 1,
    grid: Grid::Floating(FloatFormat {
        radix: 2,
        digits: FRACTION_BITS + 1,
        least_exponent: 2 - BIAS,
        greatest_exponent: BIAS + 1,
        rounding: Rounding::HalfUp,
    }),
    encode: |value| value.to_f64().filter(|it| it.is_finite()).map(|it| vec![it.to_bits().into()]),
    decode: |words| Some(value(words[0])).filter(|it| matches!(it, Value::Real(_)))?.exact(),
    fields: |words| {
        let (bits, exponent) = (words[0] as u64, (words[0] >> FRACTION_BITS & 0x7ff) as i32);
        let (negative, fraction) = (bits >> 63 == 1, bits % (1 << FRACTION_BITS));
        vec![
            Field::sign(negative),
            Field::new(
                "exponent",
                format!("{exponent:011b}"),
                format!("2^{}", exponent.max(1) - BIAS),
            ),
            Field::new(
                "fraction",
                format!("{fraction:013X}"),
                format!("{} + {fraction}/2^52", exponent.min(1)),
            ),
        ]
    },
};

/// A whole number of 64 bits.
pub static INTEGER: NumberForm = NumberForm {
    name: "integer",
    cells: 1,
    grid: Grid::twos_complement(63, 0),
    encode: |value| {
        Some(vec![raw(Value::Integer((value + Exact::new(1.into(), 2.into())).floor().to_i64()?))])
    },
    decode: |words| Some(value(words[0])).filter(|it| matches!(it, Value::Integer(_)))?.exact(),
    fields: |words| {
        vec![Field::new("bits", format!("{:016X}", words[0] as u64), "two's complement")]
    },
};

/// What a one in the last place of a number is worth.
pub fn last_place(value: Value) -> Exact {
    let Value::Real(number) = value else { return Exact::one() };
    let exponent = (number.to_bits() >> FRACTION_BITS & 0x7ff) as i32;
    power(2, exponent.max(1) - BIAS - FRACTION_BITS as i32)
}

/// A word has all that is shown of a cell, which for some kinds is not all of the cell.
pub(super) fn raw(value: Value) -> RawWord {
    let pair = |high: u32, low: u32| u64::from(high) << 32 | u64::from(low);
    let (tag, bits): (u128, u64) = match value {
        Value::Real(number) => (0, number.to_bits()),
        Value::Integer(number) => (1, number as u64),
        Value::Truth(truth) => (2, truth.into()),
        Value::Bits(bits) => (3, bits),
        Value::Text(index) => (4, index.into()),
        Value::Reference(address, _) => (5, address.into()),
        Value::Pointer(address, made) => (6, pair(made, address)),
        Value::Procedure(index, frame) => (7, pair(index, frame)),
        Value::Label(order, frame) | Value::Numeral(order, frame, _) => (8, pair(order, frame)),
        Value::Array { first, .. } => (9, first.into()),
        Value::Bounds(low, high) => (10, pair(low as u32, high as u32)),
        Value::Link { caller, outer, .. } => (11, pair(caller, outer)),
        Value::Undefined => (12, 0),
    };
    tag << TAG | u128::from(bits)
}

fn value(word: RawWord) -> Value {
    let (bits, high, low) = (word as u64, (word >> 32) as u32, word as u32);
    match word >> TAG {
        0 => Value::Real(f64::from_bits(bits)),
        1 => Value::Integer(bits as i64),
        2 => Value::Truth(bits == 1),
        3 => Value::Bits(bits),
        4 => Value::Text(low),
        5 => Value::Reference(low, Kind::Any),
        6 => Value::Pointer(low, high),
        7 => Value::Procedure(high, low),
        8 => Value::Label(high, low),
        9 => Value::Array { kind: Kind::Any, rank: 0, first: low, low: 0, length: 0 },
        10 => Value::Bounds(high as i32, low as i32),
        11 => Value::Link { want: Want::Value, back: 0, caller: high, outer: low },
        _ => Value::Undefined,
    }
}

/// Sixteen digits are the bits of a real number, so an integer of that length has a sign.
pub(super) fn write_word(word: RawWord) -> String {
    match value(word) {
        Value::Real(_) => format!("{word:016X}"),
        Value::Integer(number) if number.checked_ilog10() == Some(15) => format!("+{number}"),
        other => other.to_string(),
    }
}

pub(super) fn read_word(text: &str) -> Option<RawWord> {
    let real = read_digits(text, 16, 1 << TAG).filter(|_| text.len() == 16);
    real.or_else(|| text.parse().ok().map(|number| raw(Value::Integer(number))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_word_of_sixteen_characters_is_read_back() {
        let integers = [6_202_935_676_408_522, -620_293_567_640_852].map(Value::Integer);
        for word in integers.into_iter().chain([Value::Real(2.0)]).map(raw) {
            assert_eq!(read_word(&write_word(word)), Some(word));
        }
    }
}

//! From a word to the characters of its field.

use tpk_emulators::ibm704::{DECREMENT_SHIFT, Floating, Word};

use super::format::{Conversion, Field};
use super::real::{power_of_ten, scaled};

const BITS: u32 = Floating::FRACTION_BITS;

/// The fraction is rounded and spelled out in a word of this many bits.
const WORD_BITS: u32 = 35;

/// A number as it stands in its field.
pub(super) struct Written {
    pub(super) text: String,
    /// Whether a sign or a digit that matters was lost.
    pub(super) clipped: bool,
}

/// `word` in `field`. What does not fit is dropped from the left, with no warning.
pub(super) fn write(word: Word, field: Field) -> Written {
    let Field { conversion, width, places, scale } = field;
    let sign = if word.is_negative() { "-" } else { "" };
    let (text, spoiled) = match conversion {
        Conversion::I => (format!("{sign}{}", word.magnitude() >> DECREMENT_SHIFT), false),
        Conversion::F if word.magnitude() == 0 => (format!("{sign}0.{:places$}", ""), false),
        Conversion::E if word.magnitude() == 0 => (format!("{sign}0.{:places$}    ", ""), false),
        Conversion::F => positional(scaled(word.into(), scale), places),
        Conversion::E => {
            let (negative, exponent) = exponent(word.into(), scale);
            let (digits, spoiled) = positional(scaled(word.into(), -exponent), places);
            (format!("{digits}E{}{:02}", if negative { '-' } else { ' ' }, exponent.abs()), spoiled)
        }
    };
    let (lost, kept) = text.split_at(text.len().saturating_sub(width));
    let needless = lost.is_empty() || (lost == "0" && kept.starts_with('.'));
    Written { text: format!("{kept:>width$}"), clipped: spoiled || !needless }
}

/// The digits of `number`, and whether it was too big for them to be right.
///
/// The routine fixes the number with 27 bits on each side of the point. From 2²⁷ up that fails, and
/// the bare fraction is printed as if it were the whole part.
fn positional(number: Floating, places: usize) -> (String, bool) {
    let gap = u32::try_from(Floating::EXCESS + BITS as i32 - number.characteristic);
    let fixed = (number.fraction << BITS).unbounded_shr(gap.unwrap_or(0));
    let tens = 10u128.pow(places as u32);
    let half_unit = (1 << (WORD_BITS - 1)) / tens;
    let rounded = (u128::from(fixed) << (WORD_BITS - BITS)) + half_unit;
    let digits = (rounded * tens) >> WORD_BITS;
    let sign = if number.negative && gap.is_ok() { "-" } else { "" };
    let text = match places {
        0 => format!("{sign}{digits}."),
        _ => format!("{sign}{}.{:0places$}", digits / tens, digits % tens),
    };
    (text, gap.is_err())
}

/// The exponent that an E field shows, and whether it has a minus sign, as −0 may.
///
/// It is estimated from the characteristic and corrected by one comparison.
fn exponent(number: Floating, scale: i32) -> (bool, i32) {
    let size = |of: Floating| (of.characteristic, of.fraction);
    let binary = number.characteristic - Floating::EXCESS;
    let estimate = binary * 30_103 / 100_000;
    let exponent = if binary >= 0 {
        estimate + i32::from(size(number) >= size(power_of_ten(estimate.unsigned_abs())))
    } else {
        let raised = scaled(number, (estimate - scale).abs() + 1);
        estimate - i32::from(size(raised) < size(power_of_ten(scale.unsigned_abs())))
    };
    let shown = exponent - scale;
    (shown < 0 || (shown == 0 && binary < 0), shown)
}

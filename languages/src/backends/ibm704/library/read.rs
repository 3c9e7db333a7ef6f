//! From characters to a number, and from a number to its word.

use num_bigint::BigUint;
use tpk_emulators::ibm704::{DECREMENT_SHIFT, Floating, Word};
use tpk_emulators::{Decimal, OrBug};

use super::format::{Conversion, Field};
use super::real::{GREATEST_POWER, Real, rounded, scaled};

/// No exponent beyond this can make a difference.
const GREATEST_EXPONENT: i32 = 999;

/// How a number misses the range of floating point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Range {
    Above,
    Below,
}

impl Range {
    /// Completes "1E99 …".
    pub(crate) fn reason(self) -> &'static str {
        match self {
            Self::Above => "is too large for the 704, whose numbers end near 1.7E38",
            Self::Below => "is too small for the 704, whose numbers end near 1.5E-39",
        }
    }
}

/// A character that cannot be part of a number.
#[derive(Clone, Copy, Debug)]
pub(super) struct Illegal {
    /// Its place in the field, counted from 0.
    pub(super) place: usize,
    /// The address of the HPR at which IBM's routine stopped.
    pub(super) halt: u8,
}

/// The number in a field. After the first character, blanks are zeros; a field of blanks is −0.
pub(super) fn parse(text: &[u8], field: Field) -> Result<Decimal, Illegal> {
    let mut rest = text.trim_ascii_start();
    let illegal = |rest: &[u8], halt| Err(Illegal { place: text.len() - rest.len(), halt });
    let first = rest.len();
    let unsigned_digit = rest.first().is_some_and(u8::is_ascii_digit);
    let sign = take_sign(&mut rest);
    let mut digits = take_digits(&mut rest);
    let mut places = field.places;
    if take(&mut rest, b'.') {
        let fraction = take_digits(&mut rest);
        places = fraction.len();
        digits.extend(fraction);
    }

    let mut exponent = if field.conversion == Conversion::F { -field.scale } else { 0 };
    let lettered = take(&mut rest, b'E');
    rest = rest.trim_ascii_start();
    let (after_letter, exponent_sign) = (rest.len(), take_sign(&mut rest));
    if lettered || exponent_sign.is_some() {
        let size = take_digits(&mut rest).into_iter().map(i32::from);
        let size = size.fold(0, |size, digit| (size * 10 + digit).min(GREATEST_EXPONENT));
        exponent = if exponent_sign == Some(true) { -size } else { size };
    }
    match rest.len() {
        0 => {}
        left if left == first => return illegal(rest, 1),
        left if lettered && left == after_letter => return illegal(rest, 2),
        _ if lettered || exponent_sign.is_some() => return illegal(rest, 3),
        _ => return illegal(rest, 4),
    }

    // The sum of the digits starts as −0, unless a sign or a digit comes first.
    let is_zero = digits.iter().all(|&digit| digit == 0);
    let negative = sign.unwrap_or(is_zero && !unsigned_digit);
    let exponent = if field.conversion == Conversion::I { 0 } else { exponent - places as i32 };
    Ok(Decimal::new(
        negative,
        BigUint::from_radix_be(&digits, 10).or_bug("a field has only decimal digits"),
        exponent,
    ))
}

fn take(rest: &mut &[u8], wanted: u8) -> bool {
    rest.strip_prefix(&[wanted]).map(|after| *rest = after).is_some()
}

/// Whether the sign, if there is one, is a minus.
fn take_sign(rest: &mut &[u8]) -> Option<bool> {
    take(rest, b'-').then_some(true).or_else(|| take(rest, b'+').then_some(false))
}

fn take_digits(rest: &mut &[u8]) -> Vec<u8> {
    let length = rest.iter().take_while(|&&byte| byte == b' ' || byte.is_ascii_digit()).count();
    let (digits, after) = rest.split_at(length);
    *rest = after;
    digits.iter().map(|digit| digit.saturating_sub(b'0')).collect()
}

/// As many of the digits of `number` as a word holds, and how many were dropped.
fn gather(number: &Decimal) -> (u64, i32) {
    let digits = number.digits().to_radix_be(10).into_iter().map(u64::from);
    digits.fold((0, 0), |(sum, dropped), digit| match sum * 10 + digit {
        longer @ ..=Word::MAGNITUDE => (longer, dropped),
        _ => (sum, dropped + 1),
    })
}

/// The floating-point word for a constant or an input. Its digits are rounded to 27 bits as a
/// whole number, which is then multiplied or divided by a power of ten with no rounding.
pub(crate) fn floating(number: &Decimal) -> Result<Word, Range> {
    let (negative, (digits, dropped)) = (number.is_negative(), gather(number));
    let exponent = number.exponent() + dropped;
    if digits == 0 {
        return Ok(Word::from_parts(negative, 0));
    }
    if exponent.unsigned_abs() > GREATEST_POWER {
        return Err(if exponent < 0 { Range::Below } else { Range::Above });
    }
    let result = Floating { negative, ..scaled(rounded(digits.into()), exponent) };
    match result.characteristic {
        ..0 => Err(Range::Below),
        0..=0o377 => Ok(result.word()),
        _ => Err(Range::Above),
    }
}

/// The word that a field gives, and whether the number was beyond its range. Fixed point then keeps
/// the low 17 bits, and floating point gives its greatest number or zero.
pub(super) fn convert(number: &Decimal, conversion: Conversion) -> (Word, bool) {
    let negative = number.is_negative();
    if conversion == Conversion::I {
        let shifted = gather(number).0 << DECREMENT_SHIFT;
        return (Word::from_parts(negative, shifted), shifted > Word::MAGNITUDE);
    }
    match floating(number) {
        Ok(word) => (word, false),
        Err(Range::Above) => (Real::MAX.with_sign(negative).0, true),
        Err(Range::Below) => (Real::ZERO.with_sign(negative).0, true),
    }
}

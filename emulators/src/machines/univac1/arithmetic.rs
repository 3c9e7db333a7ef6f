//! The adder, the multiplier, the comparator and the shifts.

use super::Word;
use super::word::{EXCESS, MINUS, MODULUS, digit};
use crate::Stop;

/// A result, cut to eleven digits.
#[derive(Clone, Copy)]
pub(super) struct Outcome {
    pub(super) word: Word,
    pub(super) overflow: bool,
}

impl Outcome {
    fn new(negative: bool, magnitude: u64) -> Self {
        Self { word: Word::signed(negative, magnitude), overflow: magnitude >= MODULUS }
    }
}

/// `word` with the other sign. A letter in the place of the sign stays.
pub(super) fn negated(mut word: Word) -> Word {
    word.0[0] = match word.0[0] {
        MINUS => EXCESS,
        EXCESS => MINUS,
        letter => letter,
    };
    word
}

/// `a` + `b`. Equal numbers of unlike sign give +0.
#[inline]
pub(super) fn add(a: Word, b: Word) -> Result<Outcome, Stop> {
    let Some((x, y)) = a.magnitude().zip(b.magnitude()) else { return add_characters(a, b) };
    Ok(match a.is_negative() == b.is_negative() {
        true => Outcome::new(a.is_negative(), x + y),
        false => Outcome::new(x != y && (x > y) == a.is_negative(), x.abs_diff(y)),
    })
}

/// A sum in which each letter passes through and breaks the carry. This is how a program adds to
/// the address of an order.
fn add_characters(a: Word, b: Word) -> Result<Outcome, Stop> {
    let is_letter = |place: usize, code: u8| digit(code).is_none() && (place, code) != (0, MINUS);
    let mut letters = [None; Word::LENGTH];
    for (place, letter) in letters.iter_mut().enumerate() {
        let mut found = [a.0[place], b.0[place]].into_iter().filter(|&code| is_letter(place, code));
        *letter = found.next();
        if found.next().is_some() {
            return Err(Stop::Fault(format!("two letters meet in the sum of {a} and {b}")));
        }
    }
    let digits = |word: Word| -> [i8; Word::LENGTH] {
        std::array::from_fn(|place| match digit(word.0[place]) {
            Some(digit) if place > 0 && letters[place].is_none() => digit as i8,
            _ => 0,
        })
    };
    let alike = a.is_negative() == b.is_negative();
    let (large, small) = if digits(a) >= digits(b) { (a, b) } else { (b, a) };
    let (upper, lower, sense) = (digits(large), digits(small), if alike { 1 } else { -1 });
    let (mut word, mut carry) = (Word::ZERO, 0);
    for place in (1..Word::LENGTH).rev() {
        let sum = upper[place] + sense * lower[place] + carry;
        (word.0[place], carry) = match letters[place] {
            Some(letter) => (letter, 0),
            None => (EXCESS + sum.rem_euclid(10) as u8, sum.div_euclid(10)),
        };
    }
    // A digit in the place of the sign, as in the order `50`, counts as plus and passes through.
    let figure = [a.0[0], b.0[0]].into_iter().find(|&code| code != MINUS && code != EXCESS);
    let sign = if large.is_negative() && (alike || upper != lower) { MINUS } else { EXCESS };
    word.0[0] = letters[0].or(figure).unwrap_or(sign);
    Ok(Outcome { word, overflow: carry > 0 })
}

/// A product, each word of which has the sign.
pub(super) struct Product {
    pub(super) rounded: Word,
    pub(super) high: Word,
    pub(super) low: Word,
    /// Three times the multiplicand, which the multiplier leaves in rF.
    pub(super) triple: Word,
}

pub(super) fn multiply(multiplicand: Word, multiplier: Word) -> Result<Product, Stop> {
    let (x, y) = (number(multiplicand, "product")?, number(multiplier, "product")?);
    let negative = multiplicand.is_negative() != multiplier.is_negative();
    let (high, low) = divided(u128::from(x) * u128::from(y), MODULUS);
    Ok(Product {
        rounded: Word::signed(negative, high + u64::from(low >= MODULUS / 2)),
        high: Word::signed(negative, high),
        low: Word::signed(negative, low),
        triple: Word::signed(multiplicand.is_negative(), 3 * x),
    })
}

/// The quotient rounded, and unrounded. One that overflows loses its whole part.
pub(super) fn divide(dividend: Word, divisor: Word) -> Result<(Outcome, Word), Stop> {
    let (x, y) = (number(dividend, "quotient")?, number(divisor, "quotient")?);
    let negative = dividend.is_negative() != divisor.is_negative();
    let (digits, raised) = match x.checked_rem(y) {
        Some(part) => {
            let (digits, remainder) = divided(u128::from(part) * u128::from(MODULUS), y);
            (digits, u64::from(2 * remainder >= y))
        }
        None => (0, 0),
    };
    let rounded = Outcome { word: Word::signed(negative, digits + raised), overflow: x >= y };
    Ok((rounded, Word::signed(negative, digits)))
}

/// The quotient and remainder, for a quotient that fits a word.
fn divided(dividend: u128, divisor: u64) -> (u64, u64) {
    let quotient = dividend / u128::from(divisor);
    (quotient as u64, (dividend - quotient * u128::from(divisor)) as u64)
}

fn number(word: Word, result: &str) -> Result<u64, Stop> {
    word.magnitude().ok_or_else(|| Stop::Fault(format!("{word} in a {result} is not a number")))
}

/// Numbers go by value, with +0 above −0, and other words by the codes of their characters.
pub(super) fn is_greater(a: Word, b: Word) -> bool {
    if a.is_negative() && b.is_negative() { a < b } else { a > b }
}

/// `word` with the characters of `from` wherever the code in `mask` is even, as that of `1` is.
pub(super) fn extract(word: Word, from: Word, mask: Word) -> Word {
    Word(std::array::from_fn(|at| if mask.0[at] & 1 == 0 { from.0[at] } else { word.0[at] }))
}

/// Moves the characters from place `first` on to the right, or for `places` below zero to the left.
/// Zeros come in.
pub(super) fn shift(word: Word, first: usize, places: isize) -> Word {
    Word(std::array::from_fn(|at| match at.checked_add_signed(-places) {
        _ if at < first => word.0[at],
        Some(from) if (first..Word::LENGTH).contains(&from) => word.0[from],
        _ => EXCESS,
    }))
}

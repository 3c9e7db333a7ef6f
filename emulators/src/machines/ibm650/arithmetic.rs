//! Fixed-point arithmetic on twenty digits.
//!
//! The halves are kept apart, and long operations go five digits at a time, so that nothing needs
//! more than 64 bits. Arithmetic that leaves twenty zeros makes them plus; a shift keeps the sign.

use std::fmt;

use super::Word;
use super::word::split_sign;
use crate::Exact;
use crate::machine::notation::read_digits;

const HALF: u64 = Word::MODULUS;
const QUARTER: u64 = 100_000;

/// The powers of ten from 1 to 10¹⁰.
pub(super) const TENS: [u64; 11] = {
    let (mut tens, mut n) = ([1; 11], 1);
    while n < tens.len() {
        tens[n] = tens[n - 1] * 10;
        n += 1;
    }
    tens
};

/// Its sign is that of lower. Upper has another only when it holds a remainder.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Accumulator {
    pub(super) upper: Word,
    pub(super) lower: Word,
}

impl Accumulator {
    /// A sign and up to twenty digits.
    pub(super) fn read(text: &str) -> Option<Self> {
        let (negative, digits) = split_sign(text);
        let digits = read_digits(digits, 10, u128::from(HALF).pow(2))?;
        let [upper, lower] = [digits / u128::from(HALF), digits];
        Some(Self {
            upper: Word::wrapping(negative, upper),
            lower: Word::wrapping(negative, lower),
        })
    }

    #[inline(always)]
    pub(super) fn new(negative: bool, upper: u64, lower: u64) -> Self {
        Self { upper: Word::from_parts(negative, upper), lower: Word::from_parts(negative, lower) }
    }

    #[inline(always)]
    fn result(negative: bool, upper: u64, lower: u64) -> Self {
        Self::new(negative && upper | lower != 0, upper, lower)
    }

    #[inline(always)]
    pub(super) fn with_upper(word: Word) -> Self {
        Self::result(word.is_negative(), word.magnitude(), 0)
    }

    #[inline(always)]
    pub(super) fn with_lower(word: Word) -> Self {
        Self::result(word.is_negative(), 0, word.magnitude())
    }

    #[inline(always)]
    fn parts(self) -> (bool, u64, u64) {
        (self.is_negative(), self.upper.magnitude(), self.lower.magnitude())
    }

    #[inline(always)]
    pub(super) fn is_negative(self) -> bool {
        self.lower.is_negative()
    }

    #[inline(always)]
    pub(super) fn is_zero(self) -> bool {
        self.upper.magnitude() | self.lower.magnitude() == 0
    }

    /// The twenty digits as one whole number.
    pub(super) fn exact(self) -> Exact {
        let (negative, upper, lower) = self.parts();
        let magnitude = i128::from(upper) * i128::from(HALF) + i128::from(lower);
        Exact::from_integer(if negative { -magnitude } else { magnitude }.into())
    }

    /// Adds to each half, and tells whether a carry was lost.
    #[inline(always)]
    pub(super) fn add(&mut self, to_upper: i64, to_lower: i64) -> bool {
        const BASE: i64 = HALF as i64;
        let (negative, upper, lower) = self.parts();
        let sign = if negative { -1 } else { 1 };
        let (upper, lower) = (upper as i64 + sign * to_upper, lower as i64 + sign * to_lower);
        let carry = i64::from(lower >= BASE) - i64::from(lower < 0);
        let (upper, lower) = (upper + carry, lower - carry * BASE);
        if upper < 0 {
            let borrow = i64::from(lower != 0);
            *self =
                Self::result(!negative, (-upper - borrow) as u64, (borrow * BASE - lower) as u64);
            return false;
        }
        let lost = upper >= BASE;
        *self = Self::result(negative, (upper - i64::from(lost) * BASE) as u64, lower as u64);
        lost
    }

    /// Upper times `word`, with what was in lower added to the upper half. Tells of overflow.
    #[inline(always)]
    pub(super) fn multiply(&mut self, word: Word) -> bool {
        let (negative, multiplier, addend) = self.parts();
        let high = multiplier * (word.magnitude() / QUARTER);
        let low = multiplier * (word.magnitude() % QUARTER) + high % QUARTER * QUARTER;
        let upper = high / QUARTER + low / HALF + addend;
        *self = Self::result(negative != word.is_negative(), upper % HALF, low % HALF);
        upper >= HALF
    }

    /// The quotient in lower and the remainder in upper, unless the quotient would not fit.
    #[inline(always)]
    pub(super) fn divided(self, word: Word) -> Option<Self> {
        let ((negative, upper, lower), divisor) = (self.parts(), word.magnitude());
        if divisor <= upper {
            return None;
        }
        let first = upper * QUARTER + lower / QUARTER;
        let second = first % divisor * QUARTER + lower % QUARTER;
        let quotient = first / divisor * QUARTER + second / divisor;
        let remainder = second % divisor;
        Some(Self {
            upper: Word::from_parts(negative && remainder != 0, remainder),
            lower: Word::from_parts(negative != word.is_negative() && !self.is_zero(), quotient),
        })
    }

    /// `places` is at most 10, here and below.
    #[inline(always)]
    pub(super) fn shift_right(&mut self, places: usize) {
        let ((negative, upper, lower), unit) = (self.parts(), TENS[places]);
        *self = Self::new(negative, upper / unit, upper % unit * TENS[10 - places] + lower / unit);
    }

    #[inline(always)]
    pub(super) fn shift_and_round(&mut self, places: usize) {
        let rounds_up = self.lower.magnitude() % TENS[places] * 2 >= TENS[places];
        self.shift_right(places);
        if rounds_up {
            self.add(0, if self.is_negative() { -1 } else { 1 });
        }
    }

    #[inline(always)]
    pub(super) fn shift_left(&mut self, places: usize) {
        let ((negative, upper, lower), kept) = (self.parts(), TENS[10 - places]);
        let unit = TENS[places];
        *self = Self::new(negative, upper % kept * unit + lower / kept, lower % kept * unit);
    }

    /// Shifts out leading zeros, `most` at most, and puts the count into the last two digits.
    /// Gives the places shifted, and whether they were too few.
    pub(super) fn shift_and_count(&mut self, most: usize) -> (usize, bool) {
        let is_normal = |accumulator: &Self| accumulator.upper.magnitude() >= TENS[9];
        let mut places = 0;
        while places < most && !is_normal(self) {
            self.shift_left(1);
            places += 1;
        }
        let count = if places == 0 { 0 } else { 10 - most + places };
        let (negative, upper, lower) = self.parts();
        *self = Self::new(negative, upper, lower / 100 * 100 + count as u64);
        (places, !is_normal(self))
    }
}

/// The sign and all twenty digits.
impl fmt::Display for Accumulator {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (negative, upper, lower) = self.parts();
        write!(formatter, "{}{lower:010}", Word::from_parts(negative, upper))
    }
}

//! The (24,6) numbers of the library's interpretive routines, with each of their roundings.

use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};

use super::Word;
use crate::{Exact, power};

/// The largest exponent that six bits hold, of either sign.
pub(super) const EXPONENT_LIMIT: i32 = 63;
/// The largest exponent that the accumulator's third word holds.
const WORD_LIMIT: u32 = 0o77777;
/// The fraction bits in one word.
const HALF: u32 = 15;
const HALF_MASK: u32 = 0o77777;
pub(super) const PLACES: u32 = Mra::PLACES;
/// The bits of the accumulator that a store rounds away.
const GUARD_BITS: u32 = 6;
/// The fraction bits that share the second word with the exponent.
const LOW_BITS: u32 = 9;
const LOW_MASK: u32 = 0o777;
/// The count that the order `sf` gives for zero.
pub(super) const ZERO_SHIFT: u32 = 33;

/// A stored number: a 24-bit fraction and a 6-bit exponent, each with a sign, in two words.
///
/// Zero has a sign and an exponent like any other number, and both have effects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Number([Word; 2]);

/// A number in the multiple-register accumulator (MRA): a 30-bit fraction and a whole word of
/// exponent. `+`, `-` and `*` are the routines' own operations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mra {
    pub(super) negative: bool,
    pub(super) fraction: u32,
    pub(super) exponent: i32,
}

/// Why the floating-point routines stop the machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Alarm {
    /// The exponent does not fit.
    #[error("a result is beyond 2⁶³ - 2³⁹ (about 9.2e18)")]
    Range,
    /// The divisor is zero.
    #[error("division by zero")]
    Divide,
}

impl Number {
    /// +0 with the least exponent, so that adding it loses nothing.
    pub const ZERO: Self = Self([Word::new(0), Word::new(0o100777)]);

    /// The number in two consecutive cells.
    pub const fn new(words: [Word; 2]) -> Self {
        Self(words)
    }

    /// Its two words.
    pub const fn words(self) -> [Word; 2] {
        self.0
    }

    /// Its value.
    pub fn exact(self) -> Exact {
        self.load().exact()
    }

    /// What a one in its last place is worth.
    pub fn unit(self) -> Exact {
        power(2, self.load().exponent - (PLACES - GUARD_BITS) as i32)
    }

    /// The number as it stands in the accumulator.
    #[inline]
    pub const fn load(self) -> Mra {
        let [high, low] = self.0;
        let fraction = high.magnitude() << LOW_BITS | low.magnitude() & LOW_MASK;
        let size = (low.magnitude() >> LOW_BITS) as i32;
        Mra {
            negative: high.is_negative(),
            fraction: fraction << GUARD_BITS,
            exponent: if low.is_negative() { -size } else { size },
        }
    }
}

impl Mra {
    /// The bits of its fraction.
    pub const PLACES: u32 = 30;

    /// `value` × 2^`scale`, rounded to 30 bits.
    pub const fn scaled(value: i128, scale: i32) -> Self {
        let Some(top) = value.unsigned_abs().checked_ilog2() else {
            return Number::ZERO.load();
        };
        let guarded = (value.unsigned_abs() << (127 - top) >> (127 - PLACES)) as u32;
        let rounded = guarded.div_ceil(2);
        let carry = rounded >> PLACES;
        let exponent = scale + (top + 1 + carry) as i32;
        Self { negative: value < 0, fraction: rounded >> carry, exponent }
    }

    /// A whole number.
    pub const fn whole(value: i32) -> Self {
        Self::scaled(value as i128, 0)
    }

    /// The 30 bits of its magnitude. They are worth this times 2^(exponent − 30).
    pub const fn fraction(self) -> u32 {
        self.fraction
    }

    /// The `e` with 2^(e−1) ≤ magnitude < 2^e, unless it is zero.
    pub const fn exponent(self) -> i32 {
        self.exponent
    }

    /// Whether its sign is minus, as that of a zero may be.
    pub const fn is_negative(self) -> bool {
        self.negative
    }

    /// Whether it is +0 or −0.
    pub const fn is_zero(self) -> bool {
        self.fraction == 0
    }

    /// Its magnitude.
    pub const fn abs(self) -> Self {
        Self { negative: false, ..self }
    }

    /// This number times 2^`places`.
    pub const fn shifted(self, places: i32) -> Self {
        Self { exponent: self.exponent + places, ..self }
    }

    /// Whether it is too small to be stored, so that [`Mra::store`] would make it larger.
    pub const fn underflows(self) -> bool {
        !self.is_zero() && self.rounded().1 < -EXPONENT_LIMIT
    }

    /// Its value.
    pub fn exact(self) -> Exact {
        self.unit() * Exact::from_integer(self.signed(0).into())
    }

    /// What a one in its last place is worth.
    pub fn unit(self) -> Exact {
        power(2, self.exponent - PLACES as i32)
    }

    /// Itself, unless its exponent has outgrown a word.
    #[inline]
    pub fn checked(self) -> Result<Self, Alarm> {
        if self.exponent.unsigned_abs() > WORD_LIMIT { Err(Alarm::Range) } else { Ok(self) }
    }

    /// Rounds to 24 bits. An exponent below −63 becomes −63, and the fraction stays as it is.
    #[inline]
    pub fn store(self) -> Result<Number, Alarm> {
        let (fraction, exponent) = self.rounded();
        if exponent > EXPONENT_LIMIT {
            return Err(Alarm::Range);
        }
        let low = exponent.max(-EXPONENT_LIMIT).unsigned_abs() << LOW_BITS | fraction & LOW_MASK;
        let high = Word::from_parts(self.negative, fraction >> LOW_BITS);
        Ok(Number([high, Word::from_parts(exponent <= 0, low)]))
    }

    /// Multiplies by a reciprocal, which comes from two 15-bit divisions and a correction.
    #[inline]
    pub fn divide(self, divisor: Self) -> Result<Self, Alarm> {
        let (high, low) = divisor.halves();
        // Only an unnormalized divisor could make the first quotient overflow.
        if high < 1 << (HALF - 2) {
            return Err(Alarm::Divide);
        }
        let first = ((1 << 28) - 1) / high;
        let second = ((((1 << 28) - first * high) << HALF) - 1) / high;
        let rest = second - ((((low * first) >> HALF) * first) >> 13);
        let quotient = self.product(divisor.negative, (first, rest), 2 - divisor.exponent);
        Ok(Self { negative: quotient.negative || (self.is_zero() && rest < 0), ..quotient })
    }

    /// The two words of the magnitude.
    pub(super) fn halves(self) -> (i64, i64) {
        ((self.fraction >> HALF).into(), (self.fraction & HALF_MASK).into())
    }

    /// Multiplies by the number with this sign, these halves and this exponent.
    fn product(self, negative: bool, halves: (i64, i64), exponent: i32) -> Self {
        let fraction = long_product(self.halves(), halves);
        Self::normalized(self.negative != negative, fraction, self.exponent + exponent)
    }

    pub(super) fn normalized(negative: bool, fraction: u32, exponent: i32) -> Self {
        match fraction.checked_ilog2().map(|top| (PLACES - 1).saturating_sub(top)) {
            Some(shift) => {
                Self { negative, fraction: fraction << shift, exponent: exponent - shift as i32 }
            }
            None => Self { negative, fraction, exponent: exponent - ZERO_SHIFT as i32 },
        }
    }

    /// The fraction with its sign, less its last `dropped` bits.
    fn signed(self, dropped: u32) -> i32 {
        let magnitude = (self.fraction >> dropped) as i32;
        if self.negative { -magnitude } else { magnitude }
    }

    /// The 24-bit fraction and its exponent.
    const fn rounded(self) -> (u32, i32) {
        let fraction = (self.fraction + (1 << (GUARD_BITS - 1))) >> GUARD_BITS;
        let carry = fraction >> (PLACES - GUARD_BITS);
        (fraction >> carry, self.exponent + carry as i32)
    }
}

/// The top 30 bits of a product. Each cross term is rounded, and the lowest term is left out.
pub(super) fn long_product(first: (i64, i64), second: (i64, i64)) -> u32 {
    let round = |term: i64| term.signum() * ((term.abs() + (1 << (HALF - 1))) >> HALF);
    (first.0 * second.0 + round(first.0 * second.1) + round(first.1 * second.0)) as u32
}

impl Add for Mra {
    type Output = Self;

    /// Exponents alone decide which operand is shifted, so a zero can swallow a small number.
    #[inline]
    fn add(self, other: Self) -> Self {
        let (large, small) =
            if self.exponent >= other.exponent { (self, other) } else { (other, self) };
        let gap = large.exponent.abs_diff(small.exponent);
        if gap >= PLACES {
            return large;
        }
        let sum = large.signed(1) + small.signed(gap + 1);
        let negative = sum < 0 || (sum == 0 && (self.negative || other.negative));
        Self::normalized(negative, sum.unsigned_abs(), large.exponent + 1)
    }
}

impl Sub for Mra {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Mra {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        self.product(other.negative, other.halves(), other.exponent)
    }
}

impl Neg for Mra {
    type Output = Self;

    fn neg(self) -> Self {
        Self { negative: !self.negative, ..self }
    }
}

/// Its three words in octal: the two halves of the fraction, and the exponent.
impl fmt::Display for Mra {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [high, low] = [self.fraction >> HALF, self.fraction]
            .map(|half| Word::from_parts(self.negative, half));
        write!(formatter, "{high} {low} {}", Word::from_signed(self.exponent))
    }
}

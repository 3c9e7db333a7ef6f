//! SΔ1, the floating binary number: ±1.fraction × 2^exponent.
//!
//! Documented: the three fields, the hidden bit, marker 2 for plus, and +∞ as (LLO, LOOO, O).
//! The other markers, the rounding and the arithmetic of the special values are our choice.

use std::cmp::Ordering;
use std::fmt;

pub use super::numbers::FORM;
use crate::words::{Float, FloatError, FloatFormat};
use crate::{Decimal, Exact, Rounding};

/// The lowest bit and the width of the marker, the exponent and the fraction.
pub const FIELDS: [(usize, usize); 3] = [(29, 3), (22, 7), (0, 22)];

/// A [`FloatFormat`] has its point before the first digit, so its exponent is one above Zuse's.
pub(super) const FORMAT: FloatFormat = FloatFormat {
    radix: 2,
    digits: 23,
    least_exponent: -63,
    greatest_exponent: 64,
    rounding: Rounding::HalfUp,
};

const HIDDEN_BIT: u32 = 1 << 22;

/// So many decimal digits tell any two words apart.
const MOST_DIGITS: u32 = 8;

pub(super) const ZERO: u32 = 0;
const VERY_SMALL: u32 = 1;
pub(super) const PLUS: u32 = 2;
const MINUS: u32 = 3;
const UNDEFINED: u32 = 4;
const PLUS_INFINITY: u32 = 6;
const MINUS_INFINITY: u32 = 7;
const INFINITY_EXPONENT: u32 = 8;

/// What a word of the type SΔ1 means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Number {
    /// Zero, or a number within the range.
    Finite(Float),
    /// Above the range.
    Infinite {
        /// Whether it is −∞.
        negative: bool,
    },
    /// Below the range. As an operand it counts as zero.
    VerySmall,
    /// No number, such as 0 / 0.
    Undefined,
}

impl Number {
    /// The meaning of any 32 bits.
    pub fn from_word(word: u32) -> Self {
        let [marker, exponent, fraction] = parts(word);
        match marker {
            ZERO => Self::Finite(Float::ZERO),
            VERY_SMALL => Self::VerySmall,
            PLUS | MINUS => Self::Finite(Float {
                negative: marker == MINUS,
                fraction: (HIDDEN_BIT | fraction).into(),
                exponent: signed_exponent(exponent) + 1,
            }),
            PLUS_INFINITY | MINUS_INFINITY => Self::Infinite { negative: marker == MINUS_INFINITY },
            _ => Self::Undefined,
        }
    }

    /// Its 32 bits.
    pub fn word(self) -> u32 {
        let parts = match self {
            Self::Finite(float) if float.is_zero() => [ZERO, 0, 0],
            Self::Finite(Float { negative, fraction, exponent }) => [
                if negative { MINUS } else { PLUS },
                (exponent - 1).cast_unsigned(),
                fraction as u32,
            ],
            Self::Infinite { negative: false } => [PLUS_INFINITY, INFINITY_EXPONENT, 0],
            Self::Infinite { negative: true } => [MINUS_INFINITY, INFINITY_EXPONENT, 0],
            Self::VerySmall => [VERY_SMALL, 0, 0],
            Self::Undefined => [UNDEFINED, 0, 0],
        };
        parts
            .iter()
            .zip(FIELDS)
            .map(|(part, (low, width))| (part & ((1 << width) - 1)) << low)
            .sum()
    }

    /// `value` rounded, or the special value that stands for it.
    pub fn convert(value: &Exact) -> Self {
        Self::of(FORMAT.convert(value), *value < Exact::default())
    }

    /// `value` rounded, if it is within the range.
    pub fn holding(value: &Exact) -> Option<Self> {
        FORMAT.convert(value).ok().map(Self::Finite)
    }

    /// Its value, and what its last place is worth.
    pub fn measure(self) -> Option<(Exact, Exact)> {
        self.float().map(|float| (FORMAT.value(float), FORMAT.unit(float)))
    }

    /// The shortest decimal that would be read back as the same word.
    pub fn decimal(self) -> Option<Decimal> {
        let Self::Finite(float) = self else { return None };
        let value = FORMAT.value(float);
        let mut lengths = (1..=MOST_DIGITS).map(|digits| Decimal::significant(&value, digits));
        lengths.find(|decimal| Self::convert(&decimal.exact()) == self)
    }

    /// Its magnitude.
    pub fn abs(self) -> Self {
        if self.is_negative() { -self } else { self }
    }

    /// Its square root.
    pub fn root(self) -> Self {
        match self {
            Self::Finite(float) => Self::of(FORMAT.root(float, 2), false),
            Self::Infinite { negative: true } => Self::Undefined,
            special => special,
        }
    }

    /// How it stands to `other`, unless either is undefined.
    pub fn compare(self, other: Self) -> Option<Ordering> {
        let rank = |number: Self| match number {
            Self::Infinite { negative } => Some((if negative { -1 } else { 1 }, Float::ZERO)),
            _ => Some((0, number.float()?)),
        };
        Some(rank(self)?.cmp(&rank(other)?))
    }

    fn of(result: Result<Float, FloatError>, negative: bool) -> Self {
        match result {
            Ok(float) => Self::Finite(float),
            Err(FloatError::Overflow | FloatError::DivisionByZero) => Self::Infinite { negative },
            Err(FloatError::Underflow) => Self::VerySmall,
            Err(FloatError::NegativeRoot) => Self::Undefined,
        }
    }

    fn float(self) -> Option<Float> {
        match self {
            Self::Finite(float) => Some(float),
            Self::VerySmall => Some(Float::ZERO),
            Self::Infinite { .. } | Self::Undefined => None,
        }
    }

    fn is_negative(self) -> bool {
        matches!(
            self,
            Self::Finite(Float { negative: true, .. }) | Self::Infinite { negative: true }
        )
    }

    fn counts_as_zero(self) -> bool {
        self.float().is_some_and(Float::is_zero)
    }
}

impl std::ops::Neg for Number {
    type Output = Self;

    fn neg(self) -> Self {
        match self {
            Self::Finite(float) => Self::Finite(-float),
            Self::Infinite { negative } => Self::Infinite { negative: !negative },
            special => special,
        }
    }
}

impl std::ops::Add for Number {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        match (self, other) {
            (Self::Finite(a), Self::Finite(b)) => Self::of(FORMAT.add(a, b), a.negative),
            (Self::Undefined, _) | (_, Self::Undefined) => Self::Undefined,
            (Self::Infinite { .. }, _) if other == -self => Self::Undefined,
            (infinite @ Self::Infinite { .. }, _) | (_, infinite @ Self::Infinite { .. }) => {
                infinite
            }
            (Self::VerySmall, rest) | (rest, Self::VerySmall) => {
                if rest.counts_as_zero() {
                    Self::VerySmall
                } else {
                    rest
                }
            }
        }
    }
}

impl std::ops::Mul for Number {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let negative = self.is_negative() != other.is_negative();
        match (self, other) {
            (Self::Finite(a), Self::Finite(b)) => Self::of(FORMAT.multiply(a, b), negative),
            (Self::Undefined, _) | (_, Self::Undefined) => Self::Undefined,
            (Self::Infinite { .. }, rest) | (rest, Self::Infinite { .. }) => {
                if rest.counts_as_zero() { Self::Undefined } else { Self::Infinite { negative } }
            }
            (zero @ Self::Finite(Float::ZERO), _) | (_, zero @ Self::Finite(Float::ZERO)) => zero,
            _ => Self::VerySmall,
        }
    }
}

impl std::ops::Div for Number {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        let negative = self.is_negative() != other.is_negative();
        match (self, other) {
            _ if self.counts_as_zero() && other.counts_as_zero() => Self::Undefined,
            (Self::Finite(a), Self::Finite(b)) => Self::of(FORMAT.divide(a, b), negative),
            (Self::Undefined, _) | (_, Self::Undefined) => Self::Undefined,
            (Self::Infinite { .. }, Self::Infinite { .. }) => Self::Undefined,
            (Self::Infinite { .. }, _) | (_, Self::VerySmall) => Self::Infinite { negative },
            (Self::Finite(Float::ZERO), _) => self,
            _ => Self::VerySmall,
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.decimal(), self) {
            (Some(decimal), _) => decimal.fmt(out),
            (_, Self::Infinite { negative }) => {
                out.write_str(if *negative { "-∞" } else { "+∞" })
            }
            (_, Self::VerySmall) => out.write_str("very small"),
            _ => out.write_str("undefined"),
        }
    }
}

pub(super) fn parts(word: u32) -> [u32; 3] {
    FIELDS.map(|(low, width)| word >> low & ((1 << width) - 1))
}

pub(super) fn signed_exponent(field: u32) -> i32 {
    (field << 25).cast_signed() >> 25
}

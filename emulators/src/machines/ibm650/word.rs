//! A sign and ten decimal digits.

use std::fmt;

use num_traits::ToPrimitive;

use crate::machine::notation::read_digits;
use crate::words::SignMagnitude;
use crate::{Exact, Field, RawWord};

/// The contents of a cell. +0 and −0 are different words.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Word(SignMagnitude<34>);

impl Word {
    /// The least magnitude that does not fit.
    pub(super) const MODULUS: u64 = 10_000_000_000;

    /// The word with this sign and the last ten digits of `magnitude`.
    pub const fn wrapping(negative: bool, magnitude: u128) -> Self {
        Self::from_parts(negative, (magnitude % Self::MODULUS as u128) as u64)
    }

    /// The word with this value, if it fits.
    pub fn whole(value: impl ToPrimitive) -> Option<Self> {
        let value = value.to_i64().filter(|value| value.unsigned_abs() < Self::MODULUS)?;
        Some(Self::from_parts(value < 0, value.unsigned_abs()))
    }

    /// `magnitude` has at most ten digits.
    pub(super) const fn from_parts(negative: bool, magnitude: u64) -> Self {
        Self(SignMagnitude::from_parts(negative, magnitude))
    }

    pub(super) fn from_raw(raw: RawWord) -> Self {
        let bits = SignMagnitude::<34>::wrapping(raw as u64);
        Self::wrapping(bits.is_negative(), bits.magnitude().into())
    }

    pub(super) fn read(text: &str) -> Option<Self> {
        let (negative, digits) = split_sign(text);
        read_digits(digits, 10, Self::MODULUS.into()).map(|digits| Self::wrapping(negative, digits))
    }

    /// The word, for code that only shows it.
    pub fn raw(self) -> RawWord {
        self.0.bits().into()
    }

    /// Whether its sign is minus.
    pub const fn is_negative(self) -> bool {
        self.0.is_negative()
    }

    /// Its ten digits.
    pub const fn magnitude(self) -> u64 {
        self.0.magnitude()
    }

    /// Its value as a whole number.
    pub const fn signed(self) -> i64 {
        self.0.signed()
    }

    /// The same value, exactly.
    pub fn exact(self) -> Exact {
        Exact::from_integer(self.signed().into())
    }

    /// The same digits with a plus sign.
    pub const fn abs(self) -> Self {
        Self::from_parts(false, self.magnitude())
    }

    /// The word with the four digits from `unit` upward replaced by those of `source`.
    #[inline(always)]
    pub(super) fn with_field(self, unit: u64, source: u64) -> Self {
        let field = |digits: u64| digits / unit % 10_000 * unit;
        let digits = self.magnitude() - field(self.magnitude()) + field(source);
        Self::from_parts(self.is_negative(), digits)
    }

    pub(super) fn sign_field(self) -> Field {
        let (sign, meaning) = if self.is_negative() { ('-', "minus") } else { ('+', "plus") };
        Field::new("sign", sign, meaning)
    }
}

/// Whether `text` starts with a minus sign, and what follows any sign.
pub(super) fn split_sign(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['+', '-']).unwrap_or(text))
}

impl std::ops::Neg for Word {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

/// The sign and all ten digits.
impl fmt::Display for Word {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}{:010}", if self.is_negative() { '-' } else { '+' }, self.magnitude())
    }
}

//! A sign digit and ten decimal digits.

use std::fmt;

use num_traits::ToPrimitive;

use crate::words::Digits;
use crate::{Exact, Field, RawWord};

/// What a one in the sign digit is worth.
const SIGN_UNIT: u64 = 10_000_000_000;

/// The contents of a cell.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Word(Digits<11>);

impl Word {
    /// The word with this value, if it fits.
    pub fn whole(value: impl ToPrimitive) -> Option<Self> {
        let value = value.to_i64().filter(|value| value.unsigned_abs() < SIGN_UNIT)?;
        Some(Self::from_parts(value < 0, value.unsigned_abs()))
    }

    /// The word with the last eleven digits of `raw`.
    pub fn from_raw(raw: RawWord) -> Self {
        Self(Digits::wrapping(raw))
    }

    pub(super) fn from_parts(negative: bool, magnitude: u64) -> Self {
        Self::from_raw((u64::from(negative) * SIGN_UNIT + magnitude).into())
    }

    /// Its eleven digits.
    pub fn raw(self) -> RawWord {
        self.0.value().into()
    }

    pub(super) fn is_negative(self) -> bool {
        self.0.value() / SIGN_UNIT % 2 == 1
    }

    pub(super) fn magnitude(self) -> u64 {
        self.0.value() % SIGN_UNIT
    }

    /// Its value as a whole number.
    pub fn signed(self) -> i64 {
        self.magnitude() as i64 * if self.is_negative() { -1 } else { 1 }
    }

    /// The same value, exactly.
    pub fn exact(self) -> Exact {
        Exact::from_integer(self.signed().into())
    }

    /// The same digits with a plus sign.
    pub fn abs(self) -> Self {
        Self::from_parts(false, self.magnitude())
    }

    pub(super) fn sign_field(self) -> Field {
        let meaning = if self.is_negative() { "minus" } else { "plus" };
        Field::new("sign", self.0.value() / SIGN_UNIT, meaning)
    }
}

impl std::ops::Neg for Word {
    type Output = Self;

    fn neg(self) -> Self {
        Self::from_parts(!self.is_negative(), self.magnitude())
    }
}

/// All eleven digits.
impl fmt::Display for Word {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

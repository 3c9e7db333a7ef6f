//! Decimals of eighteen digits, in which the functions are worked out before their one rounding.

use std::ops::{Add, Div, Mul, Neg, Sub};

use tpk_emulators::univac1::Floating;
use tpk_emulators::words::FloatError;

/// The digits that are kept, and the places of a fixed-point number.
pub(super) const PLACES: i32 = 18;

/// 1 in fixed point.
pub(super) const UNITY: i128 = 10i128.pow(PLACES as u32);

/// `digits` × 10^`scale`, with exactly [`PLACES`] digits unless it is zero. More are dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Wide {
    digits: i128,
    scale: i32,
}

/// `digits` × 10^`places`, cut to a whole number. It saturates.
const fn shifted(digits: i128, places: i32) -> i128 {
    let factor = 10i128.saturating_pow(places.unsigned_abs());
    if places < 0 { digits / factor } else { digits.saturating_mul(factor) }
}

impl Wide {
    pub(super) const ZERO: Self = Self::new(0, 0);
    pub(super) const ONE: Self = Self::new(1, 0);
    pub(super) const HALF: Self = Self::new(5, -1);

    pub(super) const fn new(digits: i128, scale: i32) -> Self {
        let Some(log) = digits.unsigned_abs().checked_ilog10() else {
            return Self { digits: 0, scale: i32::MIN / 4 };
        };
        let excess = log as i32 + 1 - PLACES;
        Self { digits: shifted(digits, -excess), scale: scale + excess }
    }

    pub(super) fn from_fixed(fixed: i128) -> Self {
        Self::new(fixed, -PLACES)
    }

    /// Its value times 10^`places`, cut to a whole number.
    pub(super) fn fixed(self, places: i32) -> i128 {
        shifted(self.digits, self.scale + places)
    }

    /// The least power of ten that is above it in size.
    pub(super) fn exponent(self) -> i32 {
        self.scale + PLACES
    }

    pub(super) fn is_negative(self) -> bool {
        self.digits < 0
    }

    pub(super) fn abs(self) -> Self {
        Self { digits: self.digits.abs(), ..self }
    }

    /// Whether it is odd, if it is a whole number.
    pub(super) fn is_odd(self) -> Option<bool> {
        if self.scale > 0 {
            return Some(false);
        }
        let whole = self.fixed(0);
        (Self::new(whole, 0) == self).then_some(whole % 2 != 0)
    }

    /// The square root of its size.
    pub(super) fn square_root(self) -> Self {
        let places = PLACES + self.scale.rem_euclid(2);
        Self::new(shifted(self.digits.abs(), places).isqrt(), (self.scale - places) / 2)
    }

    pub(super) fn rounded(self) -> Result<Floating, FloatError> {
        Floating::round(self.digits, self.scale)
    }
}

impl From<Floating> for Wide {
    fn from(number: Floating) -> Self {
        let (digits, scale) = number.parts();
        Self::new(digits.into(), scale)
    }
}

impl Neg for Wide {
    type Output = Self;

    fn neg(self) -> Self {
        Self { digits: -self.digits, ..self }
    }
}

impl Add for Wide {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let scale = self.scale.max(other.scale) - PLACES;
        Self::new(self.fixed(-scale) + other.fixed(-scale), scale)
    }
}

impl Sub for Wide {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Wide {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::new(self.digits * other.digits, self.scale + other.scale)
    }
}

/// A quotient by zero is zero. Callers rule it out.
impl Div for Wide {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        let digits = (self.digits * UNITY).checked_div(other.digits).unwrap_or(0);
        Self::new(digits, self.scale - PLACES - other.scale)
    }
}

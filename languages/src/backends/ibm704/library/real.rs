//! The 704's floating point as Rust operators, and scaling by powers of ten.

use std::ops::{Add, Div, Mul, Neg, Sub};

use tpk_emulators::Exact;
use tpk_emulators::ibm704::{Floating, Unit, Word};

const BITS: u32 = Floating::FRACTION_BITS;

/// The greatest power of ten that conversion can use.
pub(super) const GREATEST_POWER: u32 = 49;

/// Where IBM's table of powers of ten departs from correct rounding, in units of the last place.
const TABLE_ERRORS: [(u32, i64); 12] = [
    (18, -2),
    (24, 1),
    (28, -1),
    (29, -1),
    (33, -1),
    (34, -1),
    (35, -1),
    (36, -1),
    (37, -1),
    (38, -1),
    (41, -1),
    (43, -1),
];

/// A floating-point word. Each operator is one order of the 704.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Real(pub(super) Word);

impl Real {
    pub(super) const ZERO: Self = Self::from_parts(false, 0, 0);

    /// The greatest number.
    pub(super) const MAX: Self = Self(Word::from_parts(false, Word::MAGNITUDE));

    pub(super) const fn from_parts(negative: bool, characteristic: i32, fraction: u64) -> Self {
        Self(Floating { negative, characteristic, fraction }.word())
    }

    /// A positive constant, `digits` / 10^`places`, as the assembler converted it.
    pub(super) const fn constant(digits: u64, places: u32) -> Self {
        const GUARD: u32 = 64;
        let scaled = ((digits as u128) << GUARD) / 10u128.pow(places);
        let length = scaled.ilog2() + 1;
        let characteristic = Floating::EXCESS + length as i32 - GUARD as i32;
        Self::from_parts(false, characteristic, (scaled >> (length - BITS)) as u64)
    }

    pub(super) fn parts(self) -> Floating {
        self.0.into()
    }

    pub(super) fn exact(self) -> Exact {
        self.parts().exact()
    }

    pub(super) fn is_zero(self) -> bool {
        self.0.magnitude() == 0
    }

    pub(super) fn is_negative(self) -> bool {
        self.0.is_negative()
    }

    pub(super) fn with_sign(self, negative: bool) -> Self {
        Self(Word::from_parts(negative, self.0.magnitude()))
    }

    /// Whether its magnitude is below that of `other`.
    pub(super) fn is_below(self, other: Self) -> bool {
        self.0.magnitude() < other.0.magnitude()
    }

    /// This times 2^`exponent`, by adding to the characteristic.
    pub(super) fn doubled(self, exponent: i64) -> Self {
        let magnitude = self.0.magnitude().wrapping_add_signed(exponent << BITS);
        Self(Word::from_parts(self.is_negative(), magnitude))
    }

    /// The sum, and what FAD leaves in MQ.
    pub(super) fn long_sum(self, other: Self) -> (Self, Word) {
        let mut unit = Unit::default();
        unit.load(self.0);
        unit.float_add(other.0, true);
        (Self(unit.stored()), unit.mq)
    }
}

impl Add for Real {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        self.long_sum(other).0
    }
}

impl Sub for Real {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.long_sum(-other).0
    }
}

impl Mul for Real {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let mut unit = Unit::default();
        unit.mq = self.0;
        unit.float_multiply(other.0, true);
        Self(unit.stored())
    }
}

impl Div for Real {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        let mut unit = Unit::default();
        unit.load(self.0);
        unit.float_divide(other.0);
        Self(unit.mq)
    }
}

impl Neg for Real {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

/// A whole number that is not zero, rounded to 27 bits.
pub(super) fn rounded(number: u128) -> Floating {
    let length = number.ilog2() + 1;
    let guarded = (number << number.leading_zeros()) >> (u128::BITS - BITS - 1);
    let fraction = (guarded as u64).div_ceil(2);
    let carry = (fraction >> BITS) as u32;
    let characteristic = Floating::EXCESS + (length + carry) as i32;
    Floating { negative: false, characteristic, fraction: fraction >> carry }
}

/// 10^`exponent` as the conversion routines knew it. The characteristic may pass 255.
pub(super) fn power_of_ten(exponent: u32) -> Floating {
    let exponent = exponent.min(GREATEST_POWER);
    let error = TABLE_ERRORS.iter().find(|&&(at, _)| at == exponent).map_or(0, |&(_, units)| units);
    let fives = rounded(5u128.pow(exponent));
    Floating {
        characteristic: fives.characteristic + exponent as i32,
        fraction: fives.fraction.wrapping_add_signed(error),
        ..fives
    }
}

/// `number` × 10^`exponent`, by one FMP or FDP. The characteristic may leave its range.
pub(super) fn scaled(number: Floating, exponent: i32) -> Floating {
    let ten = power_of_ten(exponent.unsigned_abs());
    let bare = |of: Floating| Real::from_parts(of.negative, Floating::EXCESS, of.fraction);
    let result = match exponent.signum() {
        0 => return number,
        1 => bare(number) * bare(ten),
        _ => bare(number) / bare(ten),
    };
    let twos = number.characteristic - Floating::EXCESS
        + exponent.signum() * (ten.characteristic - Floating::EXCESS);
    Floating { characteristic: result.parts().characteristic + twos, ..result.parts() }
}

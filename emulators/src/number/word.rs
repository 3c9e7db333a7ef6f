//! Fixed-point words. A machine gives one of these its own name and width.

use std::fmt;

use num_traits::{AsPrimitive, PrimInt, Unsigned, WrappingAdd, WrappingMul, WrappingSub};

/// The contents of one cell of any machine, for code that shows words without computing with them.
pub type RawWord = u128;

/// `BITS` bits, held in a wider `T`. Arithmetic wraps, so they serve as an unsigned or a
/// two's-complement number alike.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Binary<T, const BITS: usize>(T);

impl<T, const BITS: usize> Binary<T, BITS>
where
    T: PrimInt + Unsigned + AsPrimitive<i128>,
    i128: AsPrimitive<T>,
{
    /// The word with these bits, if they fit.
    pub fn new(bits: T) -> Option<Self> {
        (bits >> BITS).is_zero().then_some(Self(bits))
    }

    /// The low `BITS` bits of `bits`.
    pub fn wrapping(bits: T) -> Self {
        Self(bits & ((T::one() << BITS) - T::one()))
    }

    /// `value` in two's complement, less what does not fit.
    pub fn from_signed(value: i128) -> Self {
        Self::wrapping(value.as_())
    }

    /// The word as an unsigned number.
    pub fn bits(self) -> T {
        self.0
    }

    /// The word as a two's-complement number.
    pub fn signed(self) -> i128 {
        self.0.as_() - (i128::from(self.is_negative()) << BITS)
    }

    /// Whether the top bit is set.
    pub fn is_negative(self) -> bool {
        !(self.0 >> (BITS - 1)).is_zero()
    }
}

macro_rules! wrapping_operator {
    ($operator:ident, $method:ident, $bound:ident, $wrapping:ident) => {
        impl<T, const BITS: usize> std::ops::$operator for Binary<T, BITS>
        where
            T: PrimInt + Unsigned + AsPrimitive<i128> + $bound,
            i128: AsPrimitive<T>,
        {
            type Output = Self;

            fn $method(self, other: Self) -> Self {
                Self::wrapping(self.0.$wrapping(&other.0))
            }
        }
    };
}

wrapping_operator!(Add, add, WrappingAdd, wrapping_add);
wrapping_operator!(Sub, sub, WrappingSub, wrapping_sub);
wrapping_operator!(Mul, mul, WrappingMul, wrapping_mul);

/// A sign bit above `BITS` bits of magnitude. +0 and −0 are different words.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SignMagnitude<const BITS: u32>(u64);

impl<const BITS: u32> SignMagnitude<BITS> {
    /// The greatest magnitude, which is also the mask for it.
    pub const MAGNITUDE: u64 = (1 << BITS) - 1;

    /// The word with these bits, sign included, if they fit.
    pub const fn new(bits: u64) -> Option<Self> {
        if bits >> (BITS + 1) == 0 { Some(Self(bits)) } else { None }
    }

    /// The low bits of `bits`, sign included.
    pub const fn wrapping(bits: u64) -> Self {
        Self(bits & (Self::MAGNITUDE << 1 | 1))
    }

    /// The word with these bits, which the caller has shown to fit.
    pub(crate) const fn fitting(bits: u64) -> Self {
        debug_assert!(Self::new(bits).is_some());
        Self(bits)
    }

    /// The word with this sign and the low `BITS` bits of `magnitude`.
    pub const fn from_parts(negative: bool, magnitude: u64) -> Self {
        Self((negative as u64) << BITS | magnitude & Self::MAGNITUDE)
    }

    /// All its bits, sign included.
    pub const fn bits(self) -> u64 {
        self.0
    }

    /// Whether the sign bit is set.
    pub const fn is_negative(self) -> bool {
        self.0 >> BITS != 0
    }

    /// The bits below the sign.
    pub const fn magnitude(self) -> u64 {
        self.0 & Self::MAGNITUDE
    }

    /// Its value as a whole number.
    pub const fn signed(self) -> i64 {
        let magnitude = self.magnitude() as i64;
        if self.is_negative() { -magnitude } else { magnitude }
    }
}

impl<const BITS: u32> std::ops::Neg for SignMagnitude<BITS> {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0 ^ 1 << BITS)
    }
}

/// `COUNT` decimal digits with no sign.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Digits<const COUNT: u32>(u64);

impl<const COUNT: u32> Digits<COUNT> {
    /// The least number that does not fit.
    pub const MODULUS: u64 = 10u64.pow(COUNT);

    /// The word with this value, if it fits.
    pub fn new(value: impl num_traits::ToPrimitive) -> Option<Self> {
        value.to_u64().filter(|&value| value < Self::MODULUS).map(Self)
    }

    /// The low `COUNT` digits of `value`.
    #[inline]
    pub fn wrapping(value: u128) -> Self {
        // A remainder of 128 bits is slow, and seldom needed.
        match u64::try_from(value) {
            Ok(value) if value < Self::MODULUS => Self(value),
            Ok(value) => Self(value % Self::MODULUS),
            Err(_) => Self((value % u128::from(Self::MODULUS)) as u64),
        }
    }

    /// Its value.
    pub const fn value(self) -> u64 {
        self.0
    }
}

/// All `COUNT` digits.
impl<const COUNT: u32> fmt::Display for Digits<COUNT> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:01$}", self.0, COUNT as usize)
    }
}

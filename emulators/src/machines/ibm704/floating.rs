//! Floating point, by the steps of IBM's Manual of Operation.
//!
//! Nothing is rounded. A characteristic outside 0–255 turns on its register's overflow indicator
//! and wraps; in AC it spills into Q and P.

use super::numbers::whole;
use super::{Accumulator, Unit, Word};
use crate::words::Float;
use crate::{Exact, power};

const BITS: u32 = Floating::FRACTION_BITS;
pub(super) const FRACTION: u64 = 0o777777777;
const CHARACTERISTIC: i32 = 0o377;

/// A floating-point number taken apart. It need not be normal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Floating {
    /// The sign.
    pub negative: bool,
    /// The exponent plus [`Floating::EXCESS`].
    pub characteristic: i32,
    /// Bits 9–35, as a whole number.
    pub fraction: u64,
}

impl Floating {
    /// The characteristic of a number whose exponent is 0.
    pub const EXCESS: i32 = 0o200;

    /// The length of the fraction.
    pub const FRACTION_BITS: u32 = 27;

    /// Its word, which has the low 8 bits of the characteristic.
    #[inline]
    pub const fn word(self) -> Word {
        Word::from_parts(self.negative, self.magnitude())
    }

    /// Its value.
    pub fn exact(self) -> Exact {
        let size = self.unit() * whole(self.fraction);
        if self.negative { -size } else { size }
    }

    /// What a one in its last place is worth.
    pub fn unit(self) -> Exact {
        power(2, self.characteristic - Self::EXCESS - BITS as i32)
    }

    #[inline]
    const fn magnitude(self) -> u64 {
        (self.characteristic as u64) << BITS | self.fraction
    }

    #[inline]
    fn is_out_of_range(self) -> bool {
        self.characteristic & !CHARACTERISTIC != 0
    }

    /// Raises the fraction by `addend`, shifting right on a carry. Tells whether there was one.
    #[inline]
    fn raise(&mut self, addend: u64) -> bool {
        self.fraction += addend;
        let carry = self.fraction >> BITS;
        self.fraction >>= carry;
        self.characteristic += carry as i32;
        carry != 0
    }

    #[inline]
    fn from_parts(negative: bool, magnitude: u64) -> Self {
        Self {
            negative,
            characteristic: (magnitude >> BITS) as i32,
            fraction: magnitude & FRACTION,
        }
    }
}

impl From<Word> for Floating {
    #[inline]
    fn from(word: Word) -> Self {
        Self::from_parts(word.is_negative(), word.magnitude())
    }
}

impl From<Float> for Floating {
    fn from(float: Float) -> Self {
        let characteristic = if float.is_zero() { 0 } else { float.exponent + Self::EXCESS };
        Self { negative: float.negative, characteristic, fraction: float.fraction }
    }
}

impl Unit {
    /// FAD, or UFA if not `normalize`. Gives the cycles that long shifts add.
    ///
    /// Unlike the 7090, the 704 borrows nothing from MQ when the signs differ, so AC and MQ may end
    /// with opposite signs.
    #[inline]
    pub fn float_add(&mut self, y: Word, normalize: bool) -> u64 {
        let (own, other) = (Floating::from(self.stored()), Floating::from(y));
        // Q and P count in the comparison, but are lost in the exchange.
        let exchange = (self.ac.magnitude() >> BITS) as i32 > other.characteristic;
        let (small, mut sum) = if exchange { (other, own) } else { (own, other) };

        let gap = ((sum.characteristic - small.characteristic) & CHARACTERISTIC) as u32;
        let aligned = (small.fraction << BITS).unbounded_shr(gap);
        let (addend, mut rest) = (aligned >> BITS, aligned & FRACTION);
        // Measured: an operand that is shifted right out of AC counts there as +0.
        if (small.negative && gap < BITS) == sum.negative {
            let last_bit = (sum.fraction + addend) & 1;
            if sum.raise(addend) {
                rest = (last_bit << BITS | rest) >> 1;
            }
        } else {
            sum.negative ^= addend >= sum.fraction;
            sum.fraction = sum.fraction.abs_diff(addend);
        }
        let mut low = Floating { negative: small.negative, characteristic: 0, fraction: rest };
        let aligning = u64::from(aligning_cycles(gap));
        if normalize && sum.fraction == 0 {
            self.deliver(Floating { characteristic: 0, ..sum }, low);
            return aligning;
        }

        let opposed = normalize && sum.negative != low.negative;
        let places = if normalize { shift_to_normal(&mut sum, &mut low, opposed) } else { 0 };
        low.characteristic = sum.characteristic - BITS as i32;
        if opposed {
            sum.raise(1);
        }
        self.deliver(sum, low);
        aligning + u64::from(places.saturating_sub(4).div_ceil(12))
    }

    /// FMP, or UFM if not `normalize`.
    #[inline]
    pub fn float_multiply(&mut self, y: Word, normalize: bool) {
        let (own, other) = (Floating::from(self.mq), Floating::from(y));
        let negative = own.negative != other.negative;
        let product = own.fraction * other.fraction;
        let places = u32::from(normalize && product >> (2 * BITS - 1) == 0);
        let (fraction, rest) = (product << places >> BITS, product << places & FRACTION);
        let characteristic =
            own.characteristic + other.characteristic - Floating::EXCESS - places as i32;
        let (high, low) = match normalize && fraction == 0 {
            true => (0, 0),
            false => (characteristic, characteristic - BITS as i32),
        };
        self.deliver(
            Floating { negative, characteristic: high, fraction },
            Floating { negative, characteristic: low, fraction: rest },
        );
    }

    /// FDP: the quotient goes to MQ and the remainder to AC. Tells whether the division took place.
    #[inline]
    pub fn float_divide(&mut self, y: Word) -> bool {
        let (own, divisor) = (Floating::from(self.stored()), Floating::from(y));
        let negative = own.negative != divisor.negative;
        self.mq = Word::from_parts(negative, 0);
        if own.fraction >= 2 * divisor.fraction {
            self.divide_check = true;
            return false;
        }
        if own.fraction == 0 {
            self.set_magnitude(0);
            return true;
        }
        let halved = u32::from(own.fraction >= divisor.fraction);
        let dividend = own.fraction << (BITS - halved);
        let characteristic = own.characteristic + halved as i32;
        self.deliver(
            Floating {
                characteristic: characteristic - BITS as i32,
                fraction: dividend % divisor.fraction,
                ..own
            },
            Floating {
                negative,
                characteristic: characteristic - divisor.characteristic + Floating::EXCESS,
                fraction: dividend / divisor.fraction,
            },
        );
        true
    }

    #[inline]
    fn deliver(&mut self, ac: Floating, mq: Floating) {
        self.ac = Accumulator::from_parts(ac.negative, ac.magnitude());
        self.mq = mq.word();
        self.ac_overflow |= ac.is_out_of_range();
        self.mq_overflow |= mq.is_out_of_range();
    }
}

/// What an addition takes beyond its usual time when the characteristics are `gap` apart.
pub(super) const fn aligning_cycles(gap: u32) -> u8 {
    gap.saturating_sub(10).div_ceil(12) as u8
}

/// Shifts `high` left until it is normal, feeding it from `low`, and gives the number of places.
/// If their signs are `opposed`, 1 is first taken from `high` and the bits fed in are inverted.
#[inline]
fn shift_to_normal(high: &mut Floating, low: &mut Floating, opposed: bool) -> u32 {
    const ROOM: u32 = u64::BITS - BITS;
    high.fraction -= u64::from(opposed);
    if high.fraction >> (BITS - 1) != 0 {
        return 0;
    }
    let invert = if opposed { u64::MAX } else { 0 };
    let both = (high.fraction ^ invert) << ROOM | low.fraction << (ROOM - BITS);
    let places = (both ^ invert).leading_zeros();
    high.fraction = (both << places ^ invert) >> ROOM;
    high.characteristic -= places as i32;
    low.fraction = low.fraction << places & FRACTION;
    places
}

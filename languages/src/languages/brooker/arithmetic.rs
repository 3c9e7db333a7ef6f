//! The four operations, by the steps of the Manchester library's routines.

use std::cmp::Ordering;

use tpk_emulators::ferranti::Floating;

use super::accumulator::{BITS, HALF, QUARTER, Sum, signed, top_bit};

/// The place of the first digit of a number in normal form.
pub(super) const FIRST_BIT: u32 = BITS - 2;

/// Division sees only an index's low line, which holds this many bits besides the sign.
pub(super) const SHORT_INDEX_BITS: u32 = 18;

/// `fraction` × 2^`exponent` in normal form. Zeros are shifted in.
pub(super) fn normal(fraction: i64, exponent: i32) -> Floating {
    let shift = FIRST_BIT - top_bit(if fraction < 0 { !fraction } else { fraction });
    Floating { fraction: fraction << shift, exponent: exponent - shift as i32 }
}

pub(super) fn add(x: Floating, y: Floating) -> Floating {
    let Floating { fraction, exponent } = aligned_sum(x, y);
    normal(fraction, exponent)
}

/// The sum before it is normalised. It is halved to make room, cut off, doubled again if it can be,
/// and given a last bit of 1.
pub(super) fn aligned_sum(x: Floating, y: Floating) -> Floating {
    let (large, small) = if y.exponent >= x.exponent { (y, x) } else { (x, y) };
    let scale = HALF.unbounded_shr(large.exponent.abs_diff(small.exponent));
    let half = Sum::default().product(large.fraction, HALF).product(small.fraction, scale).take();
    match (-QUARTER..QUARTER).contains(&half) {
        true => Floating { fraction: (2 * half) | 1, exponent: large.exponent },
        false => Floating { fraction: half | 1, exponent: large.exponent + 1 },
    }
}

/// The bits of `y` are inverted, which is one unit short of changing its sign.
pub(super) fn subtract(x: Floating, y: Floating) -> Floating {
    add(x, Floating { fraction: !y.fraction, ..y })
}

pub(super) fn multiply(x: Floating, y: Floating) -> Floating {
    normal(Sum::default().product(x.fraction, y.fraction).take(), x.exponent + y.exponent)
}

pub(super) fn divide(x: Floating, y: Floating) -> Floating {
    let Floating { fraction, exponent } =
        rounded_product(x, reciprocal(normal(y.fraction, y.exponent)));
    normal(fraction, exponent)
}

/// The product as the library's own routines form it: rounded, and not normalised.
pub(super) fn rounded_product(x: Floating, y: Floating) -> Floating {
    let fraction = Sum::starting(HALF).product(x.fraction, y.fraction).take();
    Floating { fraction, exponent: x.exponent + y.exponent }
}

/// 1 / `x`, not normalised.
pub(super) fn reciprocal(x: Floating) -> Floating {
    let start = if x.fraction < 0 { -QUARTER } else { QUARTER };
    let fraction = Sum::starting(start).quotient(start, signed(2 * x.fraction.abs()));
    // The quotient for a power of two is ½, which a long line can hold only as −½.
    match (fraction < 0) == (start < 0) {
        true => Floating { fraction, exponent: 3 - x.exponent },
        false => Floating { fraction: start, exponent: 4 - x.exponent },
    }
}

pub(super) fn modulus(x: Floating) -> Floating {
    match x.fraction.abs() {
        HALF => Floating { fraction: QUARTER, exponent: x.exponent + 1 },
        fraction => Floating { fraction, ..x },
    }
}

/// The sign of the difference. That is never zero, so only the same bits are equal.
pub(super) fn compare(x: Floating, y: Floating) -> Ordering {
    if x == y { Ordering::Equal } else { subtract(x, y).fraction.cmp(&0) }
}

/// The quotient of two short indices, to the nearest whole number. A half may go either way.
pub(super) fn divide_indices(x: i64, y: i64) -> i64 {
    let [x, y] = [x, y].map(|index| index << (BITS - 1 - SHORT_INDEX_BITS));
    let (quarter, divisor) = if y < 0 { (!(x >> 2), !y) } else { (x >> 2, y) };
    let scale = HALF >> top_bit(divisor);
    let mut sum = Sum::ROUNDING;
    let quotient = sum.quotient(quarter, signed(divisor * scale));
    Sum::starting(HALF).product(quotient, 4 * scale).take()
}

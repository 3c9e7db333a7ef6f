//! The elementary functions, by the approximations and coefficients of IBM's library.
//!
//! Some work in fixed point. As in the 704's literature, "B*n*" says that *n* of a word's 35 bits
//! lie before the point. A product has 70 bits, and a division takes the low half of its dividend
//! from whatever was last in MQ; that is kept here, since it can reach the last digit.

use tpk_emulators::ibm704::{Floating, Word};

use super::real::Real;

const WORD_BITS: u32 = 35;
const FRACTION_BITS: u32 = Floating::FRACTION_BITS;
const EXCESS: i32 = Floating::EXCESS;
const LOW_HALF: i128 = (1 << WORD_BITS) - 1;

const ONE: Real = Real::constant(1, 0);

/// `digits` / 10^`places` with `whole` bits before the point.
const fn fixed(digits: u64, places: u32, whole: u32) -> i128 {
    ((digits as i128) << (WORD_BITS - whole)) / 10i128.pow(places)
}

/// DVP. `low` extends the magnitude of `high`.
fn divide(high: i128, low: i128, divisor: i128) -> i128 {
    let quotient = (high.abs() << WORD_BITS | low & LOW_HALF).checked_div(divisor).unwrap_or(0);
    if high < 0 { -quotient } else { quotient }
}

/// LOGF, which ignores the sign and gives 0 for 0.
pub(super) fn logarithm(x: Real) -> Real {
    const ROOT_HALF: Real = Real::constant(707_106_781_187, 12);
    const ROOT_TWO: Real = Real::constant(141_421_356_237, 11);
    const LN_TWO: Real = Real::constant(69_314_718_056, 11);
    const SERIES: [Real; 3] = [
        Real::constant(28_853_912_903, 10),
        Real::constant(9_614_706_323, 10),
        Real::constant(5_989_786_496, 10),
    ];
    if x.is_zero() {
        return x;
    }
    let Floating { characteristic, fraction, .. } = x.parts();
    let characteristic = Real::from_parts(false, EXCESS + 8, (characteristic as u64) << 19);
    let sum = Real::from_parts(false, EXCESS, fraction) + ROOT_HALF;
    let z = (sum - ROOT_TWO) / sum;
    let square = z * z;
    let series = ((SERIES[2] * square + SERIES[1]) * square + SERIES[0]) * z;
    (series + (characteristic - const { Real::constant(1285, 1) })) * LN_TWO
}

/// |x| log₂e, as a whole number and a B0 fraction. `tail` extends the fraction of x by 8 bits.
fn binary_exponent(x: Real, tail: i32) -> (i64, i128) {
    let Floating { characteristic, fraction, .. } = x.parts();
    let product = (i128::from(fraction) << 8 | i128::from(tail)) * fixed(14_426_950_409, 10, 1);
    let exponent = product.unbounded_shr((EXCESS + 34 - characteristic).unsigned_abs());
    ((exponent >> WORD_BITS) as i64, exponent & LOW_HALF)
}

/// The magnitude of 2^±f − 1 as a B1 fraction of 27 bits, for f in B0, by a continued fraction.
fn power_of_two_less_one(negative: bool, fraction: i128) -> u64 {
    let f = if negative { -(fraction >> 4) } else { fraction >> 4 };
    let square = (f * f) >> WORD_BITS;
    let inner = divide(fixed(6_179_722_695, 7, 12), f * f, square + fixed(87_417_497_202, 9, 8));
    let linear = (square * fixed(3_465_735_903, 11, 0)) << 4;
    let denominator = (linear >> WORD_BITS) - inner + fixed(99_545_957_821, 10, 4) - f;
    (divide(f, linear, denominator).unsigned_abs() >> 8) as u64
}

/// EXPF. An argument too large for it comes back unchanged.
pub(super) fn exponential(x: Real) -> Real {
    const LIMIT: Real = Real::constant(88_028, 3);
    let negative = x.is_negative();
    if LIMIT.is_below(x) {
        return if negative { Real::ZERO } else { x };
    }
    let (whole, fraction) = binary_exponent(x, LIMIT.parts().characteristic);
    let excess = Real::from_parts(negative, EXCESS + 1, power_of_two_less_one(negative, fraction));
    (excess + ONE).doubled(if negative { -whole } else { whole })
}

/// TANHF. The argument is extended with the characteristic of `mq`, whatever that is.
pub(super) fn tanh(x: Real, mq: Word) -> Real {
    const TINY: Real = Real::constant(34, 5);
    const FOUR_LOG_E: Real = Real::constant(57_707_801_636, 10);
    let negative = x.is_negative();
    if x.is_below(TINY) {
        return x;
    }
    if !x.is_below(TINY.doubled(15)) {
        return ONE.with_sign(negative);
    }
    let (whole, fraction) = binary_exponent(x, Floating::from(mq).characteristic);
    if whole == 0 && fraction < fixed(25, 2, 0) {
        let y = x * FOUR_LOG_E;
        let square = y * y;
        let pole = const { Real::constant(141_384_114_018, 10) }
            / (square + const { Real::constant(3_496_699_888, 7) });
        return y / ((pole + const { Real::constant(1_732_867_951, 11) }) * square + FOUR_LOG_E);
    }
    let (one, excess) = (ONE.parts().fraction, power_of_two_less_one(negative, fraction));
    let (fraction, whole) = if negative { (one - excess, -whole) } else { (one + excess, whole) };
    let growth = Real::from_parts(false, EXCESS + 1, fraction).doubled(whole);
    let decay = ONE / growth;
    (growth - decay) / (growth + decay)
}

/// `base` ** `exponent`, which ignores the sign of the base.
pub(super) fn power(base: Real, exponent: Real) -> Real {
    if base.is_zero() { base } else { power_of_e(logarithm(base) * exponent) }
}

/// The exponential that belongs to [`power`]. It works in floating point.
pub(super) fn power_of_e(y: Real) -> Real {
    const LIMIT: Real = Real::constant(873, 1);
    const LN_TWO: i128 = 0o261344137676;
    if !y.is_below(LIMIT) {
        return if y.is_negative() { Real::ZERO } else { Real::MAX };
    }
    // |y| = n ln 2 + r
    let Floating { characteristic, fraction, .. } = y.parts();
    let (n, r) = match u32::try_from(characteristic - EXCESS) {
        Err(_) => (0, y.with_sign(false)),
        Ok(exponent) => {
            let size = i128::from(fraction) << (8 + exponent);
            (size / LN_TWO, Real::from_parts(false, EXCESS, ((size % LN_TWO) >> 8) as u64))
        }
    };
    let r = r + Real::from_parts(false, EXCESS, 0);
    let square = r * r;
    let pole = const { Real::constant(49, 1) } / (square + const { Real::constant(42, 0) });
    let even = (const { Real::constant(5, 2) } + pole) * square + ONE.doubled(1);
    let (above, below) = ((even + r).doubled(n as i64), even - r);
    if y.is_negative() { below / above } else { above / below }
}

/// COSF.
pub(super) fn cosine(x: Real) -> Real {
    let (difference, mq) = x.long_sum(-const { Real::constant(157_079_632_679, 11) });
    sine(-difference, mq)
}

/// SINF. The angle is extended with the bits of `mq`, whatever they are.
pub(super) fn sine(x: Real, mq: Word) -> Real {
    const PI: i128 = fixed(314_159_265_359, 11, 3);
    const HALF_PI: i128 = fixed(157_079_632_679, 11, 3);
    const SMALL: i128 = fixed(3, 1, 3);
    let Floating { negative, characteristic, fraction } = x.parts();
    let exponent = characteristic - EXCESS;
    if exponent <= -14 {
        return x;
    }
    if exponent > 36 {
        return Real::ZERO;
    }
    let extended = i128::from(fraction) << 45 | i128::from(mq.magnitude() >> 9) << 19;
    let angle = extended >> (40 - exponent);
    if angle <= SMALL {
        return small_sine(angle, x);
    }
    let negative = negative != (angle / PI % 2 == 1);
    let angle = angle % PI;
    let angle = if angle > HALF_PI { PI - angle } else { angle };
    if angle > SMALL {
        return cosine_of_fixed(HALF_PI - angle).with_sign(negative);
    }
    let reduced = Real::from_parts(false, EXCESS - 1, (angle >> 4) as u64);
    small_sine(angle, (reduced + Real::from_parts(false, EXCESS, 0)).with_sign(negative))
}

/// The rounded B6 square of a B3 angle, and the whole product.
fn squared(angle: i128) -> (i128, i128) {
    let product = angle * angle;
    ((product + (1 << (WORD_BITS - 1))) >> WORD_BITS, product)
}

/// The sine of an angle up to 0.3, given both in B3 and in floating point.
fn small_sine(angle: i128, x: Real) -> Real {
    let (square, low) = squared(angle);
    let pole =
        divide(fixed(10_429_267_081_438, 10, 11), low, square + fixed(500_302_454_854, 10, 6));
    let ratio = (2 * (pole - fixed(198_459_242_632, 10, 5)) + square) >> 4;
    Real::from_parts(false, EXCESS, ratio as u64) * x
}

/// The cosine of a B3 angle up to π/2 − 0.3.
fn cosine_of_fixed(angle: i128) -> Real {
    let (square, low) = squared(angle);
    let inner =
        divide(fixed(2_287_443_195_687, 9, 13), low, square + fixed(241_448_946_943, 10, 6));
    let denominator = (2 * (inner + fixed(8_258_030_199_563, 11, 7)) + square) >> 2;
    let numerator = 5 * square / 2 - fixed(327_633_995_164, 8, 13);
    let low = (square & 1) << (WORD_BITS - 1) | inner >> 2 << 1;
    let sum = divide(numerator, low, denominator) + fixed(19_477_149_451, 9, 5);
    // B7, so that 1 is 2²⁸.
    let cosine = ((sum >> 2) - square).unsigned_abs() as u64;
    let halved = (cosine >> FRACTION_BITS).min(1);
    Real::from_parts(false, EXCESS - 1 + halved as i32, cosine >> halved)
}

/// ATANF, which turns the angle by a multiple of 20° to bring it within 10° of zero.
pub(super) fn arctangent(x: Real) -> Real {
    /// For angles from 10°, 30°, 50° and 70°: the least tangent; c, b and a, such that
    /// a − b / (x + c) is 9/55 of the turned tangent; and the turn.
    const SECTORS: [[Real; 5]; 4] = {
        const fn sector(digits: [u64; 5]) -> [Real; 5] {
            let [least, c, b, a, turn] = digits;
            const fn real(digits: u64) -> Real {
                Real::constant(digits, 12)
            }
            [real(least), real(c), real(b), real(a), real(turn)]
        }
        [
            sector([176326980710, 2747477419500, 1398867082000, 449587214090, 349065850400]),
            sector([577350269190, 1191753592600, 396045265980, 195014224240, 698131700800]),
            sector([1191753592600, 577350269190, 218181818180, 94475498595, 1047197551000]),
            sector([2747477419500, 176326980710, 168724015200, 28853505900, 1396263402000]),
        ]
    };
    let size = x.with_sign(false);
    if size.parts().characteristic >= EXCESS + 27 {
        return const { Real::constant(157_079_633, 8) }.with_sign(x.is_negative());
    }
    if size.parts().characteristic < EXCESS - 29 {
        return x;
    }
    let (z, turn) = match SECTORS.iter().rfind(|[least, ..]| !size.is_below(*least)) {
        Some(&[_, c, b, a, turn]) => (-b / (size + c) + a, turn),
        None => (size * const { Real::constant(16_363_636_363, 11) }, Real::ZERO),
    };
    let square = z * z;
    let pole = -const { Real::constant(270_998_425, 11) }
        / (square + const { Real::constant(51_119_459, 9) });
    let angle = z / (pole + const { Real::constant(21_664_913_599, 11) } + square) + turn;
    angle.with_sign(x.is_negative())
}

//! The functions, by the methods and coefficients of the Manchester library.
//!
//! Each brings its argument into a range where it can work in fixed point, in units of 2⁻⁴⁰.

use tpk_emulators::ferranti::Floating;

use super::accumulator::{BITS, HALF, QUARTER, Sum, signed, top_bit, unsigned};
use super::arithmetic::{FIRST_BIT, add, aligned_sum, divide, normal, reciprocal, rounded_product};

/// From this exponent up, e to the power of a number is out of range on one side or the other.
const BEYOND_EXPONENTIAL: i32 = 21;

/// The root of a number that is not negative.
pub(super) fn square_root(x: Floating) -> Floating {
    const ROOT_HALF: i64 = 0xB5_04F3_33FA;
    let Floating { fraction, exponent } = normal(x.fraction, x.exponent);
    let factor = if exponent % 2 == 0 { HALF } else { ROOT_HALF };
    let root = Sum::starting(HALF).product(factor, fixed_root(unsigned(fraction))).take();
    normal(root, (exponent >> 1) + 1)
}

/// Keeps y² = x(1 − b) while b is driven to zero, which takes no division.
fn fixed_root(x: i64) -> i64 {
    let x = x | 1;
    let shift = (FIRST_BIT - (top_bit(x) & !1)) / 2;
    let (mut y, mut b) = (x << shift, unsigned(-(x << (2 * shift))));
    loop {
        let mut sum = Sum::ROUNDING;
        let square = unsigned(sum.product(b, b).take());
        let gain = unsigned(sum.product(b, y).take());
        let cube = unsigned(sum.product(b, square).take());
        b = unsigned(sum.product(cube, QUARTER).product(square, 3 * QUARTER).take());
        y = unsigned(sum.product(gain, HALF).add(y).take());
        if b < 2 {
            return y;
        }
    }
}

/// `x` in fixed point, less any whole part.
fn fractional_part(x: Floating) -> i64 {
    match x.exponent {
        0.. => signed(x.fraction.unbounded_shl(x.exponent.unsigned_abs())),
        exponent if exponent < -(BITS as i32) => 0,
        exponent => x.fraction >> -exponent,
    }
}

/// cos 2πx, from a series for a quarter of the angle, which is then doubled twice.
pub(super) fn cosine(x: Floating) -> Floating {
    const SCALE: i64 = 0x3B_D3CC_9BE4;
    const SERIES: [i64; 6] = [
        -0x00_0000_064E,
        0x00_0002_3DDB,
        -0x00_0093_F27E,
        0x00_1A01_A01A,
        -0x02_D82D_82D8,
        0x2A_AAAA_AAAB,
    ];
    let turns = fractional_part(normal(x.fraction, x.exponent));
    let mut sum = Sum::default();
    let square = sum.product(turns, turns).upper();
    let u = unsigned(sum.product(square, SCALE).take());
    let series = sum.polynomial(u, &SERIES);
    let series = sum.product(-u, series).take();
    let once = sum.product(u, series).add(u).upper();
    let twice = sum.add(once).product(-unsigned(once), unsigned(once)).add(HALF + 1).take();
    let square = sum.product(twice, twice).take();
    normal(signed(HALF + 4 * square), 1)
}

/// eˣ: a table of eighths and a series give the exponential of the number part, which is squared
/// once for each unit of the exponent.
pub(super) fn exponential(x: Floating) -> Floating {
    const SERIES: [i64; 7] =
        [0x00_0000_16C1, 0x00_0004_4472, 0x00_00AA_AAAB, 0x00_1555_5550, 1 << 33, 1 << 37, 0];
    /// ½ exp(n/8), for n from −4 to 4.
    const EIGHTHS: [i64; 9] = [
        0x4D_A2CB_F1BE,
        0x57_F918_57A6,
        0x63_AFBE_7AB2,
        0x70_F5A8_93B6,
        0x80_0000_0000,
        0x91_0B02_2DB8,
        0xA4_5AF1_E1F4,
        0xBA_3D28_9EDF,
        0xD3_094C_70F0,
    ];
    let x = normal(x.fraction, x.exponent);
    if x.exponent >= BEYOND_EXPONENTIAL {
        return Floating { fraction: QUARTER, exponent: x.fraction.signum() as i32 * (1 << 20) };
    }
    let reduced = fractional_part(Floating { exponent: x.exponent.min(0), ..x });
    let mut sum = Sum::ROUNDING;
    let entry = EIGHTHS[(sum.product(reduced, 8).take() + 4) as usize];
    let excess = sum.polynomial(signed(8 * reduced), &SERIES);
    let half = unsigned(sum.product(excess, entry).add(entry).take());
    let start = Floating { fraction: Sum::starting(HALF).product(half, HALF).take(), exponent: 2 };
    let power = (0..x.exponent).fold(start, |Floating { fraction, exponent }, _| {
        normal(Sum::starting(HALF).product(fraction, fraction).take(), 2 * exponent)
    });
    normal(power.fraction, power.exponent)
}

/// The natural logarithm of a positive number.
pub(super) fn logarithm(x: Floating) -> Floating {
    /// For ln(a) / 64, in powers of 2a − ¾. One character of the linear term is corrected from the
    /// restored listing: `docs/languages/brooker.md` gives the evidence.
    const SERIES: [i64; 11] = [
        -0x09_42D3_0000,
        0x07_AE46_8000,
        -0x04_DA1B_2000,
        0x04_2A2B_D000,
        -0x03_BFF0_6000,
        0x03_5FDB_D800,
        -0x03_2913_2A00,
        0x03_2913_B700,
        -0x03_8E38_E580,
        0x05_5555_5780,
        0x01_9F32_3EC0 - 2 * 0x02_C5C8_5FDF,
    ];
    const HALF_LN_TWO: i128 = 0x58_B90B_FAB5;
    /// The bits that are usually kept for the whole part.
    const WHOLE_BITS: u32 = 9;
    let Floating { fraction, exponent } = normal(x.fraction, x.exponent);
    let series = Sum::default().polynomial(2 * fraction - 3 * QUARTER, &SERIES);
    let total = 64 * i128::from(series) + 2 * i128::from(exponent) * HALF_LN_TWO;
    let whole_bits = (total.unsigned_abs() | 1).ilog2().saturating_sub(FIRST_BIT).max(WHOLE_BITS);
    normal((total >> whole_bits) as i64, whole_bits as i32)
}

/// (arctan x) / π. Beyond ±1 it is ½ less that of the reciprocal.
pub(super) fn arctangent(x: Floating) -> Floating {
    let halved = |x: Floating| {
        aligned_sum(Floating { exponent: x.exponent - 1, ..x }, Floating::default()).fraction
    };
    let x = normal(x.fraction, x.exponent);
    if x.exponent < 2 {
        return normal(fixed_arctangent(halved(x)), 0);
    }
    let Floating { fraction, exponent } = reciprocal(x);
    let inverse = normal(fraction, exponent);
    let half = if inverse.exponent < 2 { halved(inverse) } else { HALF - 1 };
    normal(signed(HALF + !fixed_arctangent(half)), 0)
}

/// (arctan 2x) / π.
fn fixed_arctangent(x: i64) -> i64 {
    const SERIES: [i64; 13] = [
        0x00_078B_E023,
        0x00_3B1E_00CC,
        0x00_D980_E75B,
        0x01_FD05_2F83,
        0x03_6C20_1A58,
        0x04_D0AD_1456,
        0x06_1095_400E,
        0x07_5C49_14D5,
        0x09_0BF2_03FB,
        0x0B_A3EA_A202,
        0x10_4C23_F332,
        0x1B_2995_D498,
        0x51_7CC1_B701,
    ];
    let mut sum = Sum::default();
    let square = unsigned(sum.product(x, 4 * x).take());
    let series = sum.polynomial(-square, &SERIES);
    sum.product(x, 2 * series).take()
}

/// √(x² + y²).
pub(super) fn radius(x: Floating, y: Floating) -> Floating {
    square_root(add(rounded_product(x, x), rounded_product(y, y)))
}

/// arctan(y / x), in radians.
pub(super) fn angle(x: Floating, y: Floating) -> Floating {
    const PI: Floating = Floating { fraction: 0x64_87ED_5115, exponent: 3 };
    let Floating { fraction, exponent } = rounded_product(arctangent(divide(y, x)), PI);
    normal(fraction, exponent)
}

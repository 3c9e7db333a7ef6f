//! The arithmetic of the 1957 packages, to the last digit.
//!
//! The functions work as the 650 did, on fractions of ten digits whose products are cut short. The
//! coefficients are those of the packages' listings.

use tpk_emulators::ibm650::Word;
use tpk_emulators::ibm650::floating::PROGRAMMED;
use tpk_emulators::words::FloatError;

/// 1, as a fraction of ten digits.
const ONE: i128 = 10_000_000_000;
/// The greatest fraction, which the routines use for 1.
const NEARLY_ONE: i128 = ONE - 1;
/// The power of ten that the last digit of a mantissa stands for, in a number from 1 to 10.
const UNITS: i32 = -7;

/// Why a routine gave up. Most did so by a jump to an address that does not exist.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum Alarm {
    #[error("alarm 3011, the logarithm of a number that is not positive")]
    Logarithm,
    #[error("alarm 3021, overflow in a power of ten")]
    Exponential,
    #[error("alarm 3031, overflow in making a fixed-point number")]
    Fix,
    #[error("alarm 3061, floating division by zero")]
    Division,
    #[error("alarm 3081, floating overflow")]
    Overflow,
    #[error("halt 1081, floating underflow")]
    Underflow,
    #[error("alarm 3101, fixed zero to a negative power")]
    FixedZero,
    #[error("alarm 3111, floating zero to a negative power")]
    FloatingZero,
    #[error("alarm 3201, the square root of a negative number")]
    Root,
    #[error("alarm 3211, the cosine of too large an angle")]
    Cosine,
}

impl From<FloatError> for Alarm {
    fn from(error: FloatError) -> Self {
        match error {
            FloatError::Underflow => Self::Underflow,
            FloatError::DivisionByZero => Self::Division,
            _ => Self::Overflow,
        }
    }
}

type Outcome = Result<Word, Alarm>;

fn unpack(word: Word) -> (i128, i32) {
    let (mantissa, scale) = PROGRAMMED.unpack(word);
    (mantissa.into(), scale)
}

fn round(digits: i128, scale: i32) -> Outcome {
    Ok(PROGRAMMED.round(digits, scale)?)
}

fn ten_to(power: i32) -> i128 {
    10i128.pow(power.unsigned_abs())
}

/// Horner's rule, ending with a multiplication by x. The highest coefficient comes first.
fn polynomial(coefficients: &[i128], x: i128) -> i128 {
    coefficients.iter().fold(0, |sum, coefficient| (sum + coefficient) * x / ONE)
}

/// The smaller operand keeps one digit beyond the last of the larger.
pub(super) fn add(a: Word, b: Word) -> Outcome {
    let (larger, smaller) = if unpack(a).1 >= unpack(b).1 { (a, b) } else { (b, a) };
    let ((large, scale), (small, small_scale)) = (unpack(larger), unpack(smaller));
    match scale - small_scale {
        10.. => Ok(larger),
        gap => round(large * 10 + small * 10 / ten_to(gap), scale - 1),
    }
}

pub(super) fn multiply(a: Word, b: Word) -> Outcome {
    Ok(PROGRAMMED.multiply(a, b)?)
}

pub(super) fn divide(a: Word, b: Word) -> Outcome {
    Ok(PROGRAMMED.divide(a, b)?)
}

pub(super) fn float(a: Word) -> Outcome {
    round(a.signed().into(), 0)
}

pub(super) fn fix(a: Word) -> Outcome {
    PROGRAMMED.whole_part(a).ok_or(Alarm::Fix)
}

/// `base` to the power |`exponent`|, by squaring from the lowest bit of the exponent.
fn raise<T: Copy>(one: T, base: T, exponent: i64, times: impl Fn(T, T) -> T) -> T {
    let (mut product, mut square, mut bits) = (one, base, exponent.unsigned_abs());
    while bits != 0 {
        if bits & 1 == 1 {
            product = times(product, square);
        }
        square = times(square, square);
        bits >>= 1;
    }
    product
}

/// Each product keeps its last ten digits.
pub(super) fn fixed_power(base: Word, exponent: i64) -> Outcome {
    let power = raise(1, i128::from(base.signed()), exponent, |a, b| a * b % ONE);
    match power.abs() {
        0 if exponent < 0 => Err(Alarm::FixedZero),
        2.. if exponent < 0 => Ok(Word::default()),
        magnitude => Ok(Word::wrapping(power < 0, magnitude.unsigned_abs())),
    }
}

/// Each product keeps its first ten digits, and only the last is rounded.
pub(super) fn power(base: Word, exponent: i64) -> Outcome {
    if exponent == 2 {
        return multiply(base, base);
    }
    let (mantissa, scale) = unpack(base);
    let times = |(a, a_tens): (i128, i64), (b, b_tens): (i128, i64)| {
        let product = a * b / (ONE / 10);
        let carries = product.abs() >= ONE;
        (if carries { product / 10 } else { product }, a_tens + b_tens + i64::from(carries))
    };
    let (digits, tens) =
        raise((ONE / 10, 0), (mantissa * 100, (scale - UNITS).into()), exponent, times);
    let power = round(digits, tens.clamp(-100, 100) as i32 + UNITS - 2)?;
    match exponent {
        0.. => Ok(power),
        _ if digits == 0 => Err(Alarm::FloatingZero),
        _ => divide(round(1, 0)?, power),
    }
}

/// Newton's method ends at the whole root of the mantissa. An even characteristic then calls for a
/// factor of √10.
pub(super) fn square_root(a: Word) -> Outcome {
    const ROOT_OF_TEN: i128 = 316_227_766;
    let (mantissa, scale) = unpack(a);
    let root = (mantissa * ten_to(12)).checked_isqrt().ok_or(Alarm::Root)?;
    let digits = match scale % 2 {
        0 => (root + 50) / 100,
        _ => (root / 10 * ROOT_OF_TEN + ONE / 2) / ONE,
    };
    round(digits, (scale - UNITS).div_euclid(2) + UNITS)
}

/// To the base 10, rounded to six decimal places.
pub(super) fn logarithm(a: Word) -> Outcome {
    const ROOT_OF_TEN: i128 = 31_622_780;
    const HIGHER: [i128; 4] = [1_913_377_140, 943_764_760, 1_775_220_710, 2_893_355_240];
    const FIRST: i128 = 8_685_917_180;
    let (mantissa, scale) = unpack(a);
    if a.signed() <= 0 {
        return Err(Alarm::Logarithm);
    }
    let z = (mantissa - ROOT_OF_TEN) * ONE / (mantissa + ROOT_OF_TEN);
    let fraction = (polynomial(&HIGHER, z * z / ONE) + FIRST) * z / ONE + ONE / 2;
    let eight_places = fraction / 100 + i128::from(scale - UNITS) * (ONE / 100);
    round((eight_places + 50 * eight_places.signum()) / 100, -6)
}

/// 10 to the power `a`: the square of a polynomial in the fractional part.
pub(super) fn exponential(a: Word) -> Outcome {
    const COEFFICIENTS: [i128; 7] =
        [932_643, 2_554_918, 17_421_120, 72_951_737, 254_393_575, 662_730_884, 1_151_292_776];
    let (mantissa, scale) = unpack(a);
    let x = match scale - UNITS {
        ..=-9 => return round(1, 0),
        2.. if mantissa < 0 => return Ok(Word::default()),
        2.. => return Err(Alarm::Exponential),
        tens => mantissa * ten_to(4) / ten_to(1 - tens),
    };
    let (whole, fraction) = match x {
        0.. => (x / ONE, x % ONE),
        _ => (x / ONE - 1, x % ONE + NEARLY_ONE),
    };
    let root = polynomial(&COEFFICIENTS, fraction) + ONE / 10;
    match PROGRAMMED.round(root * root / (10 * ONE), whole as i32 + UNITS) {
        Err(FloatError::Underflow) => Ok(Word::default()),
        power => power.map_err(|_| Alarm::Exponential),
    }
}

/// Of an angle in radians: the sine of what is left of a quarter turn, cut to eight digits.
pub(super) fn cosine(a: Word) -> Outcome {
    const ONE_OVER_PI: i128 = 3_183_098_862;
    const HIGHER: [i128; 4] = [1_514_842, -46_737_656, 796_896_793, -6_459_637_111];
    const HALF_PI: i128 = 1_570_796_318;
    let (mantissa, scale) = unpack(a);
    let unit = match scale {
        1.. => return Err(Alarm::Cosine),
        ..=-11 => return round(1, 0),
        _ => ten_to(scale),
    };
    let half_turns = (mantissa.abs() * ONE_OVER_PI + unit / 2) / unit;
    let s = NEARLY_ONE - 2 * (half_turns % ONE);
    let sine = (polynomial(&HIGHER, s * s / ONE) / 10 + HALF_PI) * s;
    let excess = sine.abs().checked_ilog10().map_or(0, |log| log as i32 + UNITS).max(0);
    let sign = if half_turns / ONE % 2 == 0 { 1 } else { -1 };
    round(sign * sine / ten_to(excess), excess - 19)
}

//! Roots, powers and the elementary functions. The library's own methods are not known, so each is
//! a series in [`Wide`] decimals, rounded once to the machine's eleven digits.

use tpk_emulators::univac1::Floating;
use tpk_emulators::words::FloatError;
use tpk_emulators::{Elementary, Operation, Stop};

use super::wide::{PLACES, UNITY, Wide};
use crate::languages::a2::tree::Function;

/// ln 10, in fixed point.
const LN_TEN: i128 = 2_302_585_092_994_045_684;

/// π/2 to more places, since an angle may be many times it.
const ANGLE_PLACES: i32 = 27;
const RIGHT_ANGLE: i128 = 1_570_796_326_794_896_619_231_321_692;

/// An angle of more digits than this before the point has none after it.
const ANGLE_DIGITS: i32 = 11;

pub(super) fn operation(function: Function) -> Operation {
    let elementary = match function {
        Function::SquareRoot => return Operation::Root(2),
        Function::Sine => Elementary::Sine,
        Function::Cosine => Elementary::Cosine,
        Function::Tangent => Elementary::Tangent,
        Function::Arctangent => Elementary::Arctangent,
        Function::HyperbolicSine => Elementary::HyperbolicSine,
        Function::HyperbolicCosine => Elementary::HyperbolicCosine,
        Function::HyperbolicTangent => Elementary::HyperbolicTangent,
        Function::Exponential => Elementary::Exponential,
        Function::Logarithm => Elementary::Logarithm,
        Function::CommonLogarithm => Elementary::CommonLogarithm,
    };
    elementary.operation()
}

pub(super) fn apply(function: Function, argument: Floating) -> Result<Floating, Stop> {
    let x = Wide::from(argument);
    rounded(match function {
        Function::SquareRoot if x.is_negative() => {
            return Err(fault("the square root of a negative number"));
        }
        Function::SquareRoot => x.square_root(),
        Function::Sine => sine(x, 0)?,
        Function::Cosine => sine(x, 1)?,
        Function::Tangent => sine(x, 0)? / sine(x, 1)?,
        Function::Arctangent => arctangent(x),
        Function::HyperbolicSine => hyperbolic(x).0,
        Function::HyperbolicCosine => hyperbolic(x).1,
        Function::HyperbolicTangent => {
            let (sine, cosine) = hyperbolic(x);
            sine / cosine
        }
        Function::Exponential => exponential(x),
        Function::Logarithm | Function::CommonLogarithm if x.is_negative() || x == Wide::ZERO => {
            return Err(fault("the logarithm of a number that is not above zero"));
        }
        Function::Logarithm => logarithm(x),
        Function::CommonLogarithm => logarithm(x) / Wide::from_fixed(LN_TEN),
    })
}

/// `base` to any power. Zero to the power zero is 1.
pub(super) fn power(base: Floating, power: Floating) -> Result<Floating, Stop> {
    let power = Wide::from(power);
    let is_odd = power.is_odd().ok_or("a negative number to a power that is not whole");
    raise(base.into(), power, is_odd)
}

pub(super) fn root(radicand: Floating, degree: Floating) -> Result<Floating, Stop> {
    if small_whole(degree) == Some(2) {
        return apply(Function::SquareRoot, radicand);
    }
    let degree = Wide::from(degree);
    if degree == Wide::ZERO {
        return Err(fault("a root of degree zero"));
    }
    let is_odd = degree.is_odd().filter(|&is_odd| is_odd);
    let is_odd = is_odd.ok_or("a root of a negative number, whose degree is not odd");
    raise(radicand.into(), Wide::ONE / degree, is_odd)
}

pub(super) fn small_whole(number: Floating) -> Option<u8> {
    let number = Wide::from(number);
    number.is_odd().and(u8::try_from(number.fixed(0)).ok())
}

pub(super) fn too_large() -> Stop {
    Stop::Fault(format!("overflow: a result is 1e{} or more in size", Floating::GREATEST_EXPONENT))
}

fn fault(text: &str) -> Stop {
    Stop::Fault(text.into())
}

fn rounded(result: Wide) -> Result<Floating, Stop> {
    match result.rounded() {
        Err(FloatError::Underflow) => Ok(Floating::ZERO),
        other => other.map_err(|_| too_large()),
    }
}

/// `keeps_sign` says what becomes of a negative base, or why there must not be one.
fn raise(base: Wide, power: Wide, keeps_sign: Result<bool, &str>) -> Result<Floating, Stop> {
    if power == Wide::ZERO {
        return rounded(Wide::ONE);
    }
    if base == Wide::ZERO {
        return if power.is_negative() {
            Err(fault("division by zero"))
        } else {
            Ok(Floating::ZERO)
        };
    }
    let is_negative = base.is_negative() && keeps_sign.map_err(fault)?;
    let size = exponential(power * logarithm(base.abs()));
    rounded(if is_negative { -size } else { size })
}

/// 1 + t₁ + t₂ + …, where tₙ is tₙ₋₁ × `x` × p/q and `ratio` gives p and q for each n.
fn series(x: Wide, ratio: impl Fn(i128) -> (i128, i128)) -> Wide {
    let (x, mut term, mut sum, mut n) = (x.fixed(PLACES), UNITY, 0, 1);
    while term != 0 {
        sum += term;
        let (p, q) = ratio(n);
        (term, n) = (term * x / q * p / UNITY, n + 1);
    }
    Wide::from_fixed(sum)
}

/// An argument far out of range is taken as ±10000, which is still out of range.
fn exponential(x: Wide) -> Wide {
    let x = x.fixed(PLACES).clamp(-10_000 * UNITY, 10_000 * UNITY);
    let tens = (x + LN_TEN / 2).div_euclid(LN_TEN);
    series(Wide::from_fixed(x - tens * LN_TEN), |n| (1, n)) * Wide::new(1, tens as i32)
}

/// For x above zero. With m near 1, ln m is 2 artanh((m − 1)/(m + 1)).
fn logarithm(x: Wide) -> Wide {
    let tens = (x * Wide::new(316, -2)).exponent() - 1;
    let m = x * Wide::new(1, -tens);
    let z = (m - Wide::ONE) / (m + Wide::ONE);
    (z + z) * series(z * z, |n| (2 * n - 1, 2 * n + 1))
        + Wide::from_fixed(LN_TEN * i128::from(tens))
}

/// The sine of x and some right angles.
fn sine(x: Wide, right_angles: i128) -> Result<Wide, Stop> {
    if x.exponent() > ANGLE_DIGITS {
        return Err(Stop::Fault(format!("an angle of 1e{ANGLE_DIGITS} or more in size")));
    }
    let angle = x.fixed(ANGLE_PLACES);
    let turns = (angle + RIGHT_ANGLE / 2).div_euclid(RIGHT_ANGLE);
    let rest = if turns == 0 { x } else { Wide::new(angle - turns * RIGHT_ANGLE, -ANGLE_PLACES) };
    let (quadrant, square) = ((turns + right_angles).rem_euclid(4), -(rest * rest));
    let size = if quadrant % 2 == 0 { rest * odd_series(square) } else { even_series(square) };
    Ok(if quadrant < 2 { size } else { -size })
}

/// 1 + s/3! + s²/5! + …
fn odd_series(s: Wide) -> Wide {
    series(s, |n| (1, 2 * n * (2 * n + 1)))
}

/// 1 + s/2! + s²/4! + …
fn even_series(s: Wide) -> Wide {
    series(s, |n| (1, 2 * n * (2 * n - 1)))
}

/// sinh x and cosh x.
fn hyperbolic(x: Wide) -> (Wide, Wide) {
    if x.exponent() <= 0 {
        return (x * odd_series(x * x), even_series(x * x));
    }
    let rising = exponential(x);
    let falling = Wide::ONE / rising;
    ((rising - falling) * Wide::HALF, (rising + falling) * Wide::HALF)
}

/// Halving the angle twice brings any tangent below 0.42, where its series is short.
fn arctangent(x: Wide) -> Wide {
    let halve = |t: Wide| t / (Wide::ONE + (Wide::ONE + t * t).square_root());
    let t = halve(halve(x));
    Wide::new(4, 0) * t * series(-(t * t), |n| (2 * n - 1, 2 * n + 1))
}

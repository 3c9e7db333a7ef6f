//! The 23 function subroutines.
//!
//! The originals are lost. These work in the accumulator's 30 bits, which leaves six to spare when
//! the result is stored. Only the removal of whole quadrants or octaves is done to greater length.
//! Where it is accurate, the sine is that of the subroutine library of December 1953.

use tpk_emulators::Elementary::*;
use tpk_emulators::whirlwind::{Mra, Number};
use tpk_emulators::{Operation, bug};

/// A function has no value at its argument.
pub(super) struct Undefined;

type Outcome = Result<Mra, Undefined>;

/// One of F¹ to F²³.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Function(usize);

type Routine = fn(Mra) -> Outcome;

const LIBRARY: [(Operation, Routine); Function::COUNT] = [
    (Operation::Root(2), root),
    (Sine.operation(), |x| match library_sine(x.abs()) {
        Some(size) if x.exponent() < 2 => Ok(like(size, x)),
        _ => sine(x, 0),
    }),
    (Cosine.operation(), |x| library_sine(x.abs() + STORED_HALF_PI).map_or_else(|| cosine(x), Ok)),
    (Tangent.operation(), |x| over(sine(x, 0)?, cosine(x)?)),
    (Arcsine.operation(), |x| {
        angle(x.abs(), root((ONE - x) * (ONE + x))?).map(|size| like(size, x))
    }),
    (Arccosine.operation(), |x| Ok(angle(root(ONE - x)?, root(ONE + x)?)?.shifted(1))),
    (Arctangent.operation(), |x| angle(x.abs(), ONE).map(|size| like(size, x))),
    (Secant.operation(), |x| over(ONE, cosine(x)?)),
    (Cosecant.operation(), |x| over(ONE, sine(x, 0)?)),
    (Cotangent.operation(), |x| over(cosine(x)?, sine(x, 0)?)),
    (Operation::Absolute, |x| Ok(x.abs())),
    (Sign.operation(), |x| Ok(if x.is_zero() { ZERO } else { like(ONE, x) })),
    (Exponential.operation(), exponential),
    (ExponentialOfMinus.operation(), |x| exponential(-x)),
    (HyperbolicSine.operation(), sinh),
    (HyperbolicCosine.operation(), cosh),
    (HyperbolicTangent.operation(), |x| over(sinh(x)?, cosh(x)?)),
    (HyperbolicSecant.operation(), |x| over(ONE, cosh(x)?)),
    (HyperbolicCosecant.operation(), |x| over(ONE, sinh(x)?)),
    (HyperbolicCotangent.operation(), |x| over(cosh(x)?, sinh(x)?)),
    (CommonLogarithm.operation(), |x| logarithm(x, LOG10_2, LOG10_E)),
    (BinaryLogarithm.operation(), |x| logarithm(x, ONE, LOG2_E)),
    (Logarithm.operation(), |x| logarithm(x, LN_2, ONE)),
];

/// Long constants have this many binary places, which leaves two bits before the point.
const LONG_PLACES: i32 = 126;
const QUADRANTS_IN_A_RADIAN: u128 = 0xA2F9_836E_4E44_1529_FC27_57D1_F534_DDC0 >> 2;
/// log₂ e has this many.
const OCTAVE_PLACES: i32 = 60;
const OCTAVES_IN_E: i128 = 0x1715_4765_2B82_FE17;

const ZERO: Mra = Mra::whole(0);
const ONE: Mra = Mra::whole(1);
const HALF_PI: Mra = Mra::scaled(0x1_921F_B544, -32);
const TAN_EIGHTH_PI: Mra = Mra::scaled(0x6A09_E668, -32);
const LN_2: Mra = Mra::scaled(0xB172_17F8, -32);
const LOG2_E: Mra = Mra::scaled(OCTAVES_IN_E, -OCTAVE_PLACES);
const LOG10_2: Mra = Mra::scaled(0x4D10_4D42, -32);
const LOG10_E: Mra = Mra::scaled(0x6F2D_EC55, -32);
pub(super) const ROOT_HALF: Mra = Mra::scaled(0xB504_F334, -32);

/// The constants of the library routine FU 4, to 24 bits: π/2, 2/π, and its polynomial.
const STORED_HALF_PI: Mra = Mra::scaled(0o62207733, -23);
const STORED_QUADRANTS: Mra = Mra::scaled(0o50574603, -24);
const SINE_COEFFICIENTS: [Mra; 5] = [
    Mra::scaled(0o47553673, -36),  // 0.0001514842
    Mra::scaled(-0o46223143, -31), // -0.0046737656
    Mra::scaled(0o50632130, -27),  // 0.0796896793
    Mra::scaled(-0o51256741, -24), // -0.6459637111
    Mra::scaled(0o62207733, -23),  // 1.5707963180
];

const PLACES: i32 = Mra::PLACES as i32;
/// Beyond 2 to this power, eˣ is out of range by so much that its value no longer matters.
const LARGEST_EXPONENT: i32 = 7;
/// From within a factor of two, Newton's method needs no more steps than this.
const NEWTON_STEPS: usize = 5;

impl Function {
    pub(super) const COUNT: usize = 23;

    pub(super) fn numbered(number: usize) -> Option<Self> {
        (1..=Self::COUNT).contains(&number).then_some(Self(number))
    }

    /// The function that later languages call `name`.
    pub(super) fn named(name: &str) -> Option<Self> {
        let name = if name == "log" { "ln" } else { name };
        (1..=Self::COUNT).map(Self).find(|function| function.name() == name)
    }

    pub(super) fn number(self) -> usize {
        self.0
    }

    pub(super) fn name(self) -> &'static str {
        match self.operation() {
            Operation::Root(2) => "sqrt",
            Operation::Absolute => "abs",
            Operation::Other(name) => name,
            _ => bug("a function of the library has no name", ""),
        }
    }

    pub(super) fn operation(self) -> Operation {
        LIBRARY[self.0 - 1].0
    }

    /// Its value at a stored number. Any zero, and any value too small to store, is the plain zero.
    pub(super) fn apply(self, argument: Mra) -> Outcome {
        let value = LIBRARY[self.0 - 1].1(if argument.is_zero() { ZERO } else { argument })?;
        Ok(if value.is_zero() || value.underflows() { ZERO } else { value })
    }
}

fn over(dividend: Mra, divisor: Mra) -> Outcome {
    dividend.divide(divisor).map_err(|_| Undefined)
}

/// `size` with the sign of `model`.
fn like(size: Mra, model: Mra) -> Mra {
    if model.is_negative() { -size } else { size }
}

fn root(x: Mra) -> Outcome {
    if x.is_zero() {
        return Ok(ZERO);
    }
    if x.is_negative() {
        return Err(Undefined);
    }
    let guess = ONE.shifted(x.exponent().div_euclid(2));
    (0..NEWTON_STEPS).try_fold(guess, |y, _| Ok((over(x, y)? + y).shifted(-1)))
}

/// 1 + z/d₁ (1 + z/d₂ (1 + …)), to `terms` divisors.
fn series(z: Mra, terms: i32, divisor: fn(i32) -> i32) -> Outcome {
    (1..=terms).rev().try_fold(ONE, |sum, n| Ok(ONE + over(z * sum, Mra::whole(divisor(n)))?))
}

/// The series of sin x with z = −x², and of sinh x with z = x².
fn odd_series(x: Mra, z: Mra) -> Outcome {
    Ok(x * series(z, 6, |n| 2 * n * (2 * n + 1))?)
}

/// x (1 + z/3 + z²/5 + …): tan⁻¹ x with z = −x², and tanh⁻¹ x with z = x².
fn inverse_series(x: Mra, z: Mra, terms: i32) -> Outcome {
    let next = |sum: Mra, n: i32| Ok(over(ONE, Mra::whole(2 * n + 1))? + z * sum);
    Ok(x * (ONE + z * (1..=terms).rev().try_fold(ZERO, next)?))
}

/// The sine as the library's FU 4 computed it, from 30° to 150°. Further out that routine loses
/// too many places.
fn library_sine(x: Mra) -> Option<Mra> {
    let stored = |value: Mra| value.store().ok().map(Number::load);
    let quadrants = stored(x * STORED_QUADRANTS)?;
    let folded = if quadrants.exponent() > 0 { ONE.shifted(1) - quadrants } else { quadrants };
    if x.is_zero() || (folded * Mra::whole(3) - ONE).is_negative() {
        return None;
    }
    let square = stored(folded * folded)?;
    let polynomial = SINE_COEFFICIENTS.into_iter().reduce(|sum, next| sum * square + next)?;
    Some(polynomial * folded)
}

/// The sine of `x` and `quadrants` right angles.
fn sine(x: Mra, quadrants: u32) -> Outcome {
    let (whole, rest) = match x.exponent() {
        ..0 => (0, x),
        exponent => {
            // Whole turns fall off the top.
            let scale = exponent - PLACES;
            let factor = match scale {
                ..0 => QUADRANTS_IN_A_RADIAN >> -scale,
                _ => QUADRANTS_IN_A_RADIAN << scale,
            };
            let turned = factor.wrapping_mul(x.fraction().into());
            let turned = if x.is_negative() { turned.wrapping_neg() } else { turned };
            let nearest = turned.wrapping_add(1 << (LONG_PLACES - 1)) >> LONG_PLACES;
            let rest = turned.wrapping_sub(nearest << LONG_PLACES).cast_signed();
            (nearest as u32, Mra::scaled(rest, -LONG_PLACES) * HALF_PI)
        }
    };
    let (quadrant, z) = ((whole + quadrants) % 4, -(rest * rest));
    let size = match quadrant % 2 {
        0 => odd_series(rest, z)?,
        _ => series(z, 6, |n| 2 * n * (2 * n - 1))?,
    };
    Ok(if quadrant < 2 { size } else { -size })
}

fn cosine(x: Mra) -> Outcome {
    sine(x, 1)
}

/// The angle whose tangent is `rise` / `run`, neither being negative.
fn angle(rise: Mra, run: Mra) -> Outcome {
    let exceeds = |first: Mra, second: Mra| (second - first).is_negative();
    let (base, ratio) = if !exceeds(rise, run * TAN_EIGHTH_PI) {
        (ZERO, over(rise, run)?)
    } else if exceeds(rise * TAN_EIGHTH_PI, run) {
        (HALF_PI, -over(run, rise)?)
    } else {
        (HALF_PI.shifted(-1), over(rise - run, rise + run)?)
    };
    Ok(base + inverse_series(ratio, -(ratio * ratio), 11)?)
}

fn exponential(x: Mra) -> Outcome {
    let (octaves, rest) = match x.exponent() {
        ..0 => (0, x),
        LARGEST_EXPONENT.. => return Ok(ONE.shifted(if x.is_negative() { -128 } else { 128 })),
        exponent => {
            let places = OCTAVE_PLACES + PLACES - exponent;
            let size = OCTAVES_IN_E * i128::from(x.fraction());
            let product = if x.is_negative() { -size } else { size };
            let nearest = (product + (1 << (places - 1))) >> places;
            (nearest as i32, Mra::scaled(product - (nearest << places), -places) * LN_2)
        }
    };
    Ok(series(rest, 10, |n| n)?.shifted(octaves))
}

fn sinh(x: Mra) -> Outcome {
    match x.exponent() {
        ..=0 => odd_series(x, x * x),
        _ => Ok((exponential(x)? - exponential(-x)?).shifted(-1)),
    }
}

fn cosh(x: Mra) -> Outcome {
    Ok((exponential(x)? + exponential(-x)?).shifted(-1))
}

/// The logarithm of `x` to the base in which those of 2 and of e are as given.
fn logarithm(x: Mra, of_two: Mra, of_e: Mra) -> Outcome {
    if x.is_negative() || x.is_zero() {
        return Err(Undefined);
    }
    let octaves = x.exponent() - i32::from(x.fraction() < ROOT_HALF.fraction());
    let near_one = x.shifted(-octaves);
    let ratio = over(near_one - ONE, near_one + ONE)?;
    let natural = inverse_series(ratio, ratio * ratio, 6)?.shifted(1);
    Ok(Mra::whole(octaves) * of_two + natural * of_e)
}

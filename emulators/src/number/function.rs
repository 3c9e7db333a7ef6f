//! The elementary functions, to well beyond a word's 35 bits. The caller rounds them to its word.

use num_bigint::{BigInt, BigUint, Sign};
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::{Elementary, Exact, Operation, OrBug, Rounding, Stop};

/// The bits after the point in the working numbers.
const POINT: usize = 192;

/// The bits after the point in the later terms of a series.
const SERIES_BITS: usize = 62;

/// The bits of π and ln 2, from before the point to [`POINT`] places after it.
const PI: [u64; 4] = [3, 0x243F_6A88_85A3_08D3, 0x1319_8A2E_0370_7344, 0xA409_3822_299F_31D0];
const LN_2: [u64; 4] = [0, 0xB172_17F7_D1CF_79AB, 0xC9E3_B398_03F2_F6AF, 0x40F3_4326_7298_B62D];

/// No word holds a power of two beyond this, either way.
const LARGEST_POWER: i32 = 300;

#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Function {
    Root,
    Sine,
    Cosine,
    Arctangent,
    Logarithm,
    Exponential,
}

impl Function {
    pub fn name(self) -> &'static str {
        match self {
            Self::Root => "square root",
            Self::Sine => "sine",
            Self::Cosine => "cosine",
            Self::Arctangent => "arctangent",
            Self::Logarithm => "logarithm",
            Self::Exponential => "exponential",
        }
    }

    pub fn operation(self) -> Operation {
        match self {
            Self::Root => Operation::Root(2),
            Self::Sine => Elementary::Sine.operation(),
            Self::Cosine => Elementary::Cosine.operation(),
            Self::Arctangent => Elementary::Arctangent.operation(),
            Self::Logarithm => Elementary::Logarithm.operation(),
            Self::Exponential => Elementary::Exponential.operation(),
        }
    }

    /// Its value, as a fraction that has not been reduced.
    pub fn of(self, argument: &Exact) -> Result<Exact, Stop> {
        self.summed_by(series, argument)
    }

    /// Its value to some 180 binary places, by which to measure a machine's error. It is slower than
    /// [`Function::of`].
    pub fn finely(self, argument: &Exact) -> Result<Exact, Stop> {
        self.summed_by(fine_series, argument)
    }

    fn summed_by(self, series: Series, argument: &Exact) -> Result<Exact, Stop> {
        let sign = if argument.is_negative() { Sign::Minus } else { Sign::Plus };
        let size = Rounding::Truncate.magnitude(argument, 2, POINT as i32);
        let x = BigInt::from_biguint(sign, size);
        let fault = |what: &str| Err(Stop::Fault(format!("the {} of {what}", self.name())));
        let value = match self {
            Self::Root | Self::Logarithm if x.is_negative() => return fault("a negative number"),
            Self::Logarithm if x.is_zero() => return fault("zero"),
            Self::Root => root(&x),
            Self::Sine => sine(series, &x),
            Self::Cosine => sine(series, &(x + (constant(PI) >> 1))),
            Self::Arctangent => arctangent(series, &x),
            Self::Logarithm => logarithm(series, &x),
            Self::Exponential => match exponential(series, &x) {
                Some(value) => value,
                None => return fault("so large a number overflows"),
            },
        };
        Ok(Exact::new_raw(value, one()))
    }
}

fn one() -> BigInt {
    BigInt::one() << POINT
}

fn constant(digits: [u64; 4]) -> BigInt {
    digits.into_iter().fold(BigUint::zero(), |high, low| (high << 64) + low).into()
}

fn times(a: &BigInt, b: &BigInt) -> BigInt {
    (a * b) >> POINT
}

fn over(a: &BigInt, b: &BigInt) -> BigInt {
    (a << POINT) / b
}

fn root(x: &BigInt) -> BigInt {
    (x << POINT).sqrt()
}

type Factor = fn(u32) -> (u32, u32);
type Series = fn(BigInt, &BigInt, Factor) -> BigInt;

/// The sum whose nth term is the one before, times `ratio`, times the fraction `factor(n)`, with
/// every term at full length.
fn fine_series(mut term: BigInt, ratio: &BigInt, factor: Factor) -> BigInt {
    let (mut sum, mut n) = (BigInt::zero(), 0);
    while term.bits() > 1 {
        (sum, n) = (sum + &term, n + 1);
        let (above, below) = factor(n);
        term = times(&term, ratio) * above / below;
    }
    sum
}

/// The sum whose nth term is the one before, times `ratio`, times the fraction `factor(n)`. The
/// ratio is below 4. All but two terms are summed as multiples of the second, in the host's integers.
fn series(first: BigInt, ratio: &BigInt, factor: Factor) -> BigInt {
    let (above, below) = factor(1);
    let second = times(&first, ratio) * above / below;
    let ratio = (ratio >> (POINT - SERIES_BITS)).to_i128().or_bug("the ratio of a series is small");
    let (mut sum, mut term, mut n) = (0, 1i128 << SERIES_BITS, 1);
    while term != 0 {
        (sum, n) = (sum + term, n + 1);
        let (above, below) = factor(n);
        term = term * ratio / (1 << SERIES_BITS) * i128::from(above) / i128::from(below);
    }
    first + ((second * sum) >> SERIES_BITS)
}

/// x + x·r/3 + x·r²/5 + …
fn odd_series(series: Series, x: BigInt, ratio: &BigInt) -> BigInt {
    series(x, ratio, |n| (2 * n - 1, 2 * n + 1))
}

fn sine(series: Series, x: &BigInt) -> BigInt {
    let pi = constant(PI);
    let half_turns: BigInt = (x.abs() + (&pi >> 1)) / &pi * x.signum();
    let rest = x - &half_turns * pi;
    let square = times(&rest, &rest);
    series(if half_turns.bit(0) { -rest } else { rest }, &-square, |n| (1, 2 * n * (2 * n + 1)))
}

/// Halving the angle twice brings its tangent below 0.42.
fn arctangent(series: Series, x: &BigInt) -> BigInt {
    let halved = |x: &BigInt| over(x, &(one() + root(&(one() + times(x, x)))));
    let small = halved(&halved(x));
    let square = times(&small, &small);
    odd_series(series, small, &-square) * 4
}

/// x is taken apart into a power of two and a number from 3/4 to 3/2.
fn logarithm(series: Series, x: &BigInt) -> BigInt {
    let exponent = (x * 4u8 / 3u8).bits() as i64 - 1 - POINT as i64;
    let rest = (x << (-exponent).max(0)) >> exponent.max(0);
    let z = over(&(&rest - one()), &(&rest + one()));
    let square = times(&z, &z);
    odd_series(series, z, &square) * 2 + constant(LN_2) * exponent
}

fn exponential(series: Series, x: &BigInt) -> Option<BigInt> {
    let ln_2 = constant(LN_2);
    let Some(twos) = (x / &ln_2).to_i32().filter(|twos| twos.unsigned_abs() < LARGEST_POWER as u32)
    else {
        return x.is_negative().then(BigInt::zero);
    };
    let rest = series(one(), &(x - ln_2 * twos), |n| (1, n));
    Some((rest << twos.max(0)) >> (-twos).max(0))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_function_is_good_to_the_hosts_precision() {
        let functions = [
            (Function::Root, f64::sqrt as fn(f64) -> f64),
            (Function::Sine, f64::sin),
            (Function::Cosine, f64::cos),
            (Function::Arctangent, f64::atan),
            (Function::Logarithm, f64::ln),
            (Function::Exponential, f64::exp),
        ];
        for (function, host) in functions {
            for x in [-3e30, -50.0, -1.0, -1e-30, 0.0, 1e-30, 0.3, 0.999999, 1.0, 3.2, 80.0, 3e30] {
                let ours = function.of(&Exact::from_float(x).unwrap()).ok();
                match ours.and_then(|value| value.to_f64()) {
                    Some(ours) => {
                        assert!((ours - host(x)).abs() <= host(x).abs() * 1e-14, "{function:?} {x}")
                    }
                    None => assert!(!host(x).is_finite(), "{function:?} {x}"),
                }
            }
        }
    }
}

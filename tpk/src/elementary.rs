//! The true values of the functions that a trace names, to 40 digits or more.

use num_traits::{One, Signed, ToPrimitive, Zero};
use tpk_emulators::{Elementary, Exact, Function, power};

use crate::fraction::{difference, float, product, quotient, sum};
use crate::reference::root;

/// Below 2 to the minus this, sin x is x to all the digits that are kept.
const TINY_BITS: i64 = 70;

/// An angle above 2 to this cannot be reduced with the digits of π that there are.
const HUGE_BITS: i64 = 55;

/// The greatest argument of an exponential, in size.
const LARGEST_EXPONENT: f64 = 1e5;

/// `None` outside the function's domain, or beyond the range that can be worked out.
pub(crate) fn value(function: Elementary, arguments: &[&Exact]) -> Option<Exact> {
    use Elementary::*;
    let (x, y) = (*arguments.first()?, *arguments.last()?);
    let (one, two) = (Exact::one(), whole(2));
    let over_one = |value: Exact| quotient(&one, &value);
    let is_tiny = x.is_zero() || binary_size(x) < -TINY_BITS;
    Some(match function {
        Sine | Tangent | Arcsine | Arctangent | HyperbolicSine | HyperbolicTangent if is_tiny => {
            x.clone()
        }
        Sine | Cosine if binary_size(x) > HUGE_BITS => return None,
        Sine => Function::Sine.finely(x).ok()?,
        Cosine if x.is_zero() => one,
        Cosine => Function::Cosine.finely(x).ok()?,
        CosineOfTurns => value(Cosine, &[&product(&x.fract(), &product(&two, &pi()?))])?,
        Tangent => quotient(&value(Sine, &[x])?, &value(Cosine, &[x])?)?,
        Secant => over_one(value(Cosine, &[x])?)?,
        Cosecant => over_one(value(Sine, &[x])?)?,
        Cotangent => over_one(value(Tangent, &[x])?)?,
        Arctangent => Function::Arctangent.finely(x).ok()?,
        ArctangentOverPi => quotient(&value(Arctangent, &[x])?, &pi()?)?,
        Arcsine if x.abs() > one => return None,
        Arcsine => {
            let cosine = root(&difference(&one, &product(x, x)), 2);
            product(&two, &value(Arctangent, &[&quotient(x, &sum(&one, &cosine))?])?)
        }
        Arccosine => difference(&quotient(&pi()?, &two)?, &value(Arcsine, &[x])?),
        Exponential => exponential(x)?,
        ExponentialOfMinus => exponential(&-x)?,
        PowerOfTen => value(Power, &[&whole(10), x])?,
        HyperbolicSine => quotient(&difference(&exponential(x)?, &exponential(&-x)?), &two)?,
        HyperbolicCosine => quotient(&sum(&exponential(x)?, &exponential(&-x)?), &two)?,
        HyperbolicTangent => {
            quotient(&value(HyperbolicSine, &[x])?, &value(HyperbolicCosine, &[x])?)?
        }
        HyperbolicSecant => over_one(value(HyperbolicCosine, &[x])?)?,
        HyperbolicCosecant => over_one(value(HyperbolicSine, &[x])?)?,
        HyperbolicCotangent => over_one(value(HyperbolicTangent, &[x])?)?,
        Logarithm => logarithm(x)?,
        BinaryLogarithm => quotient(&logarithm(x)?, &logarithm(&two)?)?,
        CommonLogarithm => quotient(&logarithm(x)?, &logarithm(&whole(10))?)?,
        Power => match y.reduced().is_integer().then(|| y.to_integer().to_i16()).flatten() {
            Some(count) => whole_power(x, count.into())?,
            None if x.is_zero() => y.is_positive().then(Exact::zero)?,
            None => exponential(&product(y, &logarithm(x)?))?,
        },
        Root => value(Power, &[x, &over_one(y.clone())?])?,
        Radius => root(&sum(&product(x, x), &product(y, y)), 2),
        Sign => x.signum(),
        Entier => x.floor(),
        Truncation | WholePart => x.trunc(),
        Round => x.reduced().round(),
        Modulo => difference(x, &product(y, &quotient(x, y)?.floor())),
        Remainder => difference(x, &product(y, &quotient(x, y)?.trunc())),
    })
}

/// Whether the function's value is a fraction that can be given exactly.
pub(crate) fn is_rational(function: Elementary) -> bool {
    use Elementary::*;
    matches!(function, Sign | Entier | Truncation | WholePart | Round | Modulo | Remainder)
}

/// `None` for a negative power of zero, and for one with so many digits that no machine has it.
pub(crate) fn whole_power(base: &Exact, count: i32) -> Option<Exact> {
    const MOST_BITS: u64 = 1 << 21;
    let times = count.unsigned_abs();
    if (base.numer().bits() + base.denom().bits()) * u64::from(times) > MOST_BITS {
        return None;
    }
    let raised = Exact::new_raw(base.numer().pow(times), base.denom().pow(times));
    if count < 0 { quotient(&Exact::one(), &raised) } else { Some(raised) }
}

fn whole(number: i32) -> Exact {
    Exact::from_integer(number.into())
}

/// The power of two that is nearest to `x`, give or take one.
fn binary_size(x: &Exact) -> i64 {
    x.numer().bits() as i64 - x.denom().bits() as i64
}

fn pi() -> Option<Exact> {
    Some(product(&whole(4), &Function::Arctangent.finely(&Exact::one()).ok()?))
}

fn exponential(x: &Exact) -> Option<Exact> {
    let size = Some(float(x)).filter(|size| size.abs() <= LARGEST_EXPONENT)?;
    let twos = (size / std::f64::consts::LN_2) as i32;
    let rest = difference(x, &product(&whole(twos), &Function::Logarithm.finely(&whole(2)).ok()?));
    Some(product(&Function::Exponential.finely(&rest).ok()?, &power(2, twos)))
}

fn logarithm(x: &Exact) -> Option<Exact> {
    let twos = i32::try_from(binary_size(x)).ok().filter(|twos| twos.abs() > 1).unwrap_or(0);
    let rest = Function::Logarithm.finely(&product(x, &power(2, -twos))).ok()?;
    Some(sum(&rest, &product(&whole(twos), &Function::Logarithm.finely(&whole(2)).ok()?)))
}

#[cfg(test)]
mod tests {
    use tpk_emulators::Decimal;

    use super::*;

    /// The digits are from Python's `mpmath`.
    #[test]
    fn functions_are_right_to_thirty_digits() {
        use Elementary::*;
        for (function, argument, digits) in [
            (Sine, "100", "-0.506365641109758793656557610459785"),
            (Sine, "1e-40", "1.0e-40"),
            (CosineOfTurns, "7.1", "0.809016994374947424102293417182819"),
            (Tangent, "1.57", "1255.76559150069160466054300777387"),
            (Arcsine, "-1", "-1.57079632679489661923132169163975"),
            (Arccosine, "0.3", "1.26610367277949911125931873041222"),
            (Arctangent, "1e30", "1.57079632679489661923132169163875"),
            (Exponential, "-700", "9.85967654375977085670537294784947e-305"),
            (PowerOfTen, "0.5", "3.16227766016837933199889354443272"),
            (HyperbolicSine, "1e-9", "0.00000000100000000000000000016666666666667"),
            (HyperbolicTangent, "2", "0.964027580075816883946413724100923"),
            (Logarithm, "1e-300", "-690.775527898213705205397436405309"),
            (Logarithm, "1.0000001", "0.0000000999999950000003333333083333353333"),
            (CommonLogarithm, "7", "0.845098040014256830712216258592636"),
        ] {
            let x = argument.parse::<Decimal>().unwrap().exact();
            let value = value(function, &[&x]).unwrap();
            let truth = digits.parse::<Decimal>().unwrap().exact();
            assert!(float(&((value - &truth) / truth)).abs() < 1e-30, "{function:?}({argument})");
        }
    }

    #[test]
    fn a_function_has_no_value_outside_its_domain() {
        for function in [Elementary::Logarithm, Elementary::Arcsine] {
            assert_eq!(value(function, &[&whole(-2)]), None);
        }
        assert_eq!(value(Elementary::Cotangent, &[&whole(0)]), None);
    }
}

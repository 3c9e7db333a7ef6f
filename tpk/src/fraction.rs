//! Arithmetic on fractions that are not reduced. Reducing would take most of an explanation's time.

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive};
use tpk_emulators::Exact;

/// A fraction is reduced once its two parts have more bits than this.
const REDUCED_BITS: u64 = 256;

/// One that still has more than twice this many is cut to this many significant bits.
const KEPT_BITS: u64 = 640;

/// The part of a value that may be lost by that, and more.
const CUT_DOUBT: f64 = 1e-190;

pub(crate) fn sum(a: &Exact, b: &Exact) -> Exact {
    if a.denom() == b.denom() {
        return Exact::new_raw(a.numer() + b.numer(), a.denom().clone());
    }
    Exact::new_raw(a.numer() * b.denom() + b.numer() * a.denom(), a.denom() * b.denom())
}

pub(crate) fn difference(a: &Exact, b: &Exact) -> Exact {
    sum(a, &-b)
}

pub(crate) fn product(a: &Exact, b: &Exact) -> Exact {
    Exact::new_raw(a.numer() * b.numer(), a.denom() * b.denom())
}

/// `None` for a division by zero.
pub(crate) fn quotient(a: &Exact, b: &Exact) -> Option<Exact> {
    let (above, below) = (a.numer() * b.denom(), a.denom() * b.numer());
    match below.sign() {
        num_bigint::Sign::NoSign => None,
        num_bigint::Sign::Minus => Some(Exact::new_raw(-above, -below)),
        num_bigint::Sign::Plus => Some(Exact::new_raw(above, below)),
    }
}

pub(crate) fn are_equal(a: &Exact, b: &Exact) -> bool {
    match a.denom() == b.denom() {
        true => a.numer() == b.numer(),
        false => a.numer() * b.denom() == b.numer() * a.denom(),
    }
}

pub(crate) fn float(value: &Exact) -> f64 {
    value.to_f64().unwrap_or(f64::NAN)
}

/// `value` in a bounded number of bits, and how much of it may have been lost, as a part of itself.
/// A value that is not exact already is not worth reducing.
pub(crate) fn shortened(value: Exact, is_exact: bool) -> (Exact, f64) {
    let bits = |value: &Exact| value.numer().bits() + value.denom().bits();
    let value = if is_exact && bits(&value) > REDUCED_BITS { value.reduced() } else { value };
    if value.denom().is_one() || bits(&value) <= 2 * KEPT_BITS {
        return (value, 0.0);
    }
    let places = (KEPT_BITS + value.denom().bits()).saturating_sub(value.numer().bits());
    let digits = (value.numer().abs() << places) / value.denom() * value.numer().signum();
    (Exact::new_raw(digits, BigInt::one() << places), CUT_DOUBT)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_fraction_is_cut_within_its_stated_doubt() {
        let third = Exact::new(1.into(), (-3).into());
        let (short, doubt) = shortened(third.pow(1001), true);
        let lost = float(&quotient(&difference(&short, &third.pow(1001)), &short).unwrap());
        assert!(short.numer().bits() <= KEPT_BITS + 1 && lost != 0.0 && lost.abs() < doubt);
        assert_eq!(shortened(third.pow(101), true), (third.pow(101), 0.0));
    }
}

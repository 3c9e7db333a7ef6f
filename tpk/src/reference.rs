//! f(t) = √|t| + 5t³ in rational arithmetic.
//!
//! Sweeps judge half a million results, so fractions here are combined without being reduced.

use num_bigint::BigInt;
use num_traits::Signed;
use tpk_emulators::{Decimal, Exact, Rounding, power};
use tpk_languages::{Bound, Domain};

use crate::fraction::float;

pub(crate) const THRESHOLD: u32 = 400;
const ROOT_DIGITS: i32 = 40;

/// The true result for one input.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reference {
    /// f(t), with the root cut off after at least 40 significant digits.
    pub value: Exact,
    /// Whether f(t) is above 400. This is decided exactly.
    pub too_large: bool,
    /// √|t| + 5|t|³, to which rounding errors are proportional even where the terms cancel.
    pub(crate) size: f64,
}

impl Reference {
    /// The result for `t`. Outside the reals the root is the greatest whole number not above it.
    pub fn new(t: &Exact, domain: Domain) -> Self {
        let (cube, denominator) = (t.numer().pow(3) * 5u8, t.denom().pow(3));
        // 400 − 5t³, over the same denominator.
        let room: BigInt = &denominator * THRESHOLD - &cube;
        let (root, too_large) = if domain == Domain::Reals {
            let exceeds = t.numer().abs() * denominator.pow(2) > room.pow(2) * t.denom();
            (root(t, 2), room.is_negative() || exceeds)
        } else {
            let root = BigInt::from(Rounding::Truncate.magnitude(t, 10, 0).sqrt());
            let too_large = &root * &denominator > room;
            (Exact::from_integer(root), too_large)
        };
        let value = Exact::new_raw(
            root.numer() * &denominator + cube * root.denom(),
            root.denom() * denominator,
        );
        let t = float(t).abs();
        Self { value, too_large, size: t.sqrt() + 5.0 * t.powi(3) }
    }

    /// How far `result` is from the truth. The difference is exact until it is rounded to a double.
    pub(crate) fn error(&self, result: &Decimal) -> f64 {
        let (a, b) = (result.exact(), &self.value);
        float(&Exact::new_raw(a.numer() * b.denom() - b.numer() * a.denom(), a.denom() * b.denom()))
            .abs()
    }

    /// Whether a machine with this bound may give `result`.
    pub(crate) fn allows(&self, result: &Decimal, bound: Bound) -> bool {
        self.error(result) <= self.tolerance(bound)
    }

    /// The error that a machine with this bound is allowed.
    pub fn tolerance(&self, bound: Bound) -> f64 {
        bound.relative * self.size.min(f64::MAX) + bound.absolute
    }

    /// Whether √|t| and 5t³ all but cancel.
    pub(crate) fn cancels(&self) -> bool {
        float(&self.value).abs() < self.size / 100.0
    }

    /// Whether a machine with this bound may fall on either side of 400.
    pub(crate) fn is_near_threshold(&self, bound: Bound) -> bool {
        self.allows(&i64::from(THRESHOLD).into(), bound)
    }
}

/// The root of |t|, cut off after at least 40 significant digits.
pub(crate) fn root(t: &Exact, degree: u32) -> Exact {
    // A small t needs more places: under one for each three bits of its root's leading zeros.
    let leading_zeros =
        t.denom().bits().saturating_sub(t.numer().bits()) / u64::from(3 * degree) + 1;
    let places = ROOT_DIGITS + leading_zeros as i32;
    let digits = Rounding::Truncate.magnitude(t, 10, degree as i32 * places).nth_root(degree);
    Exact::new_raw(digits.into(), power(10, places).to_integer())
}

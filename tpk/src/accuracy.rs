//! How many digits of a printed number are right.

use num_bigint::{BigInt, Sign};
use num_traits::{Signed, Zero};
use tpk_emulators::{Decimal, Exact, power};

/// A printed number beside the truth.
///
/// A digit is right if the number has the true digits up to there, or is within half a unit of that
/// place. So 5.9999999 for 6 has seven right digits, and a correctly rounded last digit is right.
///
/// ```
/// use tpk::Accuracy;
/// use tpk::emulators::Decimal;
///
/// let truth = "3.14159265".parse::<Decimal>()?.exact();
/// let accuracy = Accuracy::of(&"3.1428".parse()?, &truth);
/// assert_eq!(accuracy, Accuracy::Digits { correct: 3, first_wrong: Some(-3) });
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Accuracy {
    /// It is the true value.
    Exact,
    /// It is not.
    Digits {
        /// How many significant digits are right.
        correct: u32,
        /// The power of ten of the first wrong digit, unless all that were printed are right.
        first_wrong: Option<i32>,
    },
}

impl Accuracy {
    /// Judges `printed` against `truth`.
    pub fn of(printed: &Decimal, truth: &Exact) -> Self {
        // In units of the last printed digit the truth is a fraction, which is not worth reducing.
        let (last, scale) = (printed.exponent(), power(10, -printed.exponent()));
        let (above, below) = (truth.numer() * scale.numer(), truth.denom() * scale.denom());
        let sign = if printed.is_negative() { Sign::Minus } else { Sign::Plus };
        let digits = BigInt::from_biguint(sign, printed.digits().clone());
        let twice_error = (&digits * &below - &above).abs() * 2u8;
        if twice_error.is_zero() {
            return Self::Exact;
        }
        let true_digits = &above / &below;
        let is_right = |&place: &i32| {
            let unit = BigInt::from(10).pow(place.abs_diff(last));
            twice_error <= &below * &unit
                || (digits.is_negative() == truth.is_negative()
                    && &digits / &unit == &true_digits / &unit)
        };
        let top = leading_place(printed);
        let true_top = leading_place(&match true_digits.is_zero() {
            true => Decimal::significant(truth, 60),
            false => Decimal::new(false, true_digits.magnitude().clone(), last),
        });
        let first_wrong = (last..=top.max(true_top)).rev().find(|place| !is_right(place));
        let last_right = first_wrong.map_or(last, |place| place + 1);
        let correct = if truth.is_zero() { 0 } else { (true_top + 1 - last_right).max(0) as u32 };
        Self::Digits { correct, first_wrong: first_wrong.map(|place| place.min(top)) }
    }
}

fn leading_place(number: &Decimal) -> i32 {
    number.exponent() + number.digits().to_string().len() as i32 - 1
}

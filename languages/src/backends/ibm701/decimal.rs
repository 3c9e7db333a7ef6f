//! Scaled fractions to and from decimal.

use num_traits::{Signed, Zero};
use tpk_emulators::ibm701::{self, BITS, Word};
use tpk_emulators::{Decimal, Exact, Rounding, power};

/// The nearest word to `value` at a scale. The error completes "1e99 …".
pub(crate) fn to_word(value: &Exact, scale: i32) -> Result<Word, String> {
    let size = u64::try_from(Rounding::HalfUp.magnitude(value, 2, BITS - scale)).ok();
    let Some(size) = size.filter(|&size| size <= Word::MAGNITUDE) else {
        let bound = Decimal::significant(&power(2, scale), 11);
        return Err(format!(
            "is too large for the scale 2^{scale}, whose numbers are below {bound}"
        ));
    };
    let word = Word::from_parts(value.is_negative(), size);
    // Where the last place is a whole number, rounding would make it plainly another number.
    let is_lost = if scale < BITS { size == 0 } else { ibm701::meant(word, scale) != *value };
    if is_lost && !value.is_zero() {
        let unit = Decimal::significant(&power(2, scale - BITS), 3);
        return Err(format!("is too fine for the scale 2^{scale}, whose last place is {unit}"));
    }
    Ok(word)
}

/// `value` with as many decimal places as the bits after its point can fill.
pub(super) fn printed(value: &Exact, scale: i32) -> Decimal {
    // 30103/100000 is the decimal logarithm of 2, near enough for any scale.
    let places = (BITS - scale).max(0) * 30103 / 100_000;
    Decimal::with_places(value, places, Rounding::HalfUp)
}

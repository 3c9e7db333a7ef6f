//! Numbers as text: the forms that `write` gives and `read` takes.

use tpk_emulators::{Exact, OrBug, Rounding};

/// The characters of a floating form that are not decimal places, as in `-1.e+000`.
const FLOATING_FRAME: usize = 8;

/// No real has a digit other than zero beyond this many places.
const EXACT_PLACES: usize = 1100;

/// `-1.50e+000`, filling `width` or as narrow as it can be.
pub(super) fn floating(value: f64, width: usize) -> String {
    let places = width.saturating_sub(FLOATING_FRAME).max(1);
    let exact = format!("{:.EXACT_PLACES$e}", value.abs());
    let first: i32 = exact
        .rsplit('e')
        .next()
        .and_then(|power| power.parse().ok())
        .or_bug("the host writes an exponent");
    let mut digits = rounded(value, -first, places);
    // Rounding up to ten gives a digit more.
    let power = first + i32::from(digits.len() > places + 1);
    digits.truncate(places + 1);
    let sign = if value < 0.0 { '-' } else { ' ' };
    format!("{sign}{}.{}e{power:+04}", &digits[..1], &digits[1..])
}

/// `-1.50`, or with no places `-2`.
pub(super) fn fixed(value: f64, places: usize) -> String {
    let digits = rounded(value, 0, places);
    let sign = if value < 0.0 && digits.bytes().any(|digit| digit != b'0') { "-" } else { "" };
    let (whole, fraction) = digits.split_at(digits.len() - places);
    format!("{sign}{whole}{}{fraction}", if places == 0 { "" } else { "." })
}

/// The work of writing a real, in cells. Its exact value has about as many digits as its binary
/// exponent is large.
pub(super) fn work(value: f64) -> usize {
    let exponent = (value.abs().to_bits() >> 52).abs_diff(1023);
    50 + if value == 0.0 { 0 } else { exponent as usize }
}

/// The digits of |`value`| × 10^`shift` to so many places, with at least one before them.
fn rounded(value: f64, shift: i32, places: usize) -> String {
    let (exact, true_places) =
        (Exact::from_float(value).or_bug("a real is finite"), places.min(EXACT_PLACES));
    let digits = Rounding::HalfUp.magnitude(&exact, 10, shift + true_places as i32).to_string();
    let zeros = |count| "0".repeat(count);
    zeros((true_places + 1).saturating_sub(digits.len())) + &digits + &zeros(places - true_places)
}

/// Whether `read` takes the whole of a word as a real.
pub(in crate::languages::pascal) fn is_numeral(word: &str) -> bool {
    word.ends_with(|last: char| last.is_ascii_digit()) && scan(word.chars(), true) == word
}

/// The longest start of `text` that is or could become a signed integer, or a signed number.
pub(super) fn scan(text: impl Iterator<Item = char>, is_real: bool) -> String {
    let (mut text, mut taken) = (text.peekable(), String::new());
    let mut take = |wanted: &str, most: usize| {
        let before = taken.len();
        taken.extend(std::iter::from_fn(|| text.next_if(|&next| wanted.contains(next))).take(most));
        taken.len() > before
    };
    const DIGITS: &str = "0123456789";
    take("+-", 1);
    let has_digits = take(DIGITS, usize::MAX);
    if has_digits && is_real && (!take(".", 1) || take(DIGITS, usize::MAX)) && take("eE", 1) {
        take("+-", 1);
        take(DIGITS, usize::MAX);
    }
    taken
}

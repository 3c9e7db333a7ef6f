//! Digits and signs that are printed above or below the line, as in x₁ and t³.

const PLAIN: &str = "0123456789-+";
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
const LOWERED: &str = "₀₁₂₃₄₅₆₇₈₉";

/// A raised digit or sign as it stands on the line. Any other character stays as it is.
pub(crate) fn from_raised(character: char) -> char {
    exchange(character, RAISED, PLAIN)
}

/// The plain digit for a lowered one. Any other character stays as it is.
pub(crate) fn from_lowered(character: char) -> char {
    exchange(character, LOWERED, PLAIN)
}

/// The plain sign for a raised or a lowered one. Any other character stays as it is.
pub(crate) fn level(character: char) -> char {
    from_raised(from_lowered(character))
}

/// The digits of `text`, wherever they stand, and nothing else.
pub(crate) fn digits(text: &str) -> String {
    text.chars().map(level).filter(char::is_ascii_digit).collect()
}

/// A whole number as an exponent is printed.
pub(crate) fn raised(number: impl ToString) -> String {
    number.to_string().chars().map(|character| exchange(character, PLAIN, RAISED)).collect()
}

fn exchange(character: char, from: &str, to: &str) -> char {
    from.chars().zip(to.chars()).find(|&(old, _)| old == character).map_or(character, |pair| pair.1)
}

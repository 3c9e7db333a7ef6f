//! Looking ahead in a long text, so that a limit passed at its end is refused as soon as one
//! passed at its start.
//!
//! A preview refuses only what the translator would, and what it misses is found in its turn. A
//! short program has none, and is told of all its mistakes.

use tpk_emulators::ceiling::{DIGITS, EXPONENT, NESTING};
use tpk_emulators::{Decimal, DecimalError};

use crate::Diagnostic;

/// So many bytes are translated in about a tenth of a second.
const SHORT: usize = 1 << 16;

/// The last characters of the ways to write the ten of a number.
const TENS: [char; 6] = ['e', 'E', '⏨', '₀', '#', '@'];

/// Whether a program is long enough to have a preview.
pub(crate) fn is_wanted(program: &str) -> bool {
    program.len() > SHORT
}

/// Fails with the first of `mistakes` that is the refusal of a limit.
pub(crate) fn check_limits(
    mistakes: impl IntoIterator<Item = Diagnostic>,
) -> Result<(), Diagnostic> {
    let advice = [&NESTING, &DIGITS, &EXPONENT].map(|ceiling| ceiling.advice());
    let is_limit = |it: &Diagnostic| advice.iter().any(|advice| it.message.ends_with(advice));
    mistakes.into_iter().find(is_limit).map_or(Ok(()), Err)
}

/// What a numeral has too many of, digits or powers of ten. It is quick for one that has neither.
pub(crate) fn limit_passed_by(numeral: &str) -> Option<DecimalError> {
    let exponent = numeral.bytes().skip_while(|byte| !matches!(byte, b'e' | b'E'));
    let may_pass = numeral.len() > DIGITS.get() || exponent.filter(u8::is_ascii_digit).count() > 2;
    let error = may_pass.then(|| numeral.parse::<Decimal>().err())?;
    error.filter(|error| *error != DecimalError::Malformed)
}

/// For each limit, the one of `statements` that goes furthest towards it. They stay in their order.
pub(crate) fn extremes<'a, T: Copy>(
    statements: impl IntoIterator<Item = T>,
    text: impl Fn(T) -> &'a str,
) -> Vec<T> {
    let mut records = [(0, None); MEASURES];
    for (place, statement) in statements.into_iter().enumerate() {
        for (record, size) in records.iter_mut().zip(measures(text(statement))) {
            if size > record.0 {
                *record = (size, Some((place, statement)));
            }
        }
    }
    let mut chosen: Vec<_> = records.into_iter().filter_map(|(_, holder)| holder).collect();
    chosen.sort_by_key(|&(place, _)| place);
    chosen.dedup_by_key(|&mut (place, _)| place);
    chosen.into_iter().map(|(_, statement)| statement).collect()
}

const MEASURES: usize = 5;

/// Its characters, signs, depth of brackets, most digits in a row, and greatest exponent.
fn measures(text: &str) -> [usize; MEASURES] {
    let [mut length, mut signs, mut deepest, mut longest, mut greatest] = [0; MEASURES];
    let (mut depth, mut digits, mut exponent, mut last) = (0usize, 0, None::<usize>, ' ');
    for character in text.chars().filter(|character| !character.is_ascii_whitespace()) {
        length += 1;
        signs += usize::from(!character.is_ascii_alphanumeric() && character != ',');
        match character {
            '(' | '[' | '{' | '↑' => depth += 1,
            ')' | ']' | '}' | '↓' => depth = depth.saturating_sub(1),
            _ => {}
        }
        digits = if matches!(character, '0'..='9' | '.') { digits + 1 } else { 0 };
        exponent = match (character, character.to_digit(10)) {
            (_, Some(digit)) => {
                exponent.map(|it| it.saturating_mul(10).saturating_add(digit as usize))
            }
            ('+' | '-', _) => exponent.filter(|_| TENS.contains(&last)),
            ('e' | 'E', _) if !last.is_ascii_digit() => None,
            _ => TENS.contains(&character).then_some(0),
        };
        (deepest, longest) = (deepest.max(depth), longest.max(digits));
        (greatest, last) = (greatest.max(exponent.unwrap_or(0)), character);
    }
    [length, signs, deepest, longest, greatest]
}

#[cfg(test)]
mod tests {
    use super::{extremes, measures};

    #[test]
    fn each_measure_has_its_record() {
        assert_eq!(measures("x := (a[1, 2] + 12.5e-30) / line999"), [28, 10, 2, 4, 30]);
        let statements = ["1", "a long name", "-+-+-+-", "(())", "2", "123456", "1⏨7", "1e3"];
        assert_eq!(
            extremes(statements, |text| text),
            ["a long name", "-+-+-+-", "(())", "123456", "1⏨7"]
        );
    }
}

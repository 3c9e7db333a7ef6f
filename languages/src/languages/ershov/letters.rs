//! Two alphabets: letters that look alike are one letter.

/// Each Cyrillic letter that print does not tell from a Latin one, followed by that one.
const TWINS: [(&str, &str); 2] =
    [("аекорсухіјѕ", "aekopcyxijs"), ("АВЕКМНОРСТУХІЈЅ", "ABEKMHOPCTYXIJS")];
const LOWERED: (&str, &str) = ("₀₁₂₃₄₅₆₇₈₉ᵢⱼₖₗₘₙ", "0123456789ijklmn");
const BARS: [char; 2] = ['\u{304}', '\u{305}'];

fn partner(character: char, (from, to): (&str, &str)) -> Option<char> {
    from.chars().zip(to.chars()).find(|pair| pair.0 == character).map(|pair| pair.1)
}

fn latin(character: char) -> char {
    TWINS.into_iter().find_map(|twins| partner(character, twins)).unwrap_or(character)
}

/// The one spelling of a name: `а₀`, `a_{0}` and `a_0` all give the last.
pub(super) fn key(name: &str) -> String {
    let (mut key, mut is_lowered) = (String::new(), false);
    for character in name.chars().filter(|character| !"{}, ".contains(*character)) {
        let raised = partner(character, LOWERED);
        if raised.is_some() && !std::mem::replace(&mut is_lowered, true) {
            key.push('_');
        }
        key.push(raised.unwrap_or_else(|| latin(character)));
    }
    key
}

/// A key without its subscript.
pub(super) fn stem(key: &str) -> &str {
    key.split_once('_').map_or(key, |(stem, _)| stem)
}

/// The value of up to four hexadecimal digits. Ten to fifteen are A to F, or 0 to 5 under a bar.
pub(super) fn hexadecimal(text: &str) -> Option<u16> {
    let (mut characters, mut value) = (text.chars().peekable(), 0u16);
    while let Some(character) = characters.next() {
        let mut digit = latin(character).to_digit(16)?;
        if characters.next_if(|next| BARS.contains(next)).is_some() {
            digit = Some(digit + 10).filter(|&digit| digit < 16)?;
        }
        value = value.checked_mul(16)? + digit as u16;
    }
    Some(value)
}

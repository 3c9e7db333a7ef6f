//! The user's text inside a message.

/// The most characters of it that a message repeats.
const LONGEST_QUOTATION: usize = 24;

const SOFT_HYPHEN: char = '\u{ad}';

/// The user's text in back quotes for a message: cut short, with invisible characters spelled out.
pub fn quoted(text: &str) -> String {
    let spell = |character: char| match character.is_control() || character == SOFT_HYPHEN {
        true => character.escape_default().to_string(),
        false => character.to_string(),
    };
    let shown: String = text.chars().take(LONGEST_QUOTATION).map(spell).collect();
    let more = if text.chars().nth(LONGEST_QUOTATION).is_some() { "…" } else { "" };
    format!("`{shown}{more}`")
}

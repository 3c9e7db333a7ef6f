//! Parts of messages: counts, and the user's own text.

use std::fmt::Display;

/// The most characters of it that a message repeats.
const LONGEST_QUOTATION: usize = 24;

/// The most characters between two blanks in any message.
const LONGEST_WORD: usize = 120;

/// The most characters of a message. A longer one repeats some long phrase of the user's.
const LONGEST_MESSAGE: usize = 800;

const SOFT_HYPHEN: char = '\u{ad}';

/// "1 step", "2 steps".
pub fn counted<N: Display + PartialEq + From<u8>>(count: N, noun: &str) -> String {
    format!("{count} {noun}{}", if count == N::from(1) { "" } else { "s" })
}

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

/// A message with each very long word cut short, and its middle left out if it is still too long.
pub fn abridged(message: String) -> String {
    let message = with_short_words(message);
    let starts = || message.char_indices().map(|(at, _)| at);
    match (starts().nth(LONGEST_MESSAGE / 2), starts().nth_back(LONGEST_MESSAGE / 4)) {
        (Some(head), Some(tail)) if starts().nth(LONGEST_MESSAGE).is_some() => {
            format!("{} … {}", &message[..head], &message[tail..])
        }
        _ => message,
    }
}

/// Only a name or a numeral of the user's is so long.
fn with_short_words(message: String) -> String {
    if message.split(' ').all(|word| word.len() <= LONGEST_WORD) {
        return message;
    }
    let cut = |word: &str| match word.char_indices().nth(LONGEST_WORD) {
        Some((end, _)) => format!("{}…", &word[..end]),
        None => word.to_owned(),
    };
    message.split(' ').map(cut).collect::<Vec<_>>().join(" ")
}

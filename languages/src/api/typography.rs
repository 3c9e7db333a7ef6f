//! What word processors and PDFs make of plain text, undone.

use unicode_normalization::char::{compose, decompose_compatible};

/// `text` without the Ctrl-Z that DOS puts at the end of a file.
pub fn without_end_mark(text: &str) -> &str {
    text.trim_end().strip_suffix('\u{1a}').map_or(text, |before| before.trim_end_matches('\u{1a}'))
}

/// `text` with accents joined to their letters, ligatures parted, and marks of no width dropped.
/// A soft hyphen is kept, and so refused: in a PDF it may stand for a minus sign, or for nothing.
pub(crate) fn letters(text: &str) -> String {
    if text.is_ascii() {
        return text.to_owned();
    }
    let mut letters = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{2060}' | '\u{feff}' => {}
            // Ligatures, full-width forms, and the italic and bold letters of mathematics. Its
            // script and Gothic letters stay, since they are other names than the plain ones.
            '\u{fb00}'..='\u{fb06}' | '\u{ff01}'..='\u{ff5e}' | 'ℎ' | '𝐀'..='𝒛' | '𝖠'..='𝟿' =>
            {
                decompose_compatible(character, |part| letters.push(part));
            }
            // A line under a letter is no accent: it marks one of ALGOL's words.
            '\u{300}'..='\u{36f}' if character != '\u{331}' => {
                match letters.chars().next_back().and_then(|last| compose(last, character)) {
                    Some(joined) => {
                        letters.pop();
                        letters.push(joined);
                    }
                    None => letters.push(character),
                }
            }
            _ => letters.push(character),
        }
    }
    letters
}

/// The plain sign for a look-alike.
pub(crate) fn plain(character: char) -> char {
    match character {
        '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        '\u{2010}'..='\u{2015}' | '\u{2212}' => '-',
        '\u{2018}'..='\u{201b}' | '\u{2bc}' => '\'',
        '\u{201c}'..='\u{201f}' => '"',
        '\u{2223}' => '|',
        '\u{2215}' => '/',
        '\u{2c6}' => '^',
        '\u{37e}' => ';',
        '\u{2126}' => 'Ω',
        '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{205f}' | '\u{3000}' | '\u{c}' => ' ',
        other => other,
    }
}

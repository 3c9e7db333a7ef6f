//! The commonest lexemes, which are known without the grammar, since that is slow to start.

use super::lexeme::{Lexeme, Number, Rule, sign};
use crate::families::algol::token::Symbol;

pub(super) const LOW_LINES: [char; 2] = ['\u{332}', '\u{331}'];

/// The lexeme with which `text` starts and its length, unless what follows may make it another.
pub(super) fn common(text: &str) -> Option<(Lexeme, usize)> {
    let first = text.chars().next()?;
    let rest = &text[first.len_utf8()..];
    let alone = |rule, next: &[char]| (!rest.starts_with(next)).then_some(rule);
    let rule = match first {
        'a'..='z' | 'A'..='Z' => return word(text),
        '0'..='9' => return number(text),
        '\'' => return stropped(rest),
        ':' | '.' if rest.starts_with('=') => return Some((Lexeme::Sign(Symbol::Becomes), 2)),
        '.' if rest.starts_with(',') => return Some((Lexeme::Sign(Symbol::Semicolon), 2)),
        ')' if !rest.trim_start().starts_with(char::is_alphabetic) => {
            return Some((Lexeme::Sign(Symbol::Close), 1));
        }
        ';' => Rule::semicolon,
        ',' => Rule::comma,
        '[' => Rule::open_square,
        ']' => Rule::close_square,
        '+' => Rule::plus,
        '×' => Rule::times,
        '^' | '↑' => Rule::power,
        '&' | '∧' => Rule::and,
        '|' | '∨' => Rule::or,
        '(' => alone(Rule::open, &['/'])?,
        '-' => alone(Rule::minus, &['>'])?,
        '*' => alone(Rule::times, &['*'])?,
        '/' => alone(Rule::divide, &['=', ')', '\\'])?,
        _ if rest.starts_with(LOW_LINES) => return None,
        '<' => alone(Rule::less, &['=', '>'])?,
        '>' => alone(Rule::greater, &['='])?,
        '=' => alone(Rule::equal, &['=', '>'])?,
        ':' if !rest.trim_start().starts_with('=') => Rule::colon,
        _ => return None,
    };
    Some((Lexeme::Sign(sign(rule)?), first.len_utf8()))
}

/// Whether a character after a run of ASCII letters and digits may belong to it, or change it.
pub(super) fn may_lengthen_word(next: char) -> bool {
    next == '_' || next.is_alphabetic() || LOW_LINES.contains(&next)
}

fn word(text: &str) -> Option<(Lexeme, usize)> {
    let (word, mut rest) = split_word(text);
    if word.eq_ignore_ascii_case("go") {
        let (next, after) = split_word(rest.trim_start_matches(' '));
        rest = next.eq_ignore_ascii_case("to").then_some(after)?;
    }
    (!rest.starts_with(may_lengthen_word)).then_some((Lexeme::Word, text.len() - rest.len()))
}

/// The ASCII letters and digits with which `text` starts, and the rest.
pub(super) fn split_word(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().take_while(u8::is_ascii_alphanumeric).count())
}

/// `rest` follows an apostrophe.
fn stropped(rest: &str) -> Option<(Lexeme, usize)> {
    let (word, rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_alphabetic).count());
    let is_whole = !word.is_empty() && rest.starts_with('\'') && !word.eq_ignore_ascii_case("go");
    is_whole.then_some((Lexeme::Stropped, word.len() + 2))
}

fn number(text: &str) -> Option<(Lexeme, usize)> {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let whole = digits(text);
    let fraction = text[whole..].strip_prefix('.').map_or(0, digits);
    let (numeral, rest) = text.split_at(whole + fraction + usize::from(fraction > 0));
    if rest.trim_start().starts_with(|next| "0123456789.⏨₁#@'eE".contains(next)) {
        return None;
    }
    let number = Number { text: numeral.to_owned(), is_integer: fraction == 0, has_letter: false };
    Some((Lexeme::Number(number), numeral.len()))
}

#[cfg(test)]
mod tests {
    use super::super::lexeme::by_grammar;
    use super::common;

    #[test]
    fn they_are_the_grammars() {
        let pieces = "a é e go to _ \u{332} 1 1.5 . .. ⏨ ₁₀ # @ ' '10' : = ; , [ ] ( ) + - * × / \\ \
                      ^ ↑ & ∧ | ∨ < > :(";
        let pieces = || pieces.split(' ').chain([" ", "\n", "go to", "'a'", "'go'", "'to'"]);
        let longer = |text: String| pieces().map(move |next| format!("{text}{next}"));
        let texts = longer(String::new()).flat_map(longer).flat_map(longer);
        let known: Vec<_> = texts.filter_map(|text| Some((common(&text)?, text))).collect();
        assert!(known.len() > 10_000);
        for (lexeme, text) in known {
            assert_eq!(lexeme, by_grammar(&text, 0), "{text:?}");
        }
    }
}

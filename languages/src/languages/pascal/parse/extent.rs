//! Where a phrase ends, by its lexemes alone.

use super::Rule;
use super::lexemes::{END_OF_TEXT, INTEGER, LITERAL, Lexeme, NAME};

/// No phrase of the grammar goes past one of these.
pub(super) fn is_boundary(kind: &str) -> bool {
    matches!(
        kind,
        ";" | ":=" | "begin" | "end" | "then" | "else" | "do" | "of" | "until" | END_OF_TEXT
    )
}

/// How many of `lexemes` a rule would match, if the program is sound.
pub(super) fn extent(rule: Rule, lexemes: &[Lexeme]) -> usize {
    let (mut depth, mut last) = (0usize, "");
    let goes_on = |lexeme: &&Lexeme| {
        let (is_within, before) = (depth > 0, std::mem::replace(&mut last, lexeme.kind));
        match lexeme.kind {
            "(" | "[" => depth += 1,
            ")" | "]" if is_within => depth -= 1,
            "," => return is_within || matches!(rule, Rule::names | Rule::constants),
            ":" => return is_within,
            ")" | "]" | "to" | "downto" => return false,
            // `otherwise` is no reserved word, and needs no semicolon before it.
            NAME => return !matches!(before, NAME | INTEGER | LITERAL | "nil" | ")" | "]" | "^"),
            kind => return !is_boundary(kind),
        }
        true
    };
    lexemes.iter().take_while(goes_on).count()
}

//! Dijkstra's words, and his explanatory labels such as `SQUARE[n,h] FREE:`.

use std::collections::HashSet;
use std::ops::Range;

use super::Lexer;
use super::words::Style;
use crate::families::algol::Dialect;
use crate::families::algol::token::{Symbol, Token};
use crate::families::algol::tree::{Operator, Type};

pub(super) const WORDS: &[(&str, Symbol)] = &[
    ("repeat", Symbol::Repeat),
    ("char", Symbol::Type(Type::Character)),
    ("non", Symbol::Not),
    ("mod", Symbol::Operator(Operator::Modulo)),
];

/// In characters. It keeps the search for a colon short.
const LONGEST: usize = 120;

impl Lexer<'_> {
    /// Takes an explanatory label, if one starts here.
    pub(super) fn explanation(&mut self) -> bool {
        if self.dialect != Dialect::Dijkstra || self.follows_operand() || self.open_squares > 0 {
            return false;
        }
        let Some(label) = label(&self.text[self.at..]) else { return false };
        // Where the words of the language are in capitals too, they are no part of a label.
        let mut words = label.split(|c: char| !c.is_alphanumeric());
        let is_shouted = self.style == Style::Plain { in_capitals: true };
        if is_shouted && words.any(|word| self.plain_word(word).is_some()) {
            return false;
        }
        let name = label.split_whitespace().collect();
        self.emit_text(Symbol::Explanation, self.at + label.len() + 1, name);
        true
    }
}

/// What stands before the colon: capitals, figures and blanks, and anything in square brackets.
fn label(text: &str) -> Option<&str> {
    let mut depth = 0usize;
    for (at, character) in text.char_indices().take(LONGEST + 1) {
        match character {
            _ if character.is_uppercase() => {}
            _ if at == 0 => break,
            ':' if depth == 0 && !text[at + 1..].trim_start_matches(' ').starts_with('=') => {
                return Some(&text[..at]);
            }
            '[' => depth += 1,
            ']' => depth = depth.checked_sub(1)?,
            '\n' | ';' | ':' => break,
            '0'..='9' | ' ' | '\t' => {}
            _ if depth > 0 => {}
            _ => break,
        }
    }
    None
}

/// Takes out the explanatory labels. One before a statement stays, as a true label, if the
/// program has jumps and uses its name.
pub(super) fn settle(tokens: Vec<Token>) -> Vec<Token> {
    use Symbol::{Begin, Colon, Do, Else, Explanation, GoTo, Identifier, Repeat, Semicolon, Then};
    let has = |symbol| tokens.iter().any(|token| token.symbol == symbol);
    if !has(Explanation) {
        return tokens;
    }
    let names = tokens.iter().filter(|token| token.symbol == Identifier);
    let targets: HashSet<String> = match has(GoTo) {
        true => names.map(|token| token.text.clone()).collect(),
        false => HashSet::new(),
    };
    let mut kept: Vec<Token> = Vec::with_capacity(tokens.len());
    for token in tokens {
        let starts_statement = kept.last().is_none_or(|last| {
            matches!(last.symbol, Semicolon | Begin | Then | Else | Do | Repeat | Colon)
        });
        if token.symbol != Explanation {
            kept.push(token);
        } else if starts_statement && targets.contains(&token.text) {
            let colon = token.span.end - 1;
            let part = |symbol, span: Range<usize>, text| Token { symbol, span: span.into(), text };
            kept.push(part(Identifier, token.span.start..colon, token.text));
            kept.push(part(Colon, colon..colon + 1, String::new()));
        }
    }
    kept
}

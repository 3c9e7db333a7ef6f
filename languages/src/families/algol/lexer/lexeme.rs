//! What the grammar finds at one place, before its context is considered.

use std::ops::Range;

use pest::Parser;
use pest::iterators::Pair;
use tpk_emulators::stack::Relation;

use super::common::{common, may_lengthen_word, split_word};
use crate::families::algol::token::Symbol;
use crate::families::algol::tree::Operator;

#[derive(pest_derive::Parser)]
#[grammar = "families/algol/lexer/grammar.pest"]
struct Grammar;

#[derive(Debug, PartialEq)]
pub(super) enum Lexeme {
    Sign(Symbol),
    Number(Number),
    /// A parameter delimiter, with the place of its letters.
    Delimiter(Range<usize>),
    Word,
    Stropped,
    Underlined,
    Quote,
    Stray,
}

#[derive(Debug, PartialEq)]
pub(super) struct Number {
    /// As `Decimal` reads it.
    pub(super) text: String,
    pub(super) is_integer: bool,
    /// Whether its ten is the letter e.
    pub(super) has_letter: bool,
}

/// The lexeme at an offset, and where it ends.
pub(super) fn lexeme(text: &str, at: usize) -> (Lexeme, usize) {
    common(&text[at..]).map_or_else(|| by_grammar(text, at), |(it, length)| (it, at + length))
}

pub(super) fn by_grammar(text: &str, at: usize) -> (Lexeme, usize) {
    let Some(pair) = matched(Rule::symbol, &text[at..]) else { return (Lexeme::Stray, text.len()) };
    let end = at + pair.as_str().len();
    let lexeme = match pair.as_rule() {
        Rule::number => Lexeme::Number(number(pair)),
        Rule::close => match pair.into_inner().next().map(|letters| letters.as_span()) {
            Some(letters) => Lexeme::Delimiter(at + letters.start()..at + letters.end()),
            None => Lexeme::Sign(Symbol::Close),
        },
        Rule::word => Lexeme::Word,
        Rule::stropped => Lexeme::Stropped,
        Rule::underlined => Lexeme::Underlined,
        Rule::quote => Lexeme::Quote,
        rule => sign(rule).map_or(Lexeme::Stray, Lexeme::Sign),
    };
    (lexeme, end)
}

/// The end of the blanks and notes at an offset.
pub(super) fn after_blanks(text: &str, at: usize) -> usize {
    // Most symbols follow at once or after plain blanks, and the grammar is slow to start.
    let at = text.len() - text[at..].trim_ascii_start().len();
    match text[at..].starts_with(char::is_whitespace) || text[at..].starts_with("//") {
        true => after(Rule::blanks, text, at),
        false => at,
    }
}

/// The end of the letters and digits at an offset.
pub(super) fn after_tail(text: &str, at: usize) -> usize {
    let (word, rest) = split_word(&text[at..]);
    match rest.starts_with(may_lengthen_word) {
        true => after(Rule::tail, text, at),
        false => at + word.len(),
    }
}

fn after(rule: Rule, text: &str, at: usize) -> usize {
    at + matched(rule, &text[at..]).map_or(0, |pair| pair.as_str().len())
}

fn matched(rule: Rule, text: &str) -> Option<Pair<'_, Rule>> {
    Grammar::parse(rule, text).ok()?.next()
}

fn number(pair: Pair<'_, Rule>) -> Number {
    let mut number = Number { text: String::new(), is_integer: true, has_letter: false };
    for part in pair.into_inner() {
        number.is_integer &= part.as_rule() == Rule::whole;
        number.text += match part.as_rule() {
            Rule::letter_e => {
                number.has_letter = true;
                continue;
            }
            Rule::fraction => ".",
            Rule::exponent if number.text.is_empty() => "1e",
            Rule::exponent => "e",
            _ => "",
        };
        number.text.extend(part.as_str().split_whitespace());
    }
    number
}

pub(super) fn sign(rule: Rule) -> Option<Symbol> {
    let compare = |relation| Symbol::Operator(Operator::Compare(relation));
    Some(match rule {
        Rule::becomes => Symbol::Becomes,
        Rule::equivalent => Symbol::Operator(Operator::Equivalent),
        Rule::implies => Symbol::Operator(Operator::Implies),
        Rule::unequal => compare(Relation::Unequal),
        Rule::at_most => compare(Relation::AtMost),
        Rule::at_least => compare(Relation::AtLeast),
        Rule::less => compare(Relation::Less),
        Rule::greater => compare(Relation::Greater),
        Rule::equal => compare(Relation::Equal),
        Rule::open_square => Symbol::OpenSquare,
        Rule::close_square => Symbol::CloseSquare,
        Rule::and => Symbol::Operator(Operator::And),
        Rule::or => Symbol::Operator(Operator::Or),
        Rule::not => Symbol::Not,
        Rule::power => Symbol::Operator(Operator::Power),
        Rule::times => Symbol::Operator(Operator::Multiply),
        Rule::quotient => Symbol::Operator(Operator::Quotient),
        Rule::divide => Symbol::Operator(Operator::Divide),
        Rule::plus => Symbol::Operator(Operator::Add),
        Rule::minus => Symbol::Operator(Operator::Subtract),
        Rule::semicolon => Symbol::Semicolon,
        Rule::colon => Symbol::Colon,
        Rule::comma => Symbol::Comma,
        Rule::open => Symbol::Open,
        Rule::EOI => Symbol::Finish,
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use tpk_emulators::Decimal;

    use super::{Lexeme, lexeme};

    /// Problem 1 of Knuth's "Teaching ALGOL 60": every unsigned number of at most five basic
    /// symbols that means one. He counts them by the length of the exponent part.
    #[test]
    fn one_has_41_spellings() {
        let mut texts = vec![String::new()];
        let mut ones = Vec::new();
        for _ in 0..5 {
            let longer = |text: &String| -> Vec<String> {
                "0123456789.+-⏨".chars().map(|symbol| format!("{text}{symbol}")).collect()
            };
            texts = texts.iter().flat_map(longer).collect();
            ones.extend(texts.iter().filter(|text| means_one(text)).cloned());
        }
        let mut by_exponent = [0; 6];
        for one in &ones {
            by_exponent[one.chars().skip_while(|&symbol| symbol != '⏨').count()] += 1;
        }
        assert_eq!((ones.len(), by_exponent), (41, [11, 0, 9, 12, 6, 3]));
        assert!(ones.contains(&".01⏨2".to_owned()));
    }

    fn means_one(text: &str) -> bool {
        let (Lexeme::Number(number), end) = lexeme(text, 0) else { return false };
        end == text.len() && number.text.parse().map(Decimal::trimmed) == Ok(Decimal::from(1))
    }
}

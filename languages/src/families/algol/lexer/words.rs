//! The basic symbols that are words, and the ways in which a program marks them.

use std::borrow::Cow;

use tpk_emulators::stack::Relation;

use super::common::LOW_LINES;
use super::lexeme::{Lexeme, after_blanks, lexeme};
use crate::Limits;
use crate::families::algol::Dialect;
use crate::families::algol::token::Symbol;
use crate::families::algol::tree::{Operator, Type};

const WORDS: &[(&str, Symbol)] = &[
    ("begin", Symbol::Begin),
    ("end", Symbol::End),
    ("if", Symbol::If),
    ("then", Symbol::Then),
    ("else", Symbol::Else),
    ("for", Symbol::For),
    ("step", Symbol::Step),
    ("until", Symbol::Until),
    ("while", Symbol::While),
    ("do", Symbol::Do),
    ("goto", Symbol::GoTo),
    ("comment", Symbol::Comment),
    ("own", Symbol::Own),
    ("integer", Symbol::Type(Type::Integer)),
    ("real", Symbol::Type(Type::Real)),
    ("boolean", Symbol::Type(Type::Boolean)),
    ("array", Symbol::Array),
    ("switch", Symbol::Switch),
    ("procedure", Symbol::Procedure),
    ("value", Symbol::Value),
    ("label", Symbol::Label),
    ("string", Symbol::String),
    ("true", Symbol::Logical(true)),
    ("false", Symbol::Logical(false)),
    ("not", Symbol::Not),
    ("and", Symbol::Operator(Operator::And)),
    ("or", Symbol::Operator(Operator::Or)),
    ("impl", Symbol::Operator(Operator::Implies)),
    ("implies", Symbol::Operator(Operator::Implies)),
    ("equiv", Symbol::Operator(Operator::Equivalent)),
    ("equivalent", Symbol::Operator(Operator::Equivalent)),
    ("div", Symbol::Operator(Operator::Quotient)),
    ("pow", Symbol::Operator(Operator::Power)),
    ("power", Symbol::Operator(Operator::Power)),
    ("less", compare(Relation::Less)),
    ("notgreater", compare(Relation::AtMost)),
    ("equal", compare(Relation::Equal)),
    ("notequal", compare(Relation::Unequal)),
    ("notless", compare(Relation::AtLeast)),
    ("greater", compare(Relation::Greater)),
];

/// These are known only between apostrophes.
const CARD_WORDS: &[(&str, Symbol)] = &[
    ("/", Symbol::Operator(Operator::Quotient)),
    ("times", Symbol::Operator(Operator::Multiply)),
    ("lt", compare(Relation::Less)),
    ("le", compare(Relation::AtMost)),
    ("eq", compare(Relation::Equal)),
    ("ne", compare(Relation::Unequal)),
    ("ge", compare(Relation::AtLeast)),
    ("gt", compare(Relation::Greater)),
];

const fn compare(relation: Relation) -> Symbol {
    Symbol::Operator(Operator::Compare(relation))
}

/// How a program tells its words from its identifiers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Style {
    Plain { in_capitals: bool },
    Stropped,
    Underlined,
}

impl Style {
    /// That of the first word in the text that can start a program.
    pub(super) fn of(text: &str, dialect: Dialect, limits: &Limits) -> Self {
        let mut at = after_blanks(text, 0);
        // No statement that may come before the first such word is longer.
        for _ in 0..limits.longest() {
            if at == text.len() {
                break;
            }
            let (lexeme, end) = lexeme(text, at);
            let written = &text[at..end];
            let (symbol, style) = match lexeme {
                Lexeme::Word => {
                    let in_capitals = !written.contains(char::is_lowercase);
                    (plain(written, dialect), Self::Plain { in_capitals })
                }
                Lexeme::Stropped => (stropped(written, dialect), Self::Stropped),
                Lexeme::Underlined => {
                    (underlined(written, dialect).map(|(symbol, _)| symbol), Self::Underlined)
                }
                _ => (None, Self::Stropped),
            };
            if symbol.is_some_and(|symbol| symbol.starts_declaration())
                || matches!(symbol, Some(Symbol::Begin | Symbol::Comment))
            {
                return style;
            }
            at = after_blanks(text, end);
        }
        Self::Plain { in_capitals: false }
    }

    pub(super) fn is_plain(self) -> bool {
        matches!(self, Self::Plain { .. })
    }
}

fn words(dialect: Dialect) -> impl Iterator<Item = &'static (&'static str, Symbol)> {
    WORDS.iter().chain(if dialect == Dialect::Dijkstra { super::explanation::WORDS } else { &[] })
}

/// The symbol that a word spells, in either case and with any blanks.
pub(super) fn plain(written: &str, dialect: Dialect) -> Option<Symbol> {
    find(words(dialect), written)
}

pub(super) fn stropped(written: &str, dialect: Dialect) -> Option<Symbol> {
    find(words(dialect).chain(CARD_WORDS), written)
}

/// The longest word with which some underlined letters start, and its length in bytes.
pub(super) fn underlined(written: &str, dialect: Dialect) -> Option<(Symbol, usize)> {
    let (mut letters, mut longest) = (String::new(), None);
    for (at, letter) in written.char_indices().filter(|(_, letter)| letter.is_ascii_alphabetic()) {
        letters.push(letter);
        let rest = written[at + 1..].trim_start_matches(LOW_LINES);
        longest =
            plain(&letters, dialect).map(|symbol| (symbol, written.len() - rest.len())).or(longest);
    }
    longest
}

fn find<'a>(
    mut words: impl Iterator<Item = &'a (&'a str, Symbol)>,
    written: &str,
) -> Option<Symbol> {
    let is_idle = |character: char| character.is_whitespace() || character == '\'';
    let letters: Cow<'_, str> = match written.contains(is_idle) {
        true => written.replace(is_idle, "").into(),
        false => written.into(),
    };
    words.find(|(word, _)| word.eq_ignore_ascii_case(&letters)).map(|&(_, symbol)| symbol)
}

/// The word that is one slip of the finger away from `written`.
pub(crate) fn resembled(written: &str, dialect: Dialect) -> Option<(&'static str, Symbol)> {
    let written = written.to_lowercase();
    let is_near = |word: &str| {
        word.len() > 2
            && word.len().abs_diff(written.len()) < 2
            && strsim::osa_distance(word, &written) == 1
    };
    words(dialect).find(|(word, _)| is_near(word)).copied()
}

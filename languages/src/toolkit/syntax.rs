//! Running a pest grammar, and putting its failures into the language's own words.

use std::fmt::Display;

use pest::error::{ErrorVariant, InputLocation};
use pest::iterators::Pair;
use pest::{Parser, RuleType};

use super::mistakes::blame;
use super::nesting;
use super::text::Piece;
use crate::api::diagnostic::quoted;
use crate::{Diagnostic, Span};

/// Signs of two characters, which a message quotes whole.
const DIGRAPHS: [&str; 6] = ["->", "=>", "<=", ">=", ":=", "**"];

/// Declares, for the pest files at some paths, their `Rule`, a `Node` of those, and `matched`, which
/// is [`parse`] with the `describe` that stands beside it. The rules in a pattern after `any_length:`
/// are given to [`parse_any_length`] instead.
macro_rules! grammar {
    ($($path:tt),+ $(; any_length: $long:pat $(if $guard:expr)?)?) => {
        #[derive(pest_derive::Parser)]
        $(#[grammar = $path])+
        pub(super) struct Grammar;

        pub(super) type Node<'a> = $crate::toolkit::syntax::Node<'a, Rule>;

        pub(super) fn matched(
            rule: Rule,
            piece: $crate::toolkit::text::Piece<'_>,
        ) -> Result<Node<'_>, $crate::Diagnostic> {
            $(if matches!(rule, $long $(if $guard)?) {
                return $crate::toolkit::syntax::parse_any_length::<Grammar, _>(rule, piece, describe);
            })?
            $crate::toolkit::syntax::parse::<Grammar, _>(rule, piece, describe)
        }
    };
}

pub(crate) use grammar;

/// A matched rule that knows its place in the source.
#[derive(Clone, Debug)]
pub(crate) struct Node<'a, R: RuleType> {
    pair: Pair<'a, R>,
    offset: usize,
}

impl<'a, R: RuleType> Node<'a, R> {
    pub(crate) fn rule(&self) -> R {
        self.pair.as_rule()
    }

    pub(crate) fn text(&self) -> &'a str {
        self.pair.as_str()
    }

    /// Where it is, less any blanks that pest skipped at its end.
    pub(crate) fn span(&self) -> Span {
        self.piece().span()
    }

    /// Its text and place, for another grammar to read.
    pub(crate) fn piece(&self) -> Piece<'a> {
        Piece { text: self.text(), offset: self.offset + self.pair.as_span().start() }.trim()
    }

    pub(crate) fn children(&self) -> impl DoubleEndedIterator<Item = Self> + use<'a, R> {
        let offset = self.offset;
        self.pair.clone().into_inner().map(move |pair| Self { pair, offset })
    }

    /// Its children of one rule.
    pub(crate) fn all(&self, rule: R) -> impl DoubleEndedIterator<Item = Self> + use<'a, R> {
        self.children().filter(move |child| child.rule() == rule)
    }

    /// A child that the grammar requires.
    pub(crate) fn child(&self, rule: R) -> Result<Self, Diagnostic> {
        self.all(rule).next().ok_or_else(|| self.incomplete())
    }

    /// The error that quotes it and goes on with `trouble`.
    pub(crate) fn blame(&self, trouble: impl Display) -> Diagnostic {
        blame(self.span(), self.text(), trouble)
    }

    /// The error for a shape that the grammar should have ruled out.
    pub(crate) fn incomplete(&self) -> Diagnostic {
        self.blame("is incomplete")
    }
}

/// Matches `rule`, which must not be silent, against `piece`: a statement or a line.
///
/// `describe` names a rule as a programmer would ("a variable", "`→`"), or gives "" to leave it out
/// of messages. Pest reports rules and not literal strings, so a sign that may be missing needs a
/// rule of its own.
pub(crate) fn parse<'a, P: Parser<R>, R: RuleType>(
    rule: R,
    piece: Piece<'a>,
    describe: fn(R) -> &'static str,
) -> Result<Node<'a, R>, Diagnostic> {
    nesting::check_statement(piece)?;
    parse_any_length::<P, R>(rule, piece, describe)
}

/// The same for a text that may be long, such as a whole program. The rule must not recurse, unless
/// the caller has bounded that.
pub(crate) fn parse_any_length<'a, P: Parser<R>, R: RuleType>(
    rule: R,
    piece: Piece<'a>,
    describe: fn(R) -> &'static str,
) -> Result<Node<'a, R>, Diagnostic> {
    let (at, rules) = match P::parse(rule, piece.text).map(|mut pairs| pairs.next()) {
        Ok(Some(pair)) => return Ok(Node { pair, offset: piece.offset }),
        Ok(None) => (0, Vec::new()),
        Err(error) => {
            let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
            match error.variant {
                ErrorVariant::ParsingError { positives, .. } => (at, positives),
                ErrorVariant::CustomError { .. } => (at, Vec::new()),
            }
        }
    };
    let mut expected: Vec<&str> = Vec::new();
    for name in rules.into_iter().map(describe) {
        if !name.is_empty() && !expected.contains(&name) {
            expected.push(name);
        }
    }
    Err(unexpected(piece, at, &expected))
}

/// "a", "a or b", "a, b or c".
pub(crate) fn alternatives(names: &[&str]) -> String {
    match names {
        [] => String::new(),
        [only] => (*only).to_owned(),
        [most @ .., last] => format!("{} or {last}", most.join(", ")),
    }
}

fn unexpected(piece: Piece<'_>, at: usize, expected: &[&str]) -> Diagnostic {
    let rest = Piece { text: &piece.text[at..], offset: piece.offset + at }.trim();
    let length = match rest.text.chars().next() {
        Some(first) if first.is_ascii_alphanumeric() => {
            rest.text.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(rest.text.len())
        }
        _ if DIGRAPHS.iter().any(|sign| rest.text.starts_with(sign)) => 2,
        first => first.map_or(0, char::len_utf8),
    };
    let (span, found) = match length {
        0 => {
            let end = piece.offset + piece.text.trim_end().len();
            (end..end, "nothing more".to_owned())
        }
        _ => (rest.offset..rest.offset + length, quoted(&rest.text[..length])),
    };
    let message = match (expected, length) {
        ([], 0) => "this ends too soon".to_owned(),
        ([], _) => format!("{found} does not belong here"),
        _ => format!("expected {}, but found {found}", alternatives(expected)),
    };
    Diagnostic::error(span, message)
}

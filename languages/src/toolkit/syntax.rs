//! Running a pest grammar, and putting its failures into the language's own words.

use pest::error::{ErrorVariant, InputLocation};
use pest::iterators::Pair;
use pest::{Parser, RuleType};
use tpk_emulators::{Decimal, bug};

use super::mistakes::blame;
use super::nesting;
use super::text::Piece;
use super::wording::alternatives;
use crate::api::diagnostic::quoted;
use crate::{Diagnostic, Limits, Reason, Span};

/// Signs of two characters, which a message quotes whole.
const DIGRAPHS: [&str; 6] = ["->", "=>", "<=", ">=", ":=", "**"];

/// Declares, for the pest files at some paths, their `Rule`, a `Node` of those, and `matched`, which
/// is [`parse`] with the `describe` that stands beside it. `attempted` is `matched` for a caller that
/// asks what was expected. The rules in a pattern after `any_length:` go to [`parse_any_length`].
macro_rules! grammar {
    ($($path:tt),+ $(; any_length: $long:pat $(if $guard:expr)?)?) => {
        #[derive(pest_derive::Parser)]
        $(#[grammar = $path])+
        pub(super) struct Grammar;

        pub(super) type Node<'a> = $crate::toolkit::syntax::Node<'a, Rule>;

        #[allow(dead_code, reason = "a parser may use only `attempted`")]
        pub(super) fn matched(
            rule: Rule,
            piece: $crate::toolkit::text::Piece<'_>,
        ) -> Result<Node<'_>, $crate::Diagnostic> {
            attempted(rule, piece).map_err(|mismatch| mismatch.mistake)
        }

        pub(super) fn attempted(
            rule: Rule,
            piece: $crate::toolkit::text::Piece<'_>,
        ) -> Result<Node<'_>, $crate::toolkit::syntax::Mismatch<Rule>> {
            $(if matches!(rule, $long $(if $guard)?) {
                return $crate::toolkit::syntax::parse_any_length::<Grammar, _>(rule, piece, describe);
            })?
            $crate::toolkit::syntax::parse::<Grammar, _>(rule, piece, describe)
        }
    };
}

pub(crate) use grammar;

/// Why a text does not match a rule.
pub(crate) struct Mismatch<R> {
    pub(crate) mistake: Diagnostic,
    /// The rules that could have come at its place, in the order in which its message names them.
    pub(crate) expected: Vec<R>,
}

/// A matched rule that knows its place in the source.
#[derive(Clone, Debug)]
pub(crate) struct Node<'a, R: RuleType> {
    pair: Pair<'a, R>,
    offset: usize,
    limits: &'a Limits,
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
        let offset = self.offset + self.pair.as_span().start();
        Piece { text: self.text(), offset, limits: self.limits }.trim()
    }

    pub(crate) fn limits(&self) -> &'a Limits {
        self.limits
    }

    /// The number that it spells.
    pub(crate) fn number(&self) -> Result<Decimal, Diagnostic> {
        self.limits.number(self.text()).map_err(|reason| self.blame(reason))
    }

    pub(crate) fn children(&self) -> impl DoubleEndedIterator<Item = Self> + use<'a, R> {
        let Self { offset, limits, .. } = *self;
        self.pair.clone().into_inner().map(move |pair| Self { pair, offset, limits })
    }

    /// Its children of one rule.
    pub(crate) fn all(&self, rule: R) -> impl DoubleEndedIterator<Item = Self> + use<'a, R> {
        self.children().filter(move |child| child.rule() == rule)
    }

    /// Its first child of one rule, if it has one.
    pub(crate) fn find(&self, rule: R) -> Option<Self> {
        self.all(rule).next()
    }

    /// A child that the grammar requires.
    pub(crate) fn child(&self, rule: R) -> Result<Self, Diagnostic> {
        self.find(rule).ok_or_else(|| self.incomplete())
    }

    /// The error that quotes it and goes on with `trouble`.
    pub(crate) fn blame(&self, trouble: impl Into<Reason>) -> Diagnostic {
        blame(self.span(), self.text(), trouble)
    }

    /// The error for a shape that the grammar should have ruled out.
    pub(crate) fn incomplete(&self) -> Diagnostic {
        self.blame(bug("a grammar let an incomplete phrase pass", "is incomplete"))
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
) -> Result<Node<'a, R>, Mismatch<R>> {
    nesting::check_statement(piece)
        .map_err(|mistake| Mismatch { mistake, expected: Vec::new() })?;
    parse_any_length::<P, R>(rule, piece, describe)
}

/// Matches as [`parse`] does, in a text that may be long, such as a whole program. The rule must not recurse, unless
/// the caller has bounded that.
pub(crate) fn parse_any_length<'a, P: Parser<R>, R: RuleType>(
    rule: R,
    piece: Piece<'a>,
    describe: fn(R) -> &'static str,
) -> Result<Node<'a, R>, Mismatch<R>> {
    let (at, mut expected) = match P::parse(rule, piece.text).map(|mut pairs| pairs.next()) {
        Ok(Some(pair)) => return Ok(Node { pair, offset: piece.offset, limits: piece.limits }),
        Ok(None) => (0, Vec::new()),
        Err(error) => {
            let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
            match error.variant {
                ErrorVariant::ParsingError { positives, .. } => (at, positives),
                ErrorVariant::CustomError { .. } => (at, Vec::new()),
            }
        }
    };
    expected.retain(|&rule| !describe(rule).is_empty());
    let mut names: Vec<&str> = Vec::new();
    for name in expected.iter().copied().map(describe) {
        if !names.contains(&name) {
            names.push(name);
        }
    }
    Err(Mismatch { mistake: unexpected(piece, at, &names), expected })
}

fn unexpected(piece: Piece<'_>, at: usize, expected: &[&str]) -> Diagnostic {
    let rest = Piece { text: &piece.text[at..], offset: piece.offset + at, ..piece }.trim();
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

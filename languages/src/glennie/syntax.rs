//! The grammar, which does not recurse. No message names its rules.

use crate::Diagnostic;
use crate::shared::syntax;
use crate::shared::text::Piece;

#[derive(pest_derive::Parser)]
#[grammar = "glennie/grammar.pest"]
struct Grammar;

pub(super) type Node<'a> = syntax::Node<'a, Rule>;

pub(super) fn matched(rule: Rule, piece: Piece<'_>) -> Result<Node<'_>, Diagnostic> {
    syntax::parse_any_length::<Grammar, _>(rule, piece, |_| "")
}

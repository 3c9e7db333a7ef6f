//! The grammar, and the names of its rules in messages.

use crate::Diagnostic;
use crate::shared::syntax;
use crate::shared::text::Piece;

#[derive(pest_derive::Parser)]
#[grammar = "curry/grammar.pest"]
struct Grammar;

pub(super) type Node<'a> = syntax::Node<'a, Rule>;

/// A routine may be the whole program, so only its brackets are bounded.
pub(super) fn matched(rule: Rule, piece: Piece<'_>) -> Result<Node<'_>, Diagnostic> {
    syntax::check_nesting(piece)?;
    syntax::parse_any_length::<Grammar, _>(rule, piece, describe)
}

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::routine | Rule::chain | Rule::braces => "an instruction group",
        Rule::formula | Rule::argument => "a formula",
        Rule::place => "a variable",
        Rule::relation => "a relation such as `>`",
        Rule::arrow => "`→`",
        Rule::and => "`&`",
        Rule::equals => "`=`",
        Rule::colon => "`:`",
        Rule::comma => "`,`",
        Rule::brace => "`}`",
        Rule::close => "`)`",
        _ => "",
    }
}

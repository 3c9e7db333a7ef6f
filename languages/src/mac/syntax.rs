//! The grammar, and the names of its rules in messages.

use crate::Diagnostic;
use crate::shared::syntax;
use crate::shared::text::Piece;

#[derive(pest_derive::Parser)]
#[grammar = "mac/grammar.pest"]
struct Grammar;

pub(super) type Node<'a> = syntax::Node<'a, Rule>;

pub(super) fn matched(rule: Rule, piece: Piece<'_>) -> Result<Node<'_>, Diagnostic> {
    syntax::parse::<Grammar, _>(rule, piece, describe)
}

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::statement | Rule::variable | Rule::name => "a variable",
        Rule::formula | Rule::product | Rule::factor => "an operand",
        Rule::plus | Rule::minus | Rule::times | Rule::over => "a sign",
        Rule::equal => "`=`",
        Rule::close => "`)`",
        _ => "",
    }
}

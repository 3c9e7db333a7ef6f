//! The grammar, and the names of its rules in messages.

use crate::Diagnostic;
use crate::shared::syntax;
use crate::shared::text::Piece;

#[derive(pest_derive::Parser)]
#[grammar = "ades/grammar.pest"]
struct Grammar;

pub(super) type Node<'a> = syntax::Node<'a, Rule>;

/// No rule recurses, so a whole program may be matched at once.
pub(super) fn matched(rule: Rule, piece: Piece<'_>) -> Result<Node<'_>, Diagnostic> {
    syntax::parse_any_length::<Grammar, _>(rule, piece, describe)
}

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::name => "a letter with its subscript",
        Rule::number => "a number",
        Rule::operator => "an operator",
        Rule::comma => "a comma",
        Rule::colon => "a colon",
        Rule::equals => "`=`",
        Rule::one_equation | Rule::equation | Rule::head => "an equation",
        Rule::one_table | Rule::table => "the computer table",
        _ => "",
    }
}

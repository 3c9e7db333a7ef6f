//! The grammar, and the names of its rules in messages.

use crate::Diagnostic;
use crate::shared::syntax;
use crate::shared::text::Piece;

#[derive(pest_derive::Parser)]
#[grammar = "bohm/grammar.pest"]
struct Grammar;

pub(super) type Node<'a> = syntax::Node<'a, Rule>;

pub(super) fn matched(rule: Rule, piece: Piece<'_>) -> Result<Node<'_>, Diagnostic> {
    syntax::parse::<Grammar, _>(rule, piece, describe)
}

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::line | Rule::statement => "a formula, such as `a + 1 → b`",
        Rule::chain => "a variable, a number or `(`",
        Rule::operand | Rule::name => "a variable",
        Rule::numeral => "a number",
        Rule::preset => "a cell and its value, such as `a = 5`",
        Rule::operator => "an operator",
        Rule::arrow => "`→` (typed `->`)",
        Rule::equals => "`=`",
        Rule::open => "`(`",
        Rule::close => "a closing bracket",
        Rule::EOI => "the end of the line",
        _ => "",
    }
}

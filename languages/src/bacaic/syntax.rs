//! The grammar, and the names of its rules in messages.

use crate::Diagnostic;
use crate::shared::syntax;
use crate::shared::text::Piece;

#[derive(pest_derive::Parser)]
#[grammar = "bacaic/grammar.pest"]
struct Grammar;

pub(super) type Node<'a> = syntax::Node<'a, Rule>;

pub(super) fn matched(rule: Rule, piece: Piece<'_>) -> Result<Node<'_>, Diagnostic> {
    match rule {
        Rule::data => syntax::parse_any_length::<Grammar, _>(rule, piece, describe),
        _ => syntax::parse::<Grammar, _>(rule, piece, describe),
    }
}

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::line | Rule::number => "the number of an expression",
        Rule::point => "a point after the number",
        Rule::name
        | Rule::operand
        | Rule::formula
        | Rule::assignment
        | Rule::entry
        | Rule::data => "a variable, a constant or the number of an expression",
        Rule::plus | Rule::minus | Rule::times | Rule::over | Rule::power => "an operator",
        Rule::greater | Rule::less => "GRT or LES",
        Rule::use_mark => "USE",
        Rule::star => "`*`",
        Rule::open => "`(`",
        Rule::close => "`)`",
        Rule::equals => "`=`",
        Rule::given => "a number",
        _ => "",
    }
}

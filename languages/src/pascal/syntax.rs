//! The grammar, and the names of its rules in messages.

use crate::Diagnostic;
use crate::shared::syntax;
use crate::shared::text::Piece;

#[derive(pest_derive::Parser)]
#[grammar = "pascal/grammar.pest"]
pub(super) struct Grammar;

pub(super) type Node<'a> = syntax::Node<'a, Rule>;

pub(super) fn matched(rule: Rule, piece: Piece<'_>) -> Result<Node<'_>, Diagnostic> {
    match rule {
        Rule::expression | Rule::access => syntax::parse::<Grammar, _>(rule, piece, describe),
        // Lists and constants do not recurse.
        _ => syntax::parse_any_length::<Grammar, _>(rule, piece, describe),
    }
}

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::expression | Rule::sum | Rule::term | Rule::factor => "a value",
        Rule::argument | Rule::member | Rule::set | Rule::nil => "a value",
        Rule::real | Rule::integer | Rule::string => "a value",
        Rule::name | Rule::names | Rule::access => "a name",
        Rule::constant | Rule::constants => "a constant",
        Rule::simple_type | Rule::enumeration | Rule::subrange => "a type",
        Rule::relation | Rule::adding | Rule::multiplying => "an operator",
        Rule::comma => "`,`",
        Rule::dots => "`..`",
        Rule::close => "`)`",
        Rule::close_square => "`]`",
        _ => "",
    }
}

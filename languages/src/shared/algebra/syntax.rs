//! The grammar, and the names of its rules in messages.

use crate::Diagnostic;
use crate::shared::syntax;
use crate::shared::text::Piece;

#[derive(pest_derive::Parser)]
#[grammar = "shared/algebra/grammar.pest"]
struct Grammar;

pub(super) type Node<'a> = syntax::Node<'a, Rule>;

pub(super) fn matched(rule: Rule, piece: Piece<'_>) -> Result<Node<'_>, Diagnostic> {
    match rule {
        // One line may fill a whole array.
        Rule::data => syntax::parse_any_length::<Grammar, _>(rule, piece, describe),
        _ => syntax::parse::<Grammar, _>(rule, piece, describe),
    }
}

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::whole | Rule::formula | Rule::barred | Rule::factor | Rule::number => {
            "a number or a variable"
        }
        Rule::data => "`report`, or a name and its value",
        Rule::cells | Rule::cell => "a name",
        Rule::plus | Rule::minus | Rule::times | Rule::over => "an arithmetic sign",
        Rule::exponent => "a whole power or `(1/2)`",
        Rule::offset => "the number of a cell in the array",
        Rule::given => "a number",
        Rule::close => "`)`",
        Rule::bar => "`|`",
        Rule::shut => "`]`",
        Rule::through => "`..`",
        Rule::comma => "`,`",
        Rule::equals => "`=`",
        _ => "",
    }
}

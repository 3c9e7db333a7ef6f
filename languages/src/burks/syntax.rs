//! The grammar, and the names of its rules in messages.

use crate::Diagnostic;
use crate::shared::syntax;
use crate::shared::text::Piece;

#[derive(pest_derive::Parser)]
#[grammar = "burks/grammar.pest"]
struct Grammar;

pub(super) type Node<'a> = syntax::Node<'a, Rule>;

pub(super) fn matched(rule: Rule, piece: Piece<'_>) -> Result<Node<'_>, Diagnostic> {
    syntax::parse::<Grammar, _>(rule, piece, describe)
}

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::line => "a numbered instruction, `To` or `From`",
        Rule::number => "the number of an instruction",
        Rule::formula => "a formula",
        Rule::finish => "`F`",
        Rule::place => "a variable, `[…]` or the number of an instruction",
        Rule::relation => "a relation such as `<`",
        Rule::when => "`if`",
        Rule::arrow => "`→`",
        Rule::point => "a point",
        Rule::comma => "`,`",
        Rule::semicolon => "`;`",
        _ => "",
    }
}

//! The grammar, and the names of its rules in messages.

use crate::Diagnostic;
use crate::shared::syntax;
use crate::shared::text::Piece;

#[derive(pest_derive::Parser)]
#[grammar = "algol58/grammar.pest"]
struct Grammar;

pub(super) type Node<'a> = syntax::Node<'a, Rule>;

pub(super) fn matched(rule: Rule, piece: Piece<'_>) -> Result<Node<'_>, Diagnostic> {
    syntax::parse::<Grammar, _>(rule, piece, describe)
}

fn describe(rule: Rule) -> &'static str {
    use Rule::*;
    match rule {
        phrase | label => "a statement",
        name | variable | segment | whole => "a name",
        target => "a label",
        lone_formula | formula | truth | sum | term | factor | exponent | element => "a formula",
        number | bracketed => "a formula",
        times | over => "an operator",
        EOI => "`;`",
        becomes => "`:=`",
        if_word => "`if`",
        down => "`↓`",
        colon => "`:`",
        comma => "`,`",
        close => "`)`",
        close_square => "`]`",
        _ => "",
    }
}

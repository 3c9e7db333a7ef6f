//! The grammar, and the names of its rules in messages.

use crate::Diagnostic;
use crate::shared::it_family::parse::{FormulaRule, formula_rules};
use crate::shared::syntax;
use crate::shared::text::Piece;

#[derive(pest_derive::Parser)]
#[grammar = "shared/it_family/formula.pest"]
#[grammar = "it/grammar.pest"]
struct Grammar;

formula_rules!(Rule);

pub(super) type Node<'a> = syntax::Node<'a, Rule>;

pub(super) fn matched(rule: Rule, piece: Piece<'_>) -> Result<Node<'_>, Diagnostic> {
    syntax::parse::<Grammar, _>(rule, piece, describe)
}

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::statement | Rule::sentence => "a statement",
        Rule::arrow => "`←` (punched Z)",
        Rule::at_least | Rule::greater | Rule::equal => "a relation",
        Rule::if_mark => "IF",
        Rule::type_mark => "T",
        Rule::EOI => "the end of the statement",
        other => other.describe(),
    }
}

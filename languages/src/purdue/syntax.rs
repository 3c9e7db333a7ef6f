//! The grammar, and the names of its rules in messages.

use crate::Diagnostic;
use crate::shared::it_family::parse::{FormulaRule, formula_rules};
use crate::shared::syntax;
use crate::shared::text::Piece;

#[derive(pest_derive::Parser)]
#[grammar = "shared/it_family/formula.pest"]
#[grammar = "purdue/grammar.pest"]
struct Grammar;

formula_rules!(Rule);

pub(super) type Node<'a> = syntax::Node<'a, Rule>;

pub(super) fn matched(rule: Rule, piece: Piece<'_>) -> Result<Node<'_>, Diagnostic> {
    syntax::parse::<Grammar, _>(rule, piece, describe)
}

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::statement | Rule::action => "a statement's letter (s, r, g, o, e or h)",
        Rule::relation_mark => "r",
        Rule::jump => "g",
        Rule::equal => "`=`",
        Rule::at_most | Rule::at_least | Rule::less | Rule::greater => "a relation",
        Rule::finish => "the closing f",
        other => other.describe(),
    }
}

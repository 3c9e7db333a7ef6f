//! The grammar, and the names of its rules in messages.

use crate::shared::it_family::parse::{FormulaRule, formula_rules};
use crate::shared::syntax;

syntax::grammar!("shared/it_family/formula.pest", "it/grammar.pest");

formula_rules!(Rule);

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

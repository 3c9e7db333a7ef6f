//! The grammar, and the names of its rules in messages.

use crate::families::it::parse::{FormulaRule, formula_rules};
use crate::toolkit::syntax;

syntax::grammar!("families/it/formula.pest", "languages/it/grammar.pest");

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

//! The grammar, and the names of its rules in messages.

use crate::families::it::parse::{FormulaRule, formula_rules};
use crate::toolkit::syntax;

syntax::grammar!("families/it/formula.pest", "languages/purdue/grammar.pest");

formula_rules!(Rule);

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

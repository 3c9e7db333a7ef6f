//! The grammar, and the names of its rules in messages.

use crate::toolkit::syntax::grammar;

grammar!("languages/bohm/grammar.pest");

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::line | Rule::statement => "a formula, such as `a + 1 → b`",
        Rule::chain => "a variable, a number or `(`",
        Rule::operand | Rule::name => "a variable",
        Rule::numeral => "a number",
        Rule::preset => "a cell and its value, such as `a = 5`",
        Rule::operator => "an operator",
        Rule::arrow => "`→` (typed `->`)",
        Rule::equals => "`=`",
        Rule::open => "`(`",
        Rule::close => "a closing bracket",
        Rule::EOI => "the end of the line",
        _ => "",
    }
}

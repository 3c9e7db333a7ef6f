//! The grammar, and the names of its rules in messages.

use crate::toolkit::syntax::grammar;

grammar!("languages/mac/grammar.pest");

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::statement | Rule::variable | Rule::name => "a variable",
        Rule::formula | Rule::product | Rule::factor => "an operand",
        Rule::plus | Rule::minus | Rule::times | Rule::over => "a sign",
        Rule::equal => "`=`",
        Rule::close => "`)`",
        _ => "",
    }
}

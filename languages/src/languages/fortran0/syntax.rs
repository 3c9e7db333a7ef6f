//! The grammar, and the names of its rules in messages.

use crate::toolkit::syntax::grammar;

grammar!("languages/fortran0/grammar.pest");

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::label => "a formula number",
        Rule::name | Rule::reference => "a name",
        Rule::number => "a number",
        Rule::expression => "an expression",
        Rule::plus | Rule::minus | Rule::times | Rule::over | Rule::power => "an operator",
        Rule::at_least => "`>=`",
        Rule::greater => "`>`",
        Rule::equals => "`=`",
        Rule::comma => "`,`",
        Rule::open => "`(`",
        Rule::close => "`)`",
        Rule::EOI => "the end of the line",
        _ => "a formula",
    }
}

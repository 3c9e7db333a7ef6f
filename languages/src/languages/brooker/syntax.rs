//! The grammar, and the names of its rules in messages.

use crate::toolkit::syntax::grammar;

grammar!("languages/brooker/grammar.pest");

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::line | Rule::equation | Rule::jump | Rule::halt | Rule::tape => "an instruction",
        Rule::element | Rule::variable => "a variable",
        Rule::index => "an index",
        Rule::constant => "a constant",
        Rule::label => "a label",
        Rule::number => "its number",
        Rule::function => "the number of a function",
        Rule::input => "`I`",
        Rule::call => "a function",
        Rule::plus | Rule::minus | Rule::times | Rule::over => "one of `+ - ⊗ /`",
        Rule::at_least | Rule::greater | Rule::unequal | Rule::equal => "one of `≥ > = ≠`",
        Rule::equals => "`=`",
        Rule::comma => "`,`",
        Rule::open => "`(`",
        Rule::close => "`)`",
        Rule::EOI => "the end of the line",
        _ => "",
    }
}

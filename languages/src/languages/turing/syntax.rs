//! The grammar, and the names of its rules in messages.

use crate::toolkit::syntax::grammar;

grammar!("languages/turing/grammar.pest");

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::first_row | Rule::term | Rule::name => "an m-configuration",
        Rule::later_row | Rule::scanned | Rule::symbol | Rule::mark => "a symbol",
        Rule::operation | Rule::left | Rule::right | Rule::erase | Rule::print => {
            "an operation (L, R, E, or P with a symbol)"
        }
        Rule::argument => "an argument",
        Rule::count => "a number of moves",
        Rule::comma => "`,`",
        Rule::close => "`)`",
        Rule::EOI => "the end of the line",
        _ => "",
    }
}

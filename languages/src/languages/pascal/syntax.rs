//! The grammar, and the names of its rules in messages.

use crate::toolkit::syntax;

syntax::grammar!("languages/pascal/grammar.pest"; any_length: rule if !recurses(rule));

/// Lists and constants do not, and so may have any length.
fn recurses(rule: Rule) -> bool {
    matches!(rule, Rule::expression | Rule::access)
}

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::expression | Rule::sum | Rule::term | Rule::factor => "a value",
        Rule::argument | Rule::member | Rule::set | Rule::nil => "a value",
        Rule::real | Rule::integer | Rule::string => "a value",
        Rule::name | Rule::names | Rule::access => "a name",
        Rule::constant | Rule::constants => "a constant",
        Rule::simple_type | Rule::enumeration | Rule::subrange => "a type",
        Rule::relation | Rule::adding | Rule::multiplying => "an operator",
        Rule::comma => "`,`",
        Rule::dots => "`..`",
        Rule::close => "`)`",
        Rule::close_square => "`]`",
        _ => "",
    }
}

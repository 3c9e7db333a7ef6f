//! The grammar, and the names of its rules in messages.

use crate::toolkit::syntax;

syntax::grammar!("languages/bacaic/grammar.pest"; any_length: Rule::data);

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::line | Rule::number => "the number of an expression",
        Rule::point => "a point after the number",
        Rule::name
        | Rule::operand
        | Rule::formula
        | Rule::assignment
        | Rule::entry
        | Rule::data => "a variable, a constant or the number of an expression",
        Rule::plus | Rule::minus | Rule::times | Rule::over | Rule::power => "an operator",
        Rule::greater | Rule::less => "GRT or LES",
        Rule::use_mark => "USE",
        Rule::star => "`*`",
        Rule::open => "`(`",
        Rule::close => "`)`",
        Rule::equals => "`=`",
        Rule::given => "a number",
        _ => "",
    }
}

//! The grammar, and the names of its rules in messages.

use crate::toolkit::syntax::grammar;

grammar!("languages/fortran1/grammar.pest");

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::formula | Rule::term | Rule::factor | Rule::brackets => {
            "a variable, a constant or `(`"
        }
        Rule::reference | Rule::name | Rule::indexing => "a variable",
        Rule::label => "a statement number",
        Rule::integer => "a whole number",
        Rule::octal => "an octal number",
        Rule::count => "a whole number or a fixed-point variable",
        Rule::plus | Rule::minus | Rule::times | Rule::power => "an operator",
        Rule::whole_field | Rule::point_field | Rule::letter_i | Rule::letter_e_or_f => "a field",
        Rule::width => "the width of the field",
        Rule::places => "the number of decimal places",
        Rule::open | Rule::sharing | Rule::sublist => "`(`",
        Rule::close => "`)`",
        Rule::comma => "`,`",
        Rule::point => "`.`",
        Rule::equals => "`=`",
        Rule::to => "TO",
        Rule::EOI => "the end of the statement",
        _ => "",
    }
}

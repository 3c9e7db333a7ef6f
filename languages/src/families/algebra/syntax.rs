//! The grammar, and the names of its rules in messages.

use crate::toolkit::syntax;

// One line of data may fill a whole array.
syntax::grammar!("families/algebra/grammar.pest"; any_length: Rule::data);

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::whole | Rule::formula | Rule::barred | Rule::factor | Rule::number => {
            "a number or a variable"
        }
        Rule::data => "`report`, or a name and its value",
        Rule::cells | Rule::cell => "a name",
        Rule::plus | Rule::minus | Rule::times | Rule::over => "an arithmetic sign",
        Rule::exponent => "a whole power or `(1/2)`",
        Rule::offset => "the number of a cell in the array",
        Rule::given => "a number",
        Rule::close => "`)`",
        Rule::bar => "`|`",
        Rule::shut => "`]`",
        Rule::through => "`..`",
        Rule::comma => "`,`",
        Rule::equals => "`=`",
        _ => "",
    }
}

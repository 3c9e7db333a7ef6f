//! The grammar, and the names of its rules in messages.

use crate::toolkit::syntax;

// No rule recurses, so a whole program may be matched at once.
syntax::grammar!("languages/ades/grammar.pest"; any_length: _);

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::name => "a letter with its subscript",
        Rule::number => "a number",
        Rule::operator => "an operator",
        Rule::comma => "a comma",
        Rule::colon => "a colon",
        Rule::equals => "`=`",
        Rule::one_equation | Rule::equation | Rule::head => "an equation",
        Rule::one_table | Rule::table => "the computer table",
        _ => "",
    }
}

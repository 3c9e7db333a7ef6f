//! The grammar, and the names of its rules in messages.

use crate::toolkit::syntax;

// A routine may be the whole program, so the caller bounds only its brackets.
syntax::grammar!("languages/curry/grammar.pest"; any_length: _);

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::routine | Rule::chain | Rule::braces => "an instruction group",
        Rule::formula | Rule::argument => "a formula",
        Rule::place => "a variable",
        Rule::relation => "a relation such as `>`",
        Rule::arrow => "`→`",
        Rule::and => "`&`",
        Rule::equals => "`=`",
        Rule::colon => "`:`",
        Rule::comma => "`,`",
        Rule::brace => "`}`",
        Rule::close => "`)`",
        _ => "",
    }
}

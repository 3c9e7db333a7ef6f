//! The grammar, and the names of its rules in messages.

use crate::toolkit::syntax;

// The caller bounds the length of the text, and the depth of its parentheses.
syntax::grammar!("languages/laning_zierler/grammar.pest"; any_length: _);

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::statement | Rule::stop | Rule::print | Rule::jump | Rule::mnemonic => "a statement",
        Rule::assign | Rule::table | Rule::equation => "a statement",
        Rule::sum | Rule::term | Rule::factor => "a term",
        Rule::variable | Rule::letter => "a variable",
        Rule::run | Rule::value | Rule::number => "a number",
        Rule::digits => "a whole number",
        Rule::equals => "`=`",
        Rule::open => "`(`",
        Rule::close => "`)`",
        Rule::comma => "`,`",
        Rule::period => "`.`",
        _ => "",
    }
}

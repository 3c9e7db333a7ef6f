//! The grammar, and the names of its rules in messages.

use crate::toolkit::syntax::grammar;

grammar!("languages/burks/grammar.pest");

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::line => "a numbered instruction, `To` or `From`",
        Rule::number => "the number of an instruction",
        Rule::formula => "a formula",
        Rule::finish => "`F`",
        Rule::place => "a variable, `[…]` or the number of an instruction",
        Rule::relation => "a relation such as `<`",
        Rule::when => "`if`",
        Rule::arrow => "`→`",
        Rule::point => "a point",
        Rule::comma => "`,`",
        Rule::semicolon => "`;`",
        _ => "",
    }
}

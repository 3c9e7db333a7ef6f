//! The grammar, and the names of its rules in messages.

use crate::toolkit::syntax::grammar;

grammar!("languages/algol58/grammar.pest");

fn describe(rule: Rule) -> &'static str {
    use Rule::*;
    match rule {
        phrase | label => "a statement",
        name | variable | segment | whole => "a name",
        target => "a label",
        lone_formula | formula | truth | sum | term | factor | exponent | element => "a formula",
        number | bracketed => "a formula",
        times | over => "an operator",
        EOI => "`;`",
        becomes => "`:=`",
        if_word => "`if`",
        down => "`↓`",
        colon => "`:`",
        comma => "`,`",
        close => "`)`",
        close_square => "`]`",
        _ => "",
    }
}

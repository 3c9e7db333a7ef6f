//! The grammar, and the names of its rules in messages.

use crate::toolkit::syntax::grammar;

grammar!("languages/plankalkul/grammar.pest");

fn describe(rule: Rule) -> &'static str {
    use Rule::*;
    match rule {
        statements | repeat | repeat_kind | fin => "a statement",
        formula | sum | number | numeral | negative | not | root | group | magnitude | signs
        | letters | count | index | index_name | infinity | empty => "a value",
        reference | reference_name | result | results => "a variable",
        path | path_entry | step_number | step_index | plain_index => "a component",
        structure | structure_entry | binary | floating | named | members | any_length => "a type",
        plus | minus | times | over | ratio | at_most | at_least | unequal | less | greater
        | and | or | differs | agrees => "an operator",
        rechenplan | operation | cell => "a V with its number",
        constant | digits | plan_number => "a number",
        name => "a name",
        equal => "`=`",
        yields => "`⇒`",
        arrow => "`→`",
        open | arguments_in => "`(`",
        close => "`)`",
        close_square => "`]`",
        colon => "`:`",
        comma => "`,`",
        bar => "`|`",
        EOI => "the end",
        _ => "",
    }
}

//! The grammar, and the names of its rules in messages.

use crate::toolkit::syntax::grammar;

grammar!("languages/short_code/grammar.pest");

fn describe(rule: Rule) -> &'static str {
    use Rule as R;
    match rule {
        R::name | R::number | R::text | R::input | R::open | R::sum | R::bracket => "a quantity",
        R::equation_line | R::assignment | R::order | R::stop | R::pause => "a statement",
        R::data_line => "the name of a variable",
        R::run | R::all_inputs => "a value",
        R::divide => "an operator",
        R::equals => "`=`",
        R::at_most => "`≤`",
        R::close => "`)`",
        R::print | R::print_and_return => "`print`",
        R::shift => "`shift`",
        R::jump | R::if_word => "`if`",
        R::to_word => "`to`",
        R::label_number => "a label from 0 to 9",
        R::line_number => "the number of a line",
        R::EOI => "the end of the line",
        _ => "",
    }
}

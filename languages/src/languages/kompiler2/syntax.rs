//! The grammar, and the names of its parts in messages.

use crate::Diagnostic;
use crate::toolkit::syntax;

syntax::grammar!("languages/kompiler2/grammar.pest");

/// The number of a card, or of an input.
pub(super) fn number(node: &Node<'_>) -> Result<u16, Diagnostic> {
    let number = node.child(Rule::number)?;
    number
        .text()
        .parse()
        .ok()
        .filter(|&number| number <= 9999)
        .ok_or_else(|| number.blame("has more than four digits"))
}

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::number | Rule::flow_card | Rule::library_card | Rule::equation => "the card's number",
        Rule::operation => "an operation, such as CALC",
        Rule::field | Rule::zero => "a whole number",
        Rule::variable | Rule::sum | Rule::term | Rule::factor => "a variable",
        Rule::places => "a sign and two digits, as in `.-05`",
        Rule::plus | Rule::minus | Rule::over | Rule::point => "an operator",
        Rule::open => "`(`",
        Rule::close => "`)`",
        Rule::equals => "`=`",
        Rule::star => "`*`",
        Rule::word | Rule::data_card => "a word of ten digits",
        Rule::all_inputs => "`<input>`",
        Rule::EOI => "the end of the card",
        _ => "",
    }
}

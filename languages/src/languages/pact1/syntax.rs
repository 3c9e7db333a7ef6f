//! The grammar, and the names and numbers that it finds.

use std::ops::RangeInclusive;

use tpk_emulators::ibm701::BITS;

use super::scaling::Rules;
use super::tree::{Name, Written};
use crate::Diagnostic;
use crate::api::diagnostic::quoted;
use crate::toolkit::syntax;

syntax::grammar!("languages/pact1/grammar.pest"; any_length: Rule::datum);

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::name | Rule::variable | Rule::datum => "a name",
        Rule::number => "a number",
        Rule::given => "a number or `<input>`",
        Rule::sign => "an operation",
        Rule::step => "a step",
        Rule::close => "`)`",
        Rule::equals => "`=`",
        _ => "",
    }
}

pub(super) fn name(node: &Node<'_>) -> Name {
    Written { value: node.text().to_uppercase(), span: node.span() }
}

/// The scale that a Q stands for.
pub(super) fn scale(q: &Node<'_>, rules: Rules) -> Result<i32, Diagnostic> {
    whole(q, -BITS..=2 * BITS, "a Q").map(|q| rules.scale_of(q))
}

/// A whole number within `range`. `what` names it for a message.
pub(super) fn whole(
    node: &Node<'_>,
    range: RangeInclusive<i32>,
    what: &str,
) -> Result<i32, Diagnostic> {
    let number = node.text().parse().ok().filter(|number| range.contains(number));
    number.ok_or_else(|| {
        let (least, most, found) = (range.start(), range.end(), quoted(node.text()));
        let message = format!("expected {what}, from {least} to {most}, but found {found}");
        Diagnostic::error(node.span(), message)
    })
}

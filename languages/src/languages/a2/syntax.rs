//! The grammar, and its rules in a programmer's words.

use crate::toolkit::syntax;

syntax::grammar!("languages/a2/grammar.pest"; any_length: Rule::data_line);

/// The value of a run of digits. One that is too long for the host is too large for any use.
pub(super) fn value(digits: &Node<'_>) -> usize {
    digits.text().parse().unwrap_or(usize::MAX)
}

/// The values of a node's three-digit fields.
pub(super) fn fields<const N: usize>(node: &Node<'_>) -> [usize; N] {
    let mut fields = node.all(Rule::field);
    std::array::from_fn(|_| fields.next().map_or(0, |field| value(&field)))
}

fn describe(rule: Rule) -> &'static str {
    match rule {
        Rule::head | Rule::call | Rule::name => "a call such as `AA0`",
        Rule::field | Rule::move_line => "three digits",
        Rule::slot | Rule::slot_line => "a slot such as `1RG` or `1CN`",
        Rule::item | Rule::item_line => "`ITEM01`",
        Rule::storage => "`WS.`",
        Rule::servo | Rule::servo_line => "a tape from `SERVO1` to `SERVO9`",
        Rule::block => "`BLOCKA`",
        Rule::EOI => "the end of the line",
        _ => "",
    }
}

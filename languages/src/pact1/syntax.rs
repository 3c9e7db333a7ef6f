//! The grammar, and the names and numbers that it finds.

use std::ops::RangeInclusive;

use pest_derive::Parser;
use tpk_emulators::ibm701::BITS;

use super::scaling::Rules;
use super::tree::{Name, Written};
use crate::Diagnostic;
use crate::diagnostic::quoted;
use crate::shared::syntax;
use crate::shared::text::Piece;

/// Messages repeat a name whole.
const LONGEST_NAME: usize = 200;

#[derive(Parser)]
#[grammar = "pact1/grammar.pest"]
struct Grammar;

pub(super) type Node<'a> = syntax::Node<'a, Rule>;

pub(super) fn parse(rule: Rule, line: Piece<'_>) -> Result<Node<'_>, Diagnostic> {
    let parse = match rule {
        Rule::datum => syntax::parse_any_length::<Grammar, _>,
        _ => syntax::parse::<Grammar, _>,
    };
    let node = parse(rule, line, |rule| match rule {
        Rule::name | Rule::variable | Rule::datum => "a name",
        Rule::number => "a number",
        Rule::given => "a number or `<input>`",
        Rule::sign => "an operation",
        Rule::step => "a step",
        Rule::close => "`)`",
        Rule::equals => "`=`",
        _ => "",
    })?;
    match node.all(Rule::name).find(|name| name.text().len() > LONGEST_NAME) {
        Some(name) => {
            Err(name.blame(format!("has more than the {LONGEST_NAME} letters of a name")))
        }
        None => Ok(node),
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

//! Reads names, numbers and formulas. Powers bind first, then functions, products and sums.

use tpk_emulators::{Function, bug};

use super::letters;
use super::syntax::{Node, Rule};
use super::tree::{Operand, Sign, Value};
use crate::Diagnostic;
use crate::toolkit::formula::{Binding, Formula};
use crate::toolkit::mistakes::blame;

pub(super) fn name(node: &Node<'_>) -> Operand {
    let text = node.text().to_owned();
    Operand { key: letters::key(&text), text, number: None, span: node.span() }
}

/// A name, or a number with any sign.
pub(super) fn quantity(node: &Node<'_>) -> Result<Operand, Diagnostic> {
    node.find(Rule::name).map_or_else(|| number(node), |it| Ok(name(&it)))
}

fn number(node: &Node<'_>) -> Result<Operand, Diagnostic> {
    let text: String = node.text().split_whitespace().collect();
    let number = node
        .limits()
        .number(&letters::key(&text))
        .map_err(|error| blame(node.span(), &text, error))?;
    let key = number.clone().trimmed().to_string();
    Ok(Operand { key, text, number: Some(number), span: node.span() })
}

pub(super) fn formula(node: &Node<'_>) -> Result<Value, Diagnostic> {
    let mut parts = node.children();
    let first = operand(&parts.next().ok_or_else(|| node.incomplete())?)?;
    let mut rest = Vec::new();
    while let Some((sign, next)) = parts.next().zip(parts.next()) {
        let sign = match sign.rule() {
            Rule::plus => Sign::Add,
            Rule::minus => Sign::Subtract,
            Rule::times => Sign::Multiply,
            _ => Sign::Divide,
        };
        rest.push((sign, operand(&next)?));
    }
    let is_product = |sign: &Sign| matches!(sign, Sign::Multiply | Sign::Divide);
    Formula::chain(first, rest, |sign| Binding::Left(is_product(sign).into()))
}

fn operand(node: &Node<'_>) -> Result<Value, Diagnostic> {
    let is_core =
        |part: &Node<'_>| matches!(part.rule(), Rule::formula | Rule::name | Rule::number);
    let core = node.children().find(is_core).ok_or_else(|| node.incomplete())?;
    let span = node.span();
    let mut value = match core.rule() {
        Rule::formula => Formula::apply(Sign::Brackets, vec![formula(&core)?], span)?,
        Rule::name => Formula::read(name(&core), span, core.limits()),
        _ => Formula::read(number(&core)?, span, core.limits()),
    };
    for power in node.all(Rule::power) {
        let sign = match power.text().trim_start_matches(['^', ' ']) {
            "²" | "2" => Sign::Square,
            "³" | "3" => Sign::Cube,
            _ => {
                let message = "the only powers are the square and the cube";
                return Err(Diagnostic::error(power.span(), message)
                    .hint("combine them, as in `(x²)²` or `x² × x³`"));
            }
        };
        value = Formula::apply(sign, vec![value], span)?;
    }
    let mut prefixes = node.children().rev().filter_map(|part| match part.rule() {
        Rule::minus => Some(Sign::Negate),
        Rule::root | Rule::function => Some(Sign::Standard(function(part.text()))),
        Rule::modulus => Some(Sign::Modulus),
        _ => None,
    });
    prefixes.try_fold(value, |value, sign| Formula::apply(sign, vec![value], span))
}

fn function(name: &str) -> Function {
    match letters::key(name).to_ascii_lowercase().as_str() {
        "exp" => Function::Exponential,
        "ln" => Function::Logarithm,
        "sin" => Function::Sine,
        "cos" => Function::Cosine,
        "arctg" => Function::Arctangent,
        "√" | "sqrt" => Function::Root,
        _ => bug("the grammar let an unknown function pass", Function::Root),
    }
}

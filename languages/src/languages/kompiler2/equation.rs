//! Algebraic cards. Their letters only hold places, which the locations of a CALC card fill.

use super::syntax::{Node, Rule};
use super::tree::{Equation, Operand, Operator};
use crate::Diagnostic;
use crate::toolkit::formula::{Binding, Formula};

const HIGHEST_POWER: u8 = 9;

/// How many letters an algebraic card has, the one after `=` included.
pub(super) fn letters(node: &Node<'_>) -> usize {
    match node.rule() {
        Rule::variable => 1,
        _ => node.children().map(|child| letters(&child)).sum(),
    }
}

/// The formula of a `sum`, whose letters stand for `operands` in turn.
pub(super) fn sum(
    node: &Node<'_>,
    operands: &mut impl Iterator<Item = Operand>,
) -> Result<Equation, Diagnostic> {
    let (mut terms, mut sign) = (Vec::new(), Operator::Add);
    for child in node.children() {
        match child.rule() {
            Rule::plus => sign = Operator::Add,
            Rule::minus => sign = Operator::Subtract,
            _ => terms.push((sign, term(&child, operands)?)),
        }
    }
    let mut terms = terms.into_iter();
    let first = match terms.next().ok_or_else(|| node.incomplete())? {
        (Operator::Subtract, first) => apply(Operator::Negate, first)?,
        (_, first) => first,
    };
    Formula::chain(first, terms, |_| Binding::Left(0))
}

fn term(
    node: &Node<'_>,
    operands: &mut impl Iterator<Item = Operand>,
) -> Result<Equation, Diagnostic> {
    let mut parts = node.children().peekable();
    let mut value = factor(&parts.next().ok_or_else(|| node.incomplete())?, operands)?;
    let mut operator = Operator::Multiply;
    while let Some(part) = parts.next() {
        match part.rule() {
            Rule::over => operator = Operator::Divide(0),
            Rule::shift => {
                let places = part.child(Rule::places)?.text().parse();
                let places = places.map_err(|_| part.incomplete())?;
                match parts.next_if(|next| next.rule() == Rule::over) {
                    Some(_) => operator = Operator::Divide(places),
                    None => value = apply(Operator::Shift(places), value)?,
                }
            }
            _ => {
                value = Formula::binary(operator, value, factor(&part, operands)?)?;
                operator = Operator::Multiply;
            }
        }
    }
    Ok(value)
}

/// A power binds more tightly than a function.
fn factor(
    node: &Node<'_>,
    operands: &mut impl Iterator<Item = Operand>,
) -> Result<Equation, Diagnostic> {
    let mut value = match node.find(Rule::sum) {
        Some(inner) => sum(&inner, operands)?,
        None => Formula::read(
            operands.next().ok_or_else(|| node.incomplete())?,
            node.span(),
            node.limits(),
        ),
    };
    for part in node.children().rev() {
        match part.rule() {
            Rule::exponent => value = apply(Operator::Power(exponent(&part)?), value)?,
            Rule::root => value = apply(Operator::Root, value)?,
            Rule::absolute => value = apply(Operator::Absolute, value)?,
            _ => {}
        }
    }
    Ok(value)
}

fn exponent(node: &Node<'_>) -> Result<u8, Diagnostic> {
    let power = node.text().trim_start_matches('^').parse().ok();
    power.filter(|power| (1..=HIGHEST_POWER).contains(power)).ok_or_else(|| {
        Diagnostic::error(node.span(), "a power is one digit, from 1 to 9")
            .hint("an equation has no constants: read them from a data card, like variables")
    })
}

fn apply(operator: Operator, operand: Equation) -> Result<Equation, Diagnostic> {
    let span = operand.span;
    Formula::apply(operator, vec![operand], span)
}

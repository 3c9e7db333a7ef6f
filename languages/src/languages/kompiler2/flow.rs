//! The fields of the flow-diagram cards.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use tpk_emulators::ibm701::FRAME;

use super::equation;
use super::syntax::{Node, Rule};
use super::tree::{
    Action, Equation, Operand, Operator, Printing, Reading, ScaleCode, WORDS_TO_A_CARD,
};
use crate::api::diagnostic::quoted;
use crate::toolkit::formula::Formula;
use crate::toolkit::wording::alternatives;
use crate::{Diagnostic, Span};

pub(super) const OPERATIONS: [&str; 8] =
    ["CARD", "CALC", "PLUS", "MINS", "TRPL", "DECR", "PRNT", "STOP"];

const HIGHEST: i32 = FRAME as i32 - 1;

/// What one card needs to know of the others.
pub(super) struct Deck<'d, 'a> {
    /// The operation of each flow-diagram card.
    pub(super) operations: BTreeMap<u16, String>,
    pub(super) equations: &'d BTreeMap<u16, Node<'a>>,
}

impl Deck<'_, '_> {
    pub(super) fn action(&self, number: u16, card: &Node<'_>) -> Result<Action, Diagnostic> {
        let name = card.child(Rule::operation)?;
        let is_field = |node: &Node<'_>| matches!(node.rule(), Rule::field | Rule::zero);
        let fields: Vec<Node<'_>> = card.children().filter(is_field).collect();
        let (operation, span) = (name.text().to_uppercase(), card.span());
        let misshapen = |form: &str| Diagnostic::error(span, format!("{operation} takes {form}"));
        match (operation.as_str(), &fields[..]) {
            ("CARD", _) => reading(&fields, span).map(Action::Read),
            ("PRNT", [first, last, words, lines, scales @ ..]) => {
                printing([first, last, words, lines], scales, span).map(Action::Print)
            }
            ("PRNT", _) => Err(misshapen(
                "two locations, the words to a line, the lines to a block, and the scales",
            )),
            ("CALC", _) => self.calculation(number, &fields, span),
            ("PLUS" | "MINS", _) => {
                let is_sum = operation == "PLUS";
                let atom = |operand| Formula::atom(operand, span);
                let (formula, result) = match self.operands(&fields, 2)?[..] {
                    [a, result] if is_sum => (atom(a), result),
                    [a, result] => (Formula::apply(Operator::Negate, vec![atom(a)], span)?, result),
                    [a, b, result] if is_sum => (binary(Operator::Add, a, b, span)?, result),
                    [a, b, result] => (binary(Operator::Subtract, b, a, span)?, result),
                    _ => {
                        return Err(misshapen("one or two locations, and then that of the result"));
                    }
                };
                assignment(formula, result, span)
            }
            ("TRPL", [compared @ .., target]) if compared.len() >= 2 => {
                let [a, b] = self.operands(compared, 2)?[..] else {
                    return Err(misshapen("two locations and the number of a card"));
                };
                Ok(Action::Transfer(binary(Operator::Subtract, a, b, span)?, self.target(target)?))
            }
            ("TRPL", _) => Err(misshapen("two locations and the number of a card")),
            ("DECR", [amount]) => distance(amount).map(Action::Decrease),
            ("DECR", _) => Err(misshapen("one number, by which the locations are to fall")),
            ("STOP", []) => Ok(Action::Stop),
            ("STOP", _) => Err(misshapen("no fields")),
            _ => {
                let message = format!("there is no operation {}", quoted(name.text()));
                let hint = format!("a card is {}", alternatives(&OPERATIONS));
                Err(Diagnostic::error(name.span(), message).hint(hint))
            }
        }
    }

    fn calculation(
        &self,
        number: u16,
        fields: &[Node<'_>],
        span: Span,
    ) -> Result<Action, Diagnostic> {
        let card = self.equations.get(&number).ok_or_else(|| {
            Diagnostic::error(span, format!("there is no algebraic card {number} for this CALC"))
                .hint(format!("add one like `{number} AB+C=Y`"))
        })?;
        let letters = equation::letters(card);
        let operands = self.operands(fields, letters)?;
        let Some(&result) = operands.last().filter(|_| operands.len() == letters) else {
            let given = operands.len();
            let message = format!("equation {number} has {letters} letters for {given} locations");
            return Err(Diagnostic::error(span, message).hint(
                "give a location for each letter in turn, however often it is repeated; \
                 the only functions are SRT and ABS",
            ));
        };
        assignment(equation::sum(&card.child(Rule::sum)?, &mut operands.into_iter())?, result, span)
    }

    /// Locations, of which there are at least `fewest`. Any may be followed by the number of the
    /// DECR card that changes it, or by 0 for none.
    fn operands(&self, fields: &[Node<'_>], fewest: usize) -> Result<Vec<Operand>, Diagnostic> {
        let mut spare = fields.len().saturating_sub(fewest);
        let (mut operands, mut fields) = (Vec::new(), fields.iter().peekable());
        while let Some(field) = fields.next() {
            let location = (field.rule() != Rule::zero).then(|| location(field)).transpose()?;
            let is_step = |number: &u16| {
                *number == 0 || self.operations.get(number).is_some_and(|name| name == "DECR")
            };
            let step = fields.peek().and_then(|next| next.text().parse().ok()).filter(is_step);
            let step = step.filter(|_| spare > 0 && location.is_some());
            if step.is_some() {
                spare -= 1;
                fields.next();
            }
            operands.push(Operand { location, changed_at: step.filter(|&step| step != 0) });
        }
        Ok(operands)
    }

    fn target(&self, field: &Node<'_>) -> Result<u16, Diagnostic> {
        let number =
            field.text().parse().ok().filter(|number| self.operations.contains_key(number));
        number.ok_or_else(|| {
            Diagnostic::error(field.span(), format!("there is no card {}", quoted(field.text())))
        })
    }
}

fn binary(operator: Operator, a: Operand, b: Operand, span: Span) -> Result<Equation, Diagnostic> {
    Formula::binary(operator, Formula::atom(a, span), Formula::atom(b, span))
}

fn assignment(formula: Equation, result: Operand, span: Span) -> Result<Action, Diagnostic> {
    match result.location {
        Some(_) => Ok(Action::Calculate(formula, result)),
        None => Err(Diagnostic::error(span, "Z stands for zero, so no result can go there")),
    }
}

fn reading(fields: &[Node<'_>], span: Span) -> Result<Reading, Diagnostic> {
    let parts = fields.split_at_checked(2 + WORDS_TO_A_CARD);
    let Some(([first, step, written @ ..], [last, advance @ ..])) =
        parts.filter(|(_, rest)| rest.len() <= 2)
    else {
        let message = "CARD takes a location, a step, seven scale codes and a last location";
        return Err(Diagnostic::error(span, message).hint(
            "write 0 for a word that is not used; to read several cards, add how far the \
             location advances between them",
        ));
    };
    let mut codes = [ScaleCode::default(); WORDS_TO_A_CARD];
    for (code, field) in codes.iter_mut().zip(written) {
        *code = ScaleCode(within(field, 0..=9999, "a scale code")?);
    }
    let advance = advance.first().map_or(Ok(0), distance)?;
    Ok(Reading {
        first: location(first)?,
        step: distance(step)?,
        codes,
        last: location(last)?,
        advance,
    })
}

fn printing(
    [first, last, words, lines]: [&Node<'_>; 4],
    scales: &[Node<'_>],
    span: Span,
) -> Result<Printing, Diagnostic> {
    let (first, last) = (location(first)?, location(last)?);
    if last < first {
        return Err(Diagnostic::error(span, format!("location {last} comes before {first}")));
    }
    let words = within(words, 1..=WORDS_TO_A_CARD as i32, "the number of words to a line")?;
    if scales.len() != words as usize {
        let message = format!("each word of a line has a scale: {words}, not {}", scales.len());
        return Err(Diagnostic::error(span, message));
    }
    let lines_to_a_block = within(lines, 1..=HIGHEST, "the number of lines to a block")?;
    let scales = scales.iter().map(|scale| within(scale, -99..=99, "a scale"));
    Ok(Printing { first, last, lines_to_a_block, scales: scales.collect::<Result<_, _>>()? })
}

fn location(field: &Node<'_>) -> Result<u16, Diagnostic> {
    match within(field, 0..=HIGHEST, "a location")? {
        even if even % 2 == 0 => {
            let message = format!("{even} is neither an odd location nor a DECR card after one");
            Err(Diagnostic::error(field.span(), message)
                .hint("data are full words of the second frame, at 1, 3, 5 and so on"))
        }
        odd => Ok(odd as u16),
    }
}

fn distance(field: &Node<'_>) -> Result<i32, Diagnostic> {
    match within(field, -HIGHEST..=HIGHEST, "a step between locations")? {
        even if even % 2 == 0 => Ok(even),
        _ => Err(Diagnostic::error(field.span(), "a step between locations is even")
            .hint("addresses count half words, so the next word is 2 away")),
    }
}

fn within(field: &Node<'_>, range: RangeInclusive<i32>, what: &str) -> Result<i32, Diagnostic> {
    field.text().parse().ok().filter(|number| range.contains(number)).ok_or_else(|| {
        let (least, greatest, found) = (range.start(), range.end(), quoted(field.text()));
        Diagnostic::error(
            field.span(),
            format!("{what} is from {least} to {greatest}, not {found}"),
        )
    })
}

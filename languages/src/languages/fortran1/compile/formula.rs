//! Formulas: their modes, and the order in which IBM's compiler did their operations.
//!
//! That compiler took sums and products as free of order unless brackets said otherwise, and
//! arranged them to suit the 704's two registers. As nothing is rounded and division of fixed point
//! truncates, the arrangement shows in the results: `7*2/4` is 2.

use super::Translator;
use super::names::{GREATEST_INDEX, Use};
use crate::backends::ibm704::compile::{GREATEST_FIXED, Mode, Operation, Typed};
use crate::languages::fortran1::tree::{Atom, Expression, Operator};
use crate::toolkit::formula::{Formula, Shape};
use crate::{Diagnostic, Span};

/// A part of a sum or a product, and whether it is subtracted or divided by.
type Part = (bool, Typed);

impl Translator<'_> {
    pub(super) fn formula(&mut self, expression: &Expression) -> Result<Typed, Diagnostic> {
        let span = expression.span;
        let mut typed = match &expression.shape {
            Shape::Atom(Atom::Integer(number)) => self.integer(*number, span)?,
            Shape::Atom(Atom::Real(number)) => self.backend.real(number, span)?,
            Shape::Apply(Operator::Named(name), arguments) if self.names.array(name).is_none() => {
                self.call(name, arguments, span)?
            }
            Shape::Atom(Atom::Name(_)) | Shape::Apply(Operator::Named(_), _) => {
                let (operand, mode) = self.cell(expression, Use::Read)?;
                Typed::leaf(operand, mode, span)
            }
            Shape::Binary(Operator::Power, base, exponent) => self.power(base, exponent, span)?,
            Shape::Binary(Operator::Multiply | Operator::Divide, ..) => {
                product(self.parts(expression, [Operator::Multiply, Operator::Divide])?, span)?
            }
            Shape::Apply(Operator::Brackets, inside) if inside.len() == 1 => {
                self.formula(&inside[0])?
            }
            _ => sum(self.parts(expression, [Operator::Add, Operator::Subtract])?, span)?,
        };
        typed.term.span = span;
        Ok(typed)
    }

    fn integer(&mut self, number: u32, span: Span) -> Result<Typed, Diagnostic> {
        let message = format!("a fixed-point constant must be less than {}", GREATEST_INDEX + 1);
        if number > GREATEST_FIXED {
            return Err(Diagnostic::error(span, message).hint("a point makes it floating"));
        }
        if number > GREATEST_INDEX {
            let hint = "it fits the word, but cannot serve as a subscript or in a DO";
            self.diagnostics
                .push(Diagnostic::warning(span, message.replace("must", "should")).hint(hint));
        }
        Ok(Typed::leaf(self.backend.fixed(number), Mode::Fixed, span))
    }

    /// The parts of a run of two operators, the second of which undoes the first.
    fn parts(
        &mut self,
        mut rest: &Expression,
        operators: [Operator; 2],
    ) -> Result<Vec<Part>, Diagnostic> {
        let mut pieces = Vec::new();
        while let Shape::Binary(operator, left, right) = &rest.shape
            && operators.contains(operator)
        {
            pieces.push((*operator == operators[1], &**right));
            rest = left;
        }
        pieces.push(match &rest.shape {
            Shape::Apply(Operator::Negate, inside) if inside.len() == 1 => (true, &inside[0]),
            _ => (false, rest),
        });
        let parts =
            pieces.into_iter().rev().map(|(inverse, piece)| Ok((inverse, self.formula(piece)?)));
        let parts: Vec<Part> = parts.collect::<Result<_, Diagnostic>>()?;
        let of_mode = |mode| parts.iter().map(|(_, part)| part).find(|part| part.mode == mode);
        match (of_mode(Mode::Fixed), of_mode(Mode::Floating)) {
            (Some(fixed), Some(_)) => {
                Err(mixed(fixed, "this is fixed point, and stands with floating point"))
            }
            _ => Ok(parts),
        }
    }

    fn power(
        &mut self,
        base: &Expression,
        mut exponent: &Expression,
        span: Span,
    ) -> Result<Typed, Diagnostic> {
        let (base, power) = (self.formula(base)?, self.formula(exponent)?);
        while let Shape::Apply(Operator::Brackets, inside) = &exponent.shape
            && let [inner] = &inside[..]
        {
            exponent = inner;
        }
        if (base.mode, power.mode) == (Mode::Fixed, Mode::Floating) {
            return Err(mixed(&base, "this is fixed point, and has a floating-point exponent"));
        }
        base.raised(power, exponent.as_integer(), span)
    }
}

fn mixed(fixed: &Typed, how: &str) -> Diagnostic {
    Diagnostic::error(fixed.term.span, format!("mixed expression: {how}"))
        .hint("give a constant a point (2.0), or convert a variable first (X = I)")
}

fn sum(mut parts: Vec<Part>, span: Span) -> Result<Typed, Diagnostic> {
    if let Some(ready) = last_computed(&parts).filter(|&index| !is_quotient(&parts[index].1)) {
        parts.swap(0, ready);
    }
    combine(parts, Operation::Add, Operation::Subtract, span)
}

/// Divisions and multiplications take turns for as long as they can, a division first. If two
/// multiplications are then left at the end, the last factor goes to the front.
fn product(mut parts: Vec<Part>, span: Span) -> Result<Typed, Diagnostic> {
    if parts.len() > 2 {
        for index in 1..parts.len() {
            let divides = index % 2 == 1;
            match parts[index..].iter().position(|&(inverse, _)| inverse == divides) {
                Some(distance) => parts.swap(index, index + distance),
                None => break,
            }
        }
        if let [.., (false, _), (false, _)] = parts[..] {
            parts.rotate_right(1);
        }
        // A division starts from AC, and a multiplication from MQ.
        let starts_in_mq = !parts[1].0;
        let can_lead = |(divisor, factor): &Part| !divisor && is_quotient(factor) == starts_in_mq;
        if let Some(ready) = last_computed(&parts).filter(|&index| can_lead(&parts[index])) {
            parts.swap(0, ready);
        }
    }
    combine(parts, Operation::Multiply, Operation::Divide, span)
}

/// Parts that need computing were done from right to left as they were written. The last was still
/// in a register, and if that was the right one it changed places with the first part of all.
fn last_computed(parts: &[Part]) -> Option<usize> {
    let computed = (0..parts.len()).filter(|&at| !matches!(parts[at].1.term.shape, Shape::Atom(_)));
    computed.min_by_key(|&at| parts[at].1.term.span.start)
}

/// Whether `part` ends in MQ rather than AC.
fn is_quotient(part: &Typed) -> bool {
    matches!(part.term.shape, Shape::Binary(Operation::Divide(_), ..))
}

/// Joins `parts` from left to right. Only a sum can have its first part inverted.
fn combine(
    parts: Vec<Part>,
    direct: fn(Mode) -> Operation,
    inverse: fn(Mode) -> Operation,
    span: Span,
) -> Result<Typed, Diagnostic> {
    let mut parts = parts.into_iter();
    let (negated, first) =
        parts.next().ok_or_else(|| Diagnostic::error(span, "expected a formula"))?;
    let mode = first.mode;
    let first =
        if negated { Typed::apply(Operation::Negate, vec![first], mode, span)? } else { first };
    let term = parts.try_fold(first.term, |left, (inverted, right)| {
        let operation = if inverted { inverse(mode) } else { direct(mode) };
        Formula::binary(operation, left, right.term).map_err(|error| Diagnostic { span, ..error })
    })?;
    Ok(Typed { term, mode })
}

//! What an operation should have given, and how it passes on the errors of its operands.

use num_traits::{One, Signed, Zero};
use tpk_emulators::{Computation, Cut, Elementary, Exact, Operation};

use crate::elementary;
use crate::fraction::{are_equal, difference, float, product, quotient, sum};
use crate::reference::root;

/// Roots and functions are good to this part of their value, or of 1 if that is less.
const FUNCTION_DOUBT: f64 = 1e-36;

/// A result that was outside the range of its word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Mishap {
    /// It was too large.
    Overflow,
    /// It was too small, and became zero or else something quite different.
    Underflow,
    /// It was an input, and became zero.
    InputLost,
    /// It was a quotient, and the divisor was zero.
    DivisionByZero,
}

impl Mishap {
    /// What befell a computation, if anything did.
    pub fn of(step: &Computation) -> Option<Self> {
        let has_vanished = step.result.is_zero() && step.cut.is_none();
        if !step.overflow && !has_vanished {
            return None;
        }
        let Some(exact) = exact(step) else {
            let by_zero = step.operands.last().is_some_and(|(_, divisor)| divisor.is_zero());
            return step.overflow.then_some(if by_zero {
                Self::DivisionByZero
            } else {
                Self::Overflow
            });
        };
        let is_floating_product = step.scale.is_none()
            && matches!(
                step.operation,
                Operation::Multiply | Operation::Divide | Operation::Power(_)
            );
        match step.operation {
            _ if exact.is_zero() => None,
            _ if step.overflow && exact.abs() < step.result.abs() => Some(Self::Underflow),
            _ if step.overflow => Some(Self::Overflow),
            Operation::Read => Some(Self::InputLost),
            _ => is_floating_product.then_some(Self::Underflow),
        }
    }
}

/// The true result for the operands that the machine had, if it is known. Where a whole number was
/// meant, the machine's own way of making one is the true way.
pub(crate) fn exact(step: &Computation) -> Option<Exact> {
    let operands: Vec<&Exact> = step.operands.iter().map(|(_, value)| value).collect();
    let is_sound_whole = step.cut.is_some() && !step.overflow;
    let is_near = |value: &Exact| float(&difference(value, &step.result)).abs() < 1.0;
    match uncut(step.operation, &operands) {
        Some(value) if is_sound_whole && cuts(step.operation) && is_near(&value) => {
            Some(step.result.clone())
        }
        Some(value) => Some(cut(step, value, 0.0)),
        // An operator on whole numbers that has no name here, such as a bitwise one, rounds nothing.
        None => (is_sound_whole && matches!(step.operation, Operation::Other(_)))
            .then(|| step.result.clone()),
    }
}

/// The true result of the operation of `step` for other operands. They may be out by `doubt`, so a
/// whole number that is as near as that is taken to be meant.
pub(crate) fn with_operands(step: &Computation, operands: &[&Exact], doubt: f64) -> Option<Exact> {
    let is_stepped = Elementary::reported_by(step.operation).is_some_and(elementary::is_rational);
    if is_stepped && doubt > 0.0 {
        let snapped: Vec<Exact> = operands.iter().map(|&it| snapped(it.clone(), doubt)).collect();
        return uncut(step.operation, &snapped.iter().collect::<Vec<_>>());
    }
    Some(cut(step, uncut(step.operation, operands)?, doubt))
}

/// How far `value`, worked out for this operation, may be from the truth.
pub(crate) fn doubt(step: &Computation, value: &Exact) -> f64 {
    match (step.operation, Elementary::reported_by(step.operation)) {
        _ if step.cut.is_some() => 0.0,
        (Operation::Root(_), _) => FUNCTION_DOUBT * float(value).abs(),
        (_, Some(function)) if !elementary::is_rational(function) => {
            let argument = step.operands.first().map_or(0.0, |(_, it)| float(it).abs());
            let near_a_zero = if matches!(function, Elementary::Exponential | Elementary::Power) {
                0.0
            } else {
                argument.min(1.0)
            };
            FUNCTION_DOUBT * float(value).abs().max(near_a_zero)
        }
        _ => 0.0,
    }
}

/// Whether an operation on whole numbers can have a fraction to get rid of.
fn cuts(operation: Operation) -> bool {
    matches!(
        operation,
        Operation::Divide | Operation::Root(_) | Operation::Power(_) | Operation::Convert
    )
}

fn cut(step: &Computation, value: Exact, doubt: f64) -> Exact {
    let Some(cut) = step.cut.filter(|_| cuts(step.operation)) else { return value };
    match cut {
        Cut::TowardZero => snapped(value, doubt).trunc(),
        Cut::Down => snapped(value, doubt).floor(),
        Cut::Nearest => snapped(sum(&value, &Exact::new(1.into(), 2.into())), doubt).floor(),
    }
}

fn snapped(value: Exact, doubt: f64) -> Exact {
    if doubt == 0.0 {
        return value;
    }
    let whole = value.reduced().round();
    if float(&difference(&whole, &value)).abs() <= doubt { whole } else { value }
}

fn uncut(operation: Operation, operands: &[&Exact]) -> Option<Exact> {
    Some(match (operation, operands) {
        (Operation::Read | Operation::Print | Operation::Convert | Operation::Shift, &[a]) => {
            a.clone()
        }
        (Operation::Add, &[a, b]) => sum(a, b),
        (Operation::Subtract, &[a, b]) => difference(a, b),
        (Operation::Multiply, &[a, b]) => product(a, b),
        (Operation::AddProduct, &[a, b, c]) => sum(a, &product(b, c)),
        (Operation::SubtractProduct, &[a, b, c]) => difference(a, &product(b, c)),
        (Operation::Divide, &[a, b]) => quotient(a, b)?,
        (Operation::Negate, &[a]) => -a,
        (Operation::Absolute, &[a]) => a.abs(),
        (Operation::Power(count), &[a]) => elementary::whole_power(a, count)?,
        (Operation::Root(degree @ 1..), &[a]) if !a.is_negative() => root(a, degree.into()),
        (Operation::Root(degree), &[a]) if degree % 2 == 1 => -root(a, degree.into()),
        _ => elementary::value(Elementary::reported_by(operation)?, operands)?,
    })
}

/// How much the result moves when one operand does, if that is the same for all operands.
pub(crate) fn fixed_slope(step: &Computation, operand: usize) -> Option<f64> {
    match (step.operation, operand) {
        (Operation::Convert, _) if step.cut.is_some() => None,
        (Operation::Subtract, 1) | (Operation::Negate, _) => Some(-1.0),
        (Operation::Read | Operation::Print | Operation::Convert | Operation::Shift, _)
        | (Operation::Add | Operation::Subtract, _)
        | (Operation::AddProduct | Operation::SubtractProduct, 0) => Some(1.0),
        _ => None,
    }
}

/// How much the result for `operands` moves when one of them moves a little.
pub(crate) fn slope(step: &Computation, operands: &[&Exact], operand: usize) -> f64 {
    let value = |position: usize| operands.get(position).map_or(0.0, |it| float(it));
    let slope = match step.operation {
        _ if step.cut.is_some() && cuts(step.operation) => 0.0,
        Operation::Multiply => value(1 - operand),
        Operation::AddProduct => value(3 - operand),
        Operation::SubtractProduct => -value(3 - operand),
        Operation::Divide if operand == 0 => 1.0 / value(1),
        Operation::Divide => -value(0) / value(1) / value(1),
        Operation::Absolute => value(0).signum(),
        Operation::Power(count) => f64::from(count) * value(0).powi(count.saturating_sub(1)),
        Operation::Root(degree) => {
            value(0).abs().powf(f64::from(degree).recip() - 1.0) / f64::from(degree)
        }
        _ => measured_slope(step.operation, operands, operand).unwrap_or(0.0),
    };
    if slope.is_finite() { slope } else { 0.0 }
}

fn measured_slope(operation: Operation, operands: &[&Exact], operand: usize) -> Option<f64> {
    Elementary::reported_by(operation).filter(|&it| !elementary::is_rational(it))?;
    let nudge = product(operands[operand], &Exact::new_raw(One::one(), (1u64 << 50).into()));
    let (moved, mut nudged) = (sum(operands[operand], &nudge), operands.to_vec());
    nudged[operand] = &moved;
    let rise = difference(&uncut(operation, &nudged)?, &uncut(operation, operands)?);
    Some(float(&quotient(&rise, &nudge)?))
}

/// Whether a computation only carried a number from one place to another.
pub(crate) fn is_move(step: &Computation) -> bool {
    let is_same = matches!(&step.operands[..], [(_, value)] if are_equal(value, &step.result));
    step.operation == Operation::Convert && is_same && !step.overflow
}

//! Expressions. Where fixed point meets floating point, the fixed-point operand is converted.

use std::ops::RangeInclusive;

use super::Translator;
use crate::api::diagnostic::quoted;
use crate::backends::ibm704::compile::{Count, Mode, Operation, Subroutine, Typed};
use crate::backends::ibm704::library::Routine;
use crate::languages::fortran0::tree::{Atom, Expression, Operator, Reference, integer};
use crate::toolkit::formula::{Formula, Shape};
use crate::{Diagnostic, Span};

/// A longer name is a function's.
pub(super) const LONGEST_VARIABLE: usize = 2;

const FUNCTION_NAMES: &str = "SQRT, ABS, SIN, COS, ATAN, TANH, EXP, LOG, MOD, MAX and MIN";

#[derive(Clone, Copy)]
enum Function {
    /// Takes and gives floating point.
    Library(Subroutine),
    Absolute,
    Remainder,
    Maximum,
    Minimum,
}

impl Function {
    /// The function with this name, which may have FORTRAN I's final F.
    fn named(name: &str) -> Option<Self> {
        let library = |routine: Routine| Self::Library(routine.into());
        Some(match name.strip_suffix('F').unwrap_or(name) {
            "SQRT" => Self::Library(Subroutine::SquareRoot),
            "SIN" => library(Routine::Sine),
            "COS" => library(Routine::Cosine),
            "ATAN" | "ARCTAN" => library(Routine::Arctangent),
            "TANH" => library(Routine::Tanh),
            "EXP" => library(Routine::Exponential),
            "LOG" => library(Routine::Logarithm),
            "ABS" => Self::Absolute,
            "MOD" => Self::Remainder,
            "MAX" => Self::Maximum,
            "MIN" => Self::Minimum,
            _ => return None,
        })
    }

    /// How many arguments it takes, as numbers and in words.
    fn arguments(self) -> (RangeInclusive<usize>, &'static str) {
        match self {
            Self::Library(_) | Self::Absolute => (1..=1, "one argument"),
            Self::Remainder => (2..=2, "two arguments"),
            Self::Maximum | Self::Minimum => (2..=usize::MAX, "two arguments or more"),
        }
    }
}

/// The mode of a variable, from its first letter.
pub(super) fn mode_of_name(name: &str) -> Mode {
    if name.starts_with(|first| ('I'..='N').contains(&first)) {
        Mode::Fixed
    } else {
        Mode::Floating
    }
}

/// Floating point if any of `operands` is.
fn common_mode<'a>(operands: impl IntoIterator<Item = &'a Expression>) -> Mode {
    let is_floating = |atom: &Atom| match atom {
        Atom::Integer(_) => false,
        Atom::Real(_) => true,
        Atom::Reference(Reference { name, arguments, .. }) => match Function::named(name) {
            Some(Function::Library(_)) => true,
            Some(_) => common_mode(arguments) == Mode::Floating,
            None => mode_of_name(name) == Mode::Floating,
        },
    };
    let mut atoms = operands.into_iter().flat_map(Formula::atoms);
    if atoms.any(is_floating) { Mode::Floating } else { Mode::Fixed }
}

impl Translator<'_> {
    pub(super) fn expression(&mut self, expression: &Expression) -> Result<Typed, Diagnostic> {
        let span = expression.span;
        match &expression.shape {
            Shape::Atom(Atom::Integer(number)) => {
                Ok(Typed::leaf(self.backend.fixed(*number), Mode::Fixed, span))
            }
            Shape::Atom(Atom::Real(number)) => self.backend.real(number, span),
            Shape::Atom(Atom::Reference(reference)) => self.reference(reference),
            Shape::Binary(operator, left, right) => self.binary(*operator, left, right, span),
            Shape::Apply(_, inside) => {
                let mode = common_mode(inside);
                Typed::apply(Operation::Negate, self.all_in_mode(inside, mode)?, mode, span)
            }
        }
    }

    /// `expression` in `mode`. A constant is converted now, and anything else as the program runs.
    pub(super) fn in_mode(
        &mut self,
        expression: &Expression,
        mode: Mode,
    ) -> Result<Typed, Diagnostic> {
        match (integer(expression), mode) {
            (Some(number), Mode::Floating) => self.backend.real(&number.into(), expression.span),
            _ => self.expression(expression)?.converted(mode),
        }
    }

    fn all_in_mode(
        &mut self,
        operands: &[Expression],
        mode: Mode,
    ) -> Result<Vec<Typed>, Diagnostic> {
        operands.iter().map(|operand| self.in_mode(operand, mode)).collect()
    }

    pub(super) fn binary(
        &mut self,
        operator: Operator,
        left: &Expression,
        right: &Expression,
        span: Span,
    ) -> Result<Typed, Diagnostic> {
        let mode = common_mode([left, right]);
        let first = self.in_mode(left, mode)?;
        let operation = match operator {
            Operator::Add => Operation::Add(mode),
            Operator::Subtract | Operator::Negate => Operation::Subtract(mode),
            Operator::Multiply => Operation::Multiply(mode),
            Operator::Divide => Operation::Divide(mode),
            Operator::Power => {
                let constant = integer(right).and_then(|number| number.try_into().ok());
                return first.raised(self.expression(right)?, constant, span);
            }
        };
        let second = self.in_mode(right, mode)?;
        self.divides |= operator == Operator::Divide;
        Ok(Typed { term: Formula::binary(operation, first.term, second.term)?, mode })
    }

    fn reference(&mut self, reference: &Reference) -> Result<Typed, Diagnostic> {
        let Reference { name, arguments, span } = reference;
        let Some(function) = Function::named(name) else {
            if name.len() > LONGEST_VARIABLE && !arguments.is_empty() {
                let error =
                    Diagnostic::error(*span, format!("there is no function {}", quoted(name)));
                return Err(error.hint(format!("the functions are {FUNCTION_NAMES}")));
            }
            self.note_read(reference);
            return self.cell(reference).map(|(cell, mode)| Typed::leaf(cell, mode, *span));
        };
        let (counts, words) = function.arguments();
        if !counts.contains(&arguments.len()) {
            return Err(Diagnostic::error(*span, format!("{name} takes {words}")));
        }
        let common = common_mode(arguments);
        let (operation, mode) = match function {
            Function::Library(subroutine) => (Operation::Library(subroutine), Mode::Floating),
            Function::Absolute => (Operation::Absolute, common),
            Function::Remainder => (Operation::Remainder(common), common),
            Function::Maximum => (Operation::Maximum, common),
            Function::Minimum => (Operation::Minimum, common),
        };
        let arguments = self.all_in_mode(arguments, mode)?;
        self.divides |= matches!(function, Function::Remainder);
        Typed::apply(operation, arguments, mode, *span)
    }

    pub(super) fn check_divisions(&mut self) {
        if std::mem::take(&mut self.divides) {
            self.backend.check_division();
        }
    }

    /// `value`, computed and checked beforehand if there is a division in it.
    pub(super) fn checked(&mut self, value: Typed) -> Typed {
        if !self.divides {
            return value;
        }
        let name = self.working_cell();
        let cell = self.backend.erasable(&name);
        self.backend.assign(&cell, &value.term);
        self.check_divisions();
        Typed::leaf(cell, value.mode, value.term.span)
    }

    /// A cell with the value of `expression`, which must be in fixed point and in `range`. If it is
    /// a constant, that is checked now and given instead. `role` says what it is for.
    pub(super) fn confined(
        &mut self,
        expression: &Expression,
        range: RangeInclusive<u32>,
        role: &str,
        fault: Routine,
    ) -> Result<Count, Diagnostic> {
        let refuse =
            |rule: String| Diagnostic::error(expression.span, format!("{role} must be {rule}"));
        if let Some(number) = integer(expression) {
            let number =
                u16::try_from(number).ok().filter(|&number| range.contains(&number.into()));
            let outside = || refuse(format!("from {} to {}", range.start(), range.end()));
            return number.map(Count::Constant).ok_or_else(outside);
        }
        let waiting = std::mem::take(&mut self.divides);
        let value = self.expression(expression)?;
        if value.mode == Mode::Floating {
            let hint = "a fixed-point name starts with I, J, K, L, M or N";
            return Err(refuse("in fixed point".into()).hint(hint));
        }
        let (value, name) = (self.checked(value), self.working_cell());
        self.divides = waiting;
        Ok(Count::Variable(self.backend.confine(&value.term, range, &name, fault)))
    }
}

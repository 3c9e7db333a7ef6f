//! Formulas whose mode is known, and the constants in them.

use tpk_emulators::Decimal;

use super::{Backend, Mode, Operand, Operation, Subroutine, Term};
use crate::api::diagnostic::quoted;
use crate::backends::ibm704::library::{self, Routine};
use crate::toolkit::formula::Formula;
use crate::{Diagnostic, Span};

/// The greatest number that the left half of a word holds.
pub(crate) const GREATEST_FIXED: u32 = 131_071;

/// Constant powers up to this are multiplied out in line.
const GREATEST_OPEN_POWER: u32 = 6;

/// A formula for the back end, with the mode of its value.
pub(crate) struct Typed {
    pub(crate) term: Term,
    pub(crate) mode: Mode,
}

impl Typed {
    pub(crate) fn leaf(operand: Operand, mode: Mode, span: Span) -> Self {
        Self { term: Formula::atom(operand, span), mode }
    }

    pub(crate) fn apply(
        operation: Operation,
        operands: Vec<Self>,
        mode: Mode,
        span: Span,
    ) -> Result<Self, Diagnostic> {
        let operands = operands.into_iter().map(|operand| operand.term).collect();
        Ok(Self { term: Formula::apply(operation, operands, span)?, mode })
    }

    pub(crate) fn converted(self, mode: Mode) -> Result<Self, Diagnostic> {
        let span = self.term.span;
        if self.mode == mode {
            Ok(self)
        } else {
            Self::apply(Operation::Convert(mode), vec![self], mode, span)
        }
    }

    /// This to the power `exponent`, whose value is `constant` if that is known. A floating-point
    /// exponent needs a floating-point base.
    pub(crate) fn raised(
        self,
        exponent: Self,
        constant: Option<u32>,
        span: Span,
    ) -> Result<Self, Diagnostic> {
        let mode = self.mode;
        let subroutine = match (mode, exponent.mode, constant) {
            (.., Some(1)) => return Ok(self),
            (.., Some(small @ 2..=GREATEST_OPEN_POWER)) => {
                return Self::apply(Operation::Raise(mode, small), vec![self], mode, span);
            }
            (_, Mode::Floating, _) => Routine::Power.into(),
            (Mode::Fixed, ..) => Subroutine::FixedPower,
            (Mode::Floating, ..) => Subroutine::FloatingPower,
        };
        Self::apply(Operation::Library(subroutine), vec![self, exponent], mode, span)
    }
}

impl Backend {
    /// A floating-point constant.
    pub(crate) fn real(&mut self, number: &Decimal, span: Span) -> Result<Typed, Diagnostic> {
        let mut text = number.to_string().to_uppercase();
        let word = library::floating(number).map_err(|range| {
            Diagnostic::error(span, format!("{} {}", quoted(&text), range.reason()))
        })?;
        if !text.contains(['.', 'E']) {
            text.push('.');
        }
        let cell = self.constant(word, text);
        self.assembler.numeral(cell.label, number.exact(), span);
        Ok(Typed::leaf(cell, Mode::Floating, span))
    }
}

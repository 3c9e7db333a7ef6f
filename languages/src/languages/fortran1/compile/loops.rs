//! DO loops, and the indexing that input-output lists share with them.

use std::ops::RangeInclusive;

use tpk_emulators::OrBug;

use super::Translator;
use super::names::{GREATEST_INDEX, Use};
use crate::backends::ibm704::compile::{Count, Loop};
use crate::languages::fortran1::tree::{Expression, Indexing, Kind, Label, Statement};
use crate::{Diagnostic, Span};

/// Deeper nests are refused, as they were by IBM's compiler.
const DEEPEST: usize = 50;

/// A DO whose last statement is still to come.
pub(super) struct OpenLoop {
    last: u16,
    /// Where that statement starts in the source.
    end: usize,
    index: String,
    span: Span,
    code: Loop,
}

impl Translator<'_> {
    pub(super) fn open_do(&mut self, last: Label, indexing: &Indexing) -> Result<(), Diagnostic> {
        let code = self.open_loop(indexing)?;
        let (statement, number) = (self.numbered(last)?.0, last.number);
        let (end, refuse) =
            (statement.span.start, |message: String| Diagnostic::error(last.span, message));
        if end < last.span.start {
            return Err(refuse(format!("statement {number} must come after its DO")));
        }
        let is_do = matches!(statement.kind, Kind::Do { .. });
        if statement.kind.is_transfer() || is_do || self.is_definition(statement) {
            let message =
                format!("a DO cannot end on statement {number}, as control must pass on from it");
            return Err(refuse(message).hint("end the loop on a CONTINUE"));
        }
        if let Some(outer) = self.loops.last().filter(|outer| outer.end < end) {
            let message = format!(
                "this loop must end by statement {}, where the one round it ends",
                outer.last
            );
            return Err(refuse(message));
        }
        if self.loops.len() == DEEPEST {
            return Err(refuse(format!(
                "loops are nested more than {DEEPEST} deep, which IBM's compiler refused"
            )));
        }
        let index = indexing
            .index
            .as_reference()
            .map(|(name, _)| name.to_owned())
            .or_bug("the index of a DO is a name");
        self.loops.push(OpenLoop { last: number, end, index, span: last.span, code });
        Ok(())
    }

    /// Closes the loops that end on `statement`.
    pub(super) fn close_loops(&mut self, statement: &Statement) {
        while let Some(open) = self.loops.pop_if(|open| open.end == statement.span.start) {
            self.backend.source(open.span);
            self.backend.close_loop(open.code);
        }
    }

    pub(super) fn open_loop(&mut self, indexing: &Indexing) -> Result<Loop, Diagnostic> {
        let Indexing { index, first, last, step } = indexing;
        let greatest = GREATEST_INDEX as u16;
        let [from, to] =
            [first, last].map(|bound| self.count(bound, 0..=greatest, "a bound of a DO"));
        let by = step.as_ref().map(|step| self.count(step, 1..=greatest, "the step of a DO"));
        let index = self.fixed_variable(index, Use::Write, "the index of a DO")?;
        let counts = [from?, to?, by.transpose()?.unwrap_or(Count::Constant(1))];
        if let [Count::Constant(from), Count::Constant(to), Count::Constant(by)] = counts
            && u32::from(from) + u32::from(to.saturating_sub(from) / by + 1) * u32::from(by)
                > GREATEST_INDEX
        {
            let message =
                "the index passes 32767 and starts again from 0, so this loop may never end";
            self.diagnostics.push(Diagnostic::warning(last.span, message));
        }
        Ok(self.backend.open_loop(&index, counts))
    }

    /// An unsigned constant in `range`, or a fixed-point variable. `role` says what it is for.
    pub(super) fn count(
        &mut self,
        expression: &Expression,
        range: RangeInclusive<u16>,
        role: &str,
    ) -> Result<Count, Diagnostic> {
        if expression.as_reference().is_some() {
            return self.fixed_variable(expression, Use::Read, role).map(Count::Variable);
        }
        let number = expression.as_integer().and_then(|number| u16::try_from(number).ok());
        number.filter(|number| range.contains(number)).map(Count::Constant).ok_or_else(|| {
            let (least, greatest) = range.into_inner();
            let message = format!(
                "{role} must be a fixed-point variable, or a constant from {least} to {greatest}"
            );
            let error = Diagnostic::error(expression.span, message);
            match expression.as_integer() {
                Some(_) => error,
                None => error.hint("compute anything else beforehand; a loop only counts upward"),
            }
        })
    }

    /// Warns of a change to the index of a loop that is open.
    pub(super) fn check_not_an_index(&mut self, name: &str, span: Span) {
        if let Some(open) = self.loops.iter().find(|open| open.index == name) {
            let message =
                format!("{name} is the index of the loop that ends at statement {}", open.last);
            let hint =
                "FORTRAN forbade changing it there; here the loop goes on from the new value";
            self.diagnostics.push(Diagnostic::warning(span, message).hint(hint));
        }
    }
}

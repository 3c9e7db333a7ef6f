//! Relations and iterations, which the compiler rewrote as simpler statements.

use crate::families::it::tree::{Action, Sign, Statement, Target, Test, Variable, Written};
use crate::toolkit::formula::{Formula, Shape};
use crate::{Diagnostic, Span};

const DEEPEST_ITERATIONS: usize = 4;

/// A statement as it was written.
pub(super) enum Sentence {
    Simple(Action<Written>),
    Iteration(Box<Iteration>),
}

/// `last, variable, start, step, limit,`
pub(super) struct Iteration {
    pub(super) last: usize,
    pub(super) variable: Variable<Written>,
    pub(super) start: Written,
    pub(super) step: Written,
    pub(super) limit: Written,
    /// Whether the step is written with a minus sign at its head.
    pub(super) descends: bool,
}

/// What a relation tests. Its sign is one more operator in the chain, so the right side is taken
/// from the last operand on the left: `a × b = c` tests a × (b − c).
pub(super) fn difference(
    left: Written,
    right: Written,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Written, Diagnostic> {
    let span = right.span;
    let (mut last, mut before) = (&left, Vec::new());
    while let Shape::Binary(sign, operand, rest) = &last.shape {
        before.push((*sign, operand));
        last = rest;
    }
    if before.iter().any(|&(sign, _)| sign != Sign::Add) {
        let message =
            "only the last operand of this is compared, and the rest works on the difference";
        let hint = "IT groups even a relation from the right, so put this within brackets";
        warnings.push(Diagnostic::warning(left.span, message).hint(hint));
    }
    let negated = Formula::apply(Sign::Negate, vec![right], span)?;
    let tail = Formula::binary(Sign::Add, last.clone(), negated)?;
    let mut before = before.into_iter().rev();
    before.try_fold(tail, |rest, (sign, operand)| Formula::binary(sign, (**operand).clone(), rest))
}

/// An iteration whose last statement is yet to come.
struct Open {
    iteration: Iteration,
    /// The place of the first statement that is repeated.
    body: usize,
    span: Span,
}

/// The statements with each iteration turned into an assignment where it stands, and an addition
/// and a jump after its last statement.
pub(super) fn expand(
    sentences: Vec<(usize, Sentence, Span)>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Statement<Written>> {
    let (mut statements, mut open) = (Vec::new(), Vec::<Open>::new());
    for (number, sentence, span) in sentences {
        match sentence {
            Sentence::Simple(action) => statements.push(Statement { number, action, span }),
            Sentence::Iteration(iteration) => {
                let action = Action::Assign(iteration.variable.clone(), iteration.start.clone());
                statements.push(Statement { number, action, span });
                if open.len() == DEEPEST_ITERATIONS {
                    let message = "iterations are nested more than four deep";
                    diagnostics.push(Diagnostic::error(span, message));
                } else {
                    open.push(Open { iteration: *iteration, body: statements.len(), span });
                }
            }
        }
        let ends_here = |open: &mut Open| number != 0 && open.iteration.last == number;
        while let Some(ended) = open.pop_if(ends_here) {
            match ended.closing(diagnostics) {
                Ok(closing) => statements.extend(closing),
                Err(mistake) => diagnostics.push(mistake),
            }
        }
        if let Some(outer) = open.iter_mut().position(ends_here) {
            let message = format!("this iteration ends at {number}, before one that it contains");
            diagnostics.push(Diagnostic::error(open.remove(outer).span, message));
        }
    }
    diagnostics.extend(open.iter().map(|Open { iteration, span, .. }| {
        let message = format!("no later statement has the number {}", iteration.last);
        Diagnostic::error(*span, message)
            .hint("an iteration starts with the number of its last statement")
    }));
    statements
}

impl Open {
    fn closing(
        self,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<[Statement<Written>; 2], Diagnostic> {
        let Iteration { variable, step, limit, descends, .. } = self.iteration;
        let value = variable.clone().value()?;
        let advance = Action::Assign(variable, Formula::binary(Sign::Add, value.clone(), step)?);
        let (left, right) = if descends { (value, limit) } else { (limit, value) };
        let test = (Test::NotNegative, difference(left, right, warnings)?);
        let repeat = Action::Go(Target::Place(self.body), Some(test));
        Ok([advance, repeat].map(|action| Statement { number: 0, action, span: self.span }))
    }
}

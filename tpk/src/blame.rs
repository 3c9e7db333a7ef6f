//! Finding the row that an overflow or a stop belongs to. The page cannot show that, since some
//! programs print nothing until their end.

use tpk_emulators::{Decimal, Stop, Trace};

use crate::flow::Flow;
use crate::{Cause, Explanation, Mishap, Outcome, Row, Tpk, Verdict};

impl Tpk {
    /// Runs again with the trace on, and names any number from a wrong row's input that left the
    /// range of its word.
    pub(crate) fn blame_mishaps(&self, values: &[Decimal], outcome: &mut Outcome) {
        let is_suspect = |row: &Row| {
            use Cause::*;
            matches!(
                row.cause,
                Some(BeyondBound | NarrowField | Unreadable | TooFewPlaces | Cancellation)
            )
        };
        if !outcome.rows.iter().any(is_suspect) {
            return;
        }
        let mut trace = Trace::on();
        let Some(mut machine) = self.load_values(values.to_vec(), &mut trace).0 else { return };
        let goal = (usize::MAX, outcome.steps.min(Explanation::STEP_LIMIT));
        // Without room for the whole run, the rows that it has reached are still judged.
        let _ =
            Flow::new(self.program(), &self.limits).run(&mut *machine, trace, goal, &mut |seen| {
                let cause = match seen.mishap {
                    Some(Mishap::Overflow) => Cause::Overflow,
                    // A cube that becomes zero is too small to matter beside its root.
                    Some(Mishap::Underflow) if seen.computation.overflow => Cause::Underflow,
                    Some(Mishap::InputLost) => Cause::InputLost,
                    _ => return,
                };
                let rows = outcome.rows.iter_mut().filter(|row| is_suspect(row));
                rows.filter(|row| seen.value.depends_on(row.i))
                    .for_each(|row| row.cause = Some(cause.clone()));
            });
    }

    /// Moves a stop that came before any printing to the first row whose input causes one by itself.
    pub(crate) fn blame_stop(&self, values: &[Decimal], outcome: &mut Outcome) {
        let Some(stop @ Cause::Stopped(Stop::Fault(_))) = outcome.rows[0].cause.clone() else {
            return;
        };
        let stops_alone = |row: &Row| {
            let mut alone = vec![Decimal::from(0); values.len()];
            alone[row.i] = row.input.clone();
            let machine = self.load_values(alone, &mut Trace::off()).0;
            machine.is_some_and(|mut it| matches!(it.finish(self.max_steps), Stop::Fault(_)))
        };
        let Some(culprit) = outcome.rows.iter().position(stops_alone) else { return };
        for row in &mut outcome.rows[..culprit] {
            (row.verdict, row.cause) = (Verdict::NotRun, Some(Cause::Unprinted));
        }
        let row = &mut outcome.rows[culprit];
        (row.verdict, row.cause) = (Verdict::Differs, Some(stop));
    }
}

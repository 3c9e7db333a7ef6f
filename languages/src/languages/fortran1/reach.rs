//! The statements that no run can come to.

use super::tree::{Kind, Label, Statement};
use crate::Diagnostic;
use crate::toolkit::reach::{Passage, unreached};

pub(super) fn notes(statements: &[Statement]) -> Vec<Diagnostic> {
    let passage = |Statement { label, kind, span }: &Statement| {
        let numbers =
            |labels: &[Label]| labels.iter().map(|it| it.number.into()).collect::<Vec<_>>();
        let passage = Passage::new(*span, numbers(label.as_slice())).ends(!kind.runs_on());
        match kind {
            Kind::GoTo(target) | Kind::Assign { target, .. } => passage.to([target.number.into()]),
            Kind::AssignedGoTo { targets, .. } | Kind::ComputedGoTo { targets, .. } => {
                passage.to(numbers(targets))
            }
            Kind::If { targets, .. } => passage.to(numbers(targets)),
            Kind::Test { targets, .. } => passage.to(numbers(targets)),
            Kind::Stop(_) | Kind::End | Kind::Continue => passage.idle(),
            _ if kind.is_executable() => passage,
            _ => passage.idle(),
        }
    };
    unreached("statement", &statements.iter().map(passage).collect::<Vec<_>>())
}

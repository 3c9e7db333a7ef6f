//! The statements that no run can come to, and where each loop ends.

use super::tree::{Call, Condition, Kind, Name, Routine, Statement};
use crate::toolkit::reach::{self, Passage, unreached};
use crate::{Diagnostic, Span};

pub(super) fn notes(routine: &Routine) -> Vec<Diagnostic> {
    let label = |name: &Name| usize::from(name.character.code());
    let passage = |Statement { kind, span }: &Statement| {
        let passage = Passage::new(*span, None);
        match kind {
            Kind::Entry(name) => Passage::new(*span, [label(name)]).idle(),
            Kind::Jump(Condition::Always, name) => passage.to([label(name)]).stop(),
            Kind::Jump(_, name) => passage.to([label(name)]),
            Kind::Close => passage.stop(),
            Kind::Call(call, _) => passage.ends(*call == Call::Adroutine),
            Kind::Place { .. } | Kind::Plant(..) | Kind::Erase(_) => passage.idle(),
            _ => passage,
        }
    };
    unreached("statement", &routine.statements.iter().map(passage).collect::<Vec<_>>())
}

pub(super) fn loops(routines: &[Routine]) -> Vec<Span> {
    let statements = routines.iter().flat_map(|routine| &routine.statements);
    reach::loops(
        statements.map(|it| {
            (it.span, matches!(it.kind, Kind::Loop(..)), matches!(it.kind, Kind::Repeat(_)))
        }),
    )
}

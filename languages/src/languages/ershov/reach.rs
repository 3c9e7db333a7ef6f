//! The operators that no run can come to.

use super::check::ends;
use super::tree::{Action, Statement};
use crate::Diagnostic;
use crate::toolkit::reach::{Passage, unreached};

pub(super) fn notes(scheme: &[Statement]) -> Vec<Diagnostic> {
    let passage = |Statement { action, span }: &Statement| match action {
        Action::Label(mark) => Passage::new(*span, [mark.number.into()]).idle(),
        // What follows a loop is left to it, whatever its last operator is.
        Action::End => Passage::new(*span, None).idle().entry(true),
        Action::Stop => Passage::new(*span, None).stop(),
        _ => Passage::new(*span, None)
            .to(action.targets().iter().map(|mark| mark.number.into()))
            .ends(ends(action)),
    };
    unreached("operator", &scheme.iter().map(passage).collect::<Vec<_>>())
}

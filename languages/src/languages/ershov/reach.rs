//! The operators that no run can come to, and where each loop ends.

use super::check::ends;
use super::tree::{Action, Statement};
use crate::toolkit::reach::{self, Passage, unreached};
use crate::{Diagnostic, Span};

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

pub(super) fn loops(scheme: &[Statement]) -> Vec<Span> {
    reach::loops(scheme.iter().map(|it| {
        (it.span, matches!(it.action, Action::Begin(_)), matches!(it.action, Action::End))
    }))
}

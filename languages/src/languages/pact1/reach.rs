//! The steps that no run can come to, and where each loop ends.

use super::tree::{Action, Condition, Region, Step};
use crate::toolkit::reach::{self, Passage, unreached};
use crate::{Diagnostic, Span};

pub(super) fn notes(regions: &[Region]) -> Vec<Diagnostic> {
    let passage = |Step { number, action, span, .. }: &Step| {
        let passage = Passage::new(*span, [usize::from(*number)]);
        match action {
            Action::Transfer(condition, target) => {
                passage.to([target.value.into()]).ends(matches!(condition, Condition::Always))
            }
            Action::Test(.., Some(target)) => passage.to([target.value.into()]),
            Action::Exit | Action::Halt => passage.stop(),
            _ => passage,
        }
    };
    let of =
        |region: &Region| unreached("step", &region.steps.iter().map(passage).collect::<Vec<_>>());
    regions.iter().flat_map(of).collect()
}

pub(super) fn loops(regions: &[Region]) -> Vec<Span> {
    let steps = regions.iter().flat_map(|region| &region.steps);
    reach::loops(steps.map(|it| {
        (it.span, matches!(it.action, Action::Set(..)), matches!(it.action, Action::Test(..)))
    }))
}

//! The steps that no run can come to.

use super::tree::{Action, Condition, Region, Step};
use crate::Diagnostic;
use crate::toolkit::reach::{Passage, unreached};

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

//! The instructions that no run can come to.

use super::tree::{Action, Instruction, Target};
use crate::Diagnostic;
use crate::toolkit::reach::{Passage, unreached};

pub(super) fn notes(instructions: &[Instruction]) -> Vec<Diagnostic> {
    let passage = |it: &Instruction| {
        let passage =
            Passage::new(it.span, it.labels.iter().map(|label| label.number)).entry(it.at_once);
        // The programme runs on past whatever stands between brackets.
        match it.action {
            Action::Jump { target, condition } => match target {
                Target::Label(label) => passage.to([label.number]),
                Target::Computed(_) => passage.anywhere(),
            }
            .ends(condition.is_none() && !it.at_once),
            Action::Halt | Action::Tape => passage.idle().ends(!it.at_once),
            _ => passage,
        }
    };
    unreached("instruction", &instructions.iter().map(passage).collect::<Vec<_>>())
}

//! The cards that no run can come to.

use super::tree::{Action, Card};
use crate::Diagnostic;
use crate::toolkit::reach::{Passage, unreached};

pub(super) fn notes(cards: &[Card]) -> Vec<Diagnostic> {
    let passage = |Card { number, action, span }: &Card| {
        let passage = Passage::new(*span, [usize::from(*number)]);
        match action {
            // Z is zero, which is never negative.
            Action::Transfer(formula, target) => passage
                .to([usize::from(*target)])
                .ends(formula.atoms().iter().all(|it| it.location.is_none())),
            Action::Stop => passage.stop(),
            _ => passage,
        }
    };
    unreached("card", &cards.iter().map(passage).collect::<Vec<_>>())
}

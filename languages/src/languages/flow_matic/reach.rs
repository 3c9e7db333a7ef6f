//! The operations that no run can come to.

use super::tree::{Operation, Tree, Verb};
use crate::Diagnostic;
use crate::toolkit::reach::{Passage, unreached};

pub(super) fn notes(tree: &Tree) -> Vec<Diagnostic> {
    let passage = |Operation { number, span, verb, exit, .. }: &Operation| {
        let passage = Passage::new(*span, [number.it])
            .to(exit.iter().map(|exit| exit.it))
            .ends(exit.is_some());
        match verb {
            Verb::Decide(_, branches) => passage.to(branches.iter().map(|branch| branch.target.it)),
            Verb::Read(_, end) => passage.to(end.iter().map(|end| end.it)),
            Verb::Set(changes) => passage.to(changes.iter().map(|[_, target]| target.it)),
            Verb::Execute([first, _]) => passage.to([first.it]),
            Verb::Stop => passage.stop(),
            _ => passage,
        }
    };
    unreached("operation", &tree.operations.iter().map(passage).collect::<Vec<_>>())
}

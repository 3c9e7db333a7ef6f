//! The operations that no run can come to.

use super::tree::{Call, Name, Operation};
use crate::Diagnostic;
use crate::toolkit::reach::{Passage, unreached};

pub(super) fn notes(operations: &[Operation]) -> Vec<Diagnostic> {
    let passage = |(place, Operation { call, exits, span, .. }): (usize, &Operation)| {
        let passage = Passage::new(*span, [place]).to(exits.iter().copied());
        match *call {
            Call::Word(Name::Stop, _) => passage.stop(),
            Call::Word(Name::Equal, [a, b, _]) => passage.ends(a == b),
            _ => passage,
        }
    };
    unreached("operation", &operations.iter().enumerate().map(passage).collect::<Vec<_>>())
}

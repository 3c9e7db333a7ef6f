//! The formulas that no run can come to.

use super::tree::{Name, Statement};
use crate::Diagnostic;
use crate::toolkit::reach::{Passage, unreached};

/// A jump goes to whatever its formula works out. That is taken to be a label, or a jump in a table
/// of them. Of a program that reckons from π or π′ nothing can be said.
pub(super) fn notes(statements: &[Statement]) -> Vec<Diagnostic> {
    let reckons = |it: &Statement| {
        it.label().is_none()
            && it.operands().iter().any(|it| matches!(it.name, Name::Counter | Name::NextFree))
    };
    if statements.iter().any(reckons) {
        return Vec::new();
    }
    let passage = |it: &Statement| {
        let is_jump = it.target.name == Name::Counter && !it.target.indirect;
        Passage::new(it.span, None).entry(is_jump || it.label().is_some()).ends(is_jump)
    };
    unreached("formula", &statements.iter().map(passage).collect::<Vec<_>>())
}

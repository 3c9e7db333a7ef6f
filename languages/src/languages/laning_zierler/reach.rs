//! The equations that no run can come to.

use super::code::Code;
use super::tree::{Index, Kind, Statement};
use crate::Diagnostic;
use crate::toolkit::reach::{Passage, unreached};

pub(super) fn notes(statements: &[Statement]) -> Vec<Diagnostic> {
    let passage = |Statement { label, kind, span }: &Statement| {
        let passage = Passage::new(*span, label.map(|(number, _)| number));
        match *kind {
            Kind::Jump(code, Index::Fixed(number)) => passage.to([number]).ends(code == Code::Jump),
            Kind::Jump(code, Index::Letter(_)) => passage.anywhere().ends(code == Code::Jump),
            Kind::Stop => passage.stop(),
            Kind::Assign(..) | Kind::Table(..) => passage.idle(),
            _ => passage,
        }
    };
    unreached("instruction", &statements.iter().map(passage).collect::<Vec<_>>())
}

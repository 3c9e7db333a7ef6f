//! The statements that no run can come to.

use super::symbol::{Sign, Statement, Symbol, Text};
use crate::Diagnostic;
use crate::toolkit::reach::{Passage, unreached};

pub(super) fn notes(text: &Text) -> Vec<Diagnostic> {
    let passage = |statement: &Statement| {
        let symbols = || text.keys[statement.keys.clone()].iter().map(|key| key.symbol);
        let labels = symbols().filter_map(|it| {
            if let Symbol::Label(label) = it { Some(label as usize) } else { None }
        });
        let targets = symbols().filter_map(|it| {
            if let Symbol::Target(label) = it { Some(label as usize) } else { None }
        });
        let is_conditional =
            symbols().any(|it| matches!(it, Symbol::Sign(Sign::Relation(..) | Sign::Shows)));
        let ends = !is_conditional && symbols().any(|it| matches!(it, Symbol::Target(_)));
        Passage::new(statement.span, labels)
            .to(targets)
            .ends(ends)
            .entry(symbols().any(|it| matches!(it, Symbol::Immediate)))
    };
    unreached("statement", &text.statements.iter().map(passage).collect::<Vec<_>>())
}

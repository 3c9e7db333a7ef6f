//! The formulas that no run can come to, and where each loop ends.

use super::tree::{Kind, Label, Statement};
use crate::toolkit::reach::{Passage, unreached};
use crate::{Diagnostic, Span};

pub(super) fn notes(statements: &[Statement]) -> Vec<Diagnostic> {
    let number = |label: &Label| usize::from(label.number);
    let range_end = |statement: &Statement| {
        if let Kind::Do(range) = &statement.kind { Some(range.last.number) } else { None }
    };
    let range_ends: std::collections::HashSet<u16> =
        statements.iter().filter_map(range_end).collect();
    let passage = |Statement { label, kind, span }: &Statement| {
        let passage = Passage::new(*span, label.iter().map(number));
        // A DO may go on after the last formula of its range, whatever that is.
        let ends = label.as_ref().is_none_or(|label| !range_ends.contains(&label.number));
        match kind {
            Kind::GoTo(target) => passage.to([number(target)]).ends(ends),
            Kind::If { targets, .. } => passage.to(targets.iter().map(number)).ends(ends),
            Kind::Do(range) => passage.to(range.first.iter().chain(&range.exit).map(number)),
            Kind::Stop => passage.idle().ends(ends),
            Kind::Dimension(_) | Kind::RelativeConstants(_) | Kind::Continue => passage.idle(),
            _ => passage,
        }
    };
    unreached("formula", &statements.iter().map(passage).collect::<Vec<_>>())
}

pub(super) fn loops(statements: &[Statement]) -> Vec<Span> {
    let numbered = statements.iter().filter_map(|it| Some((it.label.as_ref()?.number, it.span)));
    let spans: std::collections::HashMap<u16, Span> = numbered.collect();
    let whole = |Statement { kind, span, .. }: &Statement| match kind {
        Kind::Do(range) => spans
            .get(&range.last.number)
            .filter(|last| last.end > span.end)
            .map(|&last| span.to(last)),
        _ => None,
    };
    statements.iter().filter_map(whole).collect()
}

//! The sentences that no run can come to, and where each loop ends.

use super::control::Control;
use super::tree::{Kind, Sentence};
use crate::toolkit::reach::{Passage, unreached};
use crate::{Diagnostic, Span};

pub(super) fn notes(sentences: &[Sentence], control: &Control<'_>) -> Vec<Diagnostic> {
    let passage = |(place, Sentence { kind, span, .. }): (usize, &Sentence)| {
        let (passage, (first, last)) = (Passage::new(*span, [place]), control.range(place));
        let find = |number| control.find(number).ok();
        match kind {
            Kind::Jump(number) => passage.to(find(number)).ends(true),
            Kind::Test(clauses) => {
                passage.to(clauses.iter().filter_map(|clause| find(&clause.target)))
            }
            Kind::Read(read) => passage.to(read.sentinel.as_ref().and_then(find)),
            Kind::Vary(_) => passage.to([first, last + 1]).ends(true),
            Kind::Execute(_) => passage.to([first]),
            Kind::Stop => passage.stop(),
            Kind::Contain(_) | Kind::Ignore => passage.idle(),
            _ => passage,
        }
    };
    unreached("sentence", &sentences.iter().enumerate().map(passage).collect::<Vec<_>>())
}

pub(super) fn loops(sentences: &[Sentence], control: &Control<'_>) -> Vec<Span> {
    let loops = sentences.iter().enumerate().filter(|(_, it)| matches!(it.kind, Kind::Vary(_)));
    loops
        .filter_map(|(place, first)| {
            Some(first.span.to(sentences.get(control.range(place).1.max(place))?.span))
        })
        .collect()
}

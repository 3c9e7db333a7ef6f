//! The flow of control, as far as the text shows it: where loops end, and what no run can come to.

use std::collections::HashMap;

use crate::{Diagnostic, Span};

/// A statement, as the flow of control sees it. A label is any number that the language chooses.
pub(crate) struct Passage {
    span: Span,
    labels: Vec<usize>,
    jumps: Vec<usize>,
    goes_on: bool,
    jumps_anywhere: bool,
    is_entry: bool,
    is_idle: bool,
}

impl Passage {
    /// A statement with these labels, after which comes the next.
    pub(crate) fn new(span: Span, labels: impl IntoIterator<Item = usize>) -> Self {
        let (labels, jumps) = (labels.into_iter().collect(), Vec::new());
        Self {
            span,
            labels,
            jumps,
            goes_on: true,
            jumps_anywhere: false,
            is_entry: false,
            is_idle: false,
        }
    }

    /// Says that it may go to these labels.
    pub(crate) fn to(mut self, labels: impl IntoIterator<Item = usize>) -> Self {
        self.jumps.extend(labels);
        self
    }

    /// Says that it may go to any label, which is worked out in the run.
    pub(crate) fn anywhere(self) -> Self {
        Self { jumps_anywhere: true, ..self }
    }

    /// Says whether control never passes from it to the next statement.
    pub(crate) fn ends(self, ends: bool) -> Self {
        Self { goes_on: !ends, ..self }
    }

    /// Says whether control may come to it in some way that no other statement shows.
    pub(crate) fn entry(self, is_entry: bool) -> Self {
        Self { is_entry, ..self }
    }

    /// Says that nothing is lost if it is never reached, as with a declaration.
    pub(crate) fn idle(self) -> Self {
        Self { is_idle: true, ..self }
    }

    /// Says that it stops the run. A stop that is there only for form's sake is no mistake.
    pub(crate) fn stop(self) -> Self {
        self.ends(true).idle()
    }
}

/// A note on the first of each run of statements that cannot be reached from the first statement.
/// `noun` is the language's word for one.
pub(crate) fn unreached(noun: &str, passages: &[Passage]) -> Vec<Diagnostic> {
    let mut places: HashMap<usize, Vec<usize>> = HashMap::new();
    for (place, passage) in passages.iter().enumerate() {
        passage.labels.iter().for_each(|&label| places.entry(label).or_default().push(place));
    }
    let mut is_reached = vec![false; passages.len()];
    let mut ahead: Vec<usize> =
        (0..passages.len()).filter(|&place| place == 0 || passages[place].is_entry).collect();
    while let Some(place) = ahead.pop() {
        if place >= passages.len() || std::mem::replace(&mut is_reached[place], true) {
            continue;
        }
        let passage = &passages[place];
        ahead.extend(passage.goes_on.then_some(place + 1));
        ahead.extend(passage.jumps.iter().filter_map(|label| places.remove(label)).flatten());
        if passage.jumps_anywhere {
            ahead.extend(places.drain().flat_map(|(_, places)| places));
        }
    }
    let marked: Vec<(&Passage, bool)> = passages.iter().zip(is_reached).collect();
    let runs = marked.chunk_by(|a, b| a.1 == b.1).filter(|run| !run[0].1);
    runs.filter_map(|run| run.iter().find(|(it, _)| !it.is_idle))
        .map(|(first, _)| never_reached(noun, first.span))
        .collect()
}

/// The span of each loop, from statements that each say whether they open one and whether they close one.
pub(crate) fn loops(statements: impl IntoIterator<Item = (Span, bool, bool)>) -> Vec<Span> {
    let (mut open, mut loops) = (Vec::new(), Vec::new());
    for (span, opens, closes) in statements {
        open.extend(opens.then_some(span));
        loops.extend(open.pop_if(|_| closes).map(|first| first.to(span)));
    }
    loops
}

pub(crate) fn never_reached(noun: &str, span: Span) -> Diagnostic {
    Diagnostic::note(span, format!("this {noun} is never reached"))
        .hint("no jump leads to it, and control does not pass on to it")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn at(place: usize, label: Option<usize>) -> Passage {
        Passage::new((place..place + 1).into(), label)
    }

    fn noted(passages: &[Passage]) -> Vec<usize> {
        unreached("statement", passages).iter().map(|note| note.span.start).collect()
    }

    #[test]
    fn a_run_of_statements_has_one_note_even_if_it_jumps_to_itself() {
        let dead = [at(1, None).idle(), at(2, Some(8)), at(3, None).to([8])];
        let program: Vec<_> = [at(0, None).to([7]).ends(true)]
            .into_iter()
            .chain(dead)
            .chain([at(4, Some(7)).stop()])
            .collect();
        assert_eq!(noted(&program), [2]);
    }

    #[test]
    fn a_computed_jump_reaches_every_label_and_nothing_else() {
        assert_eq!(noted(&[at(0, None).anywhere().ends(true), at(1, None), at(2, Some(5))]), [1]);
    }
}

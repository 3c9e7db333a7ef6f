//! Finds the sentences that others name, and the ranges of VARY and EXECUTE.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::tree::{Kind, Number, Range, Sentence, Vary, constant};
use crate::Diagnostic;
use crate::api::diagnostic::quoted;

/// Sentences are known here by their places in the program.
pub(super) struct Control<'a> {
    sentences: &'a [Sentence],
    places: HashMap<&'a str, usize>,
    /// The first and last sentences in the range of each VARY and EXECUTE.
    ranges: BTreeMap<usize, (usize, usize)>,
    endings: BTreeMap<usize, BTreeSet<Ending>>,
}

/// A range that ends with some sentence. The greater is the inner.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Ending {
    /// The VARY sentence, or the first that is executed.
    pub(super) first: usize,
    pub(super) is_loop: bool,
}

impl<'a> Control<'a> {
    pub(super) fn new(sentences: &'a [Sentence], diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut places = HashMap::new();
        for (place, Sentence { number, .. }) in sentences.iter().enumerate() {
            if *places.entry(number.text.as_str()).or_insert(place) != place {
                let message =
                    format!("an earlier sentence has the number {}", quoted(&number.text));
                diagnostics.push(Diagnostic::error(number.span, message));
            }
        }
        let mut control =
            Self { sentences, places, ranges: BTreeMap::new(), endings: BTreeMap::new() };
        for (place, sentence) in sentences.iter().enumerate() {
            if let Kind::Vary(vary) = &sentence.kind {
                diagnostics.extend(control.add_loop(place, vary).err());
                diagnostics.extend(check_step(vary).err());
            }
        }
        let loops = control.ranges.clone();
        for (place, sentence) in sentences.iter().enumerate() {
            let mut check = |number| diagnostics.extend(control.find(number).err());
            match &sentence.kind {
                Kind::Jump(number) => check(number),
                Kind::Test(clauses) => clauses.iter().for_each(|clause| check(&clause.target)),
                Kind::Read(read) => read.sentinel.iter().for_each(check),
                Kind::Execute(range) => {
                    diagnostics.extend(control.add_call(place, range, &loops).err())
                }
                _ => {}
            }
        }
        control
    }

    pub(super) fn find(&self, number: &Number) -> Result<usize, Diagnostic> {
        self.places.get(number.text.as_str()).copied().ok_or_else(|| {
            Diagnostic::error(number.span, format!("there is no sentence {}", quoted(&number.text)))
        })
    }

    /// The range of the VARY or EXECUTE at `place`.
    pub(super) fn range(&self, place: usize) -> (usize, usize) {
        self.ranges.get(&place).copied().unwrap_or((place, place))
    }

    /// The ranges that end with a sentence, innermost first.
    pub(super) fn endings(&self, place: usize) -> impl Iterator<Item = Ending> {
        self.endings.get(&place).into_iter().flatten().rev().copied()
    }

    fn bounds(&self, range: &Range) -> Result<(usize, usize), Diagnostic> {
        let end = range.last.as_ref().unwrap_or(&range.first);
        let (first, last) = (self.find(&range.first)?, self.find(end)?);
        if last < first {
            let message =
                format!("sentence {} comes before sentence {}", end.text, range.first.text);
            return Err(Diagnostic::error(range.first.span.to(end.span), message));
        }
        Ok((first, last))
    }

    fn add_loop(&mut self, place: usize, vary: &Vary) -> Result<(), Diagnostic> {
        let (first, last) = self.bounds(&vary.range)?;
        let span = vary.range.last.as_ref().unwrap_or(&vary.range.first).span;
        if first <= place {
            let message = "the sentences that VARY repeats must come after it";
            return Err(Diagnostic::error(vary.range.first.span, message));
        }
        let outer = self.ranges.iter().filter(|&(_, &(_, end))| place <= end);
        for (&other, &(_, end)) in outer {
            let Sentence { number, kind, .. } = &self.sentences[other];
            if end < last {
                let message = format!("this loop ends outside that of sentence {}", number.text);
                let hint = "an inner loop ends at or before the last sentence of the outer";
                return Err(Diagnostic::error(span, message).hint(hint));
            }
            if kind.targets().iter().any(|varied| varied.name == vary.variable.name) {
                let name = quoted(&vary.variable.name);
                let message = format!("sentence {} is still varying {name}", number.text);
                return Err(Diagnostic::error(vary.variable.span, message));
            }
        }
        self.ranges.insert(place, (first, last));
        self.endings.entry(last).or_default().insert(Ending { first: place, is_loop: true });
        Ok(())
    }

    /// A VARY that is executed brings its whole loop with it.
    fn add_call(
        &mut self,
        place: usize,
        range: &Range,
        loops: &BTreeMap<usize, (usize, usize)>,
    ) -> Result<(), Diagnostic> {
        let (first, last) = self.bounds(range)?;
        let last = loops.range(first..=last).map(|(_, &(_, end))| end).fold(last, usize::max);
        if (first..=last).contains(&place) {
            let message = "this sentence is among those that it executes";
            return Err(Diagnostic::error(self.sentences[place].span, message));
        }
        self.ranges.insert(place, (first, last));
        self.endings.entry(last).or_default().insert(Ending { first, is_loop: false });
        Ok(())
    }
}

fn check_step(vary: &Vary) -> Result<(), Diagnostic> {
    let [start, step, end] = [&vary.start, &vary.step, &vary.end]
        .map(|formula| constant(formula).map(|number| number.decimal().exact()));
    let (Some(step), zero) = (step, Default::default()) else { return Ok(()) };
    if step == zero {
        return Err(Diagnostic::error(vary.step.span, "a step of zero never reaches the end"));
    }
    match start.zip(end).is_some_and(|(start, end)| (end - start) * step < zero) {
        true => Err(Diagnostic::warning(vary.step.span, "this step leads away from the end")
            .hint("the sentences will not be obeyed at all")),
        false => Ok(()),
    }
}

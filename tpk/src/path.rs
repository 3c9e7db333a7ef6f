//! The steps that went into one value. The ledger has only their errors, so the ones that are to be
//! shown are obeyed again.

use std::collections::HashMap;

use tpk_emulators::{
    Computation, Event, Exact, Machine, NumberForm, Operation, Place, Trace, bug, power,
};
use tpk_languages::Program;

use crate::explain::{Share, Site, Step};
use crate::flow::Flow;
use crate::ledger::{Id, Kind, Part};
use crate::operation::{self, is_move};

/// A path of up to this many steps is kept whole.
const MOST_STEPS: usize = 50_000;

/// Of a longer one, this many are kept from each end, and this many of those that lost most.
const STEPS_AT_AN_END: usize = 100;
const WORST_STEPS: usize = 300;

pub(crate) struct Path {
    pub(crate) steps: Vec<Step>,
    pub(crate) length: usize,
    pub(crate) shares: Vec<Share>,
}

/// `start` is the machine before its first step, and `loading` has the events of loading it.
pub(crate) fn of(
    flow: &Flow<'_>,
    last: Id,
    program: &Program,
    start: Box<dyn Machine>,
    loading: Vec<Event>,
) -> Path {
    let mut tallies: HashMap<Kind, (u64, f64)> = HashMap::new();
    let mut length = 0;
    for Part { kind, effect, .. } in flow.ledger.parts(last) {
        let (count, error) = tallies.entry(Kind { mishap: None, ..*kind }).or_default();
        (*count, *error, length) = (*count + 1, *error + effect, length + 1);
    }
    let mut replay =
        Replay { flow, program, machine: start, step: 0, computations: computations(loading) };
    let steps = chosen(flow, last, length)
        .into_iter()
        .filter_map(|(number, part)| replay.step(number, part))
        .collect();
    Path { steps, length, shares: shares(&tallies) }
}

/// The parts to show, in the order of the run, each after its number in the path.
fn chosen<'a>(flow: &'a Flow<'_>, last: Id, length: usize) -> Vec<(usize, Part<'a>)> {
    let (mut kept, mut worst) = (Vec::new(), Vec::new());
    // A mishap counts for more than any error, and the first for most.
    let rank = |(number, part): &(usize, Part<'_>)| match part.kind.mishap {
        Some(_) => *number as u64,
        None => u64::MAX - part.effect.abs().to_bits(),
    };
    for numbered @ (number, _) in (1..=length).rev().zip(flow.ledger.parts(last)) {
        let is_at_an_end = number <= STEPS_AT_AN_END || length - number < STEPS_AT_AN_END;
        if length <= MOST_STEPS || is_at_an_end { &mut kept } else { &mut worst }.push(numbered);
        if worst.len() >= 8 * WORST_STEPS || number == 1 {
            worst.sort_by_cached_key(rank);
            worst.truncate(WORST_STEPS);
        }
    }
    kept.extend(worst);
    kept.sort_by_cached_key(|&(number, _)| number as u64);
    kept
}

/// A share for each operation of each site. An order that never did more than pass a number on, such
/// as a compiler's addition of 0, is not counted.
fn shares(tallies: &HashMap<Kind, (u64, f64)>) -> Vec<Share> {
    let mut tallies: Vec<(&Kind, &(u64, f64))> = tallies
        .iter()
        .filter(|(kind, _)| tallies.contains_key(&Kind { is_idle: false, ..**kind }))
        .collect();
    tallies.sort_by_cached_key(|(kind, _)| {
        (
            kind.site.span(),
            kind.location,
            format!("{:?}", (kind.site, kind.operation, kind.is_idle)),
        )
    });
    let (mut shares, mut places) = (Vec::<Share>::new(), HashMap::new());
    for (&Kind { site, operation, .. }, &(count, error)) in tallies {
        let place = *places.entry((site, operation)).or_insert(shares.len());
        match shares.get_mut(place) {
            Some(share) => (share.count, share.error) = (share.count + count, share.error + error),
            None => shares.push(Share { site, operation, count, error }),
        }
    }
    shares
}

/// The computations among `events` that have entries in the ledger.
fn computations(events: Vec<Event>) -> Vec<Computation> {
    let computation = |event| match event {
        Event::Computed(computation) if !is_move(&computation) => Some(*computation),
        _ => None,
    };
    events.into_iter().filter_map(computation).collect()
}

/// The run again, as far as the step whose computations are at hand.
struct Replay<'a> {
    flow: &'a Flow<'a>,
    program: &'a Program,
    machine: Box<dyn Machine>,
    step: u64,
    computations: Vec<Computation>,
}

impl Replay<'_> {
    fn step(&mut self, number: usize, Part { id, kind, effect }: Part<'_>) -> Option<Step> {
        let (step, first) = self.flow.ledger.step_of(id);
        let (computation, word) = match self.program.constants().get(id as usize) {
            Some(constant) => self.conversion(id, constant.cell, &constant.written)?,
            None => {
                self.go_to(step);
                let first = (first as usize).max(self.program.constants().len());
                let computation = self.computations.get(id as usize - first).cloned();
                let computation = computation.or_else(|| bug("a run went another way", None))?;
                let is_read = computation.operation == Operation::Read;
                let word = is_read.then(|| self.word(&computation)).flatten();
                (computation, word)
            }
        };
        let exact = match kind.site {
            Site::Constant(_) => computation.operands.first().map(|(_, written)| written.clone()),
            _ => operation::exact(&computation).map(|exact| exact.reduced()),
        };
        let effect = if effect.is_finite() { effect } else { 0.0 };
        Some(Step {
            number,
            step,
            location: kind.location,
            site: kind.site,
            computation,
            word,
            exact,
            effect,
        })
    }

    fn go_to(&mut self, step: u64) {
        if step > self.step {
            let mut trace = Trace::on();
            self.machine.run(step - 1 - self.machine.console().steps);
            self.machine.step(&mut trace);
            (self.step, self.computations) = (step, computations(trace.take()));
        }
    }

    /// The forms in which the program or its machine keeps numbers.
    fn forms(&self) -> impl Iterator<Item = &'static NumberForm> {
        let own = self.program.symbols().iter().map(|symbol| symbol.form);
        self.machine.model().numbers.iter().copied().chain(own)
    }

    fn stored(&self, form: &NumberForm, first: usize) -> Option<Vec<u128>> {
        (first..first + form.cells).map(|cell| self.machine.word(cell)).collect()
    }

    fn written(&self, words: &[u128]) -> String {
        words
            .iter()
            .map(|&word| self.machine.model().write_word(word))
            .collect::<Vec<_>>()
            .join(" ")
    }

    /// The word that a number has just become, in the machine's radix.
    fn word(&self, read: &Computation) -> Option<String> {
        let held = &read.result / power(2, read.scale.unwrap_or(0));
        let forms = self.machine.model().numbers.iter();
        let stored = forms.clone().filter_map(|form| match read.to {
            Place::Cell(first) => Some((form, self.stored(form, first)?)),
            _ => None,
        });
        let encoded = forms.filter_map(|form| Some((form, form.encode(&held)?)));
        let (_, words) = stored
            .chain(encoded)
            .find(|(form, words)| form.decode(words).as_ref() == Some(&held))?;
        Some(self.written(&words))
    }

    /// How a numeral became the word in `cell`, and that word.
    fn conversion(
        &self,
        id: Id,
        cell: usize,
        written: &Exact,
    ) -> Option<(Computation, Option<String>)> {
        let value = self.flow.constants.get(&id)?;
        let held = value.held.reduced();
        // The cell has the number or its negative in some form, perhaps at a scale of its own.
        let in_form = |form: &'static NumberForm| {
            let words = self.stored(form, cell)?;
            let stored = form.decode(&words)?;
            let factor = crate::fraction::quotient(&held, &stored)
                .map(|it| num_traits::abs(it.reduced()))?;
            let is_power_of_two = factor.numer().magnitude().count_ones() == 1
                && factor.denom().magnitude().count_ones() == 1;
            is_power_of_two.then_some((form, words, stored, factor))
        };
        let encoded = |form: &'static NumberForm| {
            let words =
                form.encode(&held).filter(|words| form.decode(words).as_ref() == Some(&held))?;
            Some((form, words, held.clone(), power(2, 0)))
        };
        let found = self.forms().find_map(in_form).or_else(|| self.forms().find_map(encoded));
        let unit = found.as_ref().and_then(|(form, _, stored, factor)| {
            let [below, above] = form.neighbours(stored);
            Some(num_traits::abs(above.or(below)? - stored) * factor)
        });
        let place = Place::Cell(cell);
        let computation =
            Computation::new(Operation::Convert, [(place, written.clone())], place, held);
        Some((
            computation.with_unit(unit.unwrap_or_default()),
            found.map(|(_, words, ..)| self.written(&words)),
        ))
    }
}

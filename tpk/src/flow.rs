//! The flow of values through a run, built from its trace alone.

use std::collections::HashMap;

use num_traits::{One, Signed};
use tpk_emulators::{Computation, Event, Exact, Machine, Operation, Place, Trace, power};
use tpk_languages::Program;

use crate::constants::Given;
use crate::explain::{Site, Step};
use crate::operation::{float, ideal, slope};

/// A word that is pieced together from more computations than this keeps only the latest.
const MOST_ORIGINS: usize = 4;

/// Every computation of a run so far, each linked to those that made its operands.
#[derive(Default)]
pub(crate) struct Flow {
    pub(crate) nodes: Vec<Node>,
    /// For each place, the nodes that its contents came from.
    origins: HashMap<Place, Vec<usize>>,
}

pub(crate) struct Node {
    pub(crate) computation: Computation,
    pub(crate) step: u64,
    location: Option<usize>,
    site: Site,
    word: Option<String>,
    /// An operand's position, and the node that made it.
    parents: Vec<(usize, usize)>,
    /// Bit n is set if input n, of the first 64, went into it.
    inputs: u64,
}

impl Node {
    pub(crate) fn depends_on(&self, input: usize) -> bool {
        self.inputs & bit(input) != 0
    }

    /// The operands that are neither input nor computed. `weight` is that of the result.
    fn given(&self, weight: f64) -> Vec<Given> {
        let computation = &self.computation;
        let is_given = |position: usize| {
            computation.operation != Operation::Read
                && self.parents.iter().all(|&(operand, _)| operand != position)
        };
        let operands = computation.operands.iter().enumerate();
        operands
            .filter(|&(position, _)| is_given(position))
            .map(|(position, (place, value))| Given {
                place: *place,
                value: value.clone(),
                weight: weight * slope(computation, position),
            })
            .collect()
    }
}

fn bit(input: usize) -> u64 {
    if input < 64 { 1 << input } else { 0 }
}

impl Flow {
    /// Runs `machine` until it has printed `items` items. `trace` holds the events of loading.
    pub(crate) fn of(
        program: &Program,
        machine: &mut dyn Machine,
        mut trace: Trace,
        items: usize,
        max_steps: u64,
    ) -> Self {
        let mut flow = Self::default();
        let mut site = Site::Library(None);
        flow.add(trace.take(), machine, None, site);
        while machine.console().stop.is_none()
            && machine.console().page.item_count() < items
            && machine.console().work() < max_steps
        {
            let location = machine.location();
            let statement = program.entry_at(location).and_then(|entry| entry.span);
            site = statement.map_or(Site::Library(site.span()), Site::Statement);
            machine.step(&mut trace);
            flow.add(trace.take(), machine, Some(location), site);
        }
        flow
    }

    fn add(
        &mut self,
        events: Vec<Event>,
        machine: &dyn Machine,
        location: Option<usize>,
        site: Site,
    ) {
        for event in events {
            let target = event.target();
            let origins = match event {
                Event::Computed(computation) if !self.works_on_bits(&computation) => {
                    self.nodes.push(self.node(*computation, machine, location, site));
                    vec![self.nodes.len() - 1]
                }
                moved => {
                    let mut origins: Vec<usize> = moved
                        .sources()
                        .iter()
                        .flat_map(|&place| self.origins_of(place))
                        .copied()
                        .collect();
                    origins.sort_unstable();
                    origins.dedup();
                    origins.split_off(origins.len().saturating_sub(MOST_ORIGINS))
                }
            };
            self.origins.insert(target, origins);
        }
    }

    /// Whether this is exact arithmetic on the bits of a floating word, such as halving it by way of
    /// its exponent. Its numbers would mean nothing to a reader, so it counts as a move.
    fn works_on_bits(&self, computation: &Computation) -> bool {
        let is_floating = |&node: &usize| !self.nodes[node].computation.unit.is_one();
        let is_misread = |(place, value): &(Place, Exact)| {
            let origins = self.origins_of(*place);
            let has_value =
                |&node: &usize| self.nodes[node].computation.result.abs() == value.abs();
            origins.iter().any(is_floating) && !origins.iter().any(has_value)
        };
        matches!(computation.operation, Operation::Add | Operation::Subtract)
            && computation.unit.is_one()
            && !computation.overflow
            && computation.operands.iter().any(is_misread)
    }

    fn origins_of(&self, place: Place) -> &[usize] {
        self.origins.get(&place).map_or(&[], Vec::as_slice)
    }

    fn node(
        &self,
        computation: Computation,
        machine: &dyn Machine,
        location: Option<usize>,
        site: Site,
    ) -> Node {
        let (mut parents, mut inputs) = (Vec::new(), 0);
        for (position, (place, value)) in computation.operands.iter().enumerate() {
            if let Place::Input(input) = place {
                inputs |= bit(*input);
            }
            // A load may also depend on an index. The origin that has the very value is the one.
            let origins = self.origins_of(*place);
            let is_it = |&node: &usize| self.nodes[node].computation.result.abs() == value.abs();
            let chosen = origins.iter().rposition(is_it).map_or(origins, |at| &origins[at..=at]);
            parents.extend(chosen.iter().map(|&node| (position, node)));
        }
        inputs = parents.iter().fold(inputs, |inputs, &(_, node)| inputs | self.nodes[node].inputs);
        let word = (computation.operation == Operation::Read)
            .then(|| word(&computation, machine))
            .flatten();
        Node { computation, step: machine.console().steps, location, site, word, parents, inputs }
    }

    /// Node `last` and all that went into it, in the order of the run. The error of each is carried
    /// forward to `last` by the slopes of the operations between.
    pub(crate) fn path(&self, last: usize) -> Vec<Step> {
        let mut weights: Vec<Option<f64>> = vec![None; last + 1];
        weights[last] = Some(1.0);
        let mut steps = Vec::new();
        for (index, node) in self.nodes[..=last].iter().enumerate().rev() {
            let Some(weight) = weights[index] else { continue };
            let computation = &node.computation;
            for &(position, parent) in &node.parents {
                // A sign changed or a shift made on the way shows as a factor between the two.
                let factor = float(&computation.operands[position].1)
                    / float(&self.nodes[parent].computation.result);
                let share = weight
                    * slope(computation, position)
                    * if factor.is_finite() { factor } else { 1.0 };
                *weights[parent].get_or_insert(0.0) += share;
            }
            let exact = ideal(computation);
            let effect = exact.as_ref().map(|exact| float(&(&computation.result - exact)) * weight);
            let effect = effect.filter(|effect| effect.is_finite()).unwrap_or(0.0);
            let Node { step, location, site, .. } = *node;
            steps.push(Step {
                step,
                location,
                site,
                computation: computation.clone(),
                word: node.word.clone(),
                exact,
                effect,
                given: node.given(weight),
            });
        }
        steps.reverse();
        steps
    }
}

/// The word that a number has just become, in the machine's radix.
fn word(read: &Computation, machine: &dyn Machine) -> Option<String> {
    let model = machine.model();
    let held = &read.result / power(2, read.scale.unwrap_or(0));
    let stored = model.numbers.iter().filter_map(|form| {
        let Place::Cell(first) = read.to else { return None };
        let words: Option<Vec<_>> =
            (first..first + form.cells).map(|at| machine.word(at)).collect();
        Some((form, words?))
    });
    let encoded = model.numbers.iter().filter_map(|form| Some((form, form.encode(&held)?)));
    let (_, words) =
        stored.chain(encoded).find(|(form, words)| form.decode(words).as_ref() == Some(&held))?;
    Some(words.iter().map(|&word| model.write_word(word)).collect::<Vec<_>>().join(" "))
}

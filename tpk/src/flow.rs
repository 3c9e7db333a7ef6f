//! The flow of values through a run, built from its trace and its translator's constants.

use std::borrow::Cow;
use std::collections::HashMap;
use std::rc::Rc;

use num_traits::{Signed, Zero};
use tpk_emulators::{Computation, Event, Exact, Limit, Machine, Operation, Place, Stop, Trace};
use tpk_languages::{Ceiling, Constant, Limits, Program};

use crate::explain::Site;
use crate::fraction::{are_equal, difference, float};
use crate::ledger::{Id, Kind, Ledger};
use crate::operation::{Mishap, is_move};
use crate::value::{Operand, Truth, Value, bit, work};

/// A word that is pieced together from more values than this keeps only the latest.
const MOST_ORIGINS: usize = 4;

/// The memory that is allowed for each cell of the limit on the heap.
const BYTES_TO_A_CELL: usize = 10;

/// About what it takes to know the value in one place.
const BYTES_TO_A_PLACE: usize = 500;

/// What the contents of a place came from.
#[derive(Clone)]
enum Origin {
    Computed(Rc<Value>),
    /// The program's constant with this index, which is also its entry in the ledger.
    Constant(Id),
}

/// A computation that has just been entered in the ledger.
pub(crate) struct Seen<'a> {
    pub(crate) computation: &'a Computation,
    pub(crate) mishap: Option<Mishap>,
    /// For each operand, the earlier value that it is.
    pub(crate) operands: &'a [Option<Rc<Value>>],
    pub(crate) value: &'a Rc<Value>,
    /// How many items were complete before its step.
    pub(crate) items: usize,
}

/// A run so far. The ledger begins with an entry for each constant.
pub(crate) struct Flow<'a> {
    program: &'a Program,
    pub(crate) ledger: Ledger,
    origins: HashMap<Place, Vec<Origin>>,
    /// The constants that start in each cell.
    constants_at: HashMap<usize, Vec<Id>>,
    /// What each constant became, once a step has used it.
    pub(crate) constants: HashMap<Id, Rc<Value>>,
    most_bytes: usize,
    is_full: bool,
    /// How many items were complete when the page last took a character of a computed number.
    pub(crate) typed_from_a_value: Option<usize>,
}

/// Where a run is.
#[derive(Clone, Copy)]
struct Moment {
    step: u64,
    location: Option<usize>,
    site: Site,
    items: usize,
}

impl<'a> Flow<'a> {
    pub(crate) fn new(program: &'a Program, limits: &Limits) -> Self {
        let (mut ledger, mut constants_at) = (Ledger::default(), HashMap::<_, Vec<_>>::new());
        let mut is_full = false;
        for &Constant { cell, span, .. } in program.constants() {
            let (site, operation) = (Site::Constant(span), Operation::Convert);
            let kind = Kind { site, location: None, operation, mishap: None, is_idle: false };
            let id = ledger.add(kind, 0, 0.0, &[]);
            is_full |= id.is_none();
            constants_at.entry(cell).or_default().extend(id);
        }
        let most_bytes = limits.get(Ceiling::Heap).saturating_mul(BYTES_TO_A_CELL);
        let (origins, constants) = Default::default();
        Self {
            program,
            ledger,
            origins,
            constants_at,
            constants,
            most_bytes,
            is_full,
            typed_from_a_value: None,
        }
    }

    /// Runs `machine` until it has printed `items` items, and shows `watch` each computation.
    /// `trace` holds the events of loading. The error is a lack of room to go on.
    pub(crate) fn run(
        &mut self,
        machine: &mut dyn Machine,
        mut trace: Trace,
        (items, max_steps): (usize, u64),
        watch: &mut dyn FnMut(Seen<'_>),
    ) -> Result<(), Stop> {
        let mut now = Moment { step: 0, location: None, site: Site::Library(None), items: 0 };
        loop {
            trace.take().into_iter().for_each(|event| self.add(event, now, watch));
            if self.is_full
                || self.ledger.bytes() + self.origins.len() * BYTES_TO_A_PLACE > self.most_bytes
            {
                return Err(Stop::Limit(Limit::Operations(self.ledger.len())));
            }
            let printed = machine.console().page.item_count();
            if printed >= items || !machine.console().may_go_on(max_steps) {
                return Ok(());
            }
            let location = machine.location();
            let statement = self.program.entry_at(location).and_then(|entry| entry.span);
            let site = statement.map_or(Site::Library(now.site.span()), Site::Statement);
            machine.step(&mut trace);
            now = Moment {
                step: machine.console().steps,
                location: Some(location),
                site,
                items: printed,
            };
        }
    }

    fn add(&mut self, event: Event, now: Moment, watch: &mut dyn FnMut(Seen<'_>)) {
        let target = event.target();
        let origins = match event {
            Event::Computed(step) if !is_move(&step) => {
                self.compute(&step, now, watch).map(Origin::Computed).into_iter().collect()
            }
            moved => {
                let mut origins: Vec<Origin> = Vec::new();
                for origin in
                    moved.sources().into_iter().flat_map(|place| self.origins_of(place, now.site))
                {
                    if origins.iter().all(|known| known.id() != origin.id()) {
                        origins.push(origin);
                    }
                }
                origins.sort_by_cached_key(|origin| u64::from(origin.id()));
                origins.split_off(origins.len().saturating_sub(MOST_ORIGINS))
            }
        };
        if target == Place::Page && origins.iter().any(|it| matches!(it, Origin::Computed(_))) {
            self.typed_from_a_value = Some(now.items);
        }
        let has_constants =
            matches!(target, Place::Cell(cell) if self.constants_at.contains_key(&cell));
        match origins.is_empty() && !has_constants {
            true => drop(self.origins.remove(&target)),
            false => drop(self.origins.insert(target, origins)),
        }
    }

    /// A cell that has not been written holds its constants. Of those, the ones in the statement
    /// that is being obeyed are meant, if there are any.
    fn origins_of(&self, place: Place, site: Site) -> Vec<Origin> {
        let constants = match (self.origins.get(&place), place) {
            (Some(origins), _) => return origins.clone(),
            (None, Place::Cell(cell)) => {
                self.constants_at.get(&cell).map_or(&[][..], Vec::as_slice)
            }
            (None, _) => &[],
        };
        let is_here = |&&id: &&Id| {
            let start = self.program.constants()[id as usize].span.start;
            site.span().is_some_and(|statement| (statement.start..statement.end).contains(&start))
        };
        let here: Vec<Origin> = constants
            .iter()
            .filter(is_here)
            .take(MOST_ORIGINS)
            .map(|&id| Origin::Constant(id))
            .collect();
        if here.is_empty() {
            constants.iter().take(1).map(|&id| Origin::Constant(id)).collect()
        } else {
            here
        }
    }

    /// The value of a constant that an operand is found to be. A compiler may also use its cell for
    /// a number of its own at another scale, which is then nothing like it.
    fn constant(&mut self, id: Id, operand: &Exact) -> Option<Rc<Value>> {
        if let Some(value) = self.constants.get(&id) {
            return Some(Rc::clone(value));
        }
        let written = &self.program.constants()[id as usize].written;
        let held =
            if operand.is_negative() == written.is_negative() { operand.clone() } else { -operand };
        let error = float(&difference(&held, written));
        if !held.is_zero() && error.abs() > float(written).abs() / 3.0 {
            return None;
        }
        let truth = if are_equal(&held, written) {
            Truth::Held
        } else {
            Truth::Other(written.clone(), 0.0)
        };
        self.ledger.set_error(id, error);
        let value = Rc::new(Value { id, held, truth, inputs: 0 });
        self.constants.insert(id, Rc::clone(&value));
        Some(value)
    }

    /// The values that went into an operand. The first is the operand itself, if any is.
    fn values_of(&mut self, place: Place, operand: &Exact, site: Site) -> Vec<Rc<Value>> {
        let mut origins = self.origins_of(place, site);
        // A statement may have several numerals at one place, and the nearest is the one.
        let distance = |origin: &Origin| match *origin {
            Origin::Constant(id) => Some(
                float(&difference(
                    &self.program.constants()[id as usize].written.abs(),
                    &operand.abs(),
                ))
                .abs(),
            ),
            Origin::Computed(_) => None,
        };
        if origins.len() > 1 {
            let least = origins.iter().filter_map(distance).fold(f64::INFINITY, f64::min);
            origins.retain(|origin| distance(origin).is_none_or(|distance| distance == least));
            origins.dedup_by(|later, earlier| {
                matches!((later, earlier), (Origin::Constant(_), Origin::Constant(_)))
            });
        }
        let value = |origin| match origin {
            Origin::Computed(value) => Some(value),
            Origin::Constant(id) => {
                self.constant(id, operand).filter(|it| !matches!(it.truth, Truth::Held))
            }
        };
        let mut values: Vec<_> = origins.into_iter().rev().filter_map(value).collect();
        if values.len() > 1
            && let Some(at) = values.iter().position(|it| are_equal(&it.held.abs(), &operand.abs()))
        {
            return vec![values.swap_remove(at)];
        }
        values
    }

    fn compute(
        &mut self,
        step: &Computation,
        now: Moment,
        watch: &mut dyn FnMut(Seen<'_>),
    ) -> Option<Rc<Value>> {
        let is_read = step.operation == Operation::Read;
        let sources: Vec<Vec<Rc<Value>>> = step
            .operands
            .iter()
            .map(
                |(place, operand)| {
                    if is_read { Vec::new() } else { self.values_of(*place, operand, now.site) }
                },
            )
            .collect();
        let (mut links, mut inputs) = (Vec::new(), 0);
        let (mut operands, mut matched) = (Vec::new(), Vec::new());
        for ((place, operand), values) in step.operands.iter().zip(&sources) {
            inputs |= values.iter().fold(0, |inputs, value| inputs | value.inputs);
            inputs |= if let Place::Input(input) = place { bit(*input) } else { 0 };
            let found = values
                .iter()
                .find_map(|value| Some((value.account_for(operand)?, Rc::clone(value))));
            if found.is_none() {
                // It was pieced together from their bits, so their errors cannot be carried over.
                links.extend(values.iter().map(|value| (value.id, 0.0)));
            }
            let (operand, value) = found.unzip();
            operands
                .push(operand.unwrap_or(Operand { truth: Cow::Owned(Truth::Held), source: None }));
            matched.push(value);
        }
        let worked = work(step, &operands);
        let slopes = operands.iter().zip(&worked.slopes);
        links.extend(slopes.filter_map(|(operand, &slope)| Some((operand.source?.0, slope))));

        let mishap = Mishap::of(step);
        let is_idle =
            worked.error == 0.0 && step.operands.iter().any(|(_, it)| are_equal(it, &step.result));
        let Moment { site, location, items, .. } = now;
        let kind = Kind { site, location, operation: step.operation, mishap, is_idle };
        let id = self.ledger.add(kind, now.step, worked.error, &links);
        self.is_full |= id.is_none();
        let value =
            Rc::new(Value { id: id?, held: step.result.clone(), truth: worked.truth, inputs });
        watch(Seen { computation: step, mishap, operands: &matched, value: &value, items });
        Some(value)
    }
}

impl Origin {
    fn id(&self) -> Id {
        match self {
            Self::Computed(value) => value.id,
            Self::Constant(id) => *id,
        }
    }
}

//! Running a machine with and without a trace, and looking at it as the debugger does.

use std::hint::black_box;
use std::ops::Range;

use tpk_emulators::{Event, Machine, Place, RawWord, Stop, Trace};

use super::finding::{ensure, enter, shape, sound};
use super::{Finding, Outcome};

/// The cells that a random image fills.
pub(super) const REGION: Range<usize> = 64..112;

/// A trace is slow, so a longer run goes on without one.
const TRACED_STEPS: u64 = 2_000;

/// The steps at the start of a run whose orders are looked at one by one.
const WATCHED_STEPS: u64 = 32;

/// A machine bigger than this is not copied, so that the fuzzer's own copies are no finding.
const BYTES_COPIED: usize = 32 << 20;

/// A word that a machine took for an order.
#[derive(Debug)]
pub(super) struct Obeyed {
    /// The order less its digits.
    pub(super) shape: String,
    pub(super) word: RawWord,
    /// How many cells outside [`REGION`] it used or led to.
    pub(super) strays: usize,
}

/// Runs two machines that were loaded alike, one of them traced, and gives back the other.
pub(super) fn run_both(
    mut plain: Box<dyn Machine>,
    mut traced: Box<dyn Machine>,
    cells: &[usize],
    steps: u64,
    outcome: &mut Outcome,
) -> Result<Box<dyn Machine>, Finding> {
    enter("running");
    let compared = steps.min(TRACED_STEPS);
    plain.finish(compared / 16);
    if plain.bytes() < BYTES_COPIED {
        // The copy must carry on as the original would have.
        plain = plain.clone();
    }
    plain.finish(compared);

    enter("tracing");
    while traced.console().stop.is_none() && traced.console().steps < compared {
        let taken = traced.console().steps;
        if taken.is_multiple_of(512) {
            inspect(&*traced)?;
        }
        let watched = taken < WATCHED_STEPS;
        let order = watched.then(|| (shape(&traced.order()), traced.word(traced.location())));
        let mut trace = Trace::on();
        traced.step(&mut trace);
        if let (Some((shape, Some(word))), None) = (order, &traced.console().stop) {
            let strays = strays(&trace.take(), traced.location());
            outcome.obeyed.push(Obeyed { shape, word, strays });
        }
    }
    agree(&*plain, &*traced, cells)?;
    drop(traced);

    enter("running");
    let stop = plain.finish(steps);
    if let Stop::Halted(text) | Stop::Fault(text) | Stop::OutOfInput(text) = &stop {
        ensure(!text.trim().is_empty(), "a stop with no reason", String::new)?;
    }
    outcome.shapes.push(sound(&stop.to_string())?);
    outcome.ran = plain.console().steps > 1;
    inspect(&*plain)?;
    black_box((plain.console().page.text(), plain.console().page.items().count()));
    Ok(plain)
}

fn strays(events: &[Event], next: usize) -> usize {
    let places =
        events.iter().flat_map(|event| event.sources().into_iter().chain([event.target()]));
    let is_stray = |place: &Place| matches!(place, Place::Cell(cell) if !REGION.contains(cell));
    places.chain([Place::Cell(next)]).filter(is_stray).count()
}

fn inspect(machine: &dyn Machine) -> Result<(), Finding> {
    let (model, location) = (machine.model(), machine.location());
    ensure(!machine.order().is_empty(), "an order with no text", || format!("at {location}"))?;
    ensure(!machine.registers().is_empty(), "no registers", String::new)?;
    black_box((model.write_address(location), machine.seconds()));
    for cell in [0, location, model.store_size - 1, model.store_size] {
        black_box(machine.word(cell).map(|word| model.write_word(word)));
    }
    black_box(machine.picture([80, 1, 23][machine.console().steps as usize % 3]));
    Ok(())
}

fn agree(plain: &dyn Machine, traced: &dyn Machine, cells: &[usize]) -> Result<(), Finding> {
    fn same<T: PartialEq + std::fmt::Debug>(
        what: &str,
        plain: T,
        traced: T,
    ) -> Result<(), Finding> {
        match plain == traced {
            true => Ok(()),
            false => Err(Finding::new(
                format!("tracing changes the {what}"),
                format!("{plain:?} without a trace, and {traced:?} with one"),
            )),
        }
    }
    let (one, other) = (plain.console(), traced.console());
    same("stop", (&one.stop, one.steps), (&other.stop, other.steps))?;
    same("clock", one.nanoseconds, other.nanoseconds)?;
    same("page", &one.page, &other.page)?;
    same("location", plain.location(), traced.location())?;
    for (one, other) in plain.registers().into_iter().zip(traced.registers()) {
        same("registers", one, other)?;
    }
    cells.iter().try_for_each(|&at| same("store", (at, plain.word(at)), (at, traced.word(at))))
}

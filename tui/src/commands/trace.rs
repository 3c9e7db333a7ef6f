//! `tpk trace`.

use std::io::Write;

use tpk_app::view::listing;
use tpk_app::view::step::{self, Names};
use tpk_app::view::text::{escape_controls, padded};
use tpk_emulators::Trace;

use super::data;
use super::program::Chosen;
use crate::arguments;
use crate::failure::Failure;
use crate::setup::Setup;

/// A traced step is slow and makes a line, so a runaway is stopped much sooner than in `tpk run`.
const DEFAULT_STEPS: u64 = 1_000_000;

pub(super) fn trace(
    arguments: &arguments::Trace,
    setup: &Setup,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let chosen = Chosen::open(&arguments.program, setup)?;
    let program = chosen.program()?;
    let input = data::input(&chosen, &program, &arguments.data, setup)?;
    let mut machine =
        data::load_limited(&program, &input, &arguments.data, &arguments.limits, setup)?;
    let start = machine.clone();
    let max_steps = arguments.limits.max_steps.unwrap_or(DEFAULT_STEPS);
    let mut trace = Trace::on();
    writeln!(out, "{:>7} {:>4}  {:<6} {:<26} effect", "step", "line", "at", "order")?;
    while machine.console().may_go_on(max_steps) {
        let (location, order) =
            (machine.location(), step::next_order(chosen.about(), &program, &*machine));
        let printed = machine.console().page.characters();
        machine.step(&mut trace);

        let mut effects = Names::new(&program, &*machine).effects(&trace.take());
        effects.extend(step::typed_since(&machine.console().page, printed));
        effects.extend(
            machine.console().stop.as_ref().map(|stop| setup.engine.stop(stop, machine.console())),
        );
        let span = program.entry_at(location).and_then(|entry| entry.span);
        let line = span.map(|span| chosen.source.position(span.start).line.to_string());
        let text = format!(
            "{:>7} {:>4}  {} {} {}",
            machine.console().steps,
            line.unwrap_or_default(),
            padded(&listing::address(&program, machine.model(), location), 6),
            padded(&order, 26),
            effects.join("; "),
        );
        writeln!(out, "{}", escape_controls(text.trim_end()))?;
    }
    let stop = machine.console().ending(max_steps);
    chosen.ending(&program, start, &*machine, &stop)
}

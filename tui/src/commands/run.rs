//! `tpk run`.

use std::io::Write;

use tpk_app::feed::Feed;
use tpk_app::json::run::Report;
use tpk_app::measures::Measures;
use tpk_app::view::text::escape_controls;
use tpk_emulators::Machine;

use super::program::Chosen;
use super::{data, dialogue, write_json};
use crate::arguments::{Format, Run};
use crate::failure::Failure;
use crate::setup::Setup;

pub(super) fn run(arguments: &Run, setup: &Setup, out: &mut impl Write) -> Result<(), Failure> {
    let chosen = Chosen::open(&arguments.program, setup)?;
    let format = arguments.output.format;
    let translation = chosen.translate();
    if translation.program.is_none() && format == Format::Json {
        write_json(out, &Report::refused(&chosen.source, &translation.diagnostics))?;
    }
    let program = chosen.accept(translation)?;
    let (data, limits) = (&arguments.data, &arguments.limits);
    let is_dialogue = format == Format::Text && dialogue::is_wanted(&chosen, &program, data);
    let load = |input| data::load_limited(&program, &input, data, limits, setup);
    let mut machine = load(match is_dialogue {
        true => setup.engine.open_input(&data.switches),
        false => data::input(&chosen, &program, data, setup)?,
    })?;
    let (mut start, max_steps) =
        (machine.clone(), limits.max_steps.unwrap_or(chosen.about().step_limit));
    let restart = |text| {
        start = load(setup.engine.input(Feed::Medium(text), &data.switches))?;
        Ok(start.clone())
    };
    let stop = match is_dialogue {
        true => dialogue::converse(&program, &mut machine, max_steps, restart, setup, out)?,
        false => machine.finish(max_steps),
    };
    if format == Format::Text && !is_dialogue {
        write_page(&*machine, out)?;
    }
    // The notes follow the page, where a reader of a terminal will see them.
    out.flush()?;
    let notes = [program.notes(), &chosen.note_traps(&program, &*machine)].concat();
    if format == Format::Json {
        write_json(
            out,
            &Report::new(&setup.engine, &*machine, &stop)
                .with_measures(Measures::of_run(chosen.about(), &program, &*machine))
                .with_notes(&chosen.source, &notes),
        )?;
    }
    chosen.ending(&program, start, &*machine, &stop)
}

/// The page, with its last line ended.
pub(super) fn write_page(machine: &dyn Machine, out: &mut impl Write) -> std::io::Result<()> {
    let page = escape_controls(&machine.console().page.text());
    let end = if page.is_empty() || page.ends_with('\n') { "" } else { "\n" };
    write!(out, "{page}{end}")
}

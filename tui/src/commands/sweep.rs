//! `tpk sweep`.

use std::io::Write;

use rayon::prelude::*;
use tpk::{Range, Sweep};
use tpk_app::json;
use tpk_app::view::sweep::{self, PLOT_COLUMNS};

use super::compare::programs;
use super::{progress_bar, write_json};
use crate::arguments::{self, Format};
use crate::failure::Failure;
use crate::setup::Setup;

pub(super) fn sweep(
    arguments: &arguments::Sweep,
    setup: &Setup,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let programs = programs(&arguments.ids, setup)?;
    let end = |flag: &str, text: &str| {
        setup.engine.one_number(text).map_err(|error| Failure::Usage(format!("{flag}: {error}")))
    };
    let (from, to, count) =
        (end("--from", &arguments.from)?, end("--to", &arguments.to)?, arguments.count);
    if from.exact() >= to.exact() {
        return Err(Failure::usage("--from must be less than --to"));
    }
    let range = Range::new(&from, &to, count);

    let progress = progress_bar(count * programs.len() as u64)?;
    let sweeps: Vec<Sweep> = programs
        .par_iter()
        .map(|tpk| tpk.sweep(&range, PLOT_COLUMNS, |done| progress.inc(done)))
        .collect();
    progress.finish_and_clear();

    match arguments.output.format {
        Format::Text => write!(out, "{}", sweep::page(&from, &to, &sweeps))?,
        Format::Json => write_json(out, &json::sweep::Report::new(from, to, count, &sweeps))?,
    }
    Ok(())
}

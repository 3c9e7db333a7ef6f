//! `tpk sweep`.

use std::io::Write;

use indicatif::{ProgressBar, ProgressStyle};
use rayon::prelude::*;
use serde::Serialize;
use tpk::{Errors, Range, Sweep};
use tpk_emulators::Decimal;

use super::compare::programs;
use super::json::{self, Number};
use crate::arguments::{self, Format};
use crate::failure::Failure;
use crate::show::sweep::{self, PLOT_COLUMNS};
use crate::show::word::one_number;

#[derive(Serialize)]
struct Report {
    from: Number,
    to: Number,
    count: u64,
    languages: Vec<Summary>,
}

#[derive(Serialize)]
struct Summary {
    id: &'static str,
    worst_error: Option<f64>,
    worst_input: Option<Number>,
    worst_relative_error: f64,
    mean_error: Option<f64>,
    differing: u64,
    least_too_large: Option<Number>,
}

pub(super) fn sweep(arguments: &arguments::Sweep, out: &mut impl Write) -> Result<(), Failure> {
    let programs = programs(&arguments.ids)?;
    let end = |flag: &str, text: &str| {
        one_number(text).map_err(|error| Failure::Usage(format!("{flag}: {error}")))
    };
    let (from, to, count) =
        (end("--from", &arguments.from)?, end("--to", &arguments.to)?, arguments.count);
    if from.exact() >= to.exact() {
        return Err(Failure::usage("--from must be less than --to"));
    }
    let range = Range::new(&from, &to, count);

    // The bar draws only on a terminal.
    let style = ProgressStyle::with_template("{wide_bar} {percent:>3}%  {eta} left");
    let progress =
        ProgressBar::new(count * programs.len() as u64).with_style(style.map_err(Failure::usage)?);
    let sweeps: Vec<Sweep> = programs
        .par_iter()
        .map(|tpk| tpk.sweep(&range, PLOT_COLUMNS, |done| progress.inc(done)))
        .collect();
    progress.finish_and_clear();

    match arguments.output.format {
        Format::Text => write!(out, "{}", sweep::page(&from, &to, &sweeps))?,
        Format::Json => {
            let languages = sweeps
                .iter()
                .map(|one| summary(one.about.id, one.whole(), one.threshold.clone()))
                .collect();
            json::write(out, &Report { from: Number(from), to: Number(to), count, languages })?;
        }
    }
    Ok(())
}

fn summary(id: &'static str, errors: Errors, threshold: Option<Decimal>) -> Summary {
    Summary {
        id,
        mean_error: errors.mean(),
        worst_error: errors.worst.as_ref().map(|(error, _)| *error),
        worst_input: errors.worst.map(|(_, input)| Number(input)),
        worst_relative_error: errors.worst_relative,
        differing: errors.failed,
        least_too_large: threshold.map(Number),
    }
}

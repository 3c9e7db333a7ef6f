//! `tpk compare`.

use std::io::Write;

use tpk::{Outcome, Tpk};
use tpk_app::view::{export, table};
use tpk_app::{json, lookup};
use tpk_languages::Language;

use super::write_json;
use crate::arguments::{Compare, Export};
use crate::failure::Failure;
use crate::setup::Setup;

pub(super) fn compare(
    arguments: &Compare,
    setup: &Setup,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let languages = lookup::compared(&arguments.ids)?;
    let inputs = arguments.numbers.inputs(setup)?;
    // One at a time, so that each program uses the memory of the last.
    let judge = |language: &dyn Language| {
        let max_steps = arguments.max_steps.unwrap_or(language.about().step_limit);
        Ok(setup
            .engine
            .tpk(language)
            .map_err(Failure::usage)?
            .with_max_steps(max_steps)
            .judge(&inputs))
    };
    let outcomes: Vec<Outcome> =
        languages.into_iter().map(judge).collect::<Result<_, Failure>>()?;
    match arguments.format {
        Export::Markdown => write!(out, "{}", export::markdown(&inputs, &outcomes))?,
        Export::Csv => out.write_all(&export::csv(&outcomes).map_err(Failure::usage)?)?,
        Export::Text => write!(out, "{}", table::comparison(&inputs, &outcomes))?,
        Export::Json => write_json(out, &json::compare::Report::new(&inputs, &outcomes))?,
    }
    Ok(())
}

/// The TPK of each language named, or of every language that has one.
pub(super) fn programs(ids: &[String], setup: &Setup) -> Result<Vec<Tpk>, Failure> {
    let tpk = |language| setup.engine.tpk(language).map_err(Failure::usage);
    lookup::compared(ids)?.into_iter().map(tpk).collect()
}

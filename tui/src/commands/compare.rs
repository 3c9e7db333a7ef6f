//! `tpk compare`.

use std::io::Write;

use serde::Serialize;
use tpk::{Accuracy, Answer, Outcome, Row, Tpk, Verdict};
use tpk_emulators::Decimal;
use tpk_languages::{LANGUAGES, Language};

use super::json::{self, Number};
use crate::arguments::{Compare, Export};
use crate::failure::Failure;
use crate::lookup;
use crate::show::{export, table};

const REFERENCE_DIGITS: u32 = 30;

#[derive(Serialize)]
struct Report {
    inputs: Vec<Number>,
    languages: Vec<Column>,
}

#[derive(Serialize)]
struct Column {
    id: &'static str,
    steps: u64,
    machine_seconds: Option<f64>,
    rows: Vec<Cell>,
}

#[derive(Serialize)]
struct Cell {
    i: usize,
    input: Number,
    value: Option<Number>,
    too_large: bool,
    verdict: &'static str,
    cause: Option<String>,
    exact: Number,
    correct_digits: Option<u32>,
}

pub(super) fn compare(arguments: &Compare, out: &mut impl Write) -> Result<(), Failure> {
    let languages = languages(&arguments.ids)?;
    let inputs = arguments.numbers.inputs()?;
    // One at a time, so that each program uses the memory of the last.
    let judge = |language: &dyn Language| {
        let max_steps = arguments.max_steps.unwrap_or(language.about().step_limit);
        Ok(Tpk::new(language).map_err(Failure::usage)?.with_max_steps(max_steps).judge(&inputs))
    };
    let outcomes: Vec<Outcome> =
        languages.into_iter().map(judge).collect::<Result<_, Failure>>()?;
    match arguments.format {
        Export::Markdown => write!(out, "{}", export::markdown(&inputs, &outcomes))?,
        Export::Csv => out.write_all(&csv(&outcomes).map_err(Failure::usage)?)?,
        Export::Text => write!(out, "{}", table::comparison(&inputs, &outcomes))?,
        Export::Json => {
            let inputs = inputs.values().iter().cloned().map(Number).collect();
            json::write(out, &Report { inputs, languages: outcomes.iter().map(column).collect() })?;
        }
    }
    Ok(())
}

/// The TPK of each language named, or of every language that has one.
pub(super) fn programs(ids: &[String]) -> Result<Vec<Tpk>, Failure> {
    languages(ids)?.into_iter().map(|language| Tpk::new(language).map_err(Failure::usage)).collect()
}

fn languages(ids: &[String]) -> Result<Vec<&'static dyn Language>, Failure> {
    match ids {
        [] => Ok(LANGUAGES.iter().copied().filter(|one| one.about().tpk.is_some()).collect()),
        _ => ids.iter().map(|id| lookup::language(id)).collect(),
    }
}

/// A record for each result, with the fields of the JSON. No field is the user's own text.
fn csv(outcomes: &[Outcome]) -> csv::Result<Vec<u8>> {
    let mut table = csv::Writer::from_writer(Vec::new());
    table.write_record([
        "language",
        "i",
        "input",
        "value",
        "too_large",
        "verdict",
        "cause",
        "exact",
        "correct_digits",
    ])?;
    for outcome in outcomes {
        for Cell { i, input, value, too_large, verdict, cause, exact, correct_digits } in
            outcome.rows.iter().map(cell)
        {
            let (input, value, exact) =
                (input.0.to_string(), value.map(|value| value.0.to_string()), exact.0.to_string());
            table.serialize((
                outcome.about.id,
                i,
                input,
                value,
                too_large,
                verdict,
                cause,
                exact,
                correct_digits,
            ))?;
        }
    }
    table.into_inner().map_err(|error| error.into_error().into())
}

fn column(outcome: &Outcome) -> Column {
    let rows = outcome.rows.iter().map(cell).collect();
    Column { id: outcome.about.id, steps: outcome.steps, machine_seconds: outcome.seconds, rows }
}

fn cell(row: &Row) -> Cell {
    let value = match &row.answer {
        Some(Answer::Number(number)) => Some(Number(number.clone())),
        _ => None,
    };
    Cell {
        i: row.i,
        input: Number(row.input.clone()),
        value,
        too_large: row.answer == Some(Answer::TooLarge),
        verdict: match row.verdict {
            Verdict::Agrees => "agrees",
            Verdict::Differs => "differs",
            Verdict::NotRun => "not-run",
        },
        cause: row.cause.as_ref().map(ToString::to_string),
        exact: Number(Decimal::significant(&row.reference.value, REFERENCE_DIGITS)),
        correct_digits: match row.accuracy() {
            Some(Accuracy::Digits { correct, .. }) => Some(correct),
            _ => None,
        },
    }
}

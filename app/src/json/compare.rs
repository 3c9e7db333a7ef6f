//! The comparison.

use serde::Serialize;
use tpk::{Accuracy, Answer, Inputs, Outcome, Row, Verdict};
use tpk_emulators::Decimal;

use super::Number;
use crate::measures::Measures;

const REFERENCE_DIGITS: u32 = 30;

#[derive(Serialize)]
pub struct Report {
    inputs: Vec<Number>,
    languages: Vec<Column>,
}

#[derive(Serialize)]
struct Column {
    id: &'static str,
    steps: u64,
    #[serde(flatten)]
    measures: Measures,
    tolerance: Tolerance,
    rows: Vec<Cell>,
}

#[derive(Serialize)]
pub(crate) struct Cell {
    pub(crate) i: usize,
    pub(crate) input: Number,
    pub(crate) value: Option<Number>,
    pub(crate) too_large: bool,
    pub(crate) verdict: &'static str,
    pub(crate) cause: Option<String>,
    pub(crate) exact: Number,
    pub(crate) correct_digits: Option<u32>,
}

/// The error that is allowed: `relative` × (√|a| + 5|a|³) + `absolute`.
#[derive(Serialize)]
struct Tolerance {
    relative: f64,
    absolute: f64,
}

impl Report {
    pub fn new(inputs: &Inputs, outcomes: &[Outcome]) -> Self {
        let inputs = inputs.values().iter().cloned().map(Number).collect();
        Self { inputs, languages: outcomes.iter().map(column).collect() }
    }
}

fn column(outcome: &Outcome) -> Column {
    let rows = outcome.rows.iter().map(cell).collect();
    Column {
        id: outcome.about.id,
        steps: outcome.steps,
        measures: Measures::of_tpk(outcome),
        tolerance: Tolerance {
            relative: outcome.about.bound.relative,
            absolute: outcome.about.bound.absolute,
        },
        rows,
    }
}

pub(crate) fn cell(row: &Row) -> Cell {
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

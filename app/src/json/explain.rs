//! The path of a number through a run.

use serde::Serialize;
use tpk::{Explanation, Mishap, Step};
use tpk_emulators::{Decimal, Exact};

use super::Number;
use crate::view::explanation::Telling;
use crate::view::{shares, step};

const JSON_DIGITS: u32 = 30;

#[derive(Serialize)]
pub struct Report {
    steps: Vec<StepReport>,
    /// Counted from 1.
    lost_most: Option<usize>,
    findings: Vec<String>,
    total_error: Option<Number>,
    by_line: Vec<LineError>,
}

#[derive(Serialize)]
struct LineError {
    line: Option<usize>,
    error: f64,
}

#[derive(Serialize)]
struct StepReport {
    /// Its place in the whole path, counted from 1.
    number: usize,
    step: u64,
    line: Option<usize>,
    operation: String,
    operands: Vec<Number>,
    word: Option<String>,
    exact: Option<Number>,
    stored: Number,
    error_ulp: Option<Number>,
    overflow: bool,
    underflow: bool,
}

impl Report {
    pub fn new(
        telling: &Telling<'_>,
        explanation: Option<&Explanation>,
        findings: Vec<String>,
    ) -> Self {
        let number = |value: &Exact| Number(Decimal::significant(value, JSON_DIGITS));
        let is_underflow = |one: &Step| Mishap::of(&one.computation) == Some(Mishap::Underflow);
        let step = |one: &Step| StepReport {
            number: one.number,
            step: one.step,
            line: telling.line(one),
            operation: step::formula(&one.computation, |value| number(value).0.to_string()),
            operands: one.computation.operands.iter().map(|(_, value)| number(value)).collect(),
            word: one.word.clone(),
            exact: one.exact.as_ref().map(number),
            stored: number(&one.computation.result),
            error_ulp: one.error_in_units().map(|units| Number(Decimal::significant(&units, 6))),
            overflow: one.computation.overflow && !is_underflow(one),
            underflow: is_underflow(one),
        };
        let steps = explanation.iter().flat_map(|path| &path.steps).map(step).collect();
        let printed = explanation.filter(|path| path.reaches_page);
        let lines = printed.into_iter().flat_map(|path| shares::by_line(path, telling.source));
        Self {
            total_error: printed.and_then(|path| path.total_error.as_ref()).map(number),
            by_line: lines.map(|(line, error)| LineError { line, error }).collect(),
            steps,
            lost_most: explanation.and_then(Explanation::worst).map(|index| index + 1),
            findings,
        }
    }
}

//! One formula in every notation.

use serde::Serialize;

use super::Number;
use crate::formula::{Method, Reading, Trial};

#[derive(Serialize)]
pub struct Report<'a> {
    formula: &'a str,
    letters: &'a [char],
    values: Vec<Number>,
    languages: Vec<Entry<'a>>,
}

#[derive(Serialize)]
struct Entry<'a> {
    id: &'static str,
    source: &'a str,
    statement: String,
    grouping: Option<&'a str>,
    orders: &'a [String],
    value: Option<Number>,
    trouble: Option<&'a String>,
    notes: &'a [String],
    method: Option<Working<'a>>,
}

#[derive(Serialize)]
struct Working<'a> {
    name: &'static str,
    steps: usize,
    moves: Vec<Move<'a>>,
}

#[derive(Serialize)]
struct Move<'a> {
    part: &'a str,
    action: &'a str,
    state: &'a [String],
}

impl<'a> Report<'a> {
    pub fn new(trial: &'a Trial) -> Self {
        let entry = |reading: &'a Reading| Entry {
            id: reading.language.about().id,
            source: &reading.source,
            statement: reading.statement().join("\n"),
            grouping: reading.grouping.as_deref(),
            orders: &reading.orders,
            value: reading.value.clone().ok().map(Number),
            trouble: reading.value.as_ref().err(),
            notes: &reading.remarks,
            method: reading.method.as_ref().filter(|it| !it.moves.is_empty()).map(working),
        };
        Self {
            formula: &trial.typed.text,
            letters: &trial.typed.letters,
            values: trial.values.iter().cloned().map(Number).collect(),
            languages: trial.readings.iter().map(entry).collect(),
        }
    }
}

fn working(method: &Method) -> Working<'_> {
    let moves = method.moves.iter().map(|it| Move {
        part: &it.formula[it.marked.clone()],
        action: &it.action,
        state: &it.state,
    });
    Working { name: method.name, steps: method.looks(), moves: moves.collect() }
}

//! One formula in every notation.

use serde::{Deserialize, Serialize};
use tpk_languages::{LANGUAGES, Move};
use ts_rs::TS;

use super::{Reply, Service, bounded};
use crate::formula::{self, Trial, Typed};
use crate::view;

#[derive(Deserialize, TS)]
#[ts(rename = "FormulaQuestion")]
pub(super) struct Question {
    formula: String,
    /// If this is empty, the letters take some primes.
    values: String,
}

#[derive(Serialize, TS)]
#[ts(rename = "FormulaAnswer")]
pub(super) struct Answer {
    question: String,
    answers: String,
    readings: Vec<Reading>,
    methods: Vec<Method>,
}

#[derive(Serialize, TS)]
struct Reading {
    id: &'static str,
    value: Option<String>,
    trouble: Option<String>,
    grouping: Option<String>,
    statement: String,
    orders: Vec<String>,
    remarks: Vec<String>,
}

#[derive(Serialize, TS)]
struct Method {
    name: &'static str,
    rule: &'static str,
    /// How often it looked at a symbol.
    steps: usize,
    moves: Vec<MethodMove>,
}

#[derive(Serialize, TS)]
struct MethodMove {
    /// The formula before, within and after the part that the move is about.
    formula: [String; 3],
    action: String,
    state: Vec<String>,
}

fn method(method: &formula::Method) -> Method {
    let one = |it: &Move| {
        let (text, marked) = (&it.formula, it.marked.clone());
        MethodMove {
            formula: [&text[..marked.start], &text[marked.clone()], &text[marked.end..]]
                .map(String::from),
            action: it.action.clone(),
            state: it.state.clone(),
        }
    };
    let moves = method.moves.iter().map(one).collect();
    Method { name: method.name, rule: method.rule, steps: method.looks(), moves }
}

fn reading(reading: &formula::Reading) -> Reading {
    Reading {
        id: reading.language.about().id,
        value: reading.value.clone().ok().map(|value| value.trimmed().to_string()),
        trouble: reading.value.clone().err(),
        grouping: reading.grouping.clone(),
        statement: reading.statement().join("\n"),
        orders: reading.orders.clone(),
        remarks: reading.remarks.clone(),
    }
}

impl Service {
    pub(super) fn formula(&mut self, question: Question) -> Reply<Answer> {
        let typed =
            Typed::read(bounded(&question.formula, "formula")?).map_err(|it| it.to_string())?;
        let values = match bounded(&question.values, "input")?.trim() {
            "" => formula::usual_values(&typed),
            text => self.engine.numbers(text)?,
        };
        let trial = Trial::run(&self.engine, typed, values, LANGUAGES.iter().copied())?;
        Ok(Answer {
            question: view::formula::question(&trial),
            answers: view::formula::answers(&trial),
            readings: trial.readings.iter().map(reading).collect(),
            methods: trial.methods().into_iter().map(method).collect(),
        })
    }
}

//! A run of a program or of a memory image.

use std::collections::BTreeMap;

use serde::Serialize;
use tpk_emulators::{Machine, Stop, Value};
use tpk_languages::{Diagnostic, Source};

use super::Number;
use super::check::{Remark, remarks};
use crate::engine::Engine;
use crate::measures::Measures;

#[derive(Serialize, Default)]
pub struct Report {
    status: &'static str,
    stop: Option<String>,
    printed: String,
    values: Vec<Item>,
    steps: u64,
    #[serde(flatten)]
    measures: Measures,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    diagnostics: Vec<Remark>,
    notes: Vec<Remark>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Item {
    Number(Number),
    Text(String),
}

impl Report {
    pub fn refused(source: &Source, diagnostics: &[Diagnostic]) -> Self {
        Self { status: "refused", diagnostics: remarks(source, diagnostics), ..Self::default() }
    }

    pub fn new(engine: &Engine, machine: &dyn Machine, stop: &Stop) -> Self {
        let console = machine.console();
        let values = console.page.items().map(|item| match item.value {
            Value::Number(number) => Item::Number(Number(number)),
            Value::Text(text) => Item::Text(text),
        });
        Self {
            status: status(stop),
            stop: Some(engine.stop(stop, console)),
            printed: console.page.text(),
            values: values.collect(),
            steps: console.steps,
            measures: Measures::of_machine(machine),
            ..Self::default()
        }
    }

    pub fn with_measures(self, measures: Measures) -> Self {
        Self { measures, ..self }
    }

    pub fn with_notes(self, source: &Source, notes: &[Diagnostic]) -> Self {
        Self { notes: remarks(source, notes), ..self }
    }
}

pub(super) fn status(stop: &Stop) -> &'static str {
    match stop {
        Stop::Halted(_) => "halted",
        Stop::Fault(_) => "fault",
        Stop::OutOfInput(_) => "out-of-input",
        Stop::Limit(_) => "limit",
    }
}

#[derive(Serialize)]
pub struct MachineReport {
    #[serde(flatten)]
    run: Report,
    location: String,
    registers: BTreeMap<String, String>,
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    store: BTreeMap<String, String>,
}

impl MachineReport {
    /// `store` has the address and the word of each cell to show.
    pub fn new(run: Report, machine: &dyn Machine, store: BTreeMap<String, String>) -> Self {
        let registers = machine.registers().into_iter();
        let registers = registers.map(|one| (one.name.to_lowercase(), one.digits)).collect();
        Self { run, location: machine.model().write_address(machine.location()), registers, store }
    }
}

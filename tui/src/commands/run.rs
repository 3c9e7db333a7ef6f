//! `tpk run`.

use std::io::Write;

use serde::Serialize;
use tpk_emulators::{Machine, Stop, Value};
use tpk_languages::Input;

use super::data::Feed;
use super::program::Chosen;
use super::{data, dialogue, json};
use crate::arguments::{Format, Run};
use crate::failure::Failure;
use crate::show::text::harmless;

#[derive(Serialize, Default)]
pub(super) struct Report {
    status: &'static str,
    stop: Option<String>,
    printed: String,
    values: Vec<Item>,
    steps: u64,
    machine_seconds: Option<f64>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    diagnostics: Vec<json::Remark>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum Item {
    Number(json::Number),
    Text(String),
}

impl Report {
    pub(super) fn new(machine: &dyn Machine, stop: &Stop) -> Self {
        let console = machine.console();
        let values = console.page.items().map(|item| match item.value {
            Value::Number(number) => Item::Number(json::Number(number)),
            Value::Text(text) => Item::Text(text),
        });
        Self {
            status: json::status(stop),
            stop: Some(stop.to_string()),
            printed: console.page.text(),
            values: values.collect(),
            steps: console.steps,
            machine_seconds: machine.seconds(),
            diagnostics: Vec::new(),
        }
    }
}

pub(super) fn run(arguments: &Run, out: &mut impl Write) -> Result<(), Failure> {
    let chosen = Chosen::open(&arguments.program)?;
    let format = arguments.output.format;
    let program = match chosen.translate() {
        Ok(program) => program,
        Err(refusal) => {
            if format == Format::Json {
                let diagnostics = json::remarks(&chosen.source, &refusal);
                json::write(out, &Report { status: "refused", diagnostics, ..Report::default() })?;
            }
            return Err(chosen.refusal(&refusal));
        }
    };
    let (data, limits) = (&arguments.data, &arguments.limits);
    let is_dialogue = format == Format::Text && dialogue::is_wanted(&chosen, &program, data);
    let load = |input| data::load_limited(&program, &input, data, limits);
    let mut machine = load(match is_dialogue {
        true => Input::open().with_switches(data.switches.clone()),
        false => data::input(&chosen, &program, data)?,
    })?;
    let (mut start, max_steps) =
        (machine.clone(), limits.max_steps.unwrap_or(chosen.about().step_limit));
    let restart = |text| {
        start = load(Feed::Medium(text).input(&data.switches))?;
        Ok(start.clone())
    };
    let stop = match is_dialogue {
        true => dialogue::converse(&program, &mut machine, max_steps, restart, out)?,
        false => machine.finish(max_steps),
    };
    match format {
        Format::Json => json::write(out, &Report::new(&*machine, &stop))?,
        Format::Text if is_dialogue => {}
        Format::Text => write_page(&*machine, out)?,
    }
    chosen.ending(&program, start, &*machine, &stop)
}

/// The page, with its last line ended.
pub(super) fn write_page(machine: &dyn Machine, out: &mut impl Write) -> std::io::Result<()> {
    let page = harmless(&machine.console().page.text());
    let end = if page.is_empty() || page.ends_with('\n') { "" } else { "\n" };
    write!(out, "{page}{end}")
}

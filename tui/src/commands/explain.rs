//! `tpk explain`.

use std::io::Write;

use serde::Serialize;
use tpk::{Explanation, Inputs, Step, Tpk};
use tpk_emulators::{Decimal, Exact};
use tpk_languages::{Program, Source};

use super::data::{self, Feed};
use super::json::{self, Number};
use super::program::{Chosen, Origin};
use crate::arguments::{Explain, Format};
use crate::failure::{Failure, tell};
use crate::show::explanation::Telling;
use crate::show::text::{PAGE_WIDTH, counted};
use crate::show::{cell, markdown, step};

const JSON_DIGITS: u32 = 30;

#[derive(Serialize)]
struct Report {
    steps: Vec<StepReport>,
    /// Counted from 1.
    lost_most: Option<usize>,
    findings: Vec<String>,
}

#[derive(Serialize)]
struct StepReport {
    step: u64,
    line: Option<usize>,
    operation: String,
    operands: Vec<Number>,
    word: Option<String>,
    exact: Option<Number>,
    stored: Number,
    error_ulp: Option<Number>,
    overflow: bool,
}

pub(super) fn explain(arguments: &Explain, out: &mut impl Write) -> Result<(), Failure> {
    let chosen = Chosen::open(&arguments.program)?;
    let program = chosen.translate().map_err(|refusal| chosen.refusal(&refusal))?;
    match (arguments.row, &chosen.origin, arguments.item) {
        (Some(i), ..) => row(arguments, &chosen, program, i.into(), out),
        (None, Origin::Tpk, None) => {
            Err(Failure::usage("say which result to explain with --row I, where I is from 0 to 10"))
        }
        _ => item(arguments, &chosen, &program, out),
    }
}

fn row(
    arguments: &Explain,
    chosen: &Chosen,
    program: Program,
    i: usize,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let about = chosen.about();
    data::check_switches(&program, &arguments.data)?;
    if !arguments.data.switches.is_empty() {
        return Err(Failure::usage("--row runs with every switch off; --item N takes --switch"));
    }
    let inputs = match arguments.data.feed()? {
        None => Inputs::default(),
        Some(Feed::Values(values)) => Inputs::new(values)
            .map_err(|error| Failure::Usage(format!("{error}; --item explains any program")))?,
        Some(Feed::Medium(_)) => {
            return Err(Failure::usage(
                "--row takes its numbers from --values, --values-file or --set",
            ));
        }
    };
    let tpk = Tpk::from_program(about, chosen.source.clone(), program);
    let tpk = tpk.with_max_steps(arguments.max_steps.unwrap_or(about.step_limit));
    let (row, explanation) =
        tpk.explain(&inputs, i).ok_or_else(|| Failure::usage("the rows are 0 to 10"))?;
    if row.cause == Some(tpk::Cause::Unreadable) || tpk.program().reads().is_none() {
        return Err(Failure::usage(
            "this program does not read and print as TPK does; --item N explains its Nth item",
        ));
    }
    if row.cause == Some(tpk::Cause::AfterStop) {
        let rows = tpk.judge(&inputs).rows;
        if let Some(stopped) =
            rows.iter().find(|row| row.verdict == tpk::Verdict::Differs && row.answer.is_none())
            && let Some(cause) = &stopped.cause
        {
            tell(&format!("note: the run ended at row {}: {cause}", stopped.i));
        }
    }
    let (telling, given) = (telling(arguments, &chosen.source), &inputs.values()[i]);
    if arguments.output.format == Format::Json {
        let findings = telling.row_findings(given, &row, explanation.as_ref());
        return Ok(json::write(out, &report(&telling, explanation.as_ref(), findings))?);
    }
    writeln!(out, "{} on the {}, row {i}: {}", about.name, about.machine.name, cell::answer(&row))?;
    Ok(write!(out, "{}", markdown::plain(&telling.row(given, &row, explanation.as_ref())))?)
}

fn item(
    arguments: &Explain,
    chosen: &Chosen,
    program: &Program,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let input = data::input(chosen, program, &arguments.data)?;
    let max_steps = arguments.max_steps.unwrap_or(Explanation::STEP_LIMIT);
    let start = data::load_input(program, &input, &arguments.data)?;
    let mut machine = start.clone();
    let stop = machine.finish(max_steps);
    let count = machine.console().page.items().count();
    let number = arguments.item.map_or(count, std::num::NonZero::get);
    if !(1..=count).contains(&number) {
        chosen.ending(program, start, &*machine, &stop)?;
        return Err(Failure::Usage(format!(
            "the program printed {}",
            counted(count as u64, "item")
        )));
    }
    let explanation =
        Explanation::of_item(program, &input, number - 1, max_steps).map_err(Failure::usage)?;
    let explanation = explanation.with_constants(&chosen.source, program, machine.model());
    let telling = telling(arguments, &chosen.source);
    if arguments.output.format == Format::Json {
        return Ok(json::write(
            out,
            &report(&telling, Some(&explanation), telling.findings(&explanation)),
        )?);
    }
    let about = chosen.about();
    writeln!(out, "{} on the {}, item {number} of {count}", about.name, about.machine.name)?;
    Ok(write!(out, "{}", markdown::plain(&telling.item(&explanation)))?)
}

fn telling<'a>(arguments: &Explain, source: &'a Source) -> Telling<'a> {
    Telling { source, width: PAGE_WIDTH, every_step: arguments.all }
}

fn report(
    telling: &Telling<'_>,
    explanation: Option<&Explanation>,
    findings: Vec<String>,
) -> Report {
    let number = |value: &Exact| Number(Decimal::significant(value, JSON_DIGITS));
    let step = |one: &Step| StepReport {
        step: one.step,
        line: telling.line(one),
        operation: step::formula(&one.computation, |value| number(value).0.to_string()),
        operands: one.computation.operands.iter().map(|(_, value)| number(value)).collect(),
        word: one.word.clone(),
        exact: one.exact.as_ref().map(number),
        stored: number(&one.computation.result),
        error_ulp: one.error_in_units().map(|units| Number(Decimal::significant(&units, 6))),
        overflow: one.computation.overflow,
    };
    let steps = explanation.iter().flat_map(|path| &path.steps).map(step).collect();
    Report {
        steps,
        lost_most: explanation.and_then(Explanation::worst).map(|index| index + 1),
        findings,
    }
}

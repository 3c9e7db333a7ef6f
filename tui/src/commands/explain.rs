//! `tpk explain`.

use std::io::Write;

use tpk::{Explanation, Inputs, Tpk};
use tpk_app::feed::Feed;
use tpk_app::json::explain::Report;
use tpk_app::origin::Origin;
use tpk_app::view::cell::AnswerView;
use tpk_app::view::explanation::Telling;
use tpk_app::view::text::PAGE_WIDTH;
use tpk_app::view::{self};
use tpk_emulators::{Ceiling, Limit, Stop, counted};
use tpk_languages::{Program, Source};

use super::program::Chosen;
use super::{data, write_json};
use crate::arguments::{Explain, Format};
use crate::failure::{Failure, tell};
use crate::setup::Setup;

pub(super) fn explain(
    arguments: &Explain,
    setup: &Setup,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let chosen = Chosen::open(&arguments.program, setup)?;
    let program = chosen.program()?;
    match (arguments.row, &chosen.origin, arguments.item) {
        (Some(i), ..) => row(arguments, &chosen, program, i.into(), setup, out),
        (None, Origin::Tpk, None) => {
            Err(Failure::usage("say which result to explain with --row I, where I is from 0 to 10"))
        }
        _ => item(arguments, &chosen, &program, setup, out),
    }
}

fn row(
    arguments: &Explain,
    chosen: &Chosen,
    program: Program,
    i: usize,
    setup: &Setup,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let about = chosen.about();
    data::check_switches(&program, &arguments.data)?;
    if !arguments.data.switches.is_empty() {
        return Err(Failure::usage("--row runs with every switch off; --item N takes --switch"));
    }
    let inputs = match arguments.data.feed(setup)? {
        None => Inputs::default(),
        Some(Feed::Values(values)) => Inputs::new(values)
            .map_err(|error| Failure::Usage(format!("{error}; --item explains any program")))?,
        Some(Feed::Medium(_)) => {
            return Err(Failure::usage(
                "--row takes its numbers from --values, --values-file or --set",
            ));
        }
    };
    let tpk =
        Tpk::from_program(about, chosen.source.clone(), program).with_limits(setup.engine.limits);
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
    // Only the shipped program is known to compute TPK's f.
    if about
        .tpk
        .is_none_or(|text| Source::new(text).text().trim_end() != chosen.source.text().trim_end())
    {
        let Some(explanation) = explanation else {
            let cause = row.cause.map_or(String::new(), |cause| format!(": {cause}"));
            return Err(Failure::Usage(format!("row {i} was not run{cause}")));
        };
        return unjudged(&format!("row {i}"), &explanation, arguments, chosen, out);
    }
    if arguments.output.format == Format::Json {
        let findings = telling.row_findings(about, given, &row, explanation.as_ref());
        return write_json(out, &Report::new(&telling, explanation.as_ref(), findings));
    }
    writeln!(
        out,
        "{} on the {}, row {i}: {}",
        about.name,
        about.machine.name,
        AnswerView::new(&row)
    )?;
    Ok(write!(out, "{}", view::plain(&telling.row(about, given, &row, explanation.as_ref())))?)
}

fn item(
    arguments: &Explain,
    chosen: &Chosen,
    program: &Program,
    setup: &Setup,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let input = data::input(chosen, program, &arguments.data, setup)?;
    let max_steps = arguments.max_steps.unwrap_or(Explanation::STEP_LIMIT);
    let start = data::load(program, &input, &arguments.data, setup)?;
    let mut machine = start.clone();
    let stop = machine.finish(max_steps);
    let count = machine.console().page.items().count();
    let number = arguments.item.map_or(count, std::num::NonZero::get);
    if !(1..=count).contains(&number) {
        chosen.ending(program, start, &*machine, &stop)?;
        return Err(Failure::Usage(format!("the program printed {}", counted(count, "item"))));
    }
    let explanation =
        Explanation::of_item(program, &input, number - 1, max_steps).map_err(Failure::usage)?;
    if let Err(stop @ Stop::Limit(Limit::Operations(_))) = &explanation.item {
        let advice = setup
            .engine
            .raising(Ceiling::Heap, format!("the run is too long to explain: it is {stop}"));
        return Err(Failure::Program(format!("error: {advice}")));
    }
    unjudged(&format!("item {number} of {count}"), &explanation, arguments, chosen, out)
}

/// Tells of a number that nothing is known to be true of, but what its own steps should give.
fn unjudged(
    name: &str,
    explanation: &Explanation,
    arguments: &Explain,
    chosen: &Chosen,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let telling = telling(arguments, &chosen.source);
    if arguments.output.format == Format::Json {
        let findings = telling.findings(explanation);
        return write_json(out, &Report::new(&telling, Some(explanation), findings));
    }
    let about = chosen.about();
    writeln!(out, "{} on the {}, {name}", about.name, about.machine.name)?;
    Ok(write!(out, "{}", view::plain(&telling.item(explanation)))?)
}

fn telling<'a>(arguments: &Explain, source: &'a Source) -> Telling<'a> {
    Telling { source, width: PAGE_WIDTH, every_step: arguments.all }
}

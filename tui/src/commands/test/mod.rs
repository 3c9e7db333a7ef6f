//! `tpk test`: a folder of programs against their recorded pages.
//!
//! `DIR/ID/name.ext` is a program. `name.values` or `name.in` is its input, and `name.out` its
//! recording: the printed page as plain text, and nothing else.

mod find;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use tpk_app::engine::Translation;
use tpk_app::feed::Feed;
use tpk_app::json::test::{Outcome, Report, Status};
use tpk_app::view::diagnostic;
use tpk_app::view::text::{escape_controls, tidied};
use tpk_emulators::{Machine, counted};
use tpk_languages::Wanted;

use self::find::{COMPANIONS, Case, Found, has_ending, shown};
use super::{data, write_json};
use crate::arguments::{Format, Test};
use crate::failure::Failure;
use crate::files;
use crate::files::Kind;
use crate::setup::Setup;

const MOST_MISTAKES: usize = 5;

pub(super) fn test(arguments: &Test, setup: &Setup, out: &mut impl Write) -> Result<(), Failure> {
    let Found { cases, errors: mut results, passed_over } =
        Found::in_folder(&arguments.folder)?.only(&arguments.programs, &arguments.folder)?;
    setup.workers(arguments.jobs)?.install(|| {
        results.par_extend(cases.par_iter().filter_map(|case| case.outcome(arguments, setup)));
    });
    let report = Report::new(results, passed_over);
    match arguments.output.format {
        Format::Json => write_json(out, &report)?,
        Format::Text => write_report(&report, out)?,
    }
    if report.results.is_empty() {
        let folder = escape_controls(&arguments.folder.display().to_string());
        let name = arguments.folder.file_name().and_then(|name| name.to_str());
        let advice = match name.and_then(tpk_languages::find) {
            Some(_) => "it is one language's folder, so name the folder that holds it".to_owned(),
            None => format!(
                "each goes in a folder named for its language, as in {folder}/fortran1/name.f"
            ),
        };
        return Err(Failure::Program(format!("error: {folder} has no programs; {advice}")));
    }
    if report.failed > 0 { Err(Failure::Program(String::new())) } else { Ok(()) }
}

fn write_report(report: &Report, out: &mut impl Write) -> io::Result<()> {
    for result in &report.results {
        let status = match result.status {
            Status::Pass => "ok",
            Status::Recorded => "recorded",
            Status::Differs => "DIFFERS",
            Status::Missing => "MISSING",
            Status::Error => "ERROR",
        };
        writeln!(out, "{status:<9}{}", escape_controls(&result.path))?;
        for line in result.detail.iter().flat_map(|detail| detail.lines()) {
            writeln!(out, "    {}", escape_controls(line))?;
        }
    }
    for path in &report.passed_over {
        writeln!(
            out,
            "passed over {}, which is not directly in a language's folder",
            escape_controls(path)
        )?;
    }
    let recorded =
        if report.recorded > 0 { format!(", {} recorded", report.recorded) } else { String::new() };
    let Report { passed, failed, .. } = report;
    writeln!(
        out,
        "{}: {passed} passed{recorded}, {failed} failed",
        counted(report.results.len(), "program")
    )
}

impl Case {
    fn file(&self, ending: &str) -> Option<&PathBuf> {
        self.files.iter().find(|path| has_ending(path, &[ending]))
    }

    fn outcome(&self, arguments: &Test, setup: &Setup) -> Option<Outcome> {
        let programs: Vec<&PathBuf> =
            self.files.iter().filter(|path| !has_ending(path, &COMPANIONS)).collect();
        let (status, detail) = match programs.as_slice() {
            [] => (Status::Missing, Some("there is no program of this name".to_owned())),
            [program] => self
                .compare(program, arguments, setup)
                .unwrap_or_else(|trouble| (Status::Error, Some(trouble))),
            _ => (
                Status::Error,
                Some("several programs have this name, and would share one recording".to_owned()),
            ),
        };
        let path = programs.first().copied().or(self.files.first())?;
        Some(Outcome { path: shown(path, &arguments.folder), status, detail })
    }

    fn compare(
        &self,
        program: &Path,
        arguments: &Test,
        setup: &Setup,
    ) -> Result<(Status, Option<String>), String> {
        let page = self.run(program, arguments, setup)?.console().page.text();
        let recording = self.file("out").cloned().unwrap_or_else(|| program.with_extension("out"));
        let recorded = self.file("out").map(|path| files::read_recording(ordinary(path)?, &page));
        let recorded = recorded.transpose().map_err(Failure::cause);
        let (old, new) = (recorded.clone().map(|text| text.as_deref().map(tidied)), tidied(&page));
        match old {
            Ok(Some(old)) if old == new => Ok((Status::Pass, None)),
            _ if arguments.bless => {
                files::write(&recording, &page)
                    .map_err(|error| files::unwritable(&recording, &error).cause())?;
                Ok((Status::Recorded, None))
            }
            Ok(Some(old)) => {
                let diff = similar::TextDiff::configure()
                    .timeout(std::time::Duration::from_secs(1))
                    .diff_lines(&old, &new);
                Ok((
                    Status::Differs,
                    Some(diff.unified_diff().header("recorded", "printed").to_string()),
                ))
            }
            Ok(None) => {
                Ok((Status::Missing, Some("it has no recording; --bless makes one".to_owned())))
            }
            Err(trouble) => Err(trouble),
        }
    }

    /// The machine once it has halted. Anything else is an error, and is never recorded.
    fn run(
        &self,
        path: &Path,
        arguments: &Test,
        setup: &Setup,
    ) -> Result<Box<dyn Machine>, String> {
        let engine = &setup.engine;
        let read = |path: &Path, kind| {
            let text = ordinary(path).and_then(|path| files::read(path, kind, setup));
            text.map(|text| text.text).map_err(Failure::cause)
        };
        let source = engine.source(&read(path, Kind::Program(self.language))?);
        let Translation { program, diagnostics, .. } = engine.translate(self.language, &source);
        let program =
            program.ok_or_else(|| diagnostic::brief(&source, &diagnostics, MOST_MISTAKES))?;
        let feed = match (self.file("values"), self.file("in")) {
            (Some(_), Some(_)) => return Err("it has both a .values and an .in file".to_owned()),
            (Some(path), None) => {
                let values = data::numbers(
                    &files::name(path),
                    &read(path, Kind::Data)?,
                    Wanted::default(),
                    setup,
                );
                Feed::Values(values.map_err(Failure::cause)?)
            }
            (None, Some(path)) => Feed::Medium(read(path, Kind::Data)?),
            (None, None) => Feed::Medium(String::new()),
        };
        let mut machine = engine.load(&program, &engine.input(feed.fitted_to(&program), &[]))?;
        machine.console_mut().page.set_limit(arguments.limits.max_output);
        let stop =
            machine.finish(arguments.limits.max_steps.unwrap_or(self.language.about().step_limit));
        let for_data = "its data go in a .values or an .in file beside it";
        engine.complaint(&stop, machine.console(), for_data).map_or(Ok(machine), Err)
    }
}

/// Refuses a pipe or a device, which might never end.
fn ordinary(path: &Path) -> Result<&Path, Failure> {
    match path.is_file() {
        true => Ok(path),
        false => Err(Failure::Usage(format!("{} is not an ordinary file", path.display()))),
    }
}

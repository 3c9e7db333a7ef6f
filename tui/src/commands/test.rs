//! `tpk test`: a folder of programs against their recorded pages.
//!
//! `DIR/ID/name.ext` is a program. `name.values` or `name.in` is its input, and `name.out` its
//! recording: the printed page as plain text, and nothing else.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use tpk_app::engine::Translation;
use tpk_app::feed::Feed;
use tpk_app::json::test::{Outcome, Report, Status};
use tpk_app::lookup;
use tpk_app::view::diagnostic;
use tpk_app::view::text::escape_controls;
use tpk_emulators::{Machine, counted};
use tpk_languages::{Language, Wanted};

use super::{data, write_json};
use crate::arguments::{Format, Test};
use crate::failure::Failure;
use crate::files;
use crate::files::Kind;
use crate::setup::Setup;

/// The endings of files that are not programs.
const COMPANIONS: [&str; 3] = ["out", "values", "in"];
const IGNORED: [&str; 4] = ["md", "stop", "bak", "swp"];
/// What Windows and macOS leave in a folder or an archive, without a leading dot.
const LITTER: [&str; 3] = ["Thumbs.db", "desktop.ini", "__MACOSX"];
const MOST_MISTAKES: usize = 5;

/// The files in one language's folder that share a name up to their ending.
struct Case {
    language: &'static dyn Language,
    files: Vec<PathBuf>,
}

pub(super) fn test(arguments: &Test, setup: &Setup, out: &mut impl Write) -> Result<(), Failure> {
    let (cases, mut results) = find_cases(&arguments.folder)?;
    let threads = rayon::ThreadPoolBuilder::new().stack_size(setup.stack_size()).build();
    threads.map_err(Failure::usage)?.install(|| {
        results.par_extend(cases.par_iter().filter_map(|case| case.outcome(arguments, setup)));
    });
    let report = Report::new(results);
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
    let recorded =
        if report.recorded > 0 { format!(", {} recorded", report.recorded) } else { String::new() };
    let Report { passed, failed, .. } = report;
    writeln!(
        out,
        "{}: {passed} passed{recorded}, {failed} failed",
        counted(report.results.len(), "program")
    )
}

/// The cases, and an error for each folder that cannot be used.
fn find_cases(root: &Path) -> Result<(Vec<Case>, Vec<Outcome>), Failure> {
    let (mut cases, mut errors) = (Vec::new(), Vec::new());
    for folder in entries(root)?.into_iter().filter(|path| path.is_dir()) {
        let id = folder.file_name().unwrap_or_default().to_string_lossy();
        match lookup::language(&id)
            .map_err(Failure::from)
            .and_then(|language| Ok((language, entries(&folder)?)))
        {
            Err(failure) => errors.push(Outcome {
                path: format!("{id}/"),
                status: Status::Error,
                detail: Some(failure.cause()),
            }),
            Ok((language, paths)) => {
                let mut groups: BTreeMap<PathBuf, Vec<PathBuf>> = BTreeMap::new();
                for path in
                    paths.into_iter().filter(|path| !path.is_dir() && !has_ending(path, &IGNORED))
                {
                    groups.entry(path.with_extension("")).or_default().push(path);
                }
                cases.extend(groups.into_values().map(|files| Case { language, files }));
            }
        }
    }
    Ok((cases, errors))
}

/// What a folder holds, less hidden files, editors' copies and the system's litter.
fn entries(folder: &Path) -> Result<Vec<PathBuf>, Failure> {
    let paths = std::fs::read_dir(folder)
        .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>());
    let mut paths = paths.map_err(|error| {
        Failure::Usage(format!("cannot read {}: {}", folder.display(), files::cause(&error)))
    })?;
    paths.retain(|path| {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let is_litter = LITTER.iter().any(|litter| name.eq_ignore_ascii_case(litter));
        !name.starts_with(['.', '#']) && !name.ends_with('~') && !is_litter
    });
    paths.sort();
    Ok(paths)
}

fn has_ending(path: &Path, endings: &[&str]) -> bool {
    path.extension()
        .is_some_and(|ending| endings.iter().any(|one| ending.eq_ignore_ascii_case(one)))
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
        let path = programs
            .first()
            .copied()
            .or(self.files.first())?
            .strip_prefix(&arguments.folder)
            .ok()?;
        let parts: Vec<_> = path.iter().map(|part| part.to_string_lossy()).collect();
        Some(Outcome { path: parts.join("/"), status, detail })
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

/// Blanks at the end of a line or of the page cannot be seen, and editors drop them.
fn tidied(page: &str) -> String {
    page.trim_end().lines().map(|line| format!("{}\n", line.trim_end())).collect()
}

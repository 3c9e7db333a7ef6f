//! `tpk mark`: a class's programs against a lesson's exercise.

use std::io::Write;
use std::path::Path;

use rayon::prelude::*;
use tpk_app::json;
use tpk_app::marking::{self, Mark, Task, roll, sheet};
use tpk_app::view::text::escape_controls;

use super::{lesson, progress_bar, write_json};
use crate::arguments::{self, Format};
use crate::failure::Failure;
use crate::files::{self, Submissions};
use crate::setup::Setup;

const MARKS: &str = "marks.csv";
const FEEDBACK: &str = "feedback";

pub(super) fn mark(
    arguments: &arguments::Mark,
    setup: &Setup,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let lesson = lesson::open(&arguments.task, setup)?;
    let (_, exercise) = lesson::exercise(&lesson, &arguments.task)?;
    if exercise.cases.is_empty() {
        return Err(Failure::Usage(format!(
            "{} has no case to mark",
            files::name(&arguments.task)
        )));
    }
    let task = Task { lesson: &lesson, exercise, engine: &setup.engine };
    let folder = &arguments.out;
    check_folder(folder, arguments.force)?;

    let own = [&arguments.task, folder, &folder.join(MARKS), &folder.join(FEEDBACK)];
    let submissions = Submissions::open(&arguments.submissions, &own.map(|path| path.as_path()))?;
    let students = roll::students(submissions.entries(), exercise.language.about().extension);
    if students.is_empty() {
        let name = files::name(&arguments.submissions);
        return Err(Failure::Usage(format!("{name} holds no student's work")));
    }
    let progress = progress_bar(students.len() as u64)?;
    let mark = |student| {
        let mark =
            task.mark(student, &|file| submissions.text(file.index, exercise.language, setup));
        progress.inc(1);
        mark
    };
    let workers = setup.workers(arguments.jobs)?;
    let marks: Vec<Mark> =
        workers.install(|| students.par_iter().with_max_len(1).map(mark).collect());
    progress.finish_and_clear();

    write_marks(folder, &task, &marks)?;
    if arguments.output.format == Format::Json {
        return write_json(out, &json::mark::Report::new(&task, &marks));
    }
    let [sheet, feedback] =
        [MARKS, FEEDBACK].map(|name| escape_controls(&files::name(&folder.join(name))));
    let summary = sheet::summary(&task, &marks);
    Ok(writeln!(out, "{summary}\nwrote {sheet}, and a file for each student in {feedback}")?)
}

/// Finds, before any work is done, what would stop the marks from being written.
fn check_folder(folder: &Path, is_forced: bool) -> Result<(), Failure> {
    let feedback = folder.join(FEEDBACK);
    let refuse =
        |path: &Path, cause: &str| Err(Failure::Usage(format!("{} {cause}", path.display())));
    if folder.exists() && !folder.is_dir() {
        return refuse(folder, "is not a folder");
    }
    if feedback.symlink_metadata().is_ok_and(|found| !found.is_dir()) {
        return refuse(&feedback, "is a file or a link, where a folder must be");
    }
    let has_feedback = std::fs::read_dir(&feedback).is_ok_and(|mut files| files.next().is_some());
    match !is_forced && (has_feedback || folder.join(MARKS).symlink_metadata().is_ok()) {
        true => {
            refuse(folder, "already has marks; name another folder, or replace them with --force")
        }
        false => Ok(()),
    }
}

/// The spreadsheet goes first, since it may be open elsewhere and so stop the rest.
fn write_marks(folder: &Path, task: &Task<'_>, marks: &[Mark]) -> Result<(), Failure> {
    let write = |path: &Path, contents: &[u8]| {
        files::replace(path, contents).map_err(|error| files::unwritable(path, &error))
    };
    let feedback = folder.join(FEEDBACK);
    std::fs::create_dir_all(&feedback).map_err(|error| files::unwritable(&feedback, &error))?;
    write(&folder.join(MARKS), &sheet::csv(task, marks))?;
    remove_old_feedback(&feedback).map_err(|error| files::unwritable(&feedback, &error))?;
    let mut named = marks.iter().zip(sheet::feedback_names(marks));
    named.try_for_each(|(mark, name)| write(&feedback.join(name), mark.feedback.as_bytes()))
}

/// A student who is no longer in the class would otherwise keep an old mark.
fn remove_old_feedback(folder: &Path) -> std::io::Result<()> {
    for entry in std::fs::read_dir(folder)? {
        let entry = entry?;
        let text = || std::fs::read_to_string(entry.path());
        if entry.file_type()?.is_file() && text().is_ok_and(|text| marking::is_feedback(&text)) {
            std::fs::remove_file(entry.path())?;
        }
    }
    Ok(())
}

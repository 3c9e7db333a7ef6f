//! `tpk lesson`.

use std::io::Write;
use std::path::Path;
use std::sync::Arc;

use tpk_app::lessons::{Exercise, LESSONS, Lesson, LessonProgram};
use tpk_app::view::text::{PAGE_WIDTH, escape_controls};
use tpk_app::view::{self, markdown};

use super::program::Chosen;
use crate::arguments::{self, Choice};
use crate::failure::Failure;
use crate::files::{self, Kind};
use crate::setup::Setup;

const MOST_MISTAKES: usize = 20;

pub(super) fn lesson(
    arguments: &arguments::Lesson,
    setup: &Setup,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let Some(name) = &arguments.lesson else {
        for (number, lesson) in (1..).zip(LESSONS.iter()) {
            writeln!(out, "{number:>2}  {}", lesson.title)?;
        }
        let advice =
            "`tpk lesson N` shows one, and `tpk lesson FILE.md` a teacher's. In the UI, press t.";
        return Ok(writeln!(out, "\n{advice}")?);
    };
    let lesson = open(name, setup)?;
    match (&arguments.check, &arguments.for_students) {
        (Some(file), _) => check(&lesson, name, file, setup, out),
        (_, Some(copy)) => write_copy(&lesson, name, copy, arguments.force, out),
        _ if arguments.files => write_files(&lesson, out),
        _ => Ok(write!(out, "{}", view::plain(&markdown::lines(&lesson.page, PAGE_WIDTH)))?),
    }
}

/// The lesson with this number, or in this file.
pub(super) fn open(name: &Path, setup: &Setup) -> Result<Arc<Lesson>, Failure> {
    if let Some(number) = name.to_str().and_then(|name| name.parse::<usize>().ok()) {
        let lesson = number.checked_sub(1).and_then(|index| LESSONS.get(index)).cloned();
        return lesson
            .ok_or_else(|| Failure::Usage(format!("the lessons are 1 to {}", LESSONS.len())));
    }
    let text = files::read(name, Kind::Lesson, setup)?.text;
    Lesson::read(&text, &setup.engine).map(Arc::new).map_err(|mistakes| {
        let placed = mistakes.iter().map(|mistake| format!("{}, {mistake}", files::name(name)));
        Failure::Usage(placed.take(MOST_MISTAKES).collect::<Vec<_>>().join("\nerror: "))
    })
}

pub(super) fn exercise<'a>(
    lesson: &'a Lesson,
    name: &Path,
) -> Result<(&'a Arc<LessonProgram>, &'a Exercise), Failure> {
    lesson.exercise().ok_or_else(|| {
        let lack =
            "has no exercise, which needs a table with the columns `Given` and `It must print`";
        Failure::Usage(format!("{} {lack}", files::name(name)))
    })
}

/// A file that is already there may hold the reader's work, so it is left alone.
fn write_files(lesson: &Lesson, out: &mut impl Write) -> Result<(), Failure> {
    if lesson.programs.is_empty() {
        return Err(Failure::usage(
            "this lesson has no code block that opens with ```ID file=NAME",
        ));
    }
    for program in &lesson.programs {
        let path = Path::new(&program.name);
        if path.symlink_metadata().is_ok() {
            writeln!(out, "kept {}, which is already here", program.name)?;
        } else {
            files::write(path, &program.text).map_err(|error| files::unwritable(path, &error))?;
            writeln!(out, "wrote {}", program.name)?;
        }
    }
    Ok(())
}

fn write_copy(
    lesson: &Lesson,
    name: &Path,
    copy: &Path,
    is_forced: bool,
    out: &mut impl Write,
) -> Result<(), Failure> {
    if files::is_standard_input(copy) {
        return Ok(write!(out, "{}", escape_controls(&lesson.for_students))?);
    }
    if files::is_same(name, copy) {
        return Err(Failure::usage(
            "that is the lesson itself, whose answer would be lost; name another file",
        ));
    }
    if !is_forced {
        files::check_replaceable(copy, Lesson::is_students_copy)?;
    }
    files::write(copy, &lesson.for_students).map_err(|error| files::unwritable(copy, &error))?;
    Ok(writeln!(out, "wrote {}", escape_controls(&files::name(copy)))?)
}

fn check(
    lesson: &Lesson,
    name: &Path,
    file: &Path,
    setup: &Setup,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let (_, exercise) = exercise(lesson, name)?;
    let choice = Choice { id: exercise.language.about().id.into(), file: Some(file.into()) };
    let chosen = Chosen::open(&choice, setup)?;
    let verdict = exercise.check(&setup.engine, &chosen.source, &chosen.program()?);
    let verdict = verdict.map_err(|trouble| Failure::Program(escape_controls(&trouble)))?;
    Ok(writeln!(out, "{verdict}")?)
}

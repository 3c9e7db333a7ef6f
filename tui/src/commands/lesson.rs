//! `tpk lesson`.

use std::io::Write;
use std::path::Path;

use tpk_app::lessons::{LESSONS, Lesson};
use tpk_app::view::text::{PAGE_WIDTH, escape_controls};
use tpk_app::view::{self, markdown};

use super::program::Chosen;
use crate::arguments::{self, Choice};
use crate::failure::Failure;
use crate::files;
use crate::setup::Setup;

pub(super) fn lesson(
    arguments: &arguments::Lesson,
    setup: &Setup,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let Some(number) = arguments.number else {
        for (number, lesson) in (1..).zip(LESSONS.iter()) {
            writeln!(out, "{number:>2}  {}", lesson.title)?;
        }
        return Ok(writeln!(out, "\n`tpk lesson N` shows one. In the UI, press t.")?);
    };
    let lesson = number.checked_sub(1).and_then(|index| LESSONS.get(index));
    let lesson =
        lesson.ok_or_else(|| Failure::Usage(format!("the lessons are 1 to {}", LESSONS.len())))?;
    match &arguments.check {
        Some(file) => check(lesson, file, setup, out),
        None if arguments.files => write_files(lesson, out),
        None => Ok(write!(out, "{}", view::plain(&markdown::lines(lesson.markdown, PAGE_WIDTH)))?),
    }
}

/// A file that is already there may hold the reader's work, so it is left alone.
fn write_files(lesson: &Lesson, out: &mut impl Write) -> Result<(), Failure> {
    for program in &lesson.programs {
        let path = Path::new(&program.name);
        if path.exists() {
            writeln!(out, "kept {}, which is already here", program.name)?;
        } else {
            files::write(path, &program.text).map_err(|error| files::unwritable(path, &error))?;
            writeln!(out, "wrote {}", program.name)?;
        }
    }
    Ok(())
}

fn check(lesson: &Lesson, file: &Path, setup: &Setup, out: &mut impl Write) -> Result<(), Failure> {
    let exercise =
        lesson.exercise().ok_or_else(|| Failure::usage("this lesson has no exercise"))?;
    let chosen = Chosen::open(
        &Choice { id: exercise.language.about().id.into(), file: Some(file.into()) },
        setup,
    )?;
    let solution = chosen.program()?;
    exercise
        .check(&setup.engine, &solution)
        .map_err(|trouble| Failure::Program(escape_controls(&trouble)))?;
    Ok(writeln!(out, "Solved.")?)
}

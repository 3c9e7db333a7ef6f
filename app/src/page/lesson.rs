//! A lesson to show, and the verdict on a solution.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use ts_rs::TS;

use super::bench::Draft;
use super::story::untitled_html;
use super::{Reply, Service, bounded};
use crate::lessons::{self, LESSONS, LessonProgram};
use crate::origin::Origin;
use crate::view::diagnostic;
use crate::view::text::escape_controls;

const MOST_MISTAKES: usize = 5;

#[derive(Deserialize, TS)]
#[ts(rename = "LessonSource")]
pub(super) enum Source {
    /// One of ours, counted from 1.
    Number(usize),
    /// The text of a teacher's file.
    File(String),
}

#[derive(Serialize, TS)]
pub(super) struct Lesson {
    title: String,
    html: String,
    programs: Vec<Sample>,
}

#[derive(Serialize, TS)]
struct Sample {
    name: String,
    draft: Draft,
    is_exercise: bool,
}

#[derive(Deserialize, TS)]
pub(super) struct Attempt {
    lesson: Source,
    text: String,
}

#[derive(Serialize, TS)]
pub(super) struct Verdict {
    is_solved: bool,
    message: String,
}

impl Service {
    fn open_lesson(&self, source: Source) -> Reply<Arc<lessons::Lesson>> {
        match source {
            Source::Number(number) => {
                let lesson = number.checked_sub(1).and_then(|index| LESSONS.get(index));
                lesson.cloned().ok_or_else(|| format!("the lessons are 1 to {}", LESSONS.len()))
            }
            Source::File(text) => {
                let lesson = lessons::Lesson::read(bounded(&text, "lesson")?, &self.engine);
                lesson.map(Arc::new).map_err(|mistakes| {
                    mistakes.iter().take(MOST_MISTAKES).map(|it| format!("{it}\n")).collect()
                })
            }
        }
    }

    pub(super) fn lesson(&mut self, source: Source) -> Reply<Lesson> {
        let lesson = self.open_lesson(source)?;
        let sample = |it: &Arc<LessonProgram>| Sample {
            name: it.name.clone(),
            draft: Draft::new(it.language.about().id, &it.text, &Origin::Lesson(it.clone())),
            is_exercise: it.exercise.is_some(),
        };
        Ok(Lesson {
            title: lesson.title.clone(),
            html: untitled_html(&lesson.page),
            programs: lesson.programs.iter().map(sample).collect(),
        })
    }

    pub(super) fn verdict(&mut self, attempt: Attempt) -> Reply<Verdict> {
        let lesson = self.open_lesson(attempt.lesson)?;
        let (_, exercise) = lesson.exercise().ok_or("this lesson has no exercise")?;
        let source = self.engine.source(bounded(&attempt.text, "program")?);
        let translation = self.engine.translate(exercise.language, &source);
        let verdict = match &translation.program {
            Some(program) => exercise.check(&self.engine, &source, program).map(str::to_owned),
            None => {
                Err(format!("Not yet: {}", diagnostic::brief(&source, &translation.diagnostics, 1)))
            }
        };
        let is_solved = verdict.is_ok() && !exercise.cases.is_empty();
        Ok(Verdict { is_solved, message: escape_controls(&verdict.unwrap_or_else(|it| it)) })
    }
}

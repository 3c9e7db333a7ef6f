//! Lessons: the manual's own, and teachers' files. `docs/lesson-files.md` gives their format.

mod cases;
mod exercise;
mod outline;
mod printed;
mod rules;

use std::ops::Range;
use std::sync::{Arc, LazyLock};

use tpk_emulators::OrBug;
use tpk_languages::Language;

pub use self::cases::{Case, Wanted};
pub use self::exercise::{Ending, Exercise, Trial};
use self::outline::{Block, Outline};
use self::rules::Rules;
use crate::engine::Engine;

/// The latest version of the format.
const VERSION: u32 = 1;

/// Ends a students' copy.
const COPY_MARK: &str = "<!-- A students' copy, written by tpk. -->\n";

pub static LESSONS: LazyLock<Vec<Arc<Lesson>>> = LazyLock::new(|| {
    let read = |text| Lesson::read(text, &Engine::default()).ok().map(Arc::new);
    let lessons = tpk_manual::lessons().into_iter().map(read);
    lessons.collect::<Option<_>>().or_bug("the manual's lessons have no mistakes")
});

pub struct Lesson {
    /// Its first heading, less any number.
    pub title: String,
    /// The Markdown to show. It has no model answer, hidden case or hint.
    pub page: String,
    /// The file to hand out. It has no model answer or hidden case.
    pub for_students: String,
    pub programs: Vec<Arc<LessonProgram>>,
}

pub struct LessonProgram {
    pub language: &'static dyn Language,
    pub name: String,
    pub text: String,
    /// What a solution must do, if this is the program that the student starts from.
    pub exercise: Option<Exercise>,
}

/// Something wrong in a lesson's file.
#[derive(Debug, thiserror::Error)]
#[error("line {line}: {message}")]
pub struct Mistake {
    line: usize,
    message: String,
}

impl Mistake {
    fn new(line: usize, message: impl Into<String>) -> Self {
        Self { line, message: message.into() }
    }
}

impl Lesson {
    /// Reads a lesson, and tries its model answer on every case.
    pub fn read(text: &str, engine: &Engine) -> Result<Self, Vec<Mistake>> {
        let outline = Outline::read(text)?;
        let exercise = exercise(&outline, engine)?;

        let mut cases = exercise.iter().flat_map(|exercise| &exercise.cases);
        let tables = outline.tables.iter().enumerate().map(|(index, table)| {
            let cases: Vec<&Case> = cases.by_ref().take(table.rows.len()).collect();
            (table.place.clone(), cases::open_table(table, &cases, index == 0))
        });
        let cut = |place: &Range<usize>| (place.clone(), String::new());
        let mut edits: Vec<_> = tables.chain(outline.private.iter().map(cut)).collect();
        let handed_out = edited(text, edits.clone());
        edits.extend(outline.hints.iter().map(|hint| cut(&hint.place)));

        let mut programs: Vec<LessonProgram> = outline.programs.iter().map(program).collect();
        if let Some(last) = programs.last_mut() {
            last.exercise = exercise;
        }
        Ok(Self {
            title: outline.title,
            page: edited(text, edits),
            for_students: format!(
                "<!-- tpk lesson format {VERSION} -->\n{handed_out}\n{COPY_MARK}"
            ),
            programs: programs.into_iter().map(Arc::new).collect(),
        })
    }

    /// Whether a file is one that [`Lesson::for_students`] was written to.
    pub fn is_students_copy(text: &str) -> bool {
        text.ends_with(COPY_MARK)
    }

    /// The program that the student starts from, and what a solution must do.
    pub fn exercise(&self) -> Option<(&Arc<LessonProgram>, &Exercise)> {
        self.programs.last().and_then(|program| Some((program, program.exercise.as_ref()?)))
    }
}

fn program((name, block): &(String, Block)) -> LessonProgram {
    let (name, text) = (name.clone(), block.text.clone());
    LessonProgram { language: block.language, name, text, exercise: None }
}

fn exercise(outline: &Outline, engine: &Engine) -> Result<Option<Exercise>, Vec<Mistake>> {
    let Some(table) = outline.tables.first() else {
        let lines = outline.answer.iter().map(|answer| answer.line);
        let line = lines.chain(outline.rules.iter().map(|rule| rule.line)).min();
        let message = "this needs a table of cases, with the columns `Given` and `It must print`";
        return line.map_or(Ok(None), |line| Err(vec![Mistake::new(line, message)]));
    };
    let Some((_, start)) = outline.programs.last() else {
        let message = "these cases need a program to start from, which may be empty: a code block \
            that opens like ```fortran1 file=mine.f";
        return Err(vec![Mistake::new(table.line, message)]);
    };
    let mut mistakes = Vec::new();
    let rules = Rules::read(&outline.rules, start, &mut mistakes);
    let rows = outline.tables.iter().flat_map(|table| &table.rows);
    let cases = rows.map(|row| Case::read(row, rules.wants_exact_page, outline.answer.is_some()));
    let cases = cases.filter_map(|case| case.map_err(|one| mistakes.push(one)).ok()).collect();
    let hints = outline.hints.iter().map(|hint| hint.text.clone()).collect();
    let mut exercise = Exercise { language: start.language, cases, rules, hints };
    if let Some(answer) = outline.answer.as_ref().filter(|_| mistakes.is_empty()) {
        mistakes = exercise.take_answer(answer, engine);
    }
    mistakes.sort_by_key(|mistake| mistake.line);
    if mistakes.is_empty() { Ok(Some(exercise)) } else { Err(mistakes) }
}

/// `text` with some parts replaced. A part within another goes with it.
fn edited(text: &str, mut edits: Vec<(Range<usize>, String)>) -> String {
    edits.sort_by_key(|(place, _)| (place.start, std::cmp::Reverse(place.end)));
    let (mut result, mut done) = (String::new(), 0);
    for (place, new) in edits {
        if place.start < done {
            continue;
        }
        result += &text[done..place.start];
        result += &new;
        done = place.end;
        if new.is_empty() && (result.is_empty() || result.ends_with("\n\n")) {
            done = text.len() - text[done..].trim_start_matches('\n').len();
        }
    }
    format!("{}\n", (result + &text[done..]).trim_end())
}

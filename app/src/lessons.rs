//! The lessons, read from their pages in the manual.
//!
//! A code block that opens with ```` ```ID file=NAME ```` is a program of the lesson. The last one is the
//! exercise, and the table after it lists the numbers that a solution is given and must print.

use std::sync::LazyLock;

use num_traits::Signed;
use pulldown_cmark::{CodeBlockKind, Event, Tag, TagEnd};
use tpk_emulators::{Decimal, Exact, OrBug, Stop, Value, power};
use tpk_languages::{Language, Program, read_numbers};

use crate::engine::Engine;
use crate::feed::Feed;
use crate::view::markdown;
use crate::view::text::number_list;

/// An exercise is short, so a run that takes longer is a runaway.
const STEP_LIMIT: u64 = 2_000_000;
const MOST_ITEMS_SHOWN: usize = 16;

pub static LESSONS: LazyLock<Vec<Lesson>> =
    LazyLock::new(|| tpk_manual::lessons().into_iter().map(Lesson::read).collect());

pub struct Lesson {
    pub title: &'static str,
    pub markdown: &'static str,
    pub programs: Vec<LessonProgram>,
}

pub struct LessonProgram {
    pub language: &'static dyn Language,
    pub name: String,
    pub text: String,
    /// What a solution must do. A program that only shows something has none.
    pub trials: Vec<Trial>,
}

pub struct Trial {
    pub given: Vec<Decimal>,
    wanted: Vec<Decimal>,
}

impl Lesson {
    fn read(markdown: &'static str) -> Self {
        let mut programs: Vec<LessonProgram> = Vec::new();
        let (mut info, mut text, mut cells) = (String::new(), String::new(), Vec::new());
        let mut trials = Vec::new();
        for event in markdown::parser(markdown) {
            match event {
                Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(opening))) => {
                    (info, text) = (opening.to_string(), String::new())
                }
                Event::Start(Tag::TableCell) => text.clear(),
                Event::Start(Tag::TableRow) => cells.clear(),
                Event::Text(part) => text += &part,
                Event::End(TagEnd::TableCell) => {
                    cells.push(read_numbers(&text).unwrap_or_default())
                }
                Event::End(TagEnd::TableRow) => {
                    if let [given, wanted] = cells.as_slice() {
                        trials.push(Trial { given: given.clone(), wanted: wanted.clone() });
                    }
                }
                Event::End(TagEnd::CodeBlock) => {
                    let Some((id, name)) = info.split_once(" file=") else { continue };
                    let program = |language| LessonProgram {
                        language,
                        name: name.into(),
                        text: text.clone(),
                        trials: Vec::new(),
                    };
                    programs.extend(tpk_languages::find(id).map(program));
                    trials.clear();
                }
                _ => {}
            }
        }
        if let Some(exercise) = programs.last_mut() {
            exercise.trials = trials;
        }
        let title = markdown.lines().next().or_bug("a lesson has a title");
        Self { title: title.split_once(". ").map_or(title, |(_, title)| title), markdown, programs }
    }

    pub fn exercise(&self) -> Option<&LessonProgram> {
        self.programs.last()
    }
}

impl LessonProgram {
    /// Tries a solution, and says what is wrong with the first trial that it fails.
    pub fn check(&self, engine: &Engine, solution: &Program) -> Result<(), String> {
        self.trials.iter().try_for_each(|trial| {
            trial.run(engine, solution).map_err(|trouble| match trial.given.is_empty() {
                true => format!("Not yet: {trouble}"),
                false => format!("Not yet: given {}, {trouble}", number_list(&trial.given)),
            })
        })
    }
}

impl Trial {
    fn run(&self, engine: &Engine, solution: &Program) -> Result<(), String> {
        let mut machine =
            engine.load(solution, &engine.input(Feed::Values(self.given.clone()), &[]))?;
        let stop = machine.finish(STEP_LIMIT);
        if !matches!(stop, Stop::Halted(_)) {
            return Err(format!("it did not halt ({})", engine.stop(&stop, machine.console())));
        }
        let printed: Vec<Value> = machine.console().page.items().map(|item| item.value).collect();
        if printed.len() == self.wanted.len()
            && printed.iter().zip(&self.wanted).all(|(got, wanted)| is_near(got, wanted))
        {
            return Ok(());
        }
        let text = |value: &Value| match value {
            Value::Number(number) => number.clone().trimmed().to_string(),
            Value::Text(text) => text.clone(),
        };
        let mut shown: Vec<String> = printed.iter().take(MOST_ITEMS_SHOWN).map(text).collect();
        shown.extend((printed.len() > MOST_ITEMS_SHOWN).then(|| "…".to_owned()));
        let shown = if shown.is_empty() { "nothing".to_owned() } else { shown.join(" ") };
        Err(format!("it printed {shown} and should print {}", number_list(&self.wanted)))
    }
}

/// Within a unit of the last place shown, and a thousandth at most.
fn is_near(got: &Value, wanted: &Decimal) -> bool {
    let slack: Exact = power(10, wanted.exponent().min(-3));
    matches!(got, Value::Number(number) if (number.exact() - wanted.exact()).abs() < slack)
}

//! Any programs, run on the same input so that their numbers can be lined up.

use tpk::{Accuracy, Inputs};
use tpk_emulators::{Decimal, Exact, Stop, Value};
use tpk_languages::{About, Diagnostic, Language, Source};

use crate::engine::Engine;
use crate::feed::Feed;
use crate::measures::Measures;
use crate::notes;
use crate::origin::{Origin, shipped};
use crate::view::diagnostic;
use crate::view::text::{domain_rule, number_list};

/// The programs that most languages ship, each with the same results in all of them.
pub const SERIES: [&str; 4] = ["tpk", "tenths", "fibonacci", "newton"];

/// A language's program of a series. One that has another program of that name calls it `NAME2`.
pub fn example(about: &'static About, name: &str) -> Option<(Origin, &'static str)> {
    let named = |wanted: &str| shipped(about).find(|(name, ..)| *name == wanted);
    named(&format!("{name}2")).or_else(|| named(name)).map(|(_, origin, text)| (origin, text))
}

/// What all the programs are given.
pub struct Terms<'a> {
    pub engine: &'a Engine,
    /// Without it, each program takes its own data.
    pub feed: Option<&'a Feed>,
    /// The limit on a language's steps.
    pub max_steps: &'a dyn Fn(&About) -> u64,
    pub max_output: usize,
}

/// How far a program got.
pub enum Ending {
    /// Its file could not be read.
    Unread,
    Refused,
    /// Its machine cannot take the input.
    Unloaded,
    Stopped(Stop),
}

/// One program, and what came of it.
pub struct Entrant {
    pub about: &'static About,
    pub file: String,
    pub source: Source,
    pub ending: Ending,
    /// Why it did not halt.
    pub trouble: Option<String>,
    /// How its input was cut down to suit it.
    pub given: Option<String>,
    pub notes: Vec<Diagnostic>,
    /// The numbers that it printed, without any words among them.
    pub values: Vec<Decimal>,
    pub steps: u64,
    pub measures: Measures,
}

impl Entrant {
    pub fn unread(about: &'static About, file: String, trouble: String) -> Self {
        Self {
            about,
            file,
            source: Source::new(""),
            ending: Ending::Unread,
            trouble: Some(trouble),
            given: None,
            notes: Vec::new(),
            values: Vec::new(),
            steps: 0,
            measures: Measures::default(),
        }
    }

    pub fn run(language: &dyn Language, origin: &Origin, text: &str, terms: &Terms<'_>) -> Self {
        let (about, engine) = (language.about(), terms.engine);
        let source = engine.source(text);
        let translation = engine.translate(language, &source);
        let mistake = diagnostic::brief(&source, &translation.diagnostics, 1).trim_end().to_owned();
        let mut entrant = Self {
            source,
            ending: Ending::Refused,
            ..Self::unread(about, origin.name(about), mistake)
        };
        let Some(program) = translation.program else { return entrant };
        entrant.measures.object_words = Some(program.words());
        entrant.notes = translation.notes;

        let feed = terms.feed.cloned().unwrap_or_else(|| origin.own_feed(&Inputs::default()));
        let admitted = feed.admitted(&program).zip(program.reads());
        entrant.given = admitted.map(|(values, domain)| {
            format!("it takes {}, so it was given {}", domain_rule(domain), number_list(&values))
        });
        let mut machine = match engine.load(&program, &engine.input(feed.fitted_to(&program), &[]))
        {
            Ok(machine) => machine,
            Err(trouble) => {
                return Self { ending: Ending::Unloaded, trouble: Some(trouble), ..entrant };
            }
        };
        machine.console_mut().page.set_limit(terms.max_output);
        let stop = machine.finish((terms.max_steps)(about));
        let console = machine.console();
        entrant.notes.extend(notes::of_run(&program, &entrant.source, &*machine));
        let number = |value| if let Value::Number(number) = value { Some(number) } else { None };
        Self {
            trouble: engine.complaint(&stop, console, "give it more numbers"),
            ending: Ending::Stopped(stop),
            values: console.page.items().filter_map(|item| number(item.value)).collect(),
            steps: console.steps,
            measures: Measures::of_run(about, &program, &*machine),
            ..entrant
        }
    }
}

/// Programs side by side.
pub struct Contest {
    pub entrants: Vec<Entrant>,
    /// The numbers that they should print, if those are known.
    pub expected: Option<Vec<Decimal>>,
}

impl Contest {
    /// The most numbers that any printed, or that are expected.
    pub fn length(&self) -> usize {
        self.entrants
            .iter()
            .map(|it| &it.values)
            .chain(&self.expected)
            .map(Vec::len)
            .max()
            .unwrap_or(0)
    }

    /// An entrant's number beside the expected one. With none expected, it is set beside the middle
    /// one of the other entrants' numbers.
    pub fn accuracy(&self, entrant: usize, item: usize) -> Option<Accuracy> {
        let standard = match &self.expected {
            Some(expected) => expected.get(item)?.exact(),
            None => {
                let others =
                    self.entrants.iter().enumerate().filter(|&(other, _)| other != entrant);
                let mut others: Vec<Exact> =
                    others.filter_map(|(_, it)| Some(it.values.get(item)?.exact())).collect();
                let middle = others.len().checked_sub(1)? / 2;
                others.select_nth_unstable(middle).1.clone()
            }
        };
        Some(Accuracy::of(self.entrants[entrant].values.get(item)?, &standard))
    }
}

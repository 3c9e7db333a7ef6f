//! Trying a solution of an exercise.

use tpk_emulators::{Ceiling, Decimal, Exact, Limit, Machine, Stop, counted};
use tpk_languages::{Diagnostic, Language, Program, Source};

use super::cases::{Case, Wanted};
use super::outline::Block;
use super::rules::Rules;
use super::{Mistake, printed};
use crate::engine::Engine;
use crate::feed::Feed;
use crate::notes;
use crate::view::diagnostic;
use crate::view::text::{number_list, tidied};

// An exercise is small and a class is large, so a case has only a part of a run's usual room.
const PART_OF_STEPS: u64 = 40;
const FEWEST_STEPS: u64 = 100_000;
const PART_OF_STORE: usize = 10;
const MOST_PRINTED: usize = 100_000;

const MOST_NUMBERS_SHOWN: usize = 16;

pub struct Exercise {
    pub language: &'static dyn Language,
    pub cases: Vec<Case>,
    pub(super) rules: Rules,
    pub hints: Vec<String>,
}

/// One run of a solution.
pub struct Trial {
    pub ending: Ending,
    pub page: String,
    /// The numbers on the page, if they are what is compared.
    numbers: Vec<Decimal>,
    pub notes: Vec<Diagnostic>,
}

#[derive(PartialEq, Eq)]
pub enum Ending {
    Right,
    Wrong,
    /// It met a fault or could not take the input, as this says.
    Stopped(String),
    /// It met a limit, as this says.
    Endless(String),
}

impl Exercise {
    /// The sum of some cases' points.
    pub fn points<'a>(cases: impl IntoIterator<Item = &'a Case>) -> Decimal {
        let sum: Exact = cases.into_iter().map(|case| case.points.exact()).sum();
        Decimal::significant(&sum, 15)
    }

    /// What a program must do, for each rule that it breaks.
    pub fn breaches(&self, source: &Source) -> Vec<String> {
        let broken = self.rules.broken_by(self.language.about(), source.text());
        broken.into_iter().map(|(_, complaint)| complaint).collect()
    }

    fn run(
        &self,
        engine: &Engine,
        program: &Program,
        case: &Case,
    ) -> Result<(Box<dyn Machine>, Option<Ending>), String> {
        let mut engine = *engine;
        for ceiling in [Ceiling::Recursion, Ceiling::Heap] {
            engine.limits = engine.limits.with(ceiling, engine.limits.get(ceiling) / PART_OF_STORE);
        }
        let mut machine =
            engine.load(program, &engine.input(Feed::Values(case.given.clone()), &[]))?;
        machine.console_mut().page.set_limit(MOST_PRINTED);
        let usual = (self.language.about().step_limit / PART_OF_STEPS).max(FEWEST_STEPS);
        let stop = machine.finish(self.rules.max_steps.unwrap_or(usual));
        let ending = match stop {
            Stop::Halted(_) => None,
            Stop::Limit(Limit::Steps(most)) => {
                Some(Ending::Endless(format!("it had not stopped after {}", counted(most, "step"))))
            }
            Stop::Limit(_) => Some(Ending::Endless(format!("it did not halt ({stop})"))),
            Stop::Fault(_) | Stop::OutOfInput(_) => {
                Some(Ending::Stopped(format!("it did not halt ({stop})")))
            }
        };
        Ok((machine, ending))
    }

    pub fn trial(&self, engine: &Engine, source: &Source, program: &Program, case: &Case) -> Trial {
        let (machine, ending) = match self.run(engine, program, case) {
            Ok(run) => run,
            Err(cause) => {
                let ending = Ending::Stopped(format!("it could not take its input ({cause})"));
                return Trial { ending, page: String::new(), numbers: vec![], notes: vec![] };
            }
        };
        let page = &machine.console().page;
        let (is_right, numbers) = if ending.is_none() { case.judge(page) } else { (false, vec![]) };
        Trial {
            ending: ending.unwrap_or(if is_right { Ending::Right } else { Ending::Wrong }),
            page: tidied(&page.text()),
            numbers,
            notes: notes::of_run(program, source, &*machine),
        }
    }

    /// The verdict on a solution. One that is not right is told its first fault, and the hints.
    pub fn check(
        &self,
        engine: &Engine,
        source: &Source,
        program: &Program,
    ) -> Result<&'static str, String> {
        let fault = |case: &Case| self.trial(engine, source, program, case).complaint(case);
        let cases = |hidden| self.cases.iter().filter(move |case| case.is_hidden == hidden);
        let hidden = "it is right in the cases shown, but not in a hidden one";
        let trouble = (cases(false).find_map(fault))
            .or_else(|| self.breaches(source).into_iter().next())
            .or_else(|| cases(true).find_map(fault).map(|_| hidden.to_owned()));
        let hints: String = self.hints.iter().map(|hint| format!("\nHint: {hint}")).collect();
        match trouble {
            Some(trouble) => Err(format!("Not yet: {trouble}{hints}")),
            None if self.cases.is_empty() => {
                Ok("It keeps the rules. This lesson has no case to try.")
            }
            None => Ok("Solved."),
        }
    }

    /// Fills in what the table leaves to the model answer, and tries that answer on the rest.
    pub(super) fn take_answer(&mut self, answer: &Block, engine: &Engine) -> Vec<Mistake> {
        let about = self.language.about();
        if answer.language.about().id != about.id {
            let message = format!("the exercise is in {}, and its model answer is not", about.name);
            return vec![Mistake::new(answer.line, message)];
        }
        let source = engine.source(&answer.text);
        let translation = engine.translate(self.language, &source);
        let Some(program) = translation.program else {
            let mistake = |error: &Diagnostic| {
                let line = answer.line + source.position(error.span.start).line;
                Mistake::new(line, format!("the model answer is refused: {}", error.message))
            };
            return diagnostic::errors(&translation.diagnostics).take(5).map(mistake).collect();
        };
        let broken = self.rules.broken_by(about, &answer.text).into_iter();
        let mut mistakes: Vec<Mistake> = broken
            .map(|(line, it)| {
                Mistake::new(line, format!("the model answer breaks this rule: {it}"))
            })
            .collect();
        for index in 0..self.cases.len() {
            if let Some(wanted) = self.computed(engine, &program, &self.cases[index]) {
                self.cases[index].wanted = wanted;
            }
            let case = &self.cases[index];
            let trial = self.trial(engine, &source, &program, case);
            let is_empty = trial.numbers.is_empty() && !self.rules.wants_exact_page;
            let silence = (case.is_computed && (is_empty || trial.page.is_empty()))
                .then(|| "it printed nothing to compare".to_owned());
            let advice = match trial.ending {
                Ending::Endless(_) => "; `Rule: stop within N steps` allows a longer run",
                _ => "",
            };
            mistakes.extend(trial.complaint(case).or(silence).map(|fault| {
                Mistake::new(
                    case.line,
                    format!("the model answer fails this case: {fault}{advice}"),
                )
            }));
        }
        mistakes
    }

    fn computed(&self, engine: &Engine, answer: &Program, case: &Case) -> Option<Wanted> {
        let (machine, _) = case.is_computed.then(|| self.run(engine, answer, case))?.ok()?;
        let page = &machine.console().page;
        if self.rules.wants_exact_page {
            return Some(Wanted::Page(tidied(&page.text())));
        }
        // As the students' copy will write them, so that both files have the same tolerance.
        let written = |number: Decimal| number.trimmed().to_string().parse().ok();
        printed::numbers(page).into_iter().map(written).collect::<Option<_>>().map(Wanted::Numbers)
    }
}

impl Trial {
    /// The first numbers that it printed.
    pub fn printed_numbers(&self) -> String {
        let shown = self.numbers.iter().take(MOST_NUMBERS_SHOWN);
        let shown: Vec<Decimal> = shown.map(|number| number.clone().trimmed()).collect();
        match self.numbers.len() {
            0 => "no number".to_owned(),
            count if count > shown.len() => format!("{} … ({count} numbers)", number_list(&shown)),
            _ => number_list(&shown),
        }
    }

    /// What is wrong, if anything.
    fn complaint(&self, case: &Case) -> Option<String> {
        let trouble = match (&self.ending, &case.wanted) {
            (Ending::Right, _) => return None,
            (Ending::Stopped(why) | Ending::Endless(why), _) => why.clone(),
            (Ending::Wrong, Wanted::Page(wanted)) => first_difference(&self.page, wanted),
            (Ending::Wrong, Wanted::Numbers(_)) => {
                let wanted = case.wanted_numbers()?;
                format!("it printed {} and should print {wanted}", self.printed_numbers())
            }
        };
        Some(match case.given.is_empty() {
            true => trouble,
            false => format!("given {}, {trouble}", number_list(&case.given)),
        })
    }
}

fn first_difference(page: &str, wanted: &str) -> String {
    let same = page.lines().zip(wanted.lines()).take_while(|(got, wanted)| got == wanted).count();
    let line = |text: &str| text.lines().nth(same).map_or("absent".into(), |it| format!("`{it}`"));
    format!("line {} of its page is {} and should be {}", same + 1, line(page), line(wanted))
}

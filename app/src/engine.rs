//! Translating, loading and reading numbers within a user's limits.
//!
//! The libraries say what went wrong and give a [`Remedy`] as a value. Here that is put into the
//! front end's words, so every message that leaves this module is ready to show.

use tpk::{Tpk, TpkError};
use tpk_emulators::{Ceiling, Console, Decimal, Limit, Machine, Remedy, Stop};
use tpk_languages::{
    Diagnostic, Input, InputError, Language, Limits, Program, Reason, Severity, Sheet, Source,
    Wanted,
};

use crate::feed::Feed;

/// The limits in force, and how the front end names its controls.
#[derive(Clone, Copy)]
pub struct Engine {
    pub limits: Limits,
    /// Gives a message, which may be empty, with the advice for its remedy added.
    pub advise: fn(&str, Advice<'_>) -> String,
}

/// What a front end needs to word a remedy.
pub struct Advice<'a> {
    pub remedy: Remedy,
    pub limits: &'a Limits,
    /// The id of the language, if the message is a translator's.
    pub language: Option<&'static str>,
}

/// The usual limits, with no advice.
impl Default for Engine {
    fn default() -> Self {
        Self { limits: Limits::default(), advise: |message, _| message.to_owned() }
    }
}

impl Engine {
    fn advised(&self, message: String, remedy: Option<Remedy>) -> String {
        let advice = remedy.map(|remedy| Advice { remedy, limits: &self.limits, language: None });
        advice.map(|advice| (self.advise)(&message, advice)).unwrap_or(message)
    }

    /// A message, with the way to raise the limit that it tells of.
    pub fn raising(&self, ceiling: Ceiling, message: String) -> String {
        self.advised(message, Some(Remedy::Raise(ceiling)))
    }

    fn worded(&self, reason: Reason) -> String {
        self.advised(reason.text, reason.remedy)
    }

    pub fn source(&self, text: &str) -> Source {
        Source::new(text).with_limits(self.limits)
    }

    /// The object program if there is one, with its warnings or else its mistakes. `source` comes
    /// from [`Engine::source`].
    pub fn translate(&self, language: &dyn Language, source: &Source) -> Translation {
        let (program, mut diagnostics) = match language.translate(source) {
            Ok(program) => {
                let warnings = program.warnings().to_vec();
                (Some(program), warnings)
            }
            Err(refusal) => (None, refusal),
        };
        for Diagnostic { message, hint, remedy, .. } in &mut diagnostics {
            let Some(remedy) = *remedy else { continue };
            let advice =
                Advice { remedy, limits: &self.limits, language: Some(language.about().id) };
            if let Remedy::Raise(_) = remedy {
                *message = (self.advise)(message, advice);
            } else {
                let advised = (self.advise)(hint.as_deref().unwrap_or(""), advice);
                *hint = Some(advised).filter(|advised| !advised.is_empty());
            }
        }
        let notes = program.iter().flat_map(Program::notes).cloned().collect();
        Translation { program, diagnostics, notes }
    }

    /// A language's shipped TPK.
    pub fn tpk(&self, language: &dyn Language) -> Result<Tpk, TpkError> {
        Ok(Tpk::new(language)?.with_limits(self.limits))
    }

    pub fn input(&self, feed: Feed, switches: &[u8]) -> Input {
        let input = match feed {
            Feed::Values(values) => Input::values(values),
            Feed::Medium(text) => Input::medium(text),
        };
        input.with_switches(switches.to_vec()).with_limits(self.limits)
    }

    /// An input with no text as yet, for a program that reads a line at a time.
    pub fn open_input(&self, switches: &[u8]) -> Input {
        Input::open().with_switches(switches.to_vec()).with_limits(self.limits)
    }

    pub fn load(&self, program: &Program, input: &Input) -> Result<Box<dyn Machine>, String> {
        program
            .load(input)
            .map_err(|InputError { message, remedy, .. }| self.advised(message, remedy))
    }

    /// What loading passed over in an input, or assumed of it.
    pub fn notes(&self, input: &Input) -> Vec<String> {
        input.notes().into_iter().map(|note| self.worded(note)).collect()
    }

    /// The numbers in a list or a table.
    pub fn sheet(&self, text: &str, wanted: Wanted<'_>) -> Result<Sheet, String> {
        Sheet::read(text, wanted, &self.limits).map_err(|error| {
            let InputError { message, remedy, .. } = error.into();
            self.advised(message, remedy)
        })
    }

    /// The numbers that a user typed.
    pub fn numbers(&self, text: &str) -> Result<Vec<Decimal>, String> {
        self.sheet(text, Wanted::default()).map(|sheet| sheet.numbers)
    }

    /// The single number that a user typed.
    pub fn one_number(&self, text: &str) -> Result<Decimal, String> {
        let sheet = Sheet::read(text, Wanted::default(), &self.limits)
            .map_err(|error| self.worded(error.placed_unless_first()))?;
        <[Decimal; 1]>::try_from(sheet.numbers)
            .map(|[number]| number)
            .map_err(|_| "expected one number, such as -2.5".into())
    }

    /// Why a machine stopped, with any advice that it gave.
    pub fn stop(&self, stop: &Stop, console: &Console) -> String {
        self.advised(described(stop, console), console.remedy)
    }

    /// What to say of a run that did not halt, with the way to raise any limit that it met.
    /// `for_data` says how to give data that it lacked.
    pub fn complaint(&self, stop: &Stop, console: &Console, for_data: &str) -> Option<String> {
        let remedy = match stop {
            Stop::Halted(_) => return None,
            Stop::OutOfInput(_) => return Some(format!("{stop}; {for_data}")),
            Stop::Limit(Limit::Steps(_)) => Some(Remedy::RaiseSteps),
            Stop::Limit(Limit::Output(_)) => Some(Remedy::RaiseOutput),
            Stop::Fault(_) | Stop::Limit(_) => {
                console.ceiling().map(Remedy::Raise).or(console.remedy)
            }
        };
        Some(self.advised(described(stop, console), remedy))
    }
}

/// A stop in words. A limit on steps that fewer steps have reached says why.
fn described(stop: &Stop, console: &Console) -> String {
    match stop {
        Stop::Limit(Limit::Steps(most)) if console.steps < *most => {
            format!("{stop}, with each costly order counted as several")
        }
        _ => stop.to_string(),
    }
}

/// What a translator made of a text.
pub struct Translation {
    /// `None` if it was refused.
    pub program: Option<Program>,
    /// Its mistakes and warnings, in the order of the source.
    pub diagnostics: Vec<Diagnostic>,
    /// The traps that can be seen in a text that is accepted.
    pub notes: Vec<Diagnostic>,
}

impl Translation {
    /// The translation with every warning made into an error.
    pub fn strictly(mut self) -> Self {
        for diagnostic in &mut self.diagnostics {
            diagnostic.severity = Severity::Error;
        }
        Self { program: self.program.filter(|_| self.diagnostics.is_empty()), ..self }
    }
}

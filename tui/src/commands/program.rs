//! The program that a command works on: the shipped TPK, an example, or the user's file.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use tpk_emulators::ceiling::{FRAMES, HEAP};
use tpk_emulators::{Limit, Machine, Stop};
use tpk_languages::{About, Diagnostic, Example, Language, Program, Role, Source};

use crate::arguments::Choice;
use crate::debugger::last_statement;
use crate::failure::{Failure, tell};
use crate::files::{Kind, Text};
use crate::lessons::LessonProgram;
use crate::show::diagnostic;
use crate::show::text::harmless;
use crate::{files, lookup};

pub(crate) struct Chosen {
    pub(crate) language: &'static dyn Language,
    pub(crate) origin: Origin,
    /// The text as the user saved it.
    pub(crate) saved: Text,
    pub(crate) source: Source,
}

#[derive(Clone)]
pub(crate) enum Origin {
    Tpk,
    Example(&'static Example),
    Lesson(&'static LessonProgram),
    File(PathBuf),
}

impl Origin {
    /// What messages call the program.
    pub(crate) fn name(&self, about: &About) -> String {
        match self {
            Self::Tpk => format!("tpk.{}", about.extension),
            Self::Example(example) => format!("{}.{}", example.name, about.extension),
            Self::Lesson(program) => program.name.clone(),
            Self::File(path) => files::name(path),
        }
    }
}

impl Chosen {
    /// A file that exists is preferred to an example of the same name.
    pub(crate) fn open(choice: &Choice) -> Result<Self, Failure> {
        let language = lookup::language(&choice.id)?;
        let about = language.about();
        if choice.file.is_none() && about.tpk.is_none() {
            let names: Vec<&str> = shipped(about).map(|(name, ..)| name).collect();
            return Err(Failure::Usage(format!(
                "{} has no TPK program, so name a file or one of its examples: {}",
                about.name,
                names.join(", ")
            )));
        }
        let path = choice.file.as_deref().unwrap_or(Path::new("tpk"));
        let shipped = match choice.file.is_some() && path.is_file() {
            true => None,
            false => shipped(about).find(|(name, ..)| path == Path::new(name)),
        };
        let (origin, saved) = match shipped {
            Some((_, origin, text)) => (origin, Text { text: text.to_owned(), ..Text::default() }),
            None => (Origin::File(path.into()), read(path, language)?),
        };
        Ok(Self { language, origin, source: Source::new(&saved.text), saved })
    }

    pub(crate) fn about(&self) -> &'static About {
        self.language.about()
    }

    /// The object program. Warnings go to standard error.
    pub(crate) fn translate(&self) -> Result<Program, Vec<Diagnostic>> {
        let program = self.language.translate(&self.source)?;
        tell(&self.draw(program.warnings()));
        Ok(program)
    }

    pub(crate) fn refusal(&self, diagnostics: &[Diagnostic]) -> Failure {
        Failure::Program(self.draw(diagnostics))
    }

    /// Success if the run halted; otherwise the stop, shown at its statement. A stop in library
    /// code is shown at the call, which is found by running again from `start`.
    pub(crate) fn ending(
        &self,
        program: &Program,
        start: Box<dyn Machine>,
        machine: &dyn Machine,
        stop: &Stop,
    ) -> Result<(), Failure> {
        let for_data = "give all its data with --values or --input";
        let Some(message) = complaint(stop, for_data) else { return Ok(()) };
        let place = machine.model().write_address(machine.location());
        let label = format!(
            "at {place}: {}",
            crate::show::step::next_order(self.about(), program, machine)
        );
        let entry = program.entry_at(machine.location());
        let is_note = entry.is_some_and(|entry| entry.role == Role::Note);
        let label = if is_note { String::new() } else { label };
        let span = entry.and_then(|entry| entry.span);
        let state_at = |step| {
            let mut state = start.clone();
            state.run(step);
            state
        };
        let shown = span.map(|span| (span, label.clone())).or_else(|| {
            let caller = last_statement(program, machine.console().steps, state_at)?;
            Some((caller, format!("reached from here, {label}")))
        });
        Err(Failure::Program(match shown {
            Some((span, label)) => diagnostic::draw_stop(&self.listing(), span, &message, &label),
            None => harmless(&format!(
                "error: {message}\n  {label}, in {}",
                self.origin.name(self.about())
            )),
        }))
    }

    fn draw(&self, diagnostics: &[Diagnostic]) -> String {
        diagnostic::draw(&self.listing(), diagnostics)
    }

    fn listing(&self) -> diagnostic::File<'_> {
        let colour = std::io::stderr().is_terminal() && crate::show::text::colour_is_wanted();
        diagnostic::File { name: self.origin.name(self.about()), source: &self.source, colour }
    }
}

/// The name, origin and text of each program that ships with a language.
pub(crate) fn shipped(
    about: &'static About,
) -> impl Iterator<Item = (&'static str, Origin, &'static str)> {
    let examples = about.examples.iter().map(|one| (one.name, Origin::Example(one), one.source));
    about.tpk.map(|text| ("tpk", Origin::Tpk, text)).into_iter().chain(examples)
}

/// What to say of a run that did not halt, with the flag that would help. Each command has its own
/// way to give data, and so its own advice `for_data`.
pub(crate) fn complaint(stop: &Stop, for_data: &str) -> Option<String> {
    let advice = match stop {
        Stop::Halted(_) => return None,
        Stop::Limit(Limit::Steps(_)) => "; --max-steps raises it",
        Stop::Limit(Limit::Output(_)) => "; --max-output raises it",
        Stop::Limit(Limit::Frames(_)) => &format!("; {}", FRAMES.advice()),
        Stop::Limit(Limit::Heap(_)) => &format!("; {}", HEAP.advice()),
        Stop::OutOfInput(_) => &format!("; {for_data}"),
        Stop::Fault(_) | Stop::Limit(_) => "",
    };
    Some(format!("{stop}{advice}"))
}

fn read(path: &Path, language: &'static dyn Language) -> Result<Text, Failure> {
    let about = language.about();
    files::read(path, Kind::Program(language)).map_err(|failure| match failure {
        Failure::Usage(message)
            if path.extension().is_none() && !path.exists() && !files::is_standard_input(path) =>
        {
            let names: Vec<&str> = shipped(about).map(|(name, ..)| name).collect();
            Failure::Usage(format!(
                "{message}\nThe programs of {} are: {}",
                about.id,
                names.join(", ")
            ))
        }
        other => other,
    })
}

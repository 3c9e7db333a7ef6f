//! The program that a command works on: the shipped TPK, an example, or the user's file.

use std::io::IsTerminal;
use std::path::{Path, PathBuf};

use tpk_app::encoding::Text;
use tpk_app::engine::{Engine, Translation};
use tpk_app::origin::{Origin, shipped};
use tpk_app::view::run::StopPlace;
use tpk_app::view::text::escape_controls;
use tpk_app::{lookup, notes};
use tpk_emulators::{Machine, Stop};
use tpk_languages::{About, Diagnostic, Language, Program, Source};

use crate::arguments::Choice;
use crate::failure::{Failure, tell};
use crate::files::{self, Kind};
use crate::setup::{Setup, colour_is_wanted};
use crate::snippet;

pub(super) struct Chosen {
    pub(super) language: &'static dyn Language,
    pub(super) origin: Origin,
    /// Where it was read from, unless it is shipped.
    pub(super) path: Option<PathBuf>,
    /// The text as the user saved it.
    pub(super) saved: Text,
    pub(super) source: Source,
    engine: Engine,
}

impl Chosen {
    /// A file that exists is preferred to an example of the same name.
    pub(super) fn open(choice: &Choice, setup: &Setup) -> Result<Self, Failure> {
        let language = lookup::language(&choice.id)?;
        let about = language.about();
        if choice.file.is_none() && about.tpk.is_none() {
            return Err(Failure::Usage(format!(
                "{} has no TPK program, so name a file or one of its examples: {}",
                about.name,
                shipped_names(about)
            )));
        }
        let path = choice.file.as_deref().unwrap_or(Path::new("tpk"));
        let shipped = match choice.file.is_some() && path.is_file() {
            true => None,
            false => shipped(about).find(|(name, ..)| path == Path::new(name)),
        };
        let Some((_, origin, text)) = shipped else {
            return Ok(Self::of_file(language, path, read(path, language, setup)?, setup));
        };
        let (saved, engine) = (Text { text: text.to_owned(), ..Text::default() }, setup.engine);
        Ok(Self { language, origin, path: None, source: engine.source(text), saved, engine })
    }

    pub(super) fn of_file(
        language: &'static dyn Language,
        path: &Path,
        saved: Text,
        setup: &Setup,
    ) -> Self {
        let (origin, engine) = (Origin::User(files::name(path)), setup.engine);
        let source = engine.source(&saved.text);
        Self { language, origin, path: Some(path.into()), source, saved, engine }
    }

    pub(super) fn about(&self) -> &'static About {
        self.language.about()
    }

    /// Whether its text came down standard input.
    pub(super) fn is_piped(&self) -> bool {
        self.path.as_deref().is_some_and(files::is_standard_input)
    }

    pub(super) fn translate(&self) -> Translation {
        self.engine.translate(self.language, &self.source)
    }

    /// The object program, or else its refusal. Warnings and notes go to standard error.
    pub(super) fn program(&self) -> Result<Program, Failure> {
        self.accept(self.translate())
    }

    /// The program of a translation that has been made, as [`Chosen::program`] gives it.
    pub(super) fn accept(&self, translation: Translation) -> Result<Program, Failure> {
        let drawn = self.draw(&translation.diagnostics);
        let Some(program) = translation.program else { return Err(Failure::Program(drawn)) };
        tell(&drawn);
        tell(&self.draw(&translation.notes));
        Ok(program)
    }

    /// Tells of the traps that a run has met, and gives its notes.
    pub(super) fn note_traps(&self, program: &Program, machine: &dyn Machine) -> Vec<Diagnostic> {
        let notes = notes::of_run(program, &self.source, machine);
        tell(&self.draw(&notes));
        notes
    }

    /// Success if the run halted; otherwise the stop, shown at its statement. `start` is the
    /// machine before its first step.
    pub(super) fn ending(
        &self,
        program: &Program,
        start: Box<dyn Machine>,
        machine: &dyn Machine,
        stop: &Stop,
    ) -> Result<(), Failure> {
        let for_data = "give all its data with --values or --input";
        let Some(message) = self.engine.complaint(stop, machine.console(), for_data) else {
            return Ok(());
        };
        let StopPlace { span, label } = StopPlace::new(self.about(), program, start, machine);
        Err(Failure::Program(match span {
            Some(span) => snippet::draw_stop(&self.file(), span, &message, &label),
            None => escape_controls(&format!(
                "error: {message}\n  {label}, in {}",
                self.origin.name(self.about())
            )),
        }))
    }

    fn draw(&self, diagnostics: &[Diagnostic]) -> String {
        snippet::draw(&self.file(), diagnostics)
    }

    fn file(&self) -> snippet::File<'_> {
        let colour = std::io::stderr().is_terminal() && colour_is_wanted();
        snippet::File { name: self.origin.name(self.about()), source: &self.source, colour }
    }
}

fn shipped_names(about: &'static About) -> String {
    shipped(about).map(|(name, ..)| name).collect::<Vec<_>>().join(", ")
}

fn read(path: &Path, language: &'static dyn Language, setup: &Setup) -> Result<Text, Failure> {
    let about = language.about();
    files::read(path, Kind::Program(language), setup).map_err(|failure| match failure {
        Failure::Usage(message)
            if path.extension().is_none() && !path.exists() && !files::is_standard_input(path) =>
        {
            let names = shipped_names(about);
            Failure::Usage(format!("{message}\nThe programs of {} are: {names}", about.id))
        }
        other => other,
    })
}

//! `tpk tui`, and `tpk` with no command.

use std::io::{self, IsTerminal};

use clap::Parser;
use tpk_app::choice::{self, ChoiceError};
use tpk_app::encoding::Text;
use tpk_app::lookup;
use tpk_app::origin::{Origin, shipped};

use super::program::Chosen;
use crate::arguments::{Arguments, Choice, Command, Tui};
use crate::failure::Failure;
use crate::files;
use crate::setup::Setup;
use crate::ui::{self, Opened, Session, Start};

pub(super) fn is_on_a_terminal() -> bool {
    io::stdin().is_terminal() && io::stdout().is_terminal()
}

pub(super) fn tui(start: Start) -> Result<(), Failure> {
    if !is_on_a_terminal() {
        return Err(Failure::usage("the UI needs a terminal; `tpk compare` and `tpk run` do not"));
    }
    Ok(ui::run(start)?)
}

impl Session {
    /// Opens the UI as `tpk tui ARGUMENTS` would.
    pub fn open(arguments: &[&str], width: u16, height: u16, colour: bool) -> Result<Self, String> {
        let parsed = Arguments::try_parse_from(["tpk", "tui"].iter().chain(arguments));
        let Arguments { command, ceilings, reading, .. } =
            parsed.map_err(|error| error.to_string())?;
        let Some(Command::Tui(arguments)) = command else {
            return Err("not a call of the UI".into());
        };
        let start = start(&arguments, &Setup::new(&ceilings, reading));
        Ok(Self::new(start.map_err(|error| error.to_string())?, width, height, colour))
    }
}

pub(super) fn start(arguments: &Tui, setup: &Setup) -> Result<Start, Failure> {
    let choice = match &arguments.only {
        Some(words) => only(words)?,
        None => Default::default(),
    };
    let Some(id) = &arguments.id else {
        if arguments.data.input.is_some() {
            return Err(Failure::usage("--input is one language's medium, so name the language"));
        }
        if !arguments.data.switches.is_empty() {
            return Err(Failure::usage("--switch is for one machine, so name the language"));
        }
        return Ok(Start {
            choice,
            ..Start::comparing(arguments.data.numbers.inputs(setup)?, setup.engine)
        });
    };
    if id.to_lowercase().ends_with(".md") {
        if arguments.file.is_some() || arguments.data.input.is_some() {
            return Err(Failure::usage(
                "a lesson has its own programs and data; in it, e opens the exercise",
            ));
        }
        let lesson = Some(super::lesson::open(id.as_ref(), setup)?);
        let inputs = arguments.data.numbers.inputs(setup)?;
        return Ok(Start { choice, lesson, ..Start::comparing(inputs, setup.engine) });
    }
    let language = lookup::language(id)?;
    let is_shipped = |path: &std::path::Path| {
        shipped(language.about()).any(|(name, ..)| path.as_os_str() == name)
    };
    let new_file = arguments
        .file
        .as_ref()
        .filter(|path| !path.exists() && !is_shipped(path) && !files::is_standard_input(path));
    let chosen = match new_file {
        Some(path) => Chosen::of_file(language, path, Text::default(), setup),
        None => {
            let about = language.about();
            let example = about.examples.first().filter(|_| about.tpk.is_none());
            let file = arguments.file.clone().or(example.map(|example| example.name.into()));
            Chosen::open(&Choice { id: id.clone(), file }, setup)?
        }
    };
    if let Some(program) = chosen.translate().program {
        super::data::check_switches(&program, &arguments.data)?;
    }
    // The numbers for a TPK serve the comparison too.
    let (inputs, feed) = match (&chosen.origin, &arguments.data.input) {
        (Origin::Tpk, None) => (arguments.data.numbers.inputs(setup)?, None),
        _ => (Default::default(), arguments.data.feed(setup)?),
    };
    let switches = arguments.data.switches.clone();
    let Chosen { origin, path, saved, .. } = chosen;
    let path = path.filter(|path| !files::is_standard_input(path));
    let opened =
        Opened { language, origin, path, saved, is_new: new_file.is_some(), feed, switches };
    Ok(Start { inputs, choice, engine: setup.engine, program: Some(opened), lesson: None })
}

/// A word that matches nothing was most likely meant for an id, so the nearest is suggested.
fn only(words: &str) -> Result<choice::Choice, Failure> {
    choice::Choice::new(words).map_err(|error| match &error {
        ChoiceError::Unmatched(word) if !word.starts_with(|it: char| it.is_ascii_digit()) => {
            lookup::language(word).map_or_else(Failure::from, |_| Failure::usage(&error))
        }
        _ => Failure::Usage(format!("--only: {error}")),
    })
}

//! `tpk tui`, and `tpk` with no command.

use std::io::{self, IsTerminal};

use tpk_languages::Source;

use super::program::{Chosen, Origin, shipped};
use crate::arguments::{Choice, Tui};
use crate::failure::Failure;
use crate::ui::{self, Opened, Start};
use crate::{files, lookup};

pub(super) fn is_on_a_terminal() -> bool {
    io::stdin().is_terminal() && io::stdout().is_terminal()
}

pub(super) fn tui(start: Start) -> Result<(), Failure> {
    if !is_on_a_terminal() {
        return Err(Failure::usage("the UI needs a terminal; `tpk compare` and `tpk run` do not"));
    }
    Ok(ui::run(start)?)
}

pub(crate) fn start(arguments: &Tui) -> Result<Start, Failure> {
    let Some(id) = &arguments.id else {
        if arguments.data.input.is_some() {
            return Err(Failure::usage("--input is one language's medium, so name the language"));
        }
        if !arguments.data.switches.is_empty() {
            return Err(Failure::usage("--switch is for one machine, so name the language"));
        }
        return Ok(Start { inputs: arguments.data.numbers.inputs()?, program: None });
    };
    let language = lookup::language(id)?;
    let is_shipped = |path: &std::path::Path| {
        shipped(language.about()).any(|(name, ..)| path.as_os_str() == name)
    };
    let new_file = arguments
        .file
        .as_ref()
        .filter(|path| !path.exists() && !is_shipped(path) && !files::is_standard_input(path));
    let chosen = match new_file {
        Some(path) => Chosen {
            language,
            origin: Origin::File(path.clone()),
            saved: files::Text::default(),
            source: Source::new(""),
        },
        None => {
            let about = language.about();
            let example = about.examples.first().filter(|_| about.tpk.is_none());
            let file = arguments.file.clone().or(example.map(|example| example.name.into()));
            Chosen::open(&Choice { id: id.clone(), file })?
        }
    };
    if let Ok(program) = language.translate(&chosen.source) {
        super::data::check_switches(&program, &arguments.data)?;
    }
    // The numbers for a TPK serve the comparison too.
    let (inputs, feed) = match (&chosen.origin, &arguments.data.input) {
        (Origin::Tpk, None) => (arguments.data.numbers.inputs()?, None),
        _ => (Default::default(), arguments.data.feed()?),
    };
    let switches = arguments.data.switches.clone();
    Ok(Start {
        inputs,
        program: Some(Opened { chosen, is_new: new_file.is_some(), feed, switches }),
    })
}

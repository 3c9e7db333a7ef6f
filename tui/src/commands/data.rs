//! Where a run's input comes from.

use std::io::{self, IsTerminal};
use std::path::Path;

use tpk::Inputs;
use tpk_app::feed::Feed;
use tpk_app::lookup;
use tpk_app::origin::Origin;
use tpk_app::view::text::{domain_rule, escape_controls, number_list};
use tpk_emulators::{Decimal, Machine, abridged};
use tpk_languages::{Input, Program, Wanted};

use super::program::Chosen;
use crate::arguments::{Data, Limits, Numbers};
use crate::failure::{Failure, tell};
use crate::files;
use crate::files::Kind;
use crate::setup::Setup;

impl Numbers {
    /// The numbers, if any were given. Knowing their `count` may settle a doubt about commas.
    pub(super) fn read(
        &self,
        count: Option<usize>,
        setup: &Setup,
    ) -> Result<Option<Vec<Decimal>>, Failure> {
        let (name, text) = match (&self.values, &self.values_file, &self.set) {
            (Some(text), ..) => ("--values".to_owned(), text.clone()),
            (_, Some(path), _) => (files::name(path), files::read(path, Kind::Data, setup)?.text),
            (.., Some(set)) => return Ok(Some(lookup::set(set)?.inputs().values().to_vec())),
            _ => return Ok(None),
        };
        numbers(&name, &text, Wanted { count, column: self.column.as_deref() }, setup).map(Some)
    }

    /// The eleven numbers for TPK.
    pub(crate) fn inputs(&self, setup: &Setup) -> Result<Inputs, Failure> {
        self.read(Some(Inputs::COUNT), setup)?.map_or_else(
            || Ok(Inputs::default()),
            |values| Inputs::new(values).map_err(Failure::usage),
        )
    }
}

/// The numbers in a text. What was passed over or assumed is told to the user.
pub(super) fn numbers(
    name: &str,
    text: &str,
    wanted: Wanted<'_>,
    setup: &Setup,
) -> Result<Vec<Decimal>, Failure> {
    let sheet = setup.engine.sheet(text, wanted);
    let sheet = sheet.map_err(|error| Failure::Usage(format!("{name}, {error}")))?;
    tell_notes(name, &sheet.notes);
    Ok(sheet.numbers)
}

fn tell_notes(name: &str, notes: &[String]) {
    for note in notes {
        tell(&escape_controls(&format!("note: in {name}, {note}")));
    }
}

impl Data {
    /// The numbers or the medium, if either was given.
    pub(crate) fn feed(&self, setup: &Setup) -> Result<Option<Feed>, Failure> {
        match &self.input {
            Some(path) => Ok(Some(Feed::Medium(files::read(path, Kind::Data, setup)?.text))),
            None => Ok(self.numbers.read(None, setup)?.map(Feed::Values)),
        }
    }
}

/// A machine that holds the program and an input, and may print so much as `limits` allow.
pub(super) fn load_limited(
    program: &Program,
    input: &Input,
    data: &Data,
    limits: &Limits,
    setup: &Setup,
) -> Result<Box<dyn Machine>, Failure> {
    let mut machine = load(program, input, data, setup)?;
    machine.console_mut().page.set_limit(limits.max_output);
    Ok(machine)
}

/// A machine that holds the program and an input. What loading assumed is told to the user.
pub(super) fn load(
    program: &Program,
    input: &Input,
    data: &Data,
    setup: &Setup,
) -> Result<Box<dyn Machine>, Failure> {
    let name = data.input.as_deref().map(files::name);
    let machine = setup.engine.load(program, input);
    tell_notes(name.as_deref().unwrap_or("the data"), &setup.engine.notes(input));
    machine.map_err(|error| match name {
        Some(name) => Failure::Usage(format!("{name}: {error}")),
        None => Failure::Usage(error),
    })
}

/// The input for a run. Any change to the user's numbers is told to them.
pub(super) fn input(
    chosen: &Chosen,
    program: &Program,
    data: &Data,
    setup: &Setup,
) -> Result<Input, Failure> {
    check_switches(program, data)?;
    let mut feed = feed(chosen, program, data, setup)?;
    if let (Some(values), Some(domain)) = (feed.admitted(program), program.reads()) {
        let rule = domain_rule(domain);
        let given = number_list(&values);
        tell(&abridged(format!("note: this program takes {rule}, so it was given {given}")));
        feed = Feed::Values(values);
    }
    Ok(setup.engine.input(feed, &data.switches))
}

pub(super) fn check_switches(program: &Program, data: &Data) -> Result<(), Failure> {
    program.check_switches(&data.switches).map_err(Failure::usage)
}

fn feed(chosen: &Chosen, program: &Program, data: &Data, setup: &Setup) -> Result<Feed, Failure> {
    let piped_program = chosen.is_piped();
    let mut named = data.input.iter().chain(&data.numbers.values_file);
    if piped_program && named.any(|path| files::is_standard_input(path)) {
        return Err(Failure::usage("standard input cannot be both the program and its data"));
    }
    if matches!(chosen.origin, Origin::Tpk) && data.input.is_none() {
        return Ok(Feed::Values(data.numbers.inputs(setup)?.values().to_vec()));
    }
    if let Some(feed) = data.feed(setup)? {
        if program.reads().is_none() {
            tell("note: the program reads no input, so the data are not used");
        }
        return Ok(feed);
    }
    let is_piped = program.reads().is_some() && !piped_program && !io::stdin().is_terminal();
    let piped =
        if is_piped { files::read(Path::new("-"), Kind::Data, setup)?.text } else { String::new() };
    Ok(match chosen.origin {
        Origin::Example(example) if piped.is_empty() => Feed::Medium(example.input.to_owned()),
        _ => Feed::Medium(piped),
    })
}

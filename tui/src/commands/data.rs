//! Where a run's input comes from.

use std::io::{self, IsTerminal};
use std::path::Path;

use tpk::Inputs;
use tpk_emulators::{Decimal, Machine, abridged};
use tpk_languages::{Input, Program, Sheet, Wanted};

use super::program::{Chosen, Origin};
use crate::arguments::{Data, Limits, Numbers};
use crate::failure::{Failure, tell};
use crate::files::Kind;
use crate::show::text::{domain_rule, harmless, number_list};
use crate::{files, lookup};

impl Numbers {
    /// The numbers, if any were given. Knowing their `count` may settle a doubt about commas.
    fn read(&self, count: Option<usize>) -> Result<Option<Vec<Decimal>>, Failure> {
        let (name, text) = match (&self.values, &self.values_file, &self.set) {
            (Some(text), ..) => ("--values".to_owned(), text.clone()),
            (_, Some(path), _) => (files::name(path), files::read(path, Kind::Data)?.text),
            (.., Some(set)) => return Ok(Some(lookup::set(set)?.inputs().values().to_vec())),
            _ => return Ok(None),
        };
        numbers(&name, &text, Wanted { count, column: self.column.as_deref() }).map(Some)
    }

    /// The eleven numbers for TPK.
    pub(crate) fn inputs(&self) -> Result<Inputs, Failure> {
        self.read(Some(Inputs::COUNT))?.map_or_else(
            || Ok(Inputs::default()),
            |values| Inputs::new(values).map_err(Failure::usage),
        )
    }
}

/// The numbers in a text. What was passed over or assumed is told to the user.
pub(super) fn numbers(name: &str, text: &str, wanted: Wanted<'_>) -> Result<Vec<Decimal>, Failure> {
    let sheet = Sheet::read(text, wanted);
    let sheet = sheet.map_err(|error| Failure::Usage(format!("{name}, {error}")))?;
    tell_notes(name, &sheet.notes);
    Ok(sheet.numbers)
}

fn tell_notes(name: &str, notes: &[String]) {
    for note in notes {
        tell(&harmless(&format!("note: in {name}, {note}")));
    }
}

impl Data {
    /// The numbers or the medium, if either was given.
    pub(crate) fn feed(&self) -> Result<Option<Feed>, Failure> {
        match &self.input {
            Some(path) => Ok(Some(Feed::Medium(files::read(path, Kind::Data)?.text))),
            None => Ok(self.numbers.read(None)?.map(Feed::Values)),
        }
    }
}

/// The data for a run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Feed {
    Values(Vec<Decimal>),
    Medium(String),
}

impl Feed {
    /// The values cut down to what `program` can read, if that changes any of them.
    pub(crate) fn admitted(&self, program: &Program) -> Option<Vec<Decimal>> {
        let (Self::Values(values), Some(domain)) = (self, program.reads()) else { return None };
        let admitted: Vec<Decimal> = values.iter().map(|value| domain.admit(value)).collect();
        admitted
            .iter()
            .zip(values)
            .any(|(used, given)| used.exact() != given.exact())
            .then_some(admitted)
    }

    pub(crate) fn input(self, switches: &[u8]) -> Input {
        let input = match self {
            Self::Values(values) => Input::values(values),
            Self::Medium(text) => Input::medium(text),
        };
        input.with_switches(switches.to_vec())
    }
}

/// A machine that holds the program and its data.
pub(crate) fn load(
    chosen: &Chosen,
    program: &Program,
    data: &Data,
    limits: &Limits,
) -> Result<Box<dyn Machine>, Failure> {
    load_limited(program, &input(chosen, program, data)?, data, limits)
}

/// The same, once [`input`] has been made.
pub(super) fn load_limited(
    program: &Program,
    input: &Input,
    data: &Data,
    limits: &Limits,
) -> Result<Box<dyn Machine>, Failure> {
    let mut machine = load_input(program, input, data)?;
    machine.console_mut().page.set_limit(limits.max_output);
    Ok(machine)
}

/// The same, with the usual limit on output.
pub(super) fn load_input(
    program: &Program,
    input: &Input,
    data: &Data,
) -> Result<Box<dyn Machine>, Failure> {
    let name = data.input.as_deref().map(files::name);
    let machine = program.load(input);
    tell_notes(name.as_deref().unwrap_or("the data"), &input.notes());
    machine.map_err(|error| match name {
        Some(name) => Failure::Usage(format!("{name}: {error}")),
        None => Failure::usage(error),
    })
}

/// The input for a run. Any change to the user's numbers is told to them.
pub(super) fn input(chosen: &Chosen, program: &Program, data: &Data) -> Result<Input, Failure> {
    check_switches(program, data)?;
    let mut feed = feed(chosen, program, data)?;
    if let (Some(values), Some(domain)) = (feed.admitted(program), program.reads()) {
        let (name, rule) = (chosen.about().name, domain_rule(domain));
        let given = number_list(&values);
        tell(&abridged(format!("note: {name} takes {rule}, so it was given {given}")));
        feed = Feed::Values(values);
    }
    Ok(feed.input(&data.switches))
}

pub(super) fn check_switches(program: &Program, data: &Data) -> Result<(), Failure> {
    program.check_switches(&data.switches).map_err(Failure::usage)
}

fn feed(chosen: &Chosen, program: &Program, data: &Data) -> Result<Feed, Failure> {
    let piped_program =
        matches!(&chosen.origin, Origin::File(path) if files::is_standard_input(path));
    let mut named = data.input.iter().chain(&data.numbers.values_file);
    if piped_program && named.any(|path| files::is_standard_input(path)) {
        return Err(Failure::usage("standard input cannot be both the program and its data"));
    }
    if matches!(chosen.origin, Origin::Tpk) && data.input.is_none() {
        return Ok(Feed::Values(data.numbers.inputs()?.values().to_vec()));
    }
    if let Some(feed) = data.feed()? {
        if program.reads().is_none() {
            tell("note: the program reads no input, so the data are not used");
        }
        return Ok(feed);
    }
    let is_piped = program.reads().is_some() && !piped_program && !io::stdin().is_terminal();
    let piped =
        if is_piped { files::read(Path::new("-"), Kind::Data)?.text } else { String::new() };
    Ok(match chosen.origin {
        Origin::Example(example) if piped.is_empty() => Feed::Medium(example.input.to_owned()),
        _ => Feed::Medium(piped),
    })
}

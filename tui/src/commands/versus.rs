//! `tpk versus`.

use std::io::Write;
use std::path::Path;

use rayon::prelude::*;
use tpk_app::feed::Feed;
use tpk_app::origin::Origin;
use tpk_app::versus::{self, Contest, Entrant, Terms};
use tpk_app::{json, lookup, view};
use tpk_emulators::{Decimal, quoted};
use tpk_languages::{About, LANGUAGES, Language, Wanted};

use super::program::Chosen;
use super::{data, write_json};
use crate::arguments::{Choice, Export, Versus};
use crate::failure::Failure;
use crate::files::{self, Kind};
use crate::setup::Setup;

/// A program, with its text or else the reason that it has none.
type Entry = (&'static dyn Language, Origin, Result<String, String>);

pub(super) fn versus(
    arguments: &Versus,
    setup: &Setup,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let (entries, expected) = (entries(arguments, setup)?, expected(arguments, setup)?);
    let feed = arguments.numbers.read(None, setup)?.map(Feed::Values);
    let (engine, limits) = (&setup.engine, &arguments.limits);
    let run = |(language, origin, text): &Entry| {
        let max_steps = |about: &About| limits.max_steps.unwrap_or(about.step_limit);
        let terms = Terms {
            engine,
            feed: feed.as_ref(),
            max_steps: &max_steps,
            max_output: limits.max_output,
        };
        match text {
            Ok(text) => Entrant::run(*language, origin, text, &terms),
            Err(trouble) => {
                Entrant::unread(language.about(), origin.name(language.about()), trouble.clone())
            }
        }
    };
    let contest = Contest { entrants: entries.par_iter().map(run).collect(), expected };
    match arguments.format {
        Export::Text => write!(out, "{}", view::versus::page(&contest))?,
        Export::Markdown => write!(out, "{}", view::versus::markdown(&contest))?,
        Export::Csv => out.write_all(&view::versus::csv(&contest).map_err(Failure::usage)?)?,
        Export::Json => write_json(out, &json::versus::Report::new(&contest))?,
    }
    Ok(())
}

/// The example in every language, unless some are named for it, and then the programs that are named.
fn entries(arguments: &Versus, setup: &Setup) -> Result<Vec<Entry>, Failure> {
    let name = arguments.example.as_deref().map(lookup::example).transpose()?;
    let example = |language: &'static dyn Language| {
        let (origin, text) = versus::example(language.about(), name?)?;
        Some((language, origin, Ok(text.to_owned())))
    };
    let mut entries = Vec::new();
    if arguments.programs.iter().all(|program| program.contains('=')) {
        entries.extend(LANGUAGES.iter().copied().filter_map(example));
    }
    for program in &arguments.programs {
        entries.push(match (program.split_once('='), name) {
            (Some((id, file)), _) if !file.is_empty() => {
                own(lookup::language(id)?, Path::new(file), setup)
            }
            (None, Some(name)) => {
                let language = lookup::language(program)?;
                example(language).ok_or_else(|| {
                    let others =
                        LANGUAGES.iter().copied().filter_map(example).map(|(it, ..)| it.about().id);
                    let others = others.collect::<Vec<_>>().join(", ");
                    Failure::Usage(format!(
                        "{} has no `{name}`\nThe languages that have it are: {others}",
                        language.about().name
                    ))
                })?
            }
            _ => {
                let form =
                    "write each as ID=FILE, such as `fortran1=mine.f`, or give --example NAME";
                return Err(Failure::Usage(format!(
                    "{} does not name a language and a program; {form}",
                    quoted(program)
                )));
            }
        });
    }
    Ok(entries)
}

fn own(language: &'static dyn Language, file: &Path, setup: &Setup) -> Entry {
    let choice = Choice { id: language.about().id.to_owned(), file: Some(file.into()) };
    match Chosen::open(&choice, setup) {
        Ok(chosen) => (language, chosen.origin, Ok(chosen.saved.text)),
        Err(failure) => {
            let trouble = failure.cause().lines().take(1).collect();
            (language, Origin::User(files::name(file)), Err(trouble))
        }
    }
}

fn expected(arguments: &Versus, setup: &Setup) -> Result<Option<Vec<Decimal>>, Failure> {
    let (name, text) = match (&arguments.expect, &arguments.expect_file) {
        (Some(text), _) => ("--expect".to_owned(), text.clone()),
        (_, Some(path)) => (files::name(path), files::read(path, Kind::Data, setup)?.text),
        _ => return Ok(None),
    };
    match data::numbers(&name, &text, Wanted::default(), setup)? {
        numbers if numbers.is_empty() => Err(Failure::Usage(format!("{name} has no numbers"))),
        numbers => Ok(Some(numbers)),
    }
}

//! `tpk formula`.

use std::io::Write;

use tpk_app::formula::{self, Trial, Typed};
use tpk_app::json::formula::Report;
use tpk_app::view::text::PAGE_WIDTH;
use tpk_app::{lookup, view};
use tpk_languages::{LANGUAGES, Wanted};

use super::{data, write_json};
use crate::arguments::{Format, Formula};
use crate::failure::Failure;
use crate::setup::Setup;

pub(super) fn formula(
    arguments: &Formula,
    setup: &Setup,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let typed = Typed::read(&arguments.formula).map_err(Failure::usage)?;
    let named =
        arguments.ids.iter().map(|id| lookup::language(id)).collect::<Result<Vec<_>, _>>()?;
    if let Some(other) = named.iter().find(|&&language| !formula::is_spelt_in(language)) {
        let all = LANGUAGES.iter().filter(|&&language| formula::is_spelt_in(language));
        let ids: Vec<&str> = all.map(|language| language.about().id).collect();
        return Err(Failure::Usage(format!(
            "formulas are not spelt in {}\nThey are in: {}",
            other.about().name,
            ids.join(", ")
        )));
    }
    let values = match &arguments.values {
        Some(text) => data::numbers(
            "--values",
            text,
            Wanted { count: Some(typed.letters.len()), column: None },
            setup,
        )?,
        None => formula::usual_values(&typed),
    };
    let languages = if named.is_empty() { LANGUAGES } else { &named };
    let trial = Trial::run(&setup.engine, typed, values, languages.iter().copied())
        .map_err(Failure::Usage)?;
    match arguments.output.format {
        Format::Json => write_json(out, &Report::new(&trial)),
        Format::Text => Ok(write!(out, "{}", view::formula::page(&trial, PAGE_WIDTH))?),
    }
}

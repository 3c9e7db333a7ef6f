//! `tpk word`.

use std::io::Write;

use tpk_app::view::text::{PAGE_WIDTH, escape_controls};
use tpk_app::view::word::{holding, reading};
use tpk_app::{json, lookup};
use tpk_emulators::Decimal;

use super::write_json;
use crate::arguments::{Format, Word};
use crate::failure::Failure;
use crate::setup::Setup;

pub(super) fn word(arguments: &Word, setup: &Setup, out: &mut impl Write) -> Result<(), Failure> {
    let by_language =
        tpk_languages::find(&arguments.machine).map(|language| language.about().machine);
    let model = by_language.map_or_else(|| lookup::machine(&arguments.machine), Ok)?;
    let typed = arguments.number.iter().chain(arguments.raw.iter().flatten());
    let text = typed.map(String::as_str).collect::<Vec<_>>().join(" ");
    let wanted =
        arguments.raw.is_none().then(|| setup.engine.one_number(&text)).transpose().map_err(
            |error| {
                Failure::Usage(format!("{error}; --raw takes a word in the machine's own digits"))
            },
        )?;
    let wanted = wanted.as_ref().map(Decimal::exact);
    let forms = match &wanted {
        Some(wanted) => holding(model, wanted),
        None => reading(model, &text).map_err(Failure::Usage)?,
    };
    if forms.is_empty() {
        return Err(Failure::Usage(format!("{text} is out of the range of the {}", model.name)));
    }
    if arguments.output.format == Format::Json {
        return write_json(out, &json::word::Report::new(model, &forms, wanted.as_ref()));
    }
    let blocks = forms.iter().map(|held| {
        let facts = held.lines(wanted.as_ref(), PAGE_WIDTH);
        format!("{}, {}\n{}", model.name, held.form.name, tpk_app::view::plain(&facts))
    });
    let unfit = model
        .numbers
        .iter()
        .filter(|form| wanted.as_ref().is_some_and(|wanted| form.encode(wanted).is_none()));
    let blocks =
        blocks.chain(unfit.map(|form| format!("{}, {}: out of range\n", model.name, form.name)));
    Ok(write!(out, "{}", escape_controls(&blocks.collect::<Vec<_>>().join("\n")))?)
}

//! `tpk timeline` and `tpk ideas`.

use std::io::Write;

use tpk_app::choice::Choice;
use tpk_app::json::story::{History, Milestone};
use tpk_app::lookup;
use tpk_app::story::TIMELINE;
use tpk_app::story::ideas::IDEAS;
use tpk_app::view::text::PAGE_WIDTH;
use tpk_app::view::{self, plain};

use super::write_json;
use crate::arguments::{Format, Ideas, Output};
use crate::failure::Failure;

pub(super) fn timeline(output: Output, out: &mut impl Write) -> Result<(), Failure> {
    match output.format {
        Format::Json => write_json(out, &TIMELINE.iter().map(Milestone::new).collect::<Vec<_>>()),
        Format::Text => {
            Ok(write!(out, "{}", plain(&view::timeline::lines(&Choice::default(), PAGE_WIDTH)))?)
        }
    }
}

pub(super) fn ideas(arguments: &Ideas, out: &mut impl Write) -> Result<(), Failure> {
    match (arguments.idea.as_deref().map(lookup::idea).transpose()?, arguments.output.format) {
        (Some(idea), Format::Json) => write_json(out, &History::new(idea)),
        (None, Format::Json) => {
            write_json(out, &IDEAS.iter().map(History::new).collect::<Vec<_>>())
        }
        (Some(idea), Format::Text) => {
            Ok(write!(out, "{}", plain(&view::ideas::page(idea, PAGE_WIDTH)))?)
        }
        (None, Format::Text) => Ok(writeln!(
            out,
            "{}\n`tpk ideas IDEA` shows how each language wrote it, or did without it.",
            view::ideas::overview()
        )?),
    }
}

//! `tpk about`.

use std::io::Write;

use tpk_app::view::markdown;
use tpk_app::view::text::PAGE_WIDTH;
use tpk_app::{lookup, manual, story, view};

use crate::arguments::About;
use crate::failure::Failure;

pub(super) fn about(arguments: &About, out: &mut impl Write) -> Result<(), Failure> {
    let text = match arguments.id.eq_ignore_ascii_case("tpk") {
        true => story::about_tpk().to_owned(),
        false => page(arguments)?,
    };
    Ok(write!(out, "{}", view::plain(&markdown::lines(&text, PAGE_WIDTH)))?)
}

fn page(arguments: &About) -> Result<String, Failure> {
    let about = lookup::language(&arguments.id)?.about();
    Ok(match arguments.manual {
        true => manual::page(about).to_owned(),
        false => format!(
            "{}\n`tpk about {} --manual` gives the notation and the sources.",
            manual::titled_story(about),
            about.id
        ),
    })
}

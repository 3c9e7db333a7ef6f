//! `tpk about`.

use std::io::Write;

use tpk_app::view::markdown;
use tpk_app::view::text::PAGE_WIDTH;
use tpk_app::{lookup, manual, view};

use crate::arguments::About;
use crate::failure::Failure;

pub(super) fn about(arguments: &About, out: &mut impl Write) -> Result<(), Failure> {
    let about = lookup::language(&arguments.id)?.about();
    let text = match arguments.manual {
        true => manual::page(about).to_owned(),
        false => format!(
            "{}\n`tpk about {} --manual` gives the notation and the sources.",
            manual::titled_story(about),
            about.id
        ),
    };
    Ok(write!(out, "{}", view::plain(&markdown::lines(&text, PAGE_WIDTH)))?)
}

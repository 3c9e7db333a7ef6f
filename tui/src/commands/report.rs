//! `tpk report`.

use std::io::Write;

use tpk_app::report;
use tpk_app::view::text::escape_controls;

use super::compare::programs;
use crate::arguments::Report;
use crate::failure::Failure;
use crate::files;
use crate::setup::Setup;

pub(super) fn report(
    arguments: &Report,
    setup: &Setup,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let path = &arguments.file;
    let is_page = path.extension().is_some_and(|ending| {
        ending.eq_ignore_ascii_case("html") || ending.eq_ignore_ascii_case("htm")
    });
    if !is_page && !files::is_standard_input(path) {
        return Err(Failure::Usage(format!(
            "the report is a web page, so its name ends in .html, and {} does not",
            path.display()
        )));
    }
    if !arguments.force && !files::is_standard_input(path) {
        files::check_replaceable(path, report::is_report)?;
    }
    let (programs, inputs) = (programs(&arguments.ids, setup)?, arguments.numbers.inputs(setup)?);
    let lay_out = if arguments.handout { report::handout } else { report::html };
    let html =
        lay_out(&arguments.title, &programs, &inputs, &setup.engine).map_err(Failure::usage)?;
    if files::is_standard_input(path) {
        return Ok(write!(out, "{html}")?);
    }
    files::write(path, &html).map_err(|error| files::unwritable(path, &error))?;
    Ok(writeln!(out, "wrote {}", escape_controls(&path.display().to_string()))?)
}

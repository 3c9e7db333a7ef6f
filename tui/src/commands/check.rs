//! `tpk check`.

use std::io::Write;

use tpk_app::json;
use tpk_app::view::text::escape_controls;
use tpk_emulators::counted;

use super::program::Chosen;
use super::write_json;
use crate::arguments::{Check, Format};
use crate::failure::Failure;
use crate::setup::Setup;

pub(super) fn check(arguments: &Check, setup: &Setup, out: &mut impl Write) -> Result<(), Failure> {
    let chosen = Chosen::open(&arguments.program, setup)?;
    let translation = chosen.translate();
    let translation = if arguments.strict { translation.strictly() } else { translation };
    if arguments.output.format == Format::Json {
        write_json(out, &json::check::Report::new(&chosen.source, &translation))?;
    } else if translation.program.is_some() {
        let name = escape_controls(&chosen.origin.name(chosen.about()));
        let counts =
            [(translation.diagnostics.len(), "warning"), (translation.notes.len(), "note")];
        let doubts = counts.into_iter().filter(|&(count, _)| count > 0);
        let doubts: String =
            doubts.map(|(count, noun)| format!(", {}", counted(count, noun))).collect();
        writeln!(out, "{name}: no mistakes{doubts}")?;
    }
    chosen.accept(translation).map(drop)
}

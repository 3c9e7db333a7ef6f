//! EDSAC orders (1949), as they were punched for the initial orders.
//!
//! ```text
//! T 64 K  G K     load from 64, and call that place θ
//! O 3 θ           send the letter in cell θ + 3 to the printer
//! O 3 θ           and again, which prints the first
//! Z F             stop
//! A F             the letter
//! E Z  P F        start at θ
//! ```

mod data;
mod survey;
mod syntax;
mod tape;

use std::sync::Arc;

use tpk_emulators::edsac::{self, Note, Processor};

use self::data::Data;
use self::survey::Survey;
use self::tape::Tape;
use crate::api::diagnostic::verdict;
use crate::toolkit::text::Piece;
use crate::{About, Bound, Diagnostic, Domain, Example, Language, Level, Program, Source};

pub(crate) struct Edsac;

static ABOUT: About = About {
    id: "edsac",
    name: "EDSAC orders",
    year: 1949,
    authors: "Wheeler, Wilkes",
    machine: &edsac::MODEL,
    level: Level::Orders,
    extension: "edsac",
    bound: Bound { relative: 0.0, absolute: 1e-5 },
    step_limit: 50_000_000,
    tpk: Some(include_str!("programs/tpk.edsac")),
    examples: &[
        Example {
            name: "greeting",
            summary: "a loop that alters its own order, for the first initial orders",
            source: include_str!("programs/greeting.edsac"),
            input: "",
        },
        Example {
            name: "binary",
            summary: "numbers in binary, with an interlude and data on the same tape",
            source: include_str!("programs/binary.edsac"),
            input: "",
        },
        Example {
            name: "tenths",
            summary: "a tenth added a thousand times",
            source: include_str!("programs/tenths.edsac"),
            input: "",
        },
    ],
};

impl Language for Edsac {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let (text, data) = Piece::whole(source.text(), source.limits()).split_data();
        let Tape { rows, warnings } = tape::punch(text)?;
        let data = Data::read(data.unwrap_or(Piece::whole("", source.limits())))?;
        let set = tape::initial_orders(&rows);
        let survey = Survey::of(&rows, set);
        let (symbols, medium) = (survey.symbols(), tape::medium(&rows));
        let warnings = verdict([warnings, survey.diagnostics].concat())?;

        let scales = survey.notes.values().filter_map(|note| match note {
            Note::Reads(scale) => Some(*scale),
            _ => None,
        });
        let (scale, notes) = (scales.max(), Arc::new(survey.notes));
        let listing = survey.entries.into_values().collect();
        let program = Program::new(listing, medium, move |input, _| {
            let data = data.or_given(input, scale.is_some())?;
            let tape = rows.iter().map(|row| row.code).chain(data.codes(scale)?).collect();
            let mut machine =
                Processor::new(set, tape).annotated(Arc::clone(&notes), data.values().into());
            machine.read_in();
            Ok(Box::new(machine))
        });
        let reads = survey.wants_data.then_some(Domain::Reals);
        Ok(program.with_symbols(symbols).reading(reads).with_warnings(warnings))
    }
}

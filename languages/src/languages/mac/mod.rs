//! The three-line format of MAC (Laning, Hankins and Werner, 1958), in the words of the IBM 650.
//!
//! ```text
//! E            2    2
//! M  R = SQRT(X  + Y )
//! S            I
//! ```
//!
//! The survey shows one assignment and nothing else, so there are no other statements.

mod cards;
mod code;
mod columns;
mod compile;
mod data;
mod interpreter;
mod parse;
mod syntax;
mod tree;

use std::borrow::Cow;
use std::sync::Arc;

use interpreter::Interpreter;
use tpk_emulators::{Medium, ibm650};

use crate::api::diagnostic::verdict;
use crate::toolkit::data::{Expansion, named};
use crate::toolkit::text::Piece;
use crate::{
    About, Bound, Diagnostic, Domain, Example, InputError, Language, Level, Program, Source,
};

pub(crate) struct Mac;

static ABOUT: About = About {
    id: "mac",
    name: "MAC",
    year: 1958,
    authors: "Laning et al.",
    machine: &ibm650::MODEL,
    level: Level::Words,
    extension: "mac",
    bound: Bound::EXACT,
    step_limit: 10_000,
    tpk: None,
    examples: &[
        Example {
            name: "orbit",
            summary: "the size and period of an orbit, from a position and a velocity",
            source: include_str!("programs/orbit.mac"),
            input: "R(1) = 7000 0 0\nV(1) = 0 7.5 1",
        },
        Example {
            name: "quadratic",
            summary: "the roots of a quadratic, and the figures that one of them loses",
            source: include_str!("programs/quadratic.mac"),
            input: "A = 1\nB = -2000\nC = 1",
        },
    ],
};

impl Language for Mac {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn why_no_tpk(&self) -> &'static str {
        "the survey shows only its assignment, and TPK needs a loop and a test"
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let text = source.without_notes();
        let (program, data) = Piece::whole(&text, source.limits()).split_data();
        let mut mistakes = Vec::new();
        let lines = cards::statements(program, &mut mistakes);
        let object = Arc::new(compile::compile(&lines, source.limits(), &mut mistakes));
        mistakes.extend(lines.iter().flat_map(cards::Line::doubts));
        let warnings = verdict(mistakes)?;
        if lines.is_empty() {
            let mistake = Diagnostic::error(0..0, "the program has no statements");
            return Err(mistake.hint("a statement reads `M  Y = 2 X`").into());
        }
        let own = data::parse(data.unwrap_or(Piece::whole("", source.limits())), &object)?;
        let takes_values = own.iter().flat_map(|one| &one.values).any(|value| value.is_input());
        let cards = program.lines().map(columns::punching).collect();
        let (listing, symbols, constants) =
            (object.listing(), object.symbols(), object.constants.clone());
        let program = Program::new(listing, Medium::Cards(cards), move |input, trace| {
            let given = named(input, |text| data::parse(text, &object))?;
            let values = if given.is_some() { Cow::default() } else { input.numbers()? };
            if !takes_values && !values.is_empty() {
                let advice = "name them, as in `X = 1.5`, or put `X = <a0>` after `%data`";
                return Err(InputError::new(format!("no variable takes these numbers; {advice}")));
            }
            // Data that are given by name take the place of the run's values.
            let applies = |setting: &&data::Setting| {
                given.is_none() || !setting.values.iter().any(|value| value.is_input())
            };
            let mut machine = Interpreter::new(object.clone());
            let mut expansion = Expansion::new(&values, &input.limits);
            for setting in own.iter().filter(applies).chain(given.iter().flatten()) {
                machine.preset(setting, &mut expansion, trace)?;
            }
            Ok(Box::new(machine))
        });
        let one_line = move || lines.iter().map(|line| format!("{}\n", line.text.trim())).collect();
        let program = program.with_stage("linear", "Each statement in one line", one_line);
        Ok(program
            .with_symbols(symbols)
            .with_constants(constants)
            .reading(Some(Domain::Reals))
            .with_warnings(warnings))
    }
}

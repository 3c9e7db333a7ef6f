//! ПП-2, the programming program of Kamynin, Liubimskii and others (1955), on the Strela.
//!
//! ```text
//! A1. v2 + v1 = v2, v0 - c1 = v0      arithmetic: the value, and then where it goes
//! F2. v0; 1, 1                        move the addresses in operator 1 that depend on v0
//! R3. p1; 1, 4                        go to 1 if p1 is true, and else to 4
//! N4. PECH v2; OST                    orders of the machine's own
//! p1. v0 > c0
//! Dependence on parameter v0. v1, v1, +1
//! c0. 0
//! v1. 200                             the programmer gives each variable its cell
//! ```

mod check;
mod compile;
mod data;
mod lower;
mod modify;
mod parse;
mod reach;
mod scheme;
mod storage;
mod syntax;
mod tree;

use compile::Compiled;
use data::Data;
use tpk_emulators::three_address::Code;
use tpk_emulators::{Medium, strela};
use tree::Command;

use crate::api::diagnostic::verdict;
use crate::toolkit::text::Piece;
use crate::{About, Bound, Diagnostic, Domain, Example, Language, Level, Program, Source};

pub(crate) struct Pp2;

static ABOUT: About = About {
    id: "pp2",
    name: "ПП-2",
    year: 1955,
    authors: "Kamynin et al.",
    machine: &strela::MODEL,
    level: Level::Words,
    extension: "pp2",
    bound: Bound { relative: 5.3e-9, absolute: 0.0 },
    step_limit: 5_000_000,
    tpk: Some(include_str!("programs/tpk.pp2")),
    examples: &[
        Example {
            name: "matrix",
            summary: "a matrix times a vector, with two parameters",
            source: include_str!("programs/matrix.pp2"),
            input: "",
        },
        Example {
            name: "triangles",
            summary: "areas by Heron's rule, after a compound test",
            source: include_str!("programs/triangles.pp2"),
            input: "3 4 5\n1 2 7\n2 2 2\n0 0 0",
        },
        Example {
            name: "tenths",
            summary: "a tenth added a thousand times",
            source: include_str!("programs/tenths.pp2"),
            input: "",
        },
        Example {
            name: "fibonacci",
            summary: "every tenth Fibonacci number, to the fortieth",
            source: include_str!("programs/fibonacci.pp2"),
            input: "",
        },
        Example {
            name: "newton",
            summary: "the square root of 2 by Newton's rule",
            source: include_str!("programs/newton.pp2"),
            input: "",
        },
    ],
};

impl Language for Pp2 {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let plain = source.without_notes();
        let (program, data) = Piece::whole(&plain, source.limits()).split_data();
        let mut diagnostics = Vec::new();
        let text = parse::parse(program, &mut diagnostics);
        // A line that could not be read would make the others look wrong.
        let mut diagnostics = verdict(diagnostics)?;
        let data = data.map(|data| Data::parse(data, &text, &mut diagnostics)).unwrap_or_default();
        check::check(&text, &data, &mut diagnostics);
        let mut warnings = verdict(diagnostics)?;
        let Compiled { listing, words, cells, symbols, constants } =
            compile::compile(&text, &data, &mut warnings)?;

        let mut commands = text.operators.values().flat_map(|it| it.content.commands());
        let reads = data.takes_input()
            || commands.any(|it| matches!(it, Command::Read(_) | Command::Machine(Code::Read, _)));
        let title = "The text that was put into numbers, in a code that is not known to us".into();
        let lines = program.lines().map(|line| line.trim().text.to_owned()).collect();
        let program = Program::new(listing, Medium::Text { title, lines }, move |input, trace| {
            Ok(Box::new(data.load(&words, &cells, input, trace)?))
        });
        Ok(program
            .with_symbols(symbols)
            .with_constants(constants)
            .with_stage("scheme", "Liapunov's operator scheme", move || scheme::scheme(&text))
            .reading(reads.then_some(Domain::Reals))
            .with_warnings(verdict(warnings)?))
    }
}

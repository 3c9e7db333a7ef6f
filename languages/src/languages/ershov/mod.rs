//! Ershov's programming program ПП (1956), translated into orders for a model of the BESM.
//!
//! ```text
//! Massiv a (3 iacheiki)            an array
//! a_0 = 0                          one of its cells
//! a_j = -1·j + 2                   and one that depends on an index
//! j: j_nach = 0, j_kon = 3         the index takes the values 0, 1 and 2
//! 0, 3, y                          the constants and variables
//! (Ma, 080, 0, a_0); (Mb, 0, 3, 0);
//! [_j a_j² + 3 ⇒ y; Vyd y, ⇒ 0 ]; stop.
//! ```

mod check;
mod code;
mod code_word;
mod compile;
mod data;
mod formula;
mod letters;
mod lower;
mod parse;
mod reach;
mod split;
mod syntax;
mod table;
mod tree;

use compile::{Assembled, ORIGIN};
use data::Tape;
use table::Table;
use tpk_emulators::besm;
use tpk_emulators::three_address::Processor;
use tree::{Action, Text};

use crate::api::diagnostic::verdict;
use crate::toolkit::mistakes::OrNote;
use crate::toolkit::text::Piece;
use crate::{About, Bound, Diagnostic, Domain, Example, Language, Level, Program, Source};

pub(crate) struct Ershov;

static ABOUT: About = About {
    id: "ershov",
    name: "Ershov's ПП",
    year: 1956,
    authors: "Ershov",
    machine: &besm::MODEL,
    level: Level::Words,
    extension: "pp",
    bound: Bound { relative: 5.2e-8, absolute: 6e-10 },
    step_limit: 5_000_000,
    tpk: Some(include_str!("programs/tpk.pp")),
    examples: &[
        Example {
            name: "gauss",
            summary: "three linear equations, with nested loops and Russian words",
            source: include_str!("programs/gauss.pp"),
            input: "2 1 -1 8\n-3 -1 2 -11\n-2 1 2 -3",
        },
        Example {
            name: "sort",
            summary: "loops whose bounds are variables, on a plain keyboard",
            source: include_str!("programs/sort.pp"),
            input: "6\n3.5 -1 12 0 7 2",
        },
        Example {
            name: "bisection",
            summary: "a root to the last bit, by tests of intervals",
            source: include_str!("programs/bisection.pp"),
            input: "",
        },
        Example {
            name: "tenths",
            summary: "a tenth added a thousand times",
            source: include_str!("programs/tenths.pp"),
            input: "",
        },
        Example {
            name: "fibonacci",
            summary: "every tenth Fibonacci number, to the fortieth",
            source: include_str!("programs/fibonacci.pp"),
            input: "",
        },
        Example {
            name: "newton",
            summary: "the square root of 2 by Newton's rule",
            source: include_str!("programs/newton.pp"),
            input: "",
        },
    ],
};

impl Language for Ershov {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let text = source.without_notes();
        let (program, data) = Piece::whole(&text, source.limits()).split_data();
        let Text { declarations, scheme } = parse::parse(program)?;
        let mut diagnostics = Vec::new();
        let mut table = Table::new(declarations, &mut diagnostics);
        check::check(&scheme, &mut table, &mut diagnostics);
        let own = data.map_or(Ok(Tape::default()), Tape::parse);
        let own = own.or_note(&mut diagnostics).unwrap_or_default();
        diagnostics.extend(reach::notes(&scheme));
        let warnings = verdict(diagnostics)?;

        let Assembled { words, listing, symbols, constants } = compile::assemble(&scheme, &table)?;
        let loops = reach::loops(&scheme);
        let medium = code::medium(&scheme, &table, source)?;
        let reads = scheme.iter().any(|statement| matches!(statement.action, Action::Count(_)));
        let program = Program::new(listing, medium, move |input, _| {
            let tape = own.load(input)?;
            Ok(Box::new(Processor::new(&besm::DESIGN, words.iter().copied(), ORIGIN, tape)))
        });
        Ok(program
            .with_symbols(symbols)
            .with_constants(constants)
            .reading(reads.then_some(Domain::Reals))
            .with_loops(loops)
            .with_warnings(warnings))
    }
}

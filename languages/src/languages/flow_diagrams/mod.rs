//! The flow diagrams of Goldstine and von Neumann (1947), coded for the IAS machine.
//!
//! ```text
//! storage N = 2^-39 n             a cell that stands for a name throughout
//! I:  2^-39·0 to C                an operation box
//! #   0 → i                       a substitution box: from here on, C holds 2^-39 i
//! 2:  C = 2^-39 i                 a constancy interval, with its storage table
//! II: i - n ? + e                 an alternative box
//! III: 2^-39 (i + 1) to C
//! #   i + 1 → i
//!     go to 2
//! ```

mod arithmetic;
mod check;
mod compile;
mod data;
mod draw;
mod holdings;
mod linear;
mod monitor;
mod notation;
mod parse;
mod plan;
mod syntax;
mod tree;

use std::sync::Arc;

use tpk_emulators::{Medium, ias};

use self::data::Data;
use self::monitor::Monitor;
use crate::api::diagnostic::verdict;
use crate::backends::ias::check_length;
use crate::toolkit::text::Piece;
use crate::{About, Bound, Diagnostic, Domain, Example, Language, Level, Program, Source};

const SHEET_COLUMNS: usize = 78;

pub(crate) struct FlowDiagrams;

static ABOUT: About = About {
    id: "flow-diagrams",
    name: "Flow diagrams",
    year: 1947,
    authors: "Goldstine, von Neumann",
    machine: &ias::MODEL,
    level: Level::Orders,
    extension: "flow",
    bound: Bound { relative: 0.0, absolute: 6.5e-5 },
    step_limit: 5_000_000,
    tpk: Some(include_str!("programs/tpk.flow")),
    examples: &[
        Example {
            name: "newton",
            summary: "a square root by Newton's rule, with an assertion of what it has found",
            source: include_str!("programs/newton.flow"),
            input: "0.2",
        },
        Example {
            name: "sort",
            summary: "sorting by insertion, with a position mark that steps through the array",
            source: include_str!("programs/sort.flow"),
            input: "31 -4 15 9 26.5 -3",
        },
        Example {
            name: "euclid",
            summary: "a greatest common divisor, in whole numbers",
            source: include_str!("programs/euclid.flow"),
            input: "1071 462",
        },
        Example {
            name: "tenths",
            summary: "a tenth added a thousand times",
            source: include_str!("programs/tenths.flow"),
            input: "",
        },
        Example {
            name: "fibonacci",
            summary: "every tenth Fibonacci number, to the fortieth",
            source: include_str!("programs/fibonacci.flow"),
            input: "",
        },
        Example {
            name: "newton2",
            summary: "the square root of 2 by Newton's rule",
            source: include_str!("programs/newton2.flow"),
            input: "",
        },
    ],
};

impl Language for FlowDiagrams {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let text = source.without_notes();
        check_length(Piece::whole(&text, source.limits()))?;
        let (boxes, data) = Piece::whole(&text, source.limits()).split_data();
        let diagram = parse::parse(boxes)?;
        verdict(check::check(&diagram))?;
        let (coded, listing, constants) = compile::compile(diagram)?;
        let data = Data::new(data, &coded)?;

        let medium = Medium::Drawing(draw::picture(&coded.diagram, SHEET_COLUMNS, None).lines);
        let (symbols, reads) = (coded.symbols(), data.takes_input().then_some(Domain::Reals));
        let coded = Arc::new(coded);
        let program = Program::new(listing, medium, move |input, trace| {
            let processor =
                coded.image.start(&data.presets(input, &coded)?, &data.reports[..], trace);
            Ok(Box::new(Monitor::new(processor, Arc::clone(&coded))))
        });
        Ok(program.with_symbols(symbols).with_constants(constants).reading(reads))
    }
}

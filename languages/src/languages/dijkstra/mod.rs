//! The notation of Dijkstra's *Notes on Structured Programming*, on the stack machine.
//!
//! ```text
//! char x;
//! repeat x:= RNC;                       read the next character
//!    if NO GAP: (x ≠ sp) do PNC(x)      a label in capitals only explains
//! until x = pnt
//! ```
//!
//! It is a dialect of `families::algol`. Its statements are in `parse::structured` there, and its
//! labels in `lexer::explanation`.

use tpk_emulators::stack;

use crate::families::algol::{Dialect, analyse, compile, scan};
use crate::toolkit::text::Piece;
use crate::{About, Bound, Diagnostic, Example, Language, Level, Program, Source};

pub(crate) struct Dijkstra;

static ABOUT: About = About {
    id: "dijkstra",
    name: "Dijkstra",
    year: 1969,
    authors: "Dijkstra",
    machine: &stack::MODEL,
    level: Level::Words,
    extension: "dij",
    bound: Bound::EXACT,
    step_limit: 1_000_000_000,
    tpk: None,
    examples: &[
        Example {
            name: "reverse",
            summary: "spells every second word backwards",
            source: include_str!("programs/reverse.dij"),
            input: "we  ekil   neat  smargorp .",
        },
        Example {
            name: "queens",
            summary: "eight queens by backtracking",
            source: include_str!("programs/queens.dij"),
            input: "",
        },
        Example {
            name: "tenths",
            summary: "a tenth added a thousand times",
            source: include_str!("programs/tenths.dij"),
            input: "",
        },
        Example {
            name: "fibonacci",
            summary: "every tenth Fibonacci number, to the fortieth",
            source: include_str!("programs/fibonacci.dij"),
            input: "",
        },
        Example {
            name: "newton",
            summary: "the square root of 2 by Newton's rule",
            source: include_str!("programs/newton.dij"),
            input: "",
        },
    ],
};

impl Language for Dijkstra {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn why_no_tpk(&self) -> &'static str {
        "it came long after the survey, and is here for the programs of his Notes"
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let (Piece { text, .. }, data) = Piece::whole(source.text(), source.limits()).split_data();
        // In the Notes a program is part of a sentence, and may end with its full stop.
        let text = text.trim_end().strip_suffix('.').unwrap_or(text);
        let checked = analyse(source, scan(source, text, Dialect::Dijkstra), Dialect::Dijkstra)?;
        let program = compile(&checked.program, &checked.quantities, source, data)?;
        Ok(program.with_warnings(checked.warnings))
    }
}

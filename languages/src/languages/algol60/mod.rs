//! ALGOL 60, as the Revised Report (1963) defines it, on the stack machine.
//!
//! ```text
//! begin
//!   integer procedure factorial(n); value n; integer n;
//!     factorial := if n = 0 then 1 else n × factorial(n - 1);
//!   write(factorial(10))
//! end
//! ```
//!
//! Its translator is in `families::algol`, since ALGOL 58 and Dijkstra's notation use it too.

use tpk_emulators::stack;

use crate::families::algol::{Dialect, analyse, compile, scan};
use crate::toolkit::text::Piece;
use crate::{About, Bound, Diagnostic, Example, Language, Level, Program, Source};

pub(crate) struct Algol60;

static ABOUT: About = About {
    id: "algol60",
    name: "ALGOL 60",
    year: 1960,
    authors: "Naur and others",
    machine: &stack::MODEL,
    level: Level::Words,
    extension: "alg",
    bound: Bound { relative: 1e-15, absolute: 0.0 },
    step_limit: 1_000_000_000,
    tpk: Some(include_str!("programs/tpk.alg")),
    examples: &[
        Example {
            name: "manorboy",
            summary: "Knuth's test of recursion and call by name",
            source: include_str!("programs/manorboy.alg"),
            input: "",
        },
        Example {
            name: "jensen",
            summary: "Jensen's device: one procedure sums any formula",
            source: include_str!("programs/jensen.alg"),
            input: "",
        },
        Example {
            name: "queens",
            summary: "eight queens by recursion",
            source: include_str!("programs/queens.alg"),
            input: "",
        },
        Example {
            name: "continuation",
            summary: "eight queens by continuation",
            source: include_str!("programs/continuation.alg"),
            input: "",
        },
        Example {
            name: "secondorder",
            summary: "second-order recursion: a list kept in the calls alone",
            source: include_str!("programs/secondorder.alg"),
            input: "7 2 9 4 12 2 0",
        },
        Example {
            name: "tenths",
            summary: "a tenth added a thousand times",
            source: include_str!("programs/tenths.alg"),
            input: "",
        },
        Example {
            name: "fibonacci",
            summary: "every tenth Fibonacci number, to the fortieth",
            source: include_str!("programs/fibonacci.alg"),
            input: "",
        },
        Example {
            name: "newton",
            summary: "the square root of 2 by Newton's rule",
            source: include_str!("programs/newton.alg"),
            input: "",
        },
    ],
};

impl Language for Algol60 {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let (text, data) = Piece::whole(source.text(), source.limits()).split_data();
        let checked = analyse(source, scan(source, text.text, Dialect::Algol60), Dialect::Algol60)?;
        let program = compile(&checked.program, &checked.quantities, source, data)?;
        Ok(program.with_warnings(checked.warnings))
    }
}

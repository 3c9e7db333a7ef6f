//! FORTRAN as IBM first specified it, in November 1954, compiled to the orders of the IBM 704.
//!
//! ```text
//! 1 DO 2, 3, 4 N = 1, 10
//! 2 IF (N = 7) 1, 3
//! 3 PRINT N, SQRT(N)
//! 4 STOP
//! ```
//!
//! [`parse`] makes a [`tree`] of each line, and [`compile`] applies the language's rules while it
//! drives the back end in [`crate::backends::ibm704`].

mod compile;
mod parse;
mod reach;
mod syntax;
mod tree;

use tpk_emulators::{Medium, ibm704};

use crate::api::diagnostic::verdict;
use crate::backends::ibm704::check_size;
use crate::backends::ibm704::library::Deck;
use crate::toolkit::mistakes::sift;
use crate::toolkit::text::Piece;
use crate::{About, Bound, Diagnostic, Example, Language, Level, Program, Source};

pub(crate) struct Fortran0;

static ABOUT: About = About {
    id: "fortran0",
    name: "FORTRAN 0",
    year: 1954,
    authors: "Backus, Herrick and Ziller",
    machine: &ibm704::MODEL,
    level: Level::Orders,
    extension: "f0",
    bound: Bound { relative: 2e-7, absolute: 0.0 },
    step_limit: 80_000_000,
    tpk: Some(include_str!("programs/tpk.f0")),
    examples: &[
        Example {
            name: "ranks",
            summary: "a sort that moves only subscripts",
            source: include_str!("programs/ranks.f0"),
            input: "2.5 -1 40 0.125 7 3\n",
        },
        Example {
            name: "window",
            summary: "a moving average, by RELABEL",
            source: include_str!("programs/window.f0"),
            input: "3 6 9 6 3 0 3 12\n",
        },
        Example {
            name: "primes",
            summary: "the primes below 50, by jumps that start the next pass",
            source: include_str!("programs/primes.f0"),
            input: "",
        },
        Example {
            name: "tenths",
            summary: "a tenth added a thousand times",
            source: include_str!("programs/tenths.f0"),
            input: "",
        },
        Example {
            name: "fibonacci",
            summary: "every tenth Fibonacci number, to the fortieth",
            source: include_str!("programs/fibonacci.f0"),
            input: "",
        },
        Example {
            name: "newton",
            summary: "the square root of 2 by Newton's rule",
            source: include_str!("programs/newton.f0"),
            input: "",
        },
    ],
};

impl Language for Fortran0 {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let text = source.without_notes();
        let (text, data) = Piece::whole(&text, source.limits()).split_data();
        check_size(text.lines())?;
        let mut diagnostics = Vec::new();
        let statements = text.lines().map(|line| parse::statement(line.trim()));
        let statements = sift(statements, &mut diagnostics);
        // With a formula missing, each use of its number or its arrays would be blamed too.
        let mut diagnostics = verdict(diagnostics)?;
        let (backend, reads) = compile::translate(&statements, &mut diagnostics);
        diagnostics.extend(reach::notes(&statements));
        let warnings = verdict(diagnostics)?;

        let loops = reach::loops(&statements);
        let own_numbers = data.map(Piece::numbers).transpose()?.unwrap_or_default();
        let medium = Medium::Text {
            title: "The formulas as they were written. No card code for them is known.".into(),
            lines: text.lines().map(|line| line.text.to_uppercase()).collect(),
        };
        let program = backend.finish(medium, move |input| {
            let given = input.numbers()?;
            Deck::values(if given.is_empty() { &own_numbers } else { &given }, reads)
        })?;
        Ok(program.reading(reads).with_loops(loops).with_warnings(warnings))
    }
}

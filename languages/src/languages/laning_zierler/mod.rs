//! Laning and Zierler's algebraic system for Whirlwind (1953), as its manual E-364 describes it.
//!
//! ```text
//!   t = 0, h = .1, x = 1,    an equation ends with a comma
//! 1 D x = -x²/2,             dx/dt: one step of h, by Gill's method
//!   e = t - .95,
//!   CP 1,                    go to equation 1 if the last result was negative
//!   y = F¹(x),               function 1 is the square root
//!   PRINT t, x, y.
//!   STOP
//! ```

mod advice;
mod check;
mod code;
mod compile;
mod constants;
mod functions;
mod gill;
mod interpreter;
mod layout;
mod load;
mod parse;
mod reach;
mod syntax;
mod tape;
mod tree;
mod unset;

use load::Object;
use tpk_emulators::whirlwind;

use crate::api::diagnostic::verdict;
use crate::toolkit::text::Piece;
use crate::{About, Bound, Diagnostic, Domain, Example, Language, Level, Program, Source};

pub(crate) struct LaningZierler;

static ABOUT: About = About {
    id: "laning-zierler",
    name: "Laning-Zierler",
    year: 1953,
    authors: "Laning, Zierler",
    machine: &whirlwind::MODEL,
    level: Level::Words,
    extension: "lz",
    bound: Bound { relative: 1.5e-6, absolute: 1e-27 },
    step_limit: 32_000_000,
    tpk: Some(include_str!("programs/tpk.lz")),
    examples: &[
        Example {
            name: "oscillator",
            summary: "a spring, by two D equations",
            source: include_str!("programs/oscillator.lz"),
            input: "",
        },
        Example {
            name: "queens",
            summary: "eight queens: the first board and the count",
            source: include_str!("programs/queens.lz"),
            input: "",
        },
        Example {
            name: "functions",
            summary: "the 23 functions of one number",
            source: include_str!("programs/functions.lz"),
            input: "0.5",
        },
        Example {
            name: "quadratic",
            summary: "the roots of a quadratic, real or complex",
            source: include_str!("programs/quadratic.lz"),
            input: "2 -7 3",
        },
        Example {
            name: "primes",
            summary: "a sieve on the drum, with ASSIGN",
            source: include_str!("programs/primes.lz"),
            input: "50",
        },
        Example {
            name: "interpolation",
            summary: "a table by |N, and a rounded subscript",
            source: include_str!("programs/interpolation.lz"),
            input: "37",
        },
        Example {
            name: "tenths",
            summary: "a tenth added a thousand times",
            source: include_str!("programs/tenths.lz"),
            input: "",
        },
        Example {
            name: "fibonacci",
            summary: "every tenth Fibonacci number, to the fortieth",
            source: include_str!("programs/fibonacci.lz"),
            input: "",
        },
        Example {
            name: "newton",
            summary: "the square root of 2 by Newton's rule",
            source: include_str!("programs/newton.lz"),
            input: "",
        },
    ],
};

impl Language for LaningZierler {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let plain = source.without_notes();
        let (program, data) = Piece::whole(&plain, source.limits()).split_data();
        let (plain, mut diagnostics) = (program.text, Vec::new());
        let text = parse::parse(program, &mut diagnostics)?;
        check::check(&text, plain, &mut diagnostics);
        diagnostics.extend(reach::notes(&text.statements));
        let warnings = verdict(diagnostics)?;
        let own = data.map(Piece::numbers).transpose()?.unwrap_or_default();
        let Object { listing, symbols, constants, loader } = compile::compile(&text)?;
        let reads = loader.reads().then_some(Domain::Reals);
        let medium = tape::punch(plain, &text);
        let program = Program::new(listing, medium, move |input, trace| {
            loader.load(&input.or_own(&own), trace)
        });
        Ok(program
            .with_symbols(symbols)
            .with_constants(constants)
            .reading(reads)
            .with_warnings(warnings))
    }
}

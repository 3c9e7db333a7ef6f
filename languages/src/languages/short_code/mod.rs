//! Short Code (Mauchly and Schmitt, 1950), the first algebraic language to be implemented.
//!
//! The programmer wrote equations, and put each symbol into a packet of two characters by hand.
//! Either column is a program here.
//!
//! ```text
//! y = 5 cube t            00 Y0 03 Z5 11 T0
//! y print-and-return      00 00 00 00 Y0 59
//! stop                    00 00 00 00 ZZ 08
//! ```

mod arithmetic;
mod check;
mod compile;
mod interpreter;
mod packet;
mod parse;
mod parse_equations;
mod parse_packets;
mod quantities;
mod statements;
mod syntax;
mod tree;
mod typewriter;

use tpk_emulators::univac1;

use self::compile::Object;
use crate::api::diagnostic::verdict;
use crate::{About, Bound, Diagnostic, Domain, Example, Language, Level, Program, Source};

pub(crate) struct ShortCode;

static ABOUT: About = About {
    id: "short-code",
    name: "Short Code",
    year: 1950,
    authors: "Mauchly, Schmitt",
    machine: &univac1::MODEL,
    level: Level::Words,
    extension: "sc",
    bound: Bound { relative: 3.6e-8, absolute: 0.0 },
    step_limit: 8_000_000,
    tpk: Some(include_str!("programs/tpk.sc")),
    examples: &[
        Example {
            name: "powers",
            summary: "a table of squares, cubes and roots, in packets",
            source: include_str!("programs/powers.sc"),
            input: "",
        },
        Example {
            name: "quadratic",
            summary: "the roots of a quadratic, in equations",
            source: include_str!("programs/quadratic.sc"),
            input: "2 -3 -4",
        },
        Example {
            name: "exponential",
            summary: "a power series, summed until it stops changing",
            source: include_str!("programs/exponential.sc"),
            input: "1",
        },
        Example {
            name: "sort",
            summary: "eight numbers sorted with the shift, for want of subscripts",
            source: include_str!("programs/sort.sc"),
            input: "3 -1.5 40 0 2.25 9 -7 0.001",
        },
        Example {
            name: "queens",
            summary: "eight queens: the first board and the count",
            source: include_str!("programs/queens.sc"),
            input: "",
        },
        Example {
            name: "tenths",
            summary: "a tenth added a thousand times",
            source: include_str!("programs/tenths.sc"),
            input: "",
        },
        Example {
            name: "fibonacci",
            summary: "every tenth Fibonacci number, to the fortieth",
            source: include_str!("programs/fibonacci.sc"),
            input: "",
        },
        Example {
            name: "newton",
            summary: "the square root of 2 by Newton's rule",
            source: include_str!("programs/newton.sc"),
            input: "",
        },
    ],
};

impl Language for ShortCode {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let text = parse::parse(source)?;
        let warnings = verdict(check::check(&text))?;
        let (object, listing) = Object::new(&text);
        let (medium, reads) =
            (compile::medium(&listing), object.takes_input().then_some(Domain::Reals));
        let program = Program::new(listing, medium, move |input, trace| {
            Ok(Box::new(object.load(input, trace)?))
        });
        Ok(program
            .with_symbols(compile::symbols(&text))
            .with_constants(text.numerals)
            .reading(reads)
            .with_warnings(warnings))
    }
}

//! Glennie's AUTOCODE (1952), the first compiler that was used.
//!
//! ```text
//! a@VA b@MA x@/C y@@C       each variable is given a line of the store
//! INTEGERS +6→a +7→b        constants are planted before the run
//! +a +ab →y →x              a + ab, whose upper half goes to y and lower half to x
//! +x SUBROUTINE 4           print
//! ENTRY A CONTROL A         a jump to itself stops
//! WRITE 1 START 1           all this is routine 1; run it
//! ```

mod advice;
mod code;
mod compile;
mod letters;
mod library;
mod link;
mod monitor;
mod parse;
mod reach;
mod report;
mod scales;
mod storage;
mod stray;
mod syntax;
mod system;
mod tape;
mod tree;

use std::sync::Arc;

use tpk_emulators::ferranti;

use self::link::Object;
use self::monitor::Monitor;
use self::tree::Scale;
use crate::toolkit::text::Piece;
use crate::{About, Bound, Diagnostic, Domain, Example, Language, Level, Program, Source};

pub(crate) struct Glennie;

static ABOUT: About = About {
    id: "glennie",
    name: "AUTOCODE",
    year: 1952,
    authors: "Glennie",
    machine: &ferranti::MODEL,
    level: Level::Orders,
    extension: "ac",
    bound: Bound::EXACT,
    step_limit: 250_000_000,
    tpk: Some(include_str!("programs/tpk.ac")),
    examples: &[
        Example {
            name: "factorials",
            summary: "factorials, until one outgrows the lower accumulator",
            source: include_str!("programs/factorials.ac"),
            input: "",
        },
        Example {
            name: "gcd",
            summary: "Euclid's algorithm, with a subroutine for the remainder",
            source: include_str!("programs/gcd.ac"),
            input: "1071 462",
        },
        Example {
            name: "primes",
            summary: "a sieve, indexed by B-lines",
            source: include_str!("programs/primes.ac"),
            input: "",
        },
        Example {
            name: "sine",
            summary: "a power series in fractions",
            source: include_str!("programs/sine.ac"),
            input: "0.1 0.25 -0.4",
        },
        Example {
            name: "queens",
            summary: "eight queens: the first board and the count",
            source: include_str!("programs/queens.ac"),
            input: "",
        },
        Example {
            name: "fibonacci",
            summary: "every tenth Fibonacci number, to the fortieth",
            source: include_str!("programs/fibonacci.ac"),
            input: "",
        },
    ],
};

impl Language for Glennie {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let plain = source.without_notes();
        let (program, data) = Piece::whole(&plain, source.limits()).split_data();
        let (text, warnings) = parse::parse(program)?;
        let Object { machine, marks, listing, symbols, constants, reads, warnings } =
            link::build(&text, warnings)?;
        let own = data.map(|data| tape::own_numbers(data, &reads)).transpose()?;
        let domain = reads.last().map(|scale| match scale {
            Scale::Whole => Domain::Integers,
            Scale::Fraction => Domain::Reals,
        });
        let loops = reach::loops(&text.routines);
        let marks = Arc::new(marks);
        let program = Program::new(listing, tape::punch(&text), move |input, _| {
            let given = if reads.is_empty() { Vec::new() } else { tape::numbers(input)? };
            let numbers = own.as_ref().filter(|_| given.is_empty()).map_or(given, Vec::clone);
            let machine = machine.clone().with_tape(tape::data(&numbers, &reads)?);
            Ok(Box::new(Monitor::new(machine, Arc::clone(&marks), numbers)))
        });
        Ok(program
            .with_symbols(symbols)
            .with_constants(constants)
            .reading(domain)
            .with_loops(loops)
            .with_warnings(warnings))
    }
}

//! Brooker's Mark I Autocode (1955), interpreted with the Ferranti Mark I's words.
//!
//! ```text
//! 1  v1 = 1
//! 2  *v2 = F1(v1)
//!    v1 = v1 + 1
//!    j2, 10.5 > v1
//!    H
//!    (j1)
//! ```
//!
//! [`parse`] makes a [`tree`] of the tape, [`check`] looks it over, and [`compile`] lays it on the
//! drum for the [`interpreter`]. [`arithmetic`], [`functions`] and [`conversion`] take the steps of
//! the original routines, in a model of the [`accumulator`], and so give the same digits.

mod accumulator;
mod arithmetic;
mod check;
mod compile;
mod conversion;
mod functions;
mod interpreter;
mod parse;
mod reach;
mod syntax;
mod tree;

use std::sync::Arc;

use compile::Object;
use interpreter::Interpreter;
use tpk_emulators::{Decimal, ferranti};
use tree::{Action, Expression, Instruction};

use crate::api::diagnostic::verdict;
use crate::toolkit::text::Piece;
use crate::{
    About, Bound, Constant, Diagnostic, Domain, Example, InputError, Language, Level, Program,
    Source, Span,
};

pub(crate) struct Brooker;

static ABOUT: About = About {
    id: "brooker",
    name: "Brooker",
    year: 1955,
    authors: "Brooker",
    machine: &ferranti::MODEL,
    level: Level::Words,
    extension: "ba",
    bound: Bound { relative: 9e-10, absolute: 2e-6 },
    step_limit: 20_000_000,
    tpk: Some(include_str!("programs/tpk.ba")),
    examples: &[
        Example {
            name: "primes",
            summary: "the primes below 50, by a sieve of variables",
            source: include_str!("programs/primes.ba"),
            input: "",
        },
        Example {
            name: "interest",
            summary: "compound interest, run again with new figures from the tape",
            source: include_str!("programs/interest.ba"),
            input: "",
        },
        Example {
            name: "deviation",
            summary: "the mean and standard deviation of numbers on a tape",
            source: include_str!("programs/deviation.ba"),
            input: "8\n2\n4\n4\n4\n5\n5\n7\n9\n",
        },
        Example {
            name: "tenths",
            summary: "a tenth added a thousand times",
            source: include_str!("programs/tenths.ba"),
            input: "",
        },
        Example {
            name: "fibonacci",
            summary: "every tenth Fibonacci number, to the fortieth",
            source: include_str!("programs/fibonacci.ba"),
            input: "",
        },
        Example {
            name: "newton",
            summary: "the square root of 2 by Newton's rule",
            source: include_str!("programs/newton.ba"),
            input: "",
        },
    ],
};

impl Language for Brooker {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let text = source.without_notes();
        let (text, data) = Piece::whole(&text, source.limits()).split_data();
        let mut tape = parse::parse(text)?;
        tape.numbers.extend(data.map(Piece::numbers).transpose()?.unwrap_or_default());
        let warnings = verdict([check::check(&tape), reach::notes(&tape.instructions)].concat())?;
        compile::check_length(&tape.numbers, data.unwrap_or(text).trim().span(), source.limits())?;
        let (symbols, medium) = (compile::symbols(&tape), compile::medium(&tape));
        let reads = domain(&tape.instructions);
        let own_numbers: Arc<[Decimal]> = tape.numbers.into();
        let object = Arc::new(Object::new(tape.instructions)?);
        let constant = |(place, written, span): (usize, Decimal, Span)| Constant {
            cell: object.addresses[place],
            written: written.exact(),
            span,
        };
        let constants = tape.numerals.into_iter().map(constant).collect();
        let program = Program::new(object.listing(), medium, move |input, _| {
            let given = input.numbers()?;
            let numbers = if given.is_empty() { own_numbers.clone() } else { given.into() };
            if reads == Some(Domain::Integers) {
                check_indices(&numbers)?;
            }
            Ok(Box::new(Interpreter::new(object.clone(), numbers)))
        });
        Ok(program
            .with_symbols(symbols)
            .with_constants(constants)
            .reading(reads)
            .with_warnings(warnings))
    }
}

/// The numbers that `instructions` can read.
fn domain(instructions: &[Instruction]) -> Option<Domain> {
    let domains = instructions.iter().filter_map(|instruction| match instruction.action {
        Action::SetVariable { value: Expression::Input, .. } => Some(Domain::Reals),
        Action::SetIndex { value: Expression::Input, .. } => Some(Domain::Integers),
        _ => None,
    });
    domains.max_by_key(|&domain| domain == Domain::Reals)
}

fn check_indices(numbers: &[Decimal]) -> Result<(), InputError> {
    let reason = "is not a whole number of up to 11 figures, as an index needs";
    match numbers.iter().position(|number| conversion::index(number).is_none()) {
        Some(at) => Err(InputError::unfit(at, &numbers[at], reason)),
        None => Ok(()),
    }
}

//! Böhm's formulas (1951), in which every statement is an assignment.
//!
//! ```text
//! π′ → A                              a label: cell A holds the address of the next order
//! ? → x                               read
//! x · x + 1 → ?                       print
//! [(1 ∩ x) · A] + [(1 ∸ x) · Ω] → π   jump to A, or stop if x is 0
//! ```

mod check;
mod compile;
mod method;
mod parse;
mod pass;
mod reach;
mod syntax;
mod tape;
mod tree;

use tpk_emulators::bohm::{self, Processor, Word};

use crate::api::diagnostic::verdict;
use crate::{
    About, Bound, Diagnostic, Domain, Example, Input, InputError, Language, Level, Move, Program,
    Source,
};

pub(crate) struct Bohm;

static ABOUT: About = About {
    id: "bohm",
    name: "Böhm",
    year: 1951,
    authors: "Böhm",
    machine: &bohm::MODEL,
    level: Level::Orders,
    extension: "bohm",
    bound: Bound::EXACT,
    step_limit: 200_000_000,
    tpk: Some(include_str!("programs/tpk.bohm")),
    examples: &[
        Example {
            name: "operations",
            summary: "the nine operations on two numbers",
            source: include_str!("programs/operations.bohm"),
            input: "17 5",
        },
        Example {
            name: "gcd",
            summary: "Euclid's algorithm",
            source: include_str!("programs/gcd.bohm"),
            input: "1071 462",
        },
        Example {
            name: "primes",
            summary: "a sieve, by indirect addressing",
            source: include_str!("programs/primes.bohm"),
            input: "50",
        },
        Example {
            name: "queens",
            summary: "eight queens: the first board and the count",
            source: include_str!("programs/queens.bohm"),
            input: "",
        },
        Example {
            name: "compiler",
            summary: "the language's compiler, in the language",
            source: include_str!("programs/compiler.bohm"),
            input: include_str!("programs/compiler.in"),
        },
        Example {
            name: "loader",
            summary: "loads and starts what the compiler punched",
            source: include_str!("programs/loader.bohm"),
            input: include_str!("programs/loader.in"),
        },
        Example {
            name: "fibonacci",
            summary: "every tenth Fibonacci number, to the fortieth",
            source: include_str!("programs/fibonacci.bohm"),
            input: "",
        },
    ],
};

impl Language for Bohm {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn method(&self, source: &Source, line: usize, _: &Input) -> Option<Vec<Move>> {
        method::moves(source, line)
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let text = parse::parse(source)?;
        let warnings = verdict([check::check(&text), reach::notes(&text.statements)].concat())?;
        let object = compile::compile(&text)?;
        let medium = tape::punch(source, &text, &object);
        let (store, start) = (object.store(), object.start);
        let program = Program::new(object.listing(), medium, move |input, _| {
            Ok(Box::new(Processor::new(store.iter().copied(), start, data_tape(input)?)))
        });
        let reads = text.reads_tape().then_some(Domain::Naturals);
        Ok(program.with_symbols(object.symbols()).reading(reads).with_warnings(warnings))
    }
}

fn data_tape(input: &Input) -> Result<Vec<Word>, InputError> {
    let numbers = input.numbers()?;
    let words = numbers.iter().enumerate().map(|(index, number)| {
        let value = number.exact();
        let word = value.is_integer().then(|| Word::new(value.to_integer())).flatten();
        let reason =
            "is not a whole number from 0 to 99999999999999, which is all that a cell holds";
        word.ok_or_else(|| InputError::unfit(index, number, reason))
    });
    words.collect()
}

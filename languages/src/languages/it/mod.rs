//! IT, the Internal Translator of Perlis, Smith and Van Zoeren (1956), compiled to IBM 650 orders.
//!
//! ```text
//! typeset                        punched
//! 1: READ                        0001 READ F
//! 2: 3, I1, 1, 1, 5,             0002 3K I1K 1K 1K 5K F      through 3, for I1 from 1 by 1 to 5
//! 3: Y1 ← CI1 + Y1 × 10          0003 Y1 Z CI1 S Y1 X 10 F   grouped from the right
//! 4: TY1                         0004 TY1 F                  type
//! 5: H                           0005 H FF                   halt
//! ```

mod arithmetic;
mod cards;
mod compile;
mod iteration;
mod library;
mod method;
mod parse;
mod syntax;

use library::Package;
use tpk_emulators::Decimal;
use tpk_emulators::ibm650::floating::{PROGRAMMED, PROGRAMMED_FORM};
use tpk_emulators::ibm650::{self, Core, Processor, Word};

use crate::families::it::Dialect;
use crate::families::it::compile::lower;
use crate::families::it::parse::Numeral;
use crate::families::it::tree::Mode;
use crate::{
    About, Bound, Diagnostic, Domain, Example, Input, Language, Level, Move, Program, Source,
};

pub(crate) struct It;

static ABOUT: About = About {
    id: "it",
    name: "IT",
    year: 1956,
    authors: "Perlis et al.",
    machine: &ibm650::MODEL,
    level: Level::Orders,
    extension: "it",
    bound: Bound { relative: 3.5e-7, absolute: 0.0 },
    step_limit: 20_000_000,
    tpk: Some(include_str!("programs/tpk.it")),
    examples: &[
        Example {
            name: "primes",
            summary: "a sieve, in the punched spelling",
            source: include_str!("programs/primes.it"),
            input: "I1 = 50",
        },
        Example {
            name: "gauss",
            summary: "three linear equations, with a matrix",
            source: include_str!("programs/gauss.it"),
            input: "I2 = 4\nC0 = 2 1 -1 8\nC4 = -3 -1 2 -11\nC8 = -2 1 2 -3",
        },
        Example {
            name: "simpson",
            summary: "an integral, with a subroutine made of computed jumps",
            source: include_str!("programs/simpson.it"),
            input: "",
        },
        Example {
            name: "queens",
            summary: "eight queens, with subscripted subscripts",
            source: include_str!("programs/queens.it"),
            input: "",
        },
        Example {
            name: "tenths",
            summary: "a tenth added a thousand times",
            source: include_str!("programs/tenths.it"),
            input: "",
        },
        Example {
            name: "fibonacci",
            summary: "every tenth Fibonacci number, to the fortieth",
            source: include_str!("programs/fibonacci.it"),
            input: "",
        },
        Example {
            name: "newton",
            summary: "the square root of 2 by Newton's rule",
            source: include_str!("programs/newton.it"),
            input: "",
        },
    ],
};

static DIALECT: Dialect = Dialect {
    letters: ['I', 'Y', 'C'],
    first_input: 1,
    constant,
    extensions: &library::EXTENSIONS,
    has_floating_exponents: true,
};

impl Language for It {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn method(&self, source: &Source, line: usize, _: &Input) -> Option<Vec<Move>> {
        method::moves(source, line)
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let text = parse::parse(source)?;
        let lowered = lower(&DIALECT, text.header, &text.statements, text.warnings)?;
        let compile::Object { listing, core, storage, links, constants } =
            compile::compile(&lowered)?;
        let medium = cards::deck(&text.punched, &storage, lowered.highest_number());
        let reads = (lowered.reads() && text.data.takes_input()).then_some(Domain::Reals);
        let program = Program::new(listing, medium, move |input, _| {
            let mut core = Core::clone(&core);
            // Switch 1 is the sign of the console's word.
            core.set_switches(Word::wrapping(input.switches.contains(&1), 0));
            let package = Package::new(storage, links, text.data.load(&DIALECT, input, encode)?);
            Ok(Box::new(Processor::new(core, package).single_length()))
        });
        let symbols = storage.symbols(|mode| match mode {
            Mode::Fixed => &ibm650::INTEGER,
            Mode::Floating => &PROGRAMMED_FORM,
        });
        Ok(program
            .with_symbols(symbols)
            .with_constants(constants)
            .reading(reads)
            .with_switches(1)
            .with_warnings(lowered.warnings))
    }
}

/// Only the first eight digits of a constant count, even if they are zeros.
fn constant(numeral: &Numeral) -> Result<Decimal, &'static str> {
    let value = numeral.first(8);
    encode(&value, Mode::Floating)
        .map(|_| value)
        .ok_or("is outside the range from 1B-50 to 9.9999999B49")
}

fn encode(number: &Decimal, mode: Mode) -> Option<Word> {
    let value = number.exact();
    match mode {
        Mode::Fixed => Word::whole(value.to_integer()).filter(|_| value.is_integer()),
        Mode::Floating => PROGRAMMED.convert(&value).ok(),
    }
}

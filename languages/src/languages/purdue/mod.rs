//! The Purdue compiler of Chipps, Koschmann, Orgel, Perlis and Smith (1957), on the Datatron.
//!
//! ```text
//! input i0 y0 c0 s4 f          the highest subscripts and statement number
//! 1 e "800e" f                 read
//! 2 s y0 = "200e, ac0" f       set y0 to the root of |c0|
//! 3 r g4, r y0 ≤ 2 f           go to 4 if y0 ≤ 2
//! o y0 f                       output
//! 4 h f                        halt
//! ```

mod arithmetic;
mod code;
mod compile;
mod interpreter;
mod parse;
mod syntax;

use interpreter::Interpreter;
use tpk_emulators::datatron205::{self, Word, floating};
use tpk_emulators::{Decimal, Medium};

use crate::families::it::compile::lower;
use crate::families::it::parse::Numeral;
use crate::families::it::tree::Mode;
use crate::families::it::{Dialect, Extension};
use crate::{About, Bound, Diagnostic, Domain, Example, Language, Level, Program, Source};

pub(crate) struct Purdue;

static ABOUT: About = About {
    id: "purdue",
    name: "Purdue",
    year: 1957,
    authors: "Chipps, Orgel",
    machine: &datatron205::MODEL,
    level: Level::Words,
    extension: "pur",
    bound: Bound { relative: 9e-7, absolute: 0.0 },
    step_limit: 10_000_000,
    tpk: Some(include_str!("programs/tpk.pur")),
    examples: &[
        Example {
            name: "sort",
            summary: "sorts the numbers that it reads",
            source: include_str!("programs/sort.pur"),
            input: "i0 = 6\nc0 = 3.5 -2 10 0.25 7 -8.5",
        },
        Example {
            name: "harmonic",
            summary: "one sum in two orders, on a machine that never rounds",
            source: include_str!("programs/harmonic.pur"),
            input: "",
        },
        Example {
            name: "tenths",
            summary: "a tenth added a thousand times",
            source: include_str!("programs/tenths.pur"),
            input: "",
        },
        Example {
            name: "fibonacci",
            summary: "every tenth Fibonacci number, to the fortieth",
            source: include_str!("programs/fibonacci.pur"),
            input: "",
        },
        Example {
            name: "newton",
            summary: "the square root of 2 by Newton's rule",
            source: include_str!("programs/newton.pur"),
            input: "",
        },
    ],
};

static DIALECT: Dialect = Dialect {
    letters: ['i', 'y', 'c'],
    first_input: 0,
    constant,
    extensions: &[Extension {
        number: 200,
        name: "square root",
        argument: Mode::Floating,
        result: Mode::Floating,
        converts: true,
    }],
    has_floating_exponents: false,
};

impl Language for Purdue {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let text = parse::parse(source)?;
        let lowered = lower(&DIALECT, text.header, &text.statements, text.notes)?;
        let compile::Object { listing, store, storage, constants } = compile::compile(&lowered)?;
        let title = "Paper tape, whose code is not known".into();
        let medium = Medium::Text { title, lines: text.lines };
        let reads = (lowered.reads() && text.data.takes_input()).then_some(Domain::Reals);
        let program = Program::new(listing, medium, move |input, _| {
            let reader = text.data.load(&DIALECT, input, encode)?;
            Ok(Box::new(Interpreter::new(store.clone(), storage, reader)))
        });
        let symbols = storage.symbols(|mode| match mode {
            Mode::Fixed => &datatron205::INTEGER,
            Mode::Floating => &floating::FORM,
        });
        Ok(program
            .with_symbols(symbols)
            .with_constants(constants)
            .reading(reads)
            .with_warnings(lowered.warnings))
    }
}

fn constant(numeral: &Numeral) -> Result<Decimal, &'static str> {
    let value = numeral.first(usize::MAX);
    encode(&value, Mode::Floating)
        .map(|_| value)
        .ok_or("is outside the range from 1b-51 to 9.9999999b48")
}

fn encode(number: &Decimal, mode: Mode) -> Option<Word> {
    let value = number.exact();
    match mode {
        Mode::Fixed => Word::whole(value.to_integer()).filter(|_| value.is_integer()),
        Mode::Floating => floating::convert(&value).ok(),
    }
}

//! ADES, the Automatic Digital Encoding System of E. K. Blum (1956): equations, in any order.
//!
//! ```text
//! a0 3 : q0 3,                  the computer table: three inputs, and an index with three values
//! d11 b1 = ≤ b2 9, b2, 9,       b1 is output, and is b2 if b2 ≤ 9, or else 9
//! b2 = f50 a0 q0,               every operator stands before its operands
//! f50 = · c1 c1,                an auxiliary function
//! ∀ 0 q0 2 b0 = f0 b1,          the phase equation: b1 is wanted for q0 = 0, 1, 2
//! ```

mod cards;
mod check;
mod code;
mod compile;
mod interpreter;
mod output;
mod parse;
mod prefix;
mod syntax;
mod tree;

use compile::Object;
use interpreter::Interpreter;
use tpk_emulators::ibm650::floating::BUILT_IN;
use tpk_emulators::ibm650::{self, Word};
use tpk_emulators::{Decimal, Place, Trace};

use crate::toolkit::io_trace;
use crate::toolkit::text::Piece;
use crate::{
    About, Bound, Diagnostic, Domain, Example, Input, InputError, Language, Level, Program, Source,
};

pub(crate) struct Ades;

static ABOUT: About = About {
    id: "ades",
    name: "ADES",
    year: 1956,
    authors: "Blum",
    machine: &ibm650::MODEL,
    level: Level::Words,
    extension: "ades",
    bound: Bound { relative: 4.5e-7, absolute: 0.0 },
    step_limit: 50_000_000,
    tpk: Some(include_str!("programs/tpk.ades")),
    examples: &[
        Example {
            name: "quadratic",
            summary: "the roots of three quadratics, real or complex",
            source: include_str!("programs/quadratic.ades"),
            input: "1 -3 2   1 2 5   2 1 -4",
        },
        Example {
            name: "triangles",
            summary: "a table with one phase within another",
            source: include_str!("programs/triangles.ades"),
            input: "",
        },
        Example {
            name: "tenths",
            summary: "a tenth added a thousand times",
            source: include_str!("programs/tenths.ades"),
            input: "",
        },
        Example {
            name: "newton",
            summary: "the square root of 2 by Newton's rule",
            source: include_str!("programs/newton.ades"),
            input: "",
        },
    ],
};

impl Language for Ades {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let plain = source.without_notes();
        let (program, data) = Piece::whole(&plain, source.limits()).split_data();
        let text = parse::parse(program)?;
        let own = data.map(Piece::numbers).transpose()?.unwrap_or_default();
        let system = prefix::shape(&text, source.limits())?;
        let plan = check::check(&system)?;
        let compile::Compiled { object, listing, symbols, constants } =
            compile::compile(&system, &plan)?;
        let reads = (!object.inputs.is_empty()).then_some(Domain::Reals);
        let program = Program::new(listing, cards::deck(&text), move |input, trace| {
            Ok(Box::new(load(&object, &input.or_own(&own), trace)?))
        });
        Ok(program
            .with_symbols(symbols)
            .with_constants(constants)
            .reading(reads)
            .with_warnings(plan.warnings))
    }
}

/// The numbers fill the a's in the order of the computer table, before anything is computed.
fn load(object: &Object, input: &Input, trace: &mut Trace) -> Result<Interpreter, InputError> {
    let (numbers, mut store) = (input.numbers()?, object.store.clone());
    let (wanted, given) = (object.inputs.len(), numbers.len());
    if given < wanted {
        let message =
            format!("the computer table asks for {wanted} numbers, and there were {given}");
        return Err(InputError::new(message));
    }
    for (index, (cell, number)) in object.inputs.clone().zip(numbers.iter()).enumerate() {
        let word = encode(number).ok_or_else(|| InputError::unfit(index, number, OUT_OF_RANGE))?;
        store[cell] = word;
        trace.computed(|| {
            io_trace::reading(index, number, Place::Cell(cell), BUILT_IN.value(word))
                .with_unit(BUILT_IN.unit(word))
        });
    }
    Ok(Interpreter::new(object, store))
}

const OUT_OF_RANGE: &str = "is outside the floating-point range, from 1e-51 to 9.9999999e48";

fn encode(number: &Decimal) -> Option<Word> {
    BUILT_IN.convert(&number.exact()).ok()
}

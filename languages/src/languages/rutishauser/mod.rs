//! Rutishauser's Klammerausdrücke (1951): formulas, and the first `for` statement.
//!
//! ```text
//! 0 ⇒ s
//! Für i = 1(1)10              the first value, the step and the last value
//! s + (a_i × a_i) ⇒ s         there is no precedence, only parentheses
//! Ende Index i
//! Sqrt s ⇒ b_0
//! Schluss
//! ```

mod block;
mod compile;
mod data;
mod linear;
mod link;
mod method;
mod parse;
mod reduce;
mod storage;
mod syntax;
mod tape;
mod transliterate;
mod tree;

use std::sync::Arc;

use data::Data;
use link::Object;
use storage::Storage;
use tpk_emulators::rutishauser::{MODEL, Processor};

use self::tree::Kind;
use crate::api::diagnostic::verdict;
use crate::toolkit::reach;
use crate::toolkit::text::Piece;
use crate::{
    About, Bound, Diagnostic, Domain, Example, Input, Language, Level, Move, Program, Source,
};

pub(crate) struct Rutishauser;

static ABOUT: About = About {
    id: "rutishauser",
    name: "Rutishauser",
    year: 1951,
    authors: "Rutishauser",
    machine: &MODEL,
    level: Level::Orders,
    extension: "rut",
    bound: Bound { relative: 3.6e-8, absolute: 0.0 },
    step_limit: 100_000_000,
    tpk: Some(include_str!("programs/tpk.rut")),
    examples: &[
        Example {
            name: "matrix",
            summary: "a product of matrices, in three nested loops",
            source: include_str!("programs/matrix.rut"),
            input: "",
        },
        Example {
            name: "sort",
            summary: "sorting with no test, by Max and Min",
            source: include_str!("programs/sort.rut"),
            input: "3 -1.5 41 5 9 2.6",
        },
        Example {
            name: "horner",
            summary: "a polynomial, by the compiler that unrolls loops",
            source: include_str!("programs/horner.rut"),
            input: "1.5",
        },
        Example {
            name: "tenths",
            summary: "a tenth added a thousand times",
            source: include_str!("programs/tenths.rut"),
            input: "",
        },
        Example {
            name: "fibonacci",
            summary: "every tenth Fibonacci number, to the fortieth",
            source: include_str!("programs/fibonacci.rut"),
            input: "",
        },
        Example {
            name: "newton",
            summary: "the square root of 2 by Newton's rule",
            source: include_str!("programs/newton.rut"),
            input: "",
        },
    ],
};

impl Language for Rutishauser {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn method(&self, source: &Source, line: usize, _: &Input) -> Option<Vec<Move>> {
        method::moves(source, line)
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let plain = source.without_notes();
        let (program, data) = Piece::whole(&plain, source.limits()).split_data();
        let mut diagnostics = Vec::new();
        let text = parse::parse(program, &mut diagnostics);
        let data = data.map(|data| Data::parse(data, &mut diagnostics)).unwrap_or_default();
        let mut storage = Storage::survey(&text, &mut diagnostics);
        // Each phase needs all that the one before it should have found.
        let mut diagnostics = verdict(diagnostics)?;
        storage.assign(&data.placings, &mut diagnostics);
        let mut diagnostics = verdict(diagnostics)?;
        let plan = data.plan(&storage, &mut diagnostics);
        let warnings = verdict(diagnostics)?;
        let (halves, start) = compile::compile(&text, &storage)?;

        let object = Object { halves, start };
        let (words, listing): (Vec<_>, Vec<_>) =
            object.words(&storage).into_iter().map(|(word, it)| ((it.address, word), it)).unzip();
        let (legend, report) = (Arc::new(object.legend()), Arc::from(plan.report.as_slice()));
        let reads = plan.takes_input().then_some(Domain::Reals);
        let loops =
            reach::loops(text.statements.iter().map(|it| {
                (it.span, matches!(it.kind, Kind::For(_)), matches!(it.kind, Kind::End))
            }));
        let medium = tape::punch(source, &text, &storage);
        let program = Program::new(listing, medium, move |input, trace| {
            let store = words.iter().copied().chain(plan.words(input, trace)?);
            let machine = Processor::new(store, start).with_legend(Arc::clone(&legend));
            Ok(Box::new(machine.with_report(Arc::clone(&report))))
        });
        Ok(program
            .with_symbols(object.symbols(&text, &storage))
            .with_constants(storage.constants())
            .with_stage("reductions", "The deepest parentheses first", move || reduce::story(&text))
            .with_stage("words", "The words of orders alone", move || object.digits())
            .reading(reads)
            .with_loops(loops)
            .with_warnings(warnings))
    }
}

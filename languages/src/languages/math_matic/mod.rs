//! MATH-MATIC (Katz and Hopper's group, 1957): equations and English sentences for the UNIVAC I.
//!
//! It is translated into the pseudo-code of A-2, with some calls added, and A-2 compiles that.
//! So this module imports `a2::compile`,
//! and the tree and data that go with it, and they stay in that language's folder.
//!
//! ```text
//! (1) VARY X 1(0.5)3 SENTENCE 2 THRU 3 .
//! (2) Y = SQR |X - 2| + 5*X³ .
//! (3) PRINT-OUT X, Y .
//! (4) STOP .
//! ```

mod compile;
mod control;
mod formulas;
mod parse;
mod pseudo;
mod reach;
mod storage;
mod syntax;
mod tree;

use std::collections::BTreeSet;

use tpk_emulators::{Medium, univac1};

use self::control::Control;
use self::storage::{ORIGIN, Storage};
use self::tree::{Kind, Read, Sentence};
use crate::api::diagnostic::verdict;
use crate::languages::a2::compile::{self as backend, Unit};
use crate::languages::a2::data::Data;
use crate::languages::a2::tree::Operation;
use crate::toolkit::text::Piece;
use crate::{About, Diagnostic, Domain, Example, Language, Level, Program, Source};

pub(crate) struct MathMatic;

static ABOUT: About = About {
    id: "math-matic",
    name: "MATH-MATIC",
    year: 1957,
    authors: "Katz, Hopper",
    machine: &univac1::MODEL,
    level: Level::Orders,
    extension: "mm",
    bound: backend::BOUND,
    step_limit: backend::STEP_LIMIT,
    tpk: Some(include_str!("programs/tpk.mm")),
    examples: &[
        Example {
            name: "deviation",
            summary: "a mean and a standard deviation, from a tape that is read twice",
            source: include_str!("programs/deviation.mm"),
            input: "2 4 4 4 5 5 7 9",
        },
        Example {
            name: "simpson",
            summary: "an integral by Simpson's rule, with EXECUTE for a subroutine",
            source: include_str!("programs/simpson.mm"),
            input: "0 1",
        },
        Example {
            name: "primes",
            summary: "the sieve of Eratosthenes in an array",
            source: include_str!("programs/primes.mm"),
            input: "",
        },
        Example {
            name: "tenths",
            summary: "a tenth added a thousand times",
            source: include_str!("programs/tenths.mm"),
            input: "",
        },
        Example {
            name: "fibonacci",
            summary: "every tenth Fibonacci number, to the fortieth",
            source: include_str!("programs/fibonacci.mm"),
            input: "",
        },
        Example {
            name: "newton",
            summary: "the square root of 2 by Newton's rule",
            source: include_str!("programs/newton.mm"),
            input: "",
        },
    ],
};

impl Language for MathMatic {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let text = source.without_notes().to_ascii_uppercase();
        let (code, data_text) = Piece::whole(&text, source.limits()).split_data();
        let mut diagnostics = Vec::new();
        let sentences = parse::parse(code, &mut diagnostics);
        let is_whole = diagnostics.is_empty();
        let data = Data::parse(data_text, &mut diagnostics);
        let control = Control::new(&sentences, &mut diagnostics);
        // What is missing from a sentence with a mistake would look like more mistakes.
        if !is_whole {
            return Err(verdict(diagnostics).unwrap_or_else(|refusal| refusal));
        }
        let storage = Storage::new(&sentences, &mut diagnostics);
        diagnostics.extend(check_ending(&sentences).err());
        diagnostics.extend(check_servos(&sentences));
        diagnostics.extend(reach::notes(&sentences, &control));
        let warnings = verdict(diagnostics)?;
        let loops = reach::loops(&sentences, &control);
        let (operations, storage) = compile::translate(&sentences, &control, storage)?;

        let reads = sentences.iter().any(|sentence| matches!(sentence.kind, Kind::Read(_)));
        let reads = (reads && data.takes_input()).then_some(Domain::Reals);
        let (medium, symbols) = (medium(source, &operations, &storage), storage.symbols());
        let unit = Unit {
            operations,
            storage: ORIGIN..ORIGIN + storage.words(),
            constants: storage.presets,
            data,
            main_servo: None,
            least_inputs: 0,
        };
        let program = backend::compile(unit, medium)?;
        Ok(program
            .with_symbols(symbols)
            .with_constants(storage.numerals)
            .reading(reads)
            .with_loops(loops)
            .with_warnings(warnings))
    }
}

/// A program with no STOP, and no jump at its end, can only run off it.
fn check_ending(sentences: &[Sentence]) -> Result<(), Diagnostic> {
    let Some(last) = sentences.last() else {
        return Err(Diagnostic::error(0..0, "the program has no sentences"));
    };
    let stops = sentences.iter().any(|sentence| matches!(sentence.kind, Kind::Stop));
    match stops || matches!(last.kind, Kind::Jump(_)) {
        true => Ok(()),
        false => Err(Diagnostic::error(last.span, "the program never stops")
            .hint("end it with a sentence that says STOP")),
    }
}

/// An edited tape is for the printer.
fn check_servos(sentences: &[Sentence]) -> impl Iterator<Item = Diagnostic> {
    let written = |sentence: &Sentence| match sentence.kind {
        Kind::Write { servo: servo @ 1.., .. } => Some(servo),
        _ => None,
    };
    let written: BTreeSet<usize> = sentences.iter().filter_map(written).collect();
    sentences.iter().filter_map(move |sentence| match sentence.kind {
        Kind::Read(Read { servo, .. }) if written.contains(&servo) => {
            let message =
                format!("this reads servo {servo}, which the program writes for printing");
            Some(Diagnostic::warning(sentence.span, message).hint("it will read the run's numbers"))
        }
        _ => None,
    })
}

/// The whole pseudo-code under the sentences, and then what its addresses stand for.
fn medium(source: &Source, operations: &[Operation], storage: &Storage) -> Medium {
    let mut lines = Vec::new();
    for run in operations.chunk_by(|a, b| a.span == b.span) {
        let sentence = &source.text()[run[0].span.start..run[0].span.end];
        lines.extend(sentence.lines().map(str::to_owned));
        lines.extend(run.iter().map(|operation| format!("    {}", operation.note)));
    }
    let constants =
        storage.presets.iter().map(|&(at, value)| (at, value.decimal().trimmed().to_string()));
    lines.extend([String::new(), "Working storage; the rest holds partial results".into()]);
    lines.extend(
        storage.directory().chain(constants).map(|(at, name)| format!("    {at:03}  {name}")),
    );
    Medium::Text {
        title: "Magnetic tape of pseudo-code, as the translator hands it to A-2".into(),
        lines,
    }
}

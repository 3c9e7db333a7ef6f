//! The language of Bauer and Samelson's patent (1957), in which the formula is the machine language.
//!
//! ```text
//! ◊ 000.00 ⇒ a↓5↑          not stored; sets aside five words of five digits
//! 1 ⇒ i
//! 7* ••••• ⇒ a↓i↑          a label; the dots read the tape
//! √Ba↓i↑ = □□.□□□          print the root of the magnitude
//! i + 1 ⇒ i
//! i < 6 → 7*
//! ```

mod data;
mod interpreter;
mod parse;
mod reach;
mod sheet;
mod storage;
mod symbol;
mod syntax;

use std::sync::Arc;

use data::Tape;
use interpreter::{Computer, Script};
use storage::Storage;
use symbol::Symbol;
use tpk_emulators::cellar;

use crate::api::diagnostic::verdict;
use crate::toolkit::data::Given;
use crate::toolkit::text::Piece;
use crate::{
    About, Bound, Diagnostic, Domain, Example, Input, Language, Level, Move, Program, Source,
};

pub(crate) struct BauerSamelson;

static ABOUT: About = About {
    id: "bauer-samelson",
    name: "Bauer-Samelson",
    year: 1957,
    authors: "Bauer, Samelson",
    machine: &cellar::MODEL,
    level: Level::Words,
    extension: "bs",
    bound: Bound { relative: 1.5e-8, absolute: 7.1e-5 },
    step_limit: 15_000_000,
    tpk: Some(include_str!("programs/tpk.bs")),
    examples: &[
        Example {
            name: "calculator",
            summary: "the immediate mode, with formulas that fill the cellars",
            source: include_str!("programs/calculator.bs"),
            input: "",
        },
        Example {
            name: "zinsen",
            summary: "interest to the pfennig, with the German decimal comma",
            source: include_str!("programs/zinsen.bs"),
            input: "1250,50 3,75",
        },
        Example {
            name: "pascal",
            summary: "a row of Pascal's triangle, with two subscripts",
            source: include_str!("programs/pascal.bs"),
            input: "6",
        },
        Example {
            name: "tenths",
            summary: "a tenth added a thousand times",
            source: include_str!("programs/tenths.bs"),
            input: "",
        },
        Example {
            name: "fibonacci",
            summary: "every tenth Fibonacci number, to the fortieth",
            source: include_str!("programs/fibonacci.bs"),
            input: "",
        },
        Example {
            name: "newton",
            summary: "the square root of 2 by Newton's rule",
            source: include_str!("programs/newton.bs"),
            input: "",
        },
    ],
};

impl Language for BauerSamelson {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn method(&self, source: &Source, line: usize, input: &Input) -> Option<Vec<Move>> {
        let (script, data, _) = read(source).ok()?;
        let tape = Tape::load(&script.text, &data, input).ok()?;
        Some(Computer::new(Arc::new(script), tape).moves(line))
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let (Script { text, storage }, data, warnings) = read(source)?;
        let reads =
            text.keys.iter().any(|key| matches!(key.symbol, Symbol::Tape | Symbol::Value(_)));
        let (listing, medium) = (sheet::listing(&text, &storage), sheet::typed(&text));
        let symbols = storage.symbols(&text);
        let script = Arc::new(Script { text, storage });
        let shown = Arc::clone(&script);
        let program = Program::new(listing, medium, move |input, _| {
            let tape = Tape::load(&script.text, &data, input)?;
            Ok(Box::new(Computer::new(Arc::clone(&script), tape)))
        });
        Ok(program
            .with_symbols(symbols)
            .with_stage("storage", "The formula storage", move || sheet::stored(&shown.text))
            .reading(reads.then_some(Domain::Reals))
            .with_warnings(warnings))
    }
}

/// What is typed, the data after it, and the warnings.
fn read(source: &Source) -> Result<(Script, Vec<Given>, Vec<Diagnostic>), Vec<Diagnostic>> {
    let plain = source.without_notes();
    let (program, data) = Piece::whole(&plain, source.limits()).split_data();
    let (text, mut diagnostics) = parse::parse(source, program);
    let data = data.map(|data| data::parse(data, &text, &mut diagnostics)).unwrap_or_default();
    let storage = text.is_whole.then(|| Storage::assign(&text, &mut diagnostics));
    diagnostics.extend(reach::notes(&text));
    let (warnings, storage) = (verdict(diagnostics)?, storage.unwrap_or_default());
    Ok((Script { text, storage }, data, warnings))
}

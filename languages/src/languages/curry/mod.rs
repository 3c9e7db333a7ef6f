//! Curry's composition of programs (1948), on the IAS machine and in whole numbers.
//!
//! ```text
//! I = {0 : s} → {3 : i}               a value, and where it goes; → joins exit to entrance
//!     → {x = L(a + i)}                from here on, x is the cell a + i
//!     → Add(x)                        another routine, written out in this place
//!     → It7(0, i) → O1 & I3           lower i; leave if it is below 0, or go to the third group
//! Add(t) = {s + t : s}
//! ```

mod basic;
mod compile;
mod compose;
mod method;
mod names;
mod parse;
mod reduce;
mod registers;
mod syntax;
mod tree;
mod wire;

use std::collections::HashSet;
use std::sync::Arc;

use basic::{Basic, Cell};
use compile::{Compiled, OWN_CELLS};
use tpk_emulators::{Medium, ias};
use tree::Instance;

use crate::api::diagnostic::verdict;
use crate::backends::ias::{Meaning, Report, check_length};
use crate::families::algebra::Data;
use crate::toolkit::text::Piece;
use crate::{
    About, Bound, Diagnostic, Domain, Example, Input, Language, Level, Move, Program, Source,
    Symbol,
};

pub(crate) struct Curry;

static ABOUT: About = About {
    id: "curry",
    name: "Curry",
    year: 1948,
    authors: "Curry",
    machine: &ias::MODEL,
    level: Level::Orders,
    extension: "curry",
    bound: Bound::EXACT,
    step_limit: 20_000_000,
    tpk: Some(include_str!("programs/tpk.curry")),
    examples: &[
        Example {
            name: "gcd",
            summary: "Euclid's algorithm, round a routine with three exits",
            source: include_str!("programs/gcd.curry"),
            input: "1071 462",
        },
        Example {
            name: "sort",
            summary: "sorting by exchanges, with two locators",
            source: include_str!("programs/sort.curry"),
            input: "31 -4 15 9 26 5 3 5",
        },
        Example {
            name: "fibonacci",
            summary: "every tenth Fibonacci number, to the fortieth",
            source: include_str!("programs/fibonacci.curry"),
            input: "",
        },
    ],
};

impl Language for Curry {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn method(&self, source: &Source, line: usize, _: &Input) -> Option<Vec<Move>> {
        method::moves(source, line)
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let plain = source.without_notes();
        check_length(Piece::whole(&plain, source.limits()))?;
        let (text, data) = Piece::whole(&plain, source.limits()).split_data();
        let mut diagnostics = Vec::new();
        let routines = parse::parse(text, &mut diagnostics);
        let mut data = Data::parse(data, Meaning::Whole, &mut diagnostics);
        let mut diagnostics = verdict(diagnostics)?;
        let mut instances = compose::compose(&routines, source.limits(), &mut diagnostics)?;
        let names::Sorted { names, bases } = names::sort(&mut instances, &data, &mut diagnostics)?;
        data.complete(&names, ["a", "b"], &mut diagnostics);
        let groups = instances.iter().zip(&bases);
        let steps: Vec<_> =
            groups.map(|(it, base)| reduce::reduce(&it.action, base.as_ref()).steps).collect();
        diagnostics.extend(registers::doubts(&instances, &steps));
        let warnings = verdict(diagnostics)?;
        let Compiled { finished, storage, temporaries, guard } =
            compile::compile(&instances, &steps, &names, &data)?;

        let mut symbols = data.symbols(&storage);
        let working = (0..).map(|index| format!("temporary {}", Cell::Temporary(index).name('w')));
        let working = OWN_CELLS.map(String::from).into_iter().chain(working).zip(temporaries);
        symbols.extend(working.map(|(name, address)| Symbol::new(name, address, &ias::INTEGER)));
        let words = finished.listing.iter().map(|it| format!("{:03X} {}", it.address, it.word));
        let title = "The words that would have been put in the store; the program never was".into();
        let medium = Medium::Text { title, lines: words.collect() };
        let (reads, image) = (data.takes_input(), finished.image);
        let reports: Arc<[Report]> = data.reports(&storage)?.into();
        let program = Program::new(finished.listing, medium, move |input, trace| {
            let machine = image.start(&data.presets(&storage, input)?, Arc::clone(&reports), trace);
            Ok(Box::new(machine.watched(guard.clone())))
        });
        Ok(program
            .with_symbols(symbols)
            .with_stage("basic", "Basic programs, by Curry's recursive method", move || {
                reductions(&plain, &instances, &steps)
            })
            .reading(reads.then_some(Domain::Integers))
            .with_warnings(warnings))
    }
}

/// Each group as it is written, above the basic programs that it comes to.
fn reductions(text: &str, instances: &[Instance], steps: &[Vec<Basic>]) -> String {
    let mut seen = HashSet::new();
    let written = instances.iter().zip(steps).map(|(Instance { span, .. }, steps)| {
        format!("{}\n{}", &text[span.start..span.end], basic::chain(steps)).trim_end().to_owned()
    });
    written.filter(|group| seen.insert(group.clone())).map(|group| group + "\n").collect()
}

//! BACAIC (Grems and Porter, 1955), compiled to IBM 701 orders that call floating-point routines.
//!
//! ```text
//! 1. SRT (A . A + B . B)         a point means times
//! 2. 1 / K1 * C                  the value of expression 1, over a constant, is stored in C
//! 3. TAB 1 C
//! %data
//! Case 1. K1 = 2  A = 3  B = 4   the program runs once for each case
//! Case 2. B = 0                  whatever is not given stays as it was
//! ```

mod arithmetic;
mod check;
mod compile;
mod data;
mod library;
mod parse;
mod reach;
mod syntax;
mod tree;

use std::sync::Arc;

use library::Library;
use tpk_emulators::{Medium, ibm701};

use crate::api::diagnostic::verdict;
use crate::backends::ibm701::object::Finished;
use crate::toolkit::mistakes::OrNote;
use crate::toolkit::text::Piece;
use crate::{About, Bound, Diagnostic, Domain, Example, Language, Level, Program, Source, Symbol};

/// With this switch down, every expression's value is printed.
const PRINT_ALL_SWITCH: u8 = 1;

pub(crate) struct Bacaic;

static ABOUT: About = About {
    id: "bacaic",
    name: "BACAIC",
    year: 1955,
    authors: "Grems, Porter",
    machine: &ibm701::MODEL,
    level: Level::Orders,
    extension: "bac",
    bound: Bound { relative: 1e-7, absolute: 0.0 },
    step_limit: 2_000_000,
    tpk: Some(include_str!("programs/tpk.bac")),
    examples: &[
        Example {
            name: "quadratic",
            summary: "the roots of three equations, a case each",
            source: include_str!("programs/quadratic.bac"),
            input: "Case 1. K1 = 0 K2 = 2 A = 1 B = -3 C = 2\nCase 2. C = 1\nCase 3. C = 5",
        },
        Example {
            name: "checkout",
            summary: "check-out mode finds a slip, from values worked by hand",
            source: include_str!("programs/checkout.bac"),
            input: "",
        },
        Example {
            name: "tenths",
            summary: "a tenth added a thousand times",
            source: include_str!("programs/tenths.bac"),
            input: "",
        },
        Example {
            name: "fibonacci",
            summary: "every tenth Fibonacci number, to the fortieth",
            source: include_str!("programs/fibonacci.bac"),
            input: "",
        },
        Example {
            name: "newton",
            summary: "the square root of 2 by Newton's rule",
            source: include_str!("programs/newton.bac"),
            input: "",
        },
    ],
};

impl Language for Bacaic {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let text = source.without_notes();
        let (program, data) = Piece::whole(&text, source.limits()).split_data();
        let mut diagnostics = Vec::new();
        let expressions = parse::parse(program, &mut diagnostics);
        // An expression that could not be read would make the others look wrong.
        let mut diagnostics = verdict(diagnostics)?;
        let names = check::check(&expressions, &mut diagnostics);
        let own = data.map(|data| data::parse(data, &names)).transpose();
        let own = own.or_note(&mut diagnostics).unwrap_or_default();
        let own = own.filter(|cases| !cases.is_empty());
        diagnostics.extend(own.iter().flat_map(|own| data::never_given(own, &names)));
        diagnostics.extend(reach::notes(&expressions));
        let warnings = verdict(diagnostics)?;

        let (Finished { image, listing, .. }, cells) = compile::compile(&expressions, &names)?;
        let symbols = cells.iter().map(|(name, &cell)| Symbol::new(name, cell, &ibm701::FLOATING));
        let (symbols, cells) = (symbols.collect(), Arc::new(cells));
        let reads = own
            .as_ref()
            .map_or_else(|| names.takes_data(), |own| own.iter().any(data::takes_input));
        let medium = Medium::Cards(program.lines().map(|line| line.text.to_uppercase()).collect());
        let program = Program::new(listing, medium, move |input, _| {
            let cases = data::load(own.as_deref(), &names, input)?;
            let prints_all = input.switches.contains(&PRINT_ALL_SWITCH);
            Ok(image.start(Library::new(Arc::clone(&cells), cases, prints_all)))
        });
        Ok(program
            .with_symbols(symbols)
            .with_switches(PRINT_ALL_SWITCH)
            .reading(reads.then_some(Domain::Reals))
            .with_warnings(warnings))
    }
}

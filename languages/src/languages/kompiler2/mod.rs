//! Kompiler 2 (Elsworth, Kuhn, Schloss and Tiede, 1955), compiled to IBM 701 orders.
//!
//! ```text
//! 1CARD  61   2 205 205   0   0   0   0   0  61      read two numbers, scaled by 2⁻⁵
//! 2CALC  61  63  65                                  the locations of the equation's letters
//! 3PRNT  65  65   1   1   8                          print one word, scaled by 2⁻⁸
//! 4STOP
//! 1* CARD                                            load the library's routines
//! 3* PRNT
//! 2 AB.+02=Y                                         the product, shifted two places left
//! ```

mod compile;
mod data;
mod equation;
mod flow;
mod library;
mod parse;
mod reach;
mod syntax;
mod tree;

use std::sync::Arc;

use compile::Compiled;
use data::{Hopper, Line, Plan};
use library::Library;
use parse::Parsed;
use tpk_emulators::{Medium, ibm701};
use tree::Action;

use crate::api::diagnostic::verdict;
use crate::backends::ibm701::object::Finished;
use crate::{About, Bound, Diagnostic, Domain, Example, Language, Level, Program, Source};

pub(crate) struct Kompiler2;

static ABOUT: About = About {
    id: "kompiler2",
    name: "Kompiler 2",
    year: 1955,
    authors: "Elsworth et al.",
    machine: &ibm701::MODEL,
    level: Level::Orders,
    extension: "k2",
    bound: Bound { relative: 0.0, absolute: 0.16 },
    step_limit: 10_000_000,
    tpk: Some(include_str!("programs/tpk.k2")),
    examples: &[
        Example {
            name: "mean",
            summary: "the mean of seven numbers, with DECR and a division",
            source: include_str!("programs/mean.k2"),
            input: "12.5 -3 7.25 40 18 0.5 9",
        },
        Example {
            name: "factorials",
            summary: "whole numbers at scale 35, until they overflow",
            source: include_str!("programs/factorials.k2"),
            input: "",
        },
        Example {
            name: "tenths",
            summary: "a tenth added a thousand times",
            source: include_str!("programs/tenths.k2"),
            input: "",
        },
        Example {
            name: "fibonacci",
            summary: "every tenth Fibonacci number, to the fortieth",
            source: include_str!("programs/fibonacci.k2"),
            input: "",
        },
        Example {
            name: "newton",
            summary: "the square root of 2 by Newton's rule",
            source: include_str!("programs/newton.k2"),
            input: "",
        },
    ],
};

impl Language for Kompiler2 {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let Parsed { cards, data, punched, warnings } = parse::parse(source)?;
        let Compiled { finished, symbols, needed, notes } = compile::compile(&cards)?;
        let warnings = verdict([warnings, notes, reach::notes(&cards)].concat())?;
        let Finished { image, listing, .. } = finished;
        let reads = cards.iter().any(|card| matches!(card.action, Action::Read(_)))
            && data.as_ref().is_none_or(|lines| lines.iter().any(Line::takes_input));
        let (plan, needed) = (Plan::of(&cards), Arc::new(needed));
        let program = Program::new(listing, Medium::Cards(punched), move |input, _| {
            let hopper = Hopper::load(data.as_deref(), input, &plan)?;
            Ok(image.start(Library { hopper, needed: Arc::clone(&needed) }))
        });
        let reads = reads.then_some(Domain::Reals);
        Ok(program.with_symbols(symbols).reading(reads).with_warnings(warnings))
    }
}

//! Konrad Zuse's Plankalkül (1945), its linear form of 2000, and his Rechenplan of 1944.
//!
//! ```text
//! P1 | R(V)    ⇒ R                   P1 (V0[:4.D1]) => R0[:D1]
//!  V |   0       0                      W1(4) [
//!  S |   4×Δ1    Δ1                        R0[:D1] + V0[i:D1] => R0[:D1]
//!                                       ]
//!    | W1(4) [ R  + V  ⇒ R ]         END
//!  V |         0    0    0
//!  K |              i
//!  S |         Δ1   Δ1   Δ1
//! ```

mod arithmetic;
mod code;
mod compile;
mod data;
mod interpreter;
mod parse;
mod sheet;
mod store;
mod syntax;
mod tree;
mod types;
mod write;

use std::sync::Arc;

use interpreter::Interpreter;
use store::Store;
use tpk_emulators::{Medium, zuse};
use types::Type;
use write::{Form, write};

use crate::{About, Bound, Diagnostic, Domain, Example, Language, Level, Program, Source};

pub(crate) struct Plankalkul;

static ABOUT: About = About {
    id: "plankalkul",
    name: "Plankalkül",
    year: 1945,
    authors: "Zuse",
    machine: &zuse::MODEL,
    level: Level::Words,
    extension: "pk",
    bound: Bound { relative: 9.6e-7, absolute: 0.0 },
    step_limit: 20_000_000,
    tpk: Some(include_str!("programs/tpk.pk")),
    examples: &[
        Example {
            name: "sort",
            summary: "sorts a list of any length, in the two-dimensional form",
            source: include_str!("programs/sort.pk"),
            input: "3.5 -2 10 0.25 7 -8.5",
        },
        Example {
            name: "connected",
            summary: "whether a list of edges makes one graph, in the linear form",
            source: include_str!("programs/connected.pk"),
            input: "1 2  5 6  3 1  2 4  6 7",
        },
        Example {
            name: "adder",
            summary: "adds two numbers bit by bit, with logic alone",
            source: include_str!("programs/adder.pk"),
            input: "200 100",
        },
        Example {
            name: "rechenplan",
            summary: "two equations in two unknowns, in the notation of 1944",
            source: include_str!("programs/rechenplan.pk"),
            input: "7 10",
        },
        Example {
            name: "tenths",
            summary: "a tenth added a thousand times",
            source: include_str!("programs/tenths.pk"),
            input: "",
        },
        Example {
            name: "fibonacci",
            summary: "every tenth Fibonacci number, to the fortieth",
            source: include_str!("programs/fibonacci.pk"),
            input: "",
        },
        Example {
            name: "newton",
            summary: "the square root of 2 by Newton's rule",
            source: include_str!("programs/newton.pk"),
            input: "",
        },
    ],
};

/// The one error for a text in the modern dialect whose blocks have braces.
fn braces(source: &Source) -> Option<Diagnostic> {
    let text = source.without_notes();
    let open = text.find('{').filter(|&open| text[open..].contains('}'))?;
    let hint = "tpk takes Zuse's rows, or a linear form such as \
                `P1 (V0[:D1]) => R0[:D1]`, `W1(3) [ Z0[:D1] + V0[:D1] => Z0[:D1] ]`, `END`, each on its own line";
    Some(
        Diagnostic::error(
            open..open + 1,
            "this is a modern dialect with braces, which is not taken",
        )
        .hint(hint),
    )
}

impl Language for Plankalkul {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let tree = Arc::new(
            parse::read(source).map_err(|mistakes| braces(source).map_or(mistakes, Vec::from))?,
        );
        let compile::Object { code, listing, symbols, numerals, warnings } =
            compile::compile(&tree, source.limits())?;
        let (code, main) = (Arc::new(code), tree.plans.len() - 1);
        let leaves = code.plans[main].arguments.iter().flat_map(|argument| argument.of.leaves());
        let reads = leaves.map(|leaf| *leaf == Type::Floating).max();
        let reads = reads.map(|floating| if floating { Domain::Reals } else { Domain::Integers });

        let title = "A manuscript: no machine ever read a plan".into();
        let text = source.without_notes();
        let lines = text.trim_end().lines().map(str::trim_end).skip_while(|line| line.is_empty());
        let medium = Medium::Text { title, lines: lines.map(str::to_owned).collect() };
        let (own, linear, rows) = (tree.data.clone(), Arc::clone(&tree), tree);
        let program = Program::new(listing, medium, move |input, trace| {
            let (mut store, input) = (Store(code.store.clone()), input.or_own(&own));
            let starved = data::load(&mut store, &code.plans[main], &input, trace)?;
            Ok(Box::new(Interpreter::new(Arc::clone(&code), store, starved)))
        });
        Ok(program
            .with_stage("rows", "The two-dimensional form", move || write(&rows, Form::Rows))
            .with_stage("linear", "The linear form", move || write(&linear, Form::Linear))
            .with_symbols(symbols)
            .with_constants(numerals)
            .reading(reads)
            .with_warnings(warnings))
    }
}

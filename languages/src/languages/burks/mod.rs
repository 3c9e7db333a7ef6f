//! Burks's Intermediate Program Language (1950), on IAS words that all have the scale 2¹⁹.
//!
//! ```text
//! From 1, 13                          where control comes from
//! 10. (A + i)′ → 11                   compute the address for 11, and save it for later use
//! 11. s + [A + i] → s
//! 12. i - 1 → i
//! 13. i, 0; 20, 10                    to 20 if i < 0, and else to 10
//! To 20 if i < 0                      the same in words
//! To 10 if i ≥ 0
//! ```

mod addresses;
mod arithmetic;
mod code;
mod compile;
mod flow;
mod interpreter;
mod layout;
mod parse;
mod primes;
mod syntax;
mod tree;

use std::collections::HashSet;
use std::sync::Arc;

use flow::Flow;
use interpreter::Interpreter;
use layout::{Laid, MOST_STEPS};
use tpk_emulators::{Medium, ias};
use tree::{Instruction, MEANING, is_array};

use crate::api::diagnostic::verdict;
use crate::backends::ias::{check_length, too_big};
use crate::families::algebra::{Data, Names};
use crate::toolkit::text::Piece;
use crate::{About, Bound, Diagnostic, Domain, Example, Language, Level, Program, Source, Symbol};

pub(crate) struct Burks;

static ABOUT: About = About {
    id: "burks",
    name: "Burks",
    year: 1950,
    authors: "Burks",
    machine: &ias::MODEL,
    level: Level::Words,
    extension: "burks",
    bound: Bound { relative: 3e-7, absolute: 7e-4 },
    step_limit: 20_000_000,
    tpk: Some(include_str!("programs/tpk.burks")),
    examples: &[
        Example {
            name: "quadratic",
            summary: "the roots of a quadratic, with two primed subexpressions",
            source: include_str!("programs/quadratic.burks"),
            input: "2 -3 -7",
        },
        Example {
            name: "sort",
            summary: "sorting by insertion, with addresses for several instructions",
            source: include_str!("programs/sort.burks"),
            input: "3.5 -1 41 0.25 9 2",
        },
        Example {
            name: "tenths",
            summary: "a tenth added a thousand times",
            source: include_str!("programs/tenths.burks"),
            input: "",
        },
        Example {
            name: "newton",
            summary: "the square root of 2 by Newton's rule",
            source: include_str!("programs/newton.burks"),
            input: "",
        },
    ],
};

impl Language for Burks {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let plain = source.without_notes();
        check_length(Piece::whole(&plain, source.limits()))?;
        let (text, data) = Piece::whole(&plain, source.limits()).split_data();
        let mut diagnostics = Vec::new();
        let instructions = parse::parse(text, &mut diagnostics);
        let mut data = Data::parse(data, MEANING, &mut diagnostics);
        let mut diagnostics = verdict(diagnostics)?;
        check_size(&instructions)?;
        let flow = Flow::of(&instructions, &mut diagnostics);
        // The To and From lines can be judged only against a flow that is whole.
        let mut diagnostics = verdict(diagnostics)?;
        flow.check(&instructions, &mut diagnostics);
        let names = names(&instructions, &data, &mut diagnostics);
        data.complete(&names, ["A", "B"], &mut diagnostics);
        let primes = primes::find(&instructions, &flow);
        let drafts = compile::lower(&instructions, &flow, &primes, &mut diagnostics)?;
        let settings = addresses::settings(&instructions, &drafts, &flow, &mut diagnostics)?;
        let warnings = verdict(diagnostics)?;
        let Laid { plan, store, listing, working, numerals } =
            layout::lay_out(&instructions, &drafts, &settings, &primes, &names, &data)?;

        let mut symbols = data.symbols(&plan.storage);
        symbols.extend(
            working.into_iter().map(|at| Symbol::new(&plan.titles[at], at, MEANING.form())),
        );
        let title = "The text, which was meant for a person to turn into orders".into();
        let lines = text.lines().map(|line| line.trim().text.to_owned()).collect();
        let (reads, plan) = (data.takes_input(), Arc::new(plan));
        let program = Program::new(listing, Medium::Text { title, lines }, move |input, trace| {
            let mut store = store.clone();
            data.presets(&plan.storage, input)?.iter().for_each(|it| it.put(&mut store, trace));
            Ok(Box::new(Interpreter::new(Arc::clone(&plan), store)))
        });
        Ok(program
            .with_symbols(symbols)
            .with_constants(numerals)
            .reading(reads.then_some(Domain::Reals))
            .with_warnings(warnings))
    }
}

/// Refuses at once a program that cannot fit, so that the later passes have a bounded task.
fn check_size(instructions: &[Instruction]) -> Result<(), Diagnostic> {
    if instructions.is_empty() {
        return Err(
            Diagnostic::error(0..0, "there is no program").hint("try `1. 2 + 3 → x` and `2. F`")
        );
    }
    let mut words = 0;
    for instruction in instructions {
        words += primes::primed(instruction).len().max(1);
        if words > MOST_STEPS {
            return Err(too_big(instruction.span));
        }
    }
    Ok(())
}

fn names(instructions: &[Instruction], data: &Data, diagnostics: &mut Vec<Diagnostic>) -> Names {
    let mut names = Names::default();
    for part in instructions.iter().flat_map(Instruction::parts) {
        if let Some(name) = part.as_name() {
            let known = if is_array(name) { &mut names.arrays } else { &mut names.variables };
            known.entry(name.to_owned()).or_insert(part.span);
        }
    }
    let stored = instructions.iter().filter_map(|instruction| instruction.place()?.as_name());
    let set: HashSet<&str> = stored.chain(data.given().map(|(name, _)| name)).collect();
    diagnostics.extend(names.unset(|name| !set.contains(name)));
    names
}

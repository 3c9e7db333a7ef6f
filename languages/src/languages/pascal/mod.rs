//! Wirth's Pascal (1970), as ISO 7185 level 0 has it, on the stack machine.
//!
//! ```text
//! program twice(output);
//!   procedure both(procedure deed); begin deed; deed end;
//!   procedure greet; begin writeln('hello') end;
//! begin both(greet) end.
//! ```
//!
//! The parser makes a [`tree`], the checker a [`plan`], and the generator orders.

mod check;
mod compile;
mod data;
mod later;
mod library;
mod parse;
mod plan;
mod syntax;
mod tree;
mod types;

use std::sync::Arc;

use data::Data;
use library::{Library, Routine};
use tpk_emulators::Medium;
use tpk_emulators::stack::{self, Processor};

use crate::backends::stack::Finished;
use crate::toolkit::text::Piece;
use crate::{About, Bound, Diagnostic, Domain, Example, Language, Level, Program, Source};

/// Types are checked before the run, so nothing else can bring a value of the wrong type.
const INACTIVE_VARIANT: &str = "a variant is read that is not the active one";

pub(crate) struct Pascal;

static ABOUT: About = About {
    id: "pascal",
    name: "Pascal",
    year: 1970,
    authors: "Wirth",
    machine: &stack::MODEL,
    level: Level::Words,
    extension: "pas",
    bound: Bound::EXACT,
    step_limit: 1_000_000_000,
    tpk: None,
    examples: &[
        Example {
            name: "queens",
            summary: "eight queens by continuation",
            source: include_str!("programs/queens.pas"),
            input: "2\n",
        },
        Example {
            name: "shares",
            summary: "a second-order recursion that needs no array",
            source: include_str!("programs/shares.pas"),
            input: "12 30 7.5 0.5\n",
        },
        Example {
            name: "calculator",
            summary: "formulas as trees of records with variants",
            source: include_str!("programs/calculator.pas"),
            input: "1 + 2 * 3\n(1 +\n22 / (10 - 3)\n",
        },
        Example {
            name: "words",
            summary: "counts words with sets, strings and pointers",
            source: include_str!("programs/words.pas"),
            input: "A procedure may be given a procedure,\nand may give it on.\n",
        },
        Example {
            name: "merge",
            summary: "sorts by merging files",
            source: include_str!("programs/merge.pas"),
            input: "31 4 15 9 26 5 35 8 97 -9 3\n",
        },
        Example {
            name: "tenths",
            summary: "a tenth added a thousand times",
            source: include_str!("programs/tenths.pas"),
            input: "",
        },
        Example {
            name: "fibonacci",
            summary: "every tenth Fibonacci number, to the fortieth",
            source: include_str!("programs/fibonacci.pas"),
            input: "",
        },
        Example {
            name: "newton",
            summary: "the square root of 2 by Newton's rule",
            source: include_str!("programs/newton.pas"),
            input: "",
        },
    ],
};

impl Language for Pascal {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn why_no_tpk(&self) -> &'static str {
        "it came long after the survey, and is here for von Thun's programs on recursion"
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let (text, data) = Piece::whole(source.text(), source.limits()).split_data();
        let reading = parse::parse(text);
        let Some(tree) = reading.program else { return Err(reading.mistakes) };
        let (plan, warnings) = check::check(&tree, reading.mistakes, source.limits())?;
        let (Finished { code, listing, symbols, constants }, routines) =
            compile::generate(&plan, source.limits())?;

        let reads = plan.uses_input.then_some(Domain::Reals);
        let data = Data::new(data, plan.uses_input, &routines);
        let lines = text.text.lines().map(str::to_owned).collect();
        let medium = Medium::Text { title: "A text file".into(), lines };
        let routines: Arc<[Routine]> = routines.into();
        let program = Program::new(listing, medium, move |input, _| {
            let (tape, supply) = data.tape(input);
            let library = Library::new(routines.clone(), supply, &input.limits);
            Ok(Box::new(Processor::new(code.clone(), input.limits.stack_store(), library, tape)))
        });
        Ok(program
            .with_symbols(symbols)
            .with_constants(constants)
            .reading(reads)
            .interactive()
            .with_warnings(warnings))
    }
}

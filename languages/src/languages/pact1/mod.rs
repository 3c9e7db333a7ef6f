//! PACT I (1955), of the Project for the Advancement of Coding Techniques, compiled to IBM 701
//! orders with the shifts that each variable's Q calls for.
//!
//! ```text
//! Region Step Op    Clue Factor S1  S2
//! SUM    1    READ
//! SUM    2    SET        I      1          for I from 1
//! SUM    3               A      I          take A(I)
//! SUM    4    +          S
//! SUM    5    EQ         S
//! SUM    6    TEST       I      10         to 10
//! SUM    7    LIST
//! SUM    8    ID         S
//!
//! Variable Q  D1  D2
//! A        25 10                           25 bits after the point
//! S        20
//! ```

mod arithmetic;
mod columns;
mod compile;
mod data;
mod library;
mod loops;
mod parse;
mod reach;
mod scaling;
mod step;
mod syntax;
mod tree;
mod variables;

use data::{Keypunch, Line};
use library::Library;
use parse::Kind;
use tpk_emulators::{Medium, ibm701};
use tree::{Action, Index};

use crate::api::diagnostic::verdict;
use crate::backends::ibm701::object::Finished;
use crate::toolkit::mistakes::OrNote;
use crate::toolkit::text::Piece;
use crate::{About, Bound, Diagnostic, Domain, Example, Language, Level, Program, Source};

pub(crate) struct Pact1;

static ABOUT: About = About {
    id: "pact1",
    name: "PACT I",
    year: 1955,
    authors: "Baker et al.",
    machine: &ibm701::MODEL,
    level: Level::Orders,
    extension: "pact",
    bound: Bound { relative: 0.0, absolute: 6e-5 },
    step_limit: 5_000_000,
    tpk: Some(include_str!("programs/tpk.pact")),
    examples: &[
        Example {
            name: "matrix",
            summary: "the product of two matrices, with three loops",
            source: include_str!("programs/matrix.pact"),
            input: "A = 1 2 3 4 5 6\nB = 0.5 -1 2 0 -3 1.25",
        },
        Example {
            name: "hypotenuse",
            summary: "scaling by hand, under the rules of 1955",
            source: include_str!("programs/hypotenuse.pact"),
            input: "3 4",
        },
        Example {
            name: "tenths",
            summary: "a tenth added a thousand times",
            source: include_str!("programs/tenths.pact"),
            input: "",
        },
        Example {
            name: "fibonacci",
            summary: "every tenth Fibonacci number, to the fortieth",
            source: include_str!("programs/fibonacci.pact"),
            input: "",
        },
        Example {
            name: "newton",
            summary: "the square root of 2 by Newton's rule",
            source: include_str!("programs/newton.pact"),
            input: "",
        },
    ],
};

impl Language for Pact1 {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let text = source.without_notes();
        let (program, data) = Piece::whole(&text, source.limits()).split_data();
        let sheets = parse::parse(program).map_err(|mut mistakes| {
            columns::doubt_tabs(&mut mistakes, source);
            mistakes
        })?;
        let mut diagnostics = Vec::new();
        let (object, variables) = compile::compile(&sheets, &mut diagnostics);
        columns::doubt_tabs(&mut diagnostics, source);
        let own = data.map(|data| data::parse(data, &variables)).transpose();
        let own = own.or_note(&mut diagnostics).unwrap_or_default();
        diagnostics.extend(reach::notes(&sheets.regions));
        let warnings = verdict(diagnostics)?;
        let Finished { image, listing, addresses, constants } = object.finish(false)?;

        let actions = || sheets.regions.iter().flat_map(|it| &it.steps).map(|step| &step.action);
        let has_read = actions().any(|action| matches!(action, Action::Read));
        let reads =
            has_read && own.as_ref().is_none_or(|lines| lines.iter().any(Line::takes_input));
        let is_elastic =
            actions().any(|action| matches!(action, Action::Test(_, Index::Named(_), _)));
        let tests_overflow = actions()
            .any(|action| matches!(action, Action::Transfer(tree::Condition::Overflow, _)));
        let loops = reach::loops(&sheets.regions);
        let symbols = variables.symbols(&addresses);
        let keypunch = Keypunch::new(variables, &addresses, own, is_elastic);
        let program = Program::new(listing, cards(program), move |input, _| {
            let files = if has_read { keypunch.files(input)? } else { Vec::new() };
            Ok(image.start(Library::new(files)))
        });
        Ok(program
            .with_symbols(symbols)
            .with_constants(constants)
            .testing_overflow(tests_overflow)
            .reading(reads.then_some(Domain::Reals))
            .with_loops(loops)
            .with_warnings(warnings))
    }
}

/// A card for each step and each variable. The first eight columns were not used.
fn cards(program: Piece<'_>) -> Medium {
    let punched = program.lines().filter(|line| Kind::of(line.text) == Kind::Card);
    let card = |line: Piece<'_>| format!("{:8}{}", "", columns::expand(line.text).to_uppercase());
    Medium::Cards(punched.map(card).collect())
}

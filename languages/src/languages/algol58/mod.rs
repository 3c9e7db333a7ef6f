//! ALGOL 58, the International Algebraic Language of the Zürich meeting, on the stack machine.
//!
//! ```text
//! procedure norm(a[ ]) =: (r);     inputs, then results
//! array (a[1:3]);
//! begin s := 0;
//!   for i := 1(1)3; s := s + a[i]↑2↓;
//!   r := sqrt(s); return;
//!   integer (i)                    a declaration may stand anywhere
//! end norm
//! ```
//!
//! It is lowered to the tree of `families::algol`, which checks and compiles it.

mod compile;
mod declare;
mod driver;
mod formula;
mod outline;
mod parse;
mod scope;
mod syntax;

use std::collections::HashSet;

use tpk_emulators::stack;

use crate::api::diagnostic::verdict;
use crate::families::algol::check::check;
use crate::families::algol::{Dialect, compile};
use crate::toolkit::text::Piece;
use crate::{About, Bound, Diagnostic, Example, Language, Level, Program, Source};

pub(crate) struct Algol58;

static ABOUT: About = About {
    id: "algol58",
    name: "ALGOL 58",
    year: 1958,
    authors: "ACM and GAMM",
    machine: &stack::MODEL,
    level: Level::Words,
    extension: "ial",
    bound: Bound { relative: 1e-15, absolute: 0.0 },
    step_limit: 1_000_000_000,
    tpk: Some(include_str!("programs/tpk.ial")),
    examples: &[
        Example {
            name: "bisect",
            summary: "a cube root, by a procedure that takes a function and an exit",
            source: include_str!("programs/bisect.ial"),
            input: "2",
        },
        Example {
            name: "sort",
            summary: "sorts as many numbers as its first input says",
            source: include_str!("programs/sort.ial"),
            input: "6\n3.5 -2 10 0.25 7 -8.5",
        },
        Example {
            name: "tenths",
            summary: "a tenth added a thousand times",
            source: include_str!("programs/tenths.ial"),
            input: "",
        },
        Example {
            name: "fibonacci",
            summary: "every tenth Fibonacci number, to the fortieth",
            source: include_str!("programs/fibonacci.ial"),
            input: "",
        },
        Example {
            name: "newton",
            summary: "the square root of 2 by Newton's rule",
            source: include_str!("programs/newton.ial"),
            input: "",
        },
    ],
};

impl Language for Algol58 {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        Self::program(source).map_err(|mistakes| burroughs(source).map_or(mistakes, Vec::from))
    }
}

/// The one error for a deck of Burroughs ALGOL, whose cards have a 2 in column 1 and end with FINISH.
fn burroughs(source: &Source) -> Option<Diagnostic> {
    let lines: Vec<Piece<'_>> =
        Piece::whole(source.text(), source.limits()).split_data().0.lines().collect();
    let cards = lines
        .iter()
        .filter(|line| line.text.starts_with("2 ") || line.text.trim_end() == "2")
        .count();
    let has_finish = lines.iter().any(|line| {
        line.text.trim_start_matches(['2', ' ']).to_ascii_uppercase().starts_with("FINISH")
    });
    let first = lines.first().filter(|_| 2 * cards > lines.len().max(2) || has_finish)?;
    let hint = "tpk takes the language of the 1958 report, with `:=` and no card codes, OUTPUT or FORMAT; see the example `sort`";
    Some(
        Diagnostic::error(
            first.span(),
            "this is the Burroughs dialect of ALGOL 58, which is not taken",
        )
        .hint(hint),
    )
}

impl Algol58 {
    fn program(source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let (text, data) = Piece::whole(source.text(), source.limits()).split_data();
        let text = parse::without_comments(text.text)?;

        let body = outline::outline(&parse::phrases(Piece::whole(&text, source.limits()))?)?;
        let (mut tree, remarks) = driver::program(&body);
        let mut remarks = verdict(remarks)?;
        let (quantities, checked) = check(&mut tree, source, Dialect::Algol58, &HashSet::new());
        remarks.extend(checked);
        let warnings = verdict(remarks)?;
        Ok(compile(&tree, &quantities, source, data)?.with_warnings(warnings))
    }
}

//! FORTRAN I (1957), compiled to the orders of the IBM 704.
//!
//! ```text
//! C     THE ROOTS OF THE FIRST TEN NUMBERS
//!       DO 2 N = 1, 10
//!       X = N
//!       ROOT = SQRTF(X)
//!     2 PRINT 3, N, ROOT
//!     3 FORMAT(I5, F12.7)
//!       STOP
//! ```
//!
//! [`cards`] finds the statements, [`parse`] makes a [`tree`] of each, and [`compile`] applies
//! FORTRAN's rules while it drives the back end in [`crate::backends::ibm704`].

mod cards;
mod compile;
mod later;
mod parse;
mod parse_format;
mod reach;
mod sentence;
mod syntax;
mod tree;

use tpk_emulators::ibm704;

use crate::api::diagnostic::verdict;
use crate::api::input::Feed;
use crate::backends::ibm704::check_size;
use crate::backends::ibm704::library::Deck;
use crate::toolkit::mistakes::are_enough;
use crate::toolkit::text::Piece;
use crate::{
    About, Bound, Diagnostic, Domain, Example, Input, InputError, Language, Level, Program, Source,
};

pub(crate) struct Fortran1;

static ABOUT: About = About {
    id: "fortran1",
    name: "FORTRAN I",
    year: 1957,
    authors: "Backus and others",
    machine: &ibm704::MODEL,
    level: Level::Orders,
    extension: "f",
    bound: Bound { relative: 2e-7, absolute: 0.0 },
    step_limit: 80_000_000,
    tpk: Some(include_str!("programs/tpk.f")),
    examples: &[
        Example {
            name: "queens",
            summary: "eight queens: the first board and the count",
            source: include_str!("programs/queens.f"),
            input: "",
        },
        Example {
            name: "gauss",
            summary: "linear equations from cards, by elimination",
            source: include_str!("programs/gauss.f"),
            input: include_str!("programs/gauss.in"),
        },
        Example {
            name: "tables",
            summary: "a table of the library functions",
            source: include_str!("programs/tables.f"),
            input: "",
        },
        Example {
            name: "tapes",
            summary: "a sort through tape and drum, with a punched card",
            source: include_str!("programs/tapes.f"),
            input: include_str!("programs/tapes.in"),
        },
        Example {
            name: "limits",
            summary: "where the 704's numbers end, and the tests for it",
            source: include_str!("programs/limits.f"),
            input: "",
        },
        Example {
            name: "tenths",
            summary: "a tenth added a thousand times",
            source: include_str!("programs/tenths.f"),
            input: "",
        },
        Example {
            name: "fibonacci",
            summary: "every tenth Fibonacci number, to the fortieth",
            source: include_str!("programs/fibonacci.f"),
            input: "",
        },
        Example {
            name: "newton",
            summary: "the square root of 2 by Newton's rule",
            source: include_str!("programs/newton.f"),
            input: "",
        },
    ],
};

const SENSE_SWITCHES: u8 = 6;

impl Language for Fortran1 {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let (text, data) = Piece::whole(source.text(), source.limits()).split_data();
        check_size(text.lines().filter(|line| cards::may_be_statement(line.text)))?;
        let mut diagnostics = Vec::new();
        let (sentences, medium) = cards::read(text, &mut diagnostics);
        let mut statements = Vec::new();
        for sentence in &sentences {
            statements.push(parse::statement(sentence, &mut diagnostics));
            if are_enough(&diagnostics) {
                return Err(verdict(diagnostics).unwrap_or_else(|refusal| refusal));
            }
        }
        let (backend, reads) = compile::translate(&statements, &mut diagnostics);
        diagnostics.extend(reach::notes(&statements));
        let warnings = verdict(diagnostics)?;

        // The cards start on the line after `%data`.
        let own_cards = data.map(|data| data.text.strip_prefix('\n').unwrap_or(data.text));
        let own_deck = own_cards.map(Deck::cards);
        let program = backend.finish(medium, move |input| deck(input, reads, own_deck.as_ref()))?;
        Ok(program.reading(reads).with_switches(SENSE_SWITCHES).with_warnings(warnings))
    }
}

/// The run's data, or if it has none the cards that came with the program.
fn deck(input: &Input, reads: Option<Domain>, own: Option<&Deck>) -> Result<Deck, InputError> {
    match (&input.feed, own) {
        (Feed::Values(values), Some(own)) if values.is_empty() => Ok(own.clone()),
        (Feed::Medium(text), Some(own)) if text.is_empty() => Ok(own.clone()),
        (Feed::Values(values), _) => Deck::values(values, reads),
        (Feed::Medium(text), _) => Ok(Deck::cards(Source::new(text).text())),
    }
}

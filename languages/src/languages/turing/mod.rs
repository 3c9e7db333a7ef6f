//! Turing's skeleton tables (1936): macros that expand into the table of a computing machine.
//!
//! ```text
//! end(C)   None        C             C is any m-configuration
//!          Any    R    end(C)
//! mark     None   P1   done
//! %start end(mark)
//! %stop done
//! ```

mod expand;
mod interpreter;
mod parse;
mod syntax;
mod table;
mod tape;
mod tree;

use std::sync::Arc;

use expand::Expansion;
use interpreter::TuringMachine;
use table::Table;
use tape::Tape;
use tpk_emulators::Medium;
use tpk_emulators::turing::{self, SQUARES};

use crate::api::diagnostic::verdict;
use crate::api::input::Feed;
use crate::toolkit::data;
use crate::toolkit::text::Piece;
use crate::{
    About, Bound, Diagnostic, Domain, Entry, Example, Input, InputError, Language, Level, Program,
    Role, Source,
};

pub(crate) struct Turing;

static ABOUT: About = About {
    id: "turing",
    name: "Turing",
    year: 1936,
    authors: "Turing",
    machine: &turing::MODEL,
    level: Level::Words,
    extension: "tur",
    bound: Bound::EXACT,
    step_limit: 20_000_000,
    tpk: None,
    examples: &[
        Example {
            name: "leftmost",
            summary: "finds the leftmost x on the tape",
            source: include_str!("programs/leftmost.tur"),
            input: "ə 0 1 _ 1 x 0 x [1]",
        },
        Example {
            name: "copy",
            summary: "copies a word of any symbols",
            source: include_str!("programs/copy.tur"),
            input: "1 0 1 1",
        },
        Example {
            name: "mirror",
            summary: "writes a word backwards, by a table that expands without end",
            source: include_str!("programs/mirror.tur"),
            input: "s t r e s s e d",
        },
    ],
};

impl Language for Turing {
    fn about(&self) -> &'static About {
        &ABOUT
    }

    fn why_no_tpk(&self) -> &'static str {
        "it has no numbers, only symbols on a tape"
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        let text = source.without_notes();
        let (program, data) = Piece::whole(&text, source.limits()).split_data();
        let mut mistakes = Vec::new();
        let written = parse::parse(program, &mut mistakes);
        let own = Tape::read(data.unwrap_or(Piece::whole("", source.limits())));
        mistakes.extend(own.as_ref().err().cloned());
        verdict(mistakes)?;
        let table =
            table::resolve(&written).map_err(|found| verdict(found).unwrap_or_else(|all| all))?;
        let (own, listing) = (own?, listing(&table, source));

        let mut alphabet = table.alphabet.clone();
        alphabet.extend(&own.squares);
        let expansion = Expansion::new(Arc::new(table));
        let shown = expansion.clone();
        let lines = program.lines().map(|line| line.text.to_owned()).collect();
        let medium = Medium::Text { title: "A table on paper".into(), lines };
        let program = Program::new(listing, medium, move |input, _| {
            let tape = given_tape(input)?.unwrap_or_else(|| own.clone());
            Ok(Box::new(TuringMachine::new(expansion.clone(), tape, &input.limits)))
        });
        let expanded = move || shown.clone().complete_table(&alphabet);
        let program = program.with_stage("expanded", "The expanded table", expanded);
        Ok(program.reading(Some(Domain::Naturals)))
    }
}

/// The rows, and after them the place of a machine that has stopped.
fn listing(table: &Table, source: &Source) -> Vec<Entry> {
    let rows = table.rows.iter().map(|row| {
        let words = source.text()[row.span.start..row.span.end].split_whitespace();
        (words.collect::<Vec<_>>().join(" "), Some(row.span))
    });
    let entries = rows.chain([("stop".to_owned(), None)]).zip(SQUARES..);
    let entry = |((text, span), address)| Entry {
        address,
        word: String::new(),
        text,
        role: Role::Order,
        span,
    };
    entries.map(entry).collect()
}

/// The tape of the run, if it has one. Numbers are written in their figures, a blank apart.
fn given_tape(input: &Input) -> Result<Option<Tape>, InputError> {
    let Feed::Values(values) = &input.feed else {
        return data::medium(input, |text| !text.trim().is_empty(), |text| Ok(Tape::read(text)?));
    };
    let figures: Vec<String> = values.iter().map(|value| value.positional()).collect();
    let figures = figures.join("_");
    let tape = (!values.is_empty()).then(|| Tape::read(Piece::whole(&figures, &input.limits)));
    tape.transpose().map_err(|mistake| InputError::new(mistake.reason()))
}

//! A run that prints as it goes, and reads each line of standard input only when it needs one.

use std::io::{self, IsTerminal, Write};

use tpk_app::feed::Feed;
use tpk_app::origin::Origin;
use tpk_app::view::step::last_printed;
use tpk_app::view::text::escape_controls;
use tpk_emulators::{Machine, Stop};
use tpk_languages::{Program, Source, starts_like_number};

use super::program::Chosen;
use crate::arguments::Data;
use crate::failure::Failure;
use crate::files::{self, Lines};
use crate::setup::Setup;

/// The steps between two looks at the page.
const SLICE: u64 = 10_000_000;

/// Whether the program can wait for its input, and that is to come from standard input.
pub(super) fn is_wanted(chosen: &Chosen, program: &Program, data: &Data) -> bool {
    let has_numbers = data.numbers.are_given();
    let reads_standard_input = match (&chosen.origin, &data.input) {
        _ if chosen.is_piped() => false,
        (_, Some(path)) => files::is_standard_input(path),
        (Origin::User(_), None) => !has_numbers,
        (Origin::Example(example), None) => {
            !has_numbers && example.input.is_empty() && io::stdin().is_terminal()
        }
        _ => false,
    };
    program.is_interactive() && reads_standard_input
}

/// Runs a machine that was loaded with an open input, and ends its last line.
///
/// A pipe may bring a spreadsheet, which can be read only as a whole. If its first lines show that,
/// `restart` is given all of it, and the machine that it loads takes over.
pub(super) fn converse(
    program: &Program,
    machine: &mut Box<dyn Machine>,
    max_steps: u64,
    mut restart: impl FnMut(String) -> Result<Box<dyn Machine>, Failure>,
    setup: &Setup,
    out: &mut impl Write,
) -> Result<Stop, Failure> {
    let (mut lines, mut shown, mut may_be_sheet) =
        (Lines::default(), 0, !io::stdin().is_terminal());
    let stop = loop {
        let stop = machine.finish(max_steps.min(machine.console().work().saturating_add(SLICE)));
        let page = &machine.console().page;
        write!(
            out,
            "{}",
            escape_controls(&last_printed(page, page.characters().saturating_sub(shown)))
        )?;
        shown = shown.max(page.characters());
        out.flush()?;
        let goes_on = match stop {
            Stop::OutOfInput(_) if lines.have_ended() => false,
            Stop::OutOfInput(_) => match lines.more(setup)? {
                Some(mut text)
                    if std::mem::take(&mut may_be_sheet) && is_sheet(program, &text, setup) =>
                {
                    while let Some(more) = lines.more(setup)? {
                        text += &more;
                    }
                    *machine = restart(text)?;
                    true
                }
                text => {
                    machine.feed(text.map(|text| Source::new(&text)).as_ref().map(Source::text))
                }
            },
            _ => machine.console().may_go_on(max_steps),
        };
        if !goes_on {
            break stop;
        }
    };
    if machine.console().page.lines().next_back().is_some_and(|line| !line.is_empty()) {
        writeln!(out)?;
    }
    Ok(stop)
}

/// Whether the program would pass over or assume something in this text, were it the start of the
/// medium. Only loading can tell, since a program that reads characters takes any text as it is.
fn is_sheet(program: &Program, text: &str, setup: &Setup) -> bool {
    // Headings may come down the pipe before any of their numbers.
    let has_numbers = text.lines().any(starts_like_number);
    let has_notes = |text: String| {
        let input = setup.engine.input(Feed::Medium(text), &[]);
        program.load(&input).is_ok() && !input.notes().is_empty()
    };
    has_notes(text.into()) || !has_numbers && has_notes(format!("{text}1\n"))
}

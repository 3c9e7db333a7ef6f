//! The routines that are loaded with the object program.

use std::collections::BTreeSet;
use std::sync::Arc;

use tpk_emulators::ibm701::{Word, cell_of};
use tpk_emulators::{Place, Stop};

use super::data::Hopper;
use super::tree::{ScaleCode, WORDS_TO_A_CARD, moved};
use crate::backends::ibm701::functions::Function;
use crate::backends::ibm701::library::{self, Call};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Routine {
    /// Reads one card. Parameters: a location, a step, seven scale codes.
    Card,
    /// Parameters: two locations, the lines to a block, the words to a line, and their scales.
    Print,
    Root,
}

impl library::Routine for Routine {
    fn name(self) -> &'static str {
        match self {
            Self::Card => "CARD",
            Self::Print => "PRNT",
            Self::Root => "SRT",
        }
    }
}

#[derive(Clone)]
pub(super) struct Library {
    pub(super) hopper: Hopper,
    /// The locations that the program uses and never sets, so that the data must reach them.
    pub(super) needed: Arc<BTreeSet<u16>>,
}

impl library::Library for Library {
    type Routine = Routine;

    fn run(&mut self, routine: Routine, call: &mut Call<'_>) -> Result<(), Stop> {
        match routine {
            Routine::Card => self.read(call),
            Routine::Print => print(call),
            Routine::Root => call.scaled_function(Function::Root),
        }
    }
}

impl Library {
    fn read(&mut self, call: &mut Call<'_>) -> Result<(), Stop> {
        let (first, step) = (call.address(), call.number());
        let codes = [(); WORDS_TO_A_CARD].map(|()| ScaleCode(call.number()));
        let card = self.hopper.read(&codes).map_err(|error| Stop::Fault(error.message))?;
        let lacking = |what: String| Stop::OutOfInput(format!("{what}; {}", self.hopper.supply()));
        let card = card.ok_or_else(|| lacking("CARD needs another data card".into()))?;
        call.charge_cards(1);
        for (column, code) in codes.into_iter().enumerate() {
            let location = moved(first, step * column as i32);
            let cell = cell_of(location);
            match card.words.get(column) {
                Some(datum) => call.read_scaled(datum, cell, code.twos()),
                None if card.is_short && self.needed.contains(&location) => {
                    return Err(lacking(format!("CARD has no number for location {location}")));
                }
                // Blank columns leave their words alone, unless a scale code asks for them.
                None if code == ScaleCode::default() => {}
                None => {
                    call.core.store.set_word(cell, Word::default());
                    call.trace.moved([], Place::Cell(cell));
                }
            }
        }
        Ok(())
    }
}

fn print(call: &mut Call<'_>) -> Result<(), Stop> {
    let (first, last, lines_to_a_block) = (call.address(), call.address(), call.number());
    let scales: Vec<i32> = (0..call.number()).map(|_| call.scale()).collect();
    let locations: Vec<u16> = (first..=last).step_by(2).collect();
    for (index, line) in (0..).zip(locations.chunks(scales.len().max(1))) {
        if index > 0 && index % lines_to_a_block.max(1) == 0 {
            call.end_line()?;
        }
        for (&location, &scale) in line.iter().zip(&scales) {
            call.print_scaled(cell_of(location), scale)?;
        }
        call.end_line()?;
    }
    Ok(())
}

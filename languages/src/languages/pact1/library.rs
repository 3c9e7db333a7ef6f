//! The routines that are loaded with the object program.

use std::sync::Arc;

use tpk_emulators::Stop;

use super::data::Card;
use crate::backends::ibm701::functions::Function;
use crate::backends::ibm701::library::{self, Call};
use crate::toolkit::wording::how_many;

const NUMBERS_TO_A_CARD: usize = 4;
const NUMBERS_TO_A_LINE: i32 = 6;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Routine {
    Read,
    /// Parameters: how many columns, and then a word and a scale for each.
    List,
    Function(Function),
}

impl library::Routine for Routine {
    fn name(self) -> &'static str {
        match self {
            Self::Read => "READ",
            Self::List => "LIST",
            Self::Function(function) => function.name(),
        }
    }
}

#[derive(Clone)]
pub(super) struct Library {
    /// The cards for each READ, and how many READs there have been.
    files: Arc<[Vec<Card>]>,
    next: usize,
}

impl Library {
    pub(super) fn new(files: Vec<Vec<Card>>) -> Self {
        Self { files: files.into(), next: 0 }
    }

    fn read(&mut self, call: &mut Call<'_>) -> Result<(), Stop> {
        let file = self.files.get(self.next).ok_or_else(|| {
            let given = self.files.iter().map(Vec::len).sum();
            Stop::OutOfInput(format!("READ finds no data cards; {}", how_many(given)))
        })?;
        self.next += 1;
        call.charge_cards(file.len().div_ceil(NUMBERS_TO_A_CARD));
        for card in file {
            call.read_scaled(&card.datum, card.cell, card.scale);
        }
        Ok(())
    }
}

impl library::Library for Library {
    type Routine = Routine;

    fn run(&mut self, routine: Routine, call: &mut Call<'_>) -> Result<(), Stop> {
        match routine {
            Routine::Read => self.read(call),
            Routine::List => list(call),
            Routine::Function(function) => call.scaled_function(function),
        }
    }
}

fn list(call: &mut Call<'_>) -> Result<(), Stop> {
    for column in 0..call.number() {
        if column > 0 && column % NUMBERS_TO_A_LINE == 0 {
            call.end_line()?;
        }
        // Cell 0 holds an order, so it can stand for a blank column.
        match (call.cell(), call.scale()) {
            (0, _) => call.print_field("")?,
            (cell, scale) => call.print_scaled(cell, scale)?,
        }
    }
    call.end_line()
}

//! The input and output units that `si` selects.

use std::sync::Arc;

use super::character::{self, Case};
use super::{CORE_SIZE, STORE_SIZE, Word};
use crate::{Console, Limit, Place, Stop};

/// The photoelectric tape reader, a character at a time.
const READER: [usize; 2] = [0o210, 0o211];
const FLEXOWRITER: [usize; 2] = [0o224, 0o225];
const DRUM: std::ops::RangeInclusive<usize> = 0o700..=0o707;
/// The bits of a drum selection: take the word's place from AC, take its group, record.
const NEW_PLACE: usize = 0o1;
const NEW_GROUP: usize = 0o2;
const RECORD: usize = 0o4;

/// The Flexowriter takes its code from the top six bits of a word.
const CODE_SHIFT: u32 = 10;

/// Which unit is selected, and where each stands.
#[derive(Clone, Debug, Default)]
pub(super) struct Units {
    selected: Option<Unit>,
    tape: Arc<[Word]>,
    characters_read: usize,
    case: Case,
    drum_group: usize,
    drum_place: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Unit {
    Reader,
    Flexowriter,
    DrumReading,
    DrumRecording,
}

impl Units {
    /// Nothing selected, and `tape` in the reader.
    pub(super) fn with_tape(tape: Vec<Word>) -> Self {
        Self { tape: tape.into(), ..Self::default() }
    }

    pub(super) fn select(&mut self, unit: usize, ac: Word) -> Result<(), Stop> {
        self.selected = Some(match unit {
            _ if READER.contains(&unit) => Unit::Reader,
            _ if FLEXOWRITER.contains(&unit) => Unit::Flexowriter,
            _ if DRUM.contains(&unit) => self.position_drum(unit, ac),
            _ => {
                let known =
                    "the tape reader (0211), the Flexowriter (0225) or the drum (0700 to 0707)";
                return Err(Stop::Limit(Limit::Model(format!("unit {unit:04o} is not {known}"))));
            }
        });
        Ok(())
    }

    /// The next word from the selected unit, and where it was.
    pub(super) fn read(&mut self, store: &[Word]) -> Result<(Place, Word), Stop> {
        match self.selected {
            Some(Unit::Reader) => {
                let index = self.characters_read;
                let character = self.tape.get(index).ok_or_else(|| {
                    Stop::OutOfInput(format!(
                        "character {} is asked for, and the tape has {index}",
                        index + 1
                    ))
                })?;
                self.characters_read += 1;
                Ok((Place::Input(index), *character))
            }
            Some(Unit::DrumReading) => self.next_drum_cell().map(|at| (Place::Cell(at), store[at])),
            _ => Err(Stop::Fault("no unit is selected for reading".into())),
        }
    }

    /// Sends `word` to the selected unit, and says where it went.
    pub(super) fn record(
        &mut self,
        word: Word,
        store: &mut [Word],
        console: &mut Console,
    ) -> Result<Place, Stop> {
        match self.selected {
            Some(Unit::Flexowriter) => {
                let typed = self.case.strike((word.bits() >> CODE_SHIFT) as u8);
                console.charge_transfer(character::typing_time(typed.unwrap_or(' ')));
                if let Some(character) = typed {
                    console.page.type_character(character)?;
                }
                Ok(Place::Page)
            }
            Some(Unit::DrumRecording) => {
                let cell = self.next_drum_cell()?;
                store[cell] = word;
                Ok(Place::Cell(cell))
            }
            _ => Err(Stop::Fault("no unit is selected for recording".into())),
        }
    }

    fn position_drum(&mut self, unit: usize, ac: Word) -> Unit {
        if unit & NEW_GROUP != 0 {
            self.drum_group = ac.code();
        }
        if unit & NEW_PLACE != 0 {
            self.drum_place = ac.address();
        }
        if unit & RECORD != 0 { Unit::DrumRecording } else { Unit::DrumReading }
    }

    fn next_drum_cell(&mut self) -> Result<usize, Stop> {
        let cell = CORE_SIZE * (1 + self.drum_group) + self.drum_place;
        if cell >= STORE_SIZE {
            return Err(Stop::Limit(Limit::Model("the drum has only groups 0 to 2 here".into())));
        }
        self.drum_place = (self.drum_place + 1) % CORE_SIZE;
        self.drum_group += usize::from(self.drum_place == 0);
        Ok(cell)
    }
}

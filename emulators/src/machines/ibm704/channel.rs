//! The tapes and drums, which the processor drives a word at a time.

use std::sync::Arc;

use super::{Code, Record, Tape, Word};
use crate::{Limit, Stop};

const DRUMS: u16 = 8;
const DRUM_WORDS: usize = 2048;
const DRUM_ACCESS_MICROSECONDS: u64 = 12_000;
const DRUM_WORD_MICROSECONDS: u64 = 96;

/// Selecting this address waits until the last unit has finished.
const DELAY: u16 = 0o333;

/// The units, and which of them is selected.
#[derive(Clone, Debug, Default)]
pub(super) struct Channel {
    pub(super) tapes: [Tape; Tape::UNITS as usize],
    /// Each is empty until it is written.
    drums: [Arc<Vec<Word>>; DRUMS as usize],
    selected: Option<Selection>,
    /// Set by reading a record in the wrong mode.
    pub(super) tape_check: bool,
    /// Time spent waiting that has not yet been charged to the clock.
    pub(super) microseconds: u64,
}

#[derive(Clone, Copy, Debug)]
struct Selection {
    device: Device,
    writing: bool,
    /// The next word's place in the record, or on the drum.
    position: usize,
}

#[derive(Clone, Copy, Debug)]
enum Device {
    Tape { index: usize, binary: bool },
    Drum(usize),
}

impl Device {
    fn at(address: u16) -> Result<Self, Stop> {
        let index = |base: u16, units: u16, kind: &str| match address - base {
            number if (1..=units).contains(&number) => Ok(usize::from(number) - 1),
            number => Err(Stop::Fault(format!(
                "there is no {kind} {number}; the {kind}s are 1 to {units}"
            ))),
        };
        let unmodelled = |unit: &str| {
            Err(Stop::Limit(Limit::Model(format!("the {unit} cannot be driven row by row"))))
        };
        match address {
            0o200..0o220 => {
                Ok(Self::Tape { index: index(0o200, Tape::UNITS, "tape")?, binary: false })
            }
            0o220..0o300 => {
                Ok(Self::Tape { index: index(0o220, Tape::UNITS, "tape")?, binary: true })
            }
            0o300..=0o320 => Ok(Self::Drum(index(0o300, DRUMS, "drum")?)),
            0o321 => unmodelled("card reader"),
            0o341 => unmodelled("card punch"),
            0o361 | 0o362 => unmodelled("printer"),
            _ => Err(Stop::Fault(format!("no unit has the address {address:o}"))),
        }
    }
}

impl Channel {
    /// RDS, or WRS if `writing`.
    pub(super) fn select(&mut self, address: u16, writing: bool) -> Result<(), Stop> {
        self.selected = None;
        if writing && address == DELAY {
            return Ok(());
        }
        let device = Device::at(address)?;
        if let Device::Tape { index, binary } = device {
            self.microseconds += Tape::microseconds(0);
            let tape = &mut self.tapes[index];
            if writing {
                tape.write(if binary { Record::Binary } else { Record::Bcd }(Vec::new()))?;
            } else {
                let record = tape.read().ok_or_else(|| {
                    Stop::Fault(format!("tape {} is read beyond what was written", index + 1))
                })?;
                self.tape_check |=
                    matches!((record, binary), (Record::Binary(_), false) | (Record::Bcd(_), true));
            }
        }
        self.selected = Some(Selection { device, writing, position: 0 });
        Ok(())
    }

    /// BST, WEF or REW.
    pub(super) fn control(&mut self, code: Code, address: u16) -> Result<(), Stop> {
        self.selected = None;
        let Device::Tape { index, .. } = Device::at(address)? else {
            return Err(Stop::Fault(format!("{code} applies to tapes only")));
        };
        let tape = &mut self.tapes[index];
        match code {
            Code::Bst => self.microseconds += tape.backspace(),
            Code::Wef => {
                tape.write(Record::Mark)?;
                self.microseconds += Tape::microseconds(0);
            }
            _ => tape.rewind(),
        }
        Ok(())
    }

    /// LDA.
    pub(super) fn locate(&mut self, address: usize) -> Result<(), Stop> {
        let Some(Selection { device: Device::Drum(_), position, .. }) = &mut self.selected else {
            return Err(Stop::Fault("LDA with no drum selected".into()));
        };
        *position = address;
        self.microseconds += DRUM_ACCESS_MICROSECONDS;
        Ok(())
    }

    /// CPY, which reads into `word` or writes from it. Tells how many orders to skip: in place of
    /// a word, one at an end of file and two at the end of a record.
    pub(super) fn copy(&mut self, word: &mut Word) -> Result<u16, Stop> {
        let Some(selection) = &mut self.selected else {
            return Err(Stop::Fault("read-write check: CPY with no unit selected".into()));
        };
        let Selection { device, writing, position } = *selection;
        selection.position += 1;
        match device {
            Device::Drum(index) => {
                self.microseconds += DRUM_WORD_MICROSECONDS;
                let (drum, position) = (&mut self.drums[index], position % DRUM_WORDS);
                if writing {
                    let words = Arc::make_mut(drum);
                    words.resize(DRUM_WORDS, Word::default());
                    words[position] = *word;
                } else {
                    *word = drum.get(position).copied().unwrap_or_default();
                }
            }
            Device::Tape { index, .. } => {
                self.microseconds += Tape::WORD_MICROSECONDS;
                let tape = &mut self.tapes[index];
                if writing {
                    tape.append(*word)?;
                } else if let Some(&read) = tape.behind().and_then(|r| r.words().get(position)) {
                    *word = read;
                } else {
                    self.selected = None;
                    return Ok(if tape.behind() == Some(&Record::Mark) { 1 } else { 2 });
                }
            }
        }
        Ok(0)
    }

    /// Whether the selected unit is being read.
    pub(super) fn is_reading(&self) -> bool {
        self.selected.is_some_and(|selection| !selection.writing)
    }

    /// Whether the selected tape is near the end of its reel.
    pub(super) fn is_at_end_of_tape(&self) -> bool {
        matches!(self.selected, Some(Selection { device: Device::Tape { index, .. }, .. })
            if self.tapes[index].is_nearly_full())
    }
}

//! A reel of magnetic tape.

use std::sync::Arc;

use super::Word;
use crate::Stop;

/// 2400 feet at 200 characters to the inch, in words of six characters.
const REEL: usize = 960_000;

/// The three quarters of an inch between records, in words.
const GAP: usize = 25;

/// What lies between two gaps.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Record {
    /// Words, with odd parity.
    Binary(Vec<Word>),
    /// Six characters to a word, with even parity.
    Bcd(Vec<Word>),
    /// An end-of-file mark.
    Mark,
}

impl Record {
    pub(super) fn words(&self) -> &[Word] {
        match self {
            Self::Binary(words) | Self::Bcd(words) => words,
            Self::Mark => &[],
        }
    }
}

/// A tape and the place of its head. Copies share the records until one of them writes.
#[derive(Clone, Debug, Default)]
pub struct Tape {
    records: Arc<Vec<Record>>,
    /// How many records lie behind the head.
    passed: usize,
    /// Their length in words, gaps included.
    wound: usize,
}

impl Tape {
    /// How many tape units there are. They are numbered from 1.
    pub const UNITS: u16 = 10;

    /// The time that one word, or one word's length of gap, takes to pass the head.
    pub(super) const WORD_MICROSECONDS: u64 = 400;

    /// The time that a record of so many words takes to pass the head.
    pub fn microseconds(words: usize) -> u64 {
        (GAP + words) as u64 * Self::WORD_MICROSECONDS
    }

    /// Whether nothing has been written on it.
    pub fn is_blank(&self) -> bool {
        self.records.is_empty()
    }

    /// Whether nothing has been written beyond the head.
    pub fn is_at_end(&self) -> bool {
        self.passed == self.records.len()
    }

    /// Passes over the next record, if there is one, and gives it.
    pub fn read(&mut self) -> Option<&Record> {
        let record = self.records.get(self.passed)?;
        self.passed += 1;
        self.wound += GAP + record.words().len();
        Some(record)
    }

    /// Writes a record. Whatever lay beyond it is lost.
    pub fn write(&mut self, record: Record) -> Result<(), Stop> {
        self.wind(GAP + record.words().len())?;
        let records = Arc::make_mut(&mut self.records);
        records.truncate(self.passed);
        records.push(record);
        self.passed += 1;
        Ok(())
    }

    /// Adds a word to the record that has just been written.
    pub(super) fn append(&mut self, word: Word) -> Result<(), Stop> {
        self.wind(1)?;
        if let Some(Record::Binary(words) | Record::Bcd(words)) =
            Arc::make_mut(&mut self.records).last_mut()
        {
            words.push(word);
        }
        Ok(())
    }

    /// The record just behind the head.
    pub(super) fn behind(&self) -> Option<&Record> {
        self.records.get(self.passed.checked_sub(1)?)
    }

    /// Moves back over one record, and gives the time taken.
    pub(super) fn backspace(&mut self) -> u64 {
        let Some(words) = self.behind().map(|record| record.words().len()) else { return 0 };
        self.passed -= 1;
        self.wound -= GAP + words;
        Self::microseconds(words)
    }

    pub(super) fn rewind(&mut self) {
        (self.passed, self.wound) = (0, 0);
    }

    /// Whether the head has passed the warning near the end of the reel.
    pub(super) fn is_nearly_full(&self) -> bool {
        self.wound > REEL - REEL / 200
    }

    fn wind(&mut self, words: usize) -> Result<(), Stop> {
        if self.wound + words > REEL {
            return Err(Stop::Fault("the tape has run off the end of its 2400-foot reel".into()));
        }
        self.wound += words;
        Ok(())
    }
}

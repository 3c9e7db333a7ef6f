//! What the operator supplies with a run.

use std::borrow::Cow;
use std::sync::{Arc, Mutex, PoisonError};

use tpk_emulators::{Decimal, abridged};

use crate::{Sheet, Wanted};

/// A message rounds a very long number to this many digits.
const QUOTED_DIGITS: u32 = 20;

/// The data and console settings of one run. The default has no data.
#[derive(Clone, Debug, Default)]
pub struct Input {
    pub(crate) feed: Feed,
    /// The numbers of the console switches that are on, counted from 1.
    pub(crate) switches: Vec<u8>,
    /// Whether more of the medium may be fed to the running machine.
    pub(crate) is_open: bool,
    notes: Arc<Mutex<Vec<String>>>,
}

#[derive(Clone, Debug)]
pub(crate) enum Feed {
    /// Numbers for the language to put on its own medium.
    Values(Vec<Decimal>),
    /// The medium itself, such as data cards.
    Medium(String),
}

impl Default for Feed {
    fn default() -> Self {
        Self::Values(Vec::new())
    }
}

/// Why a program cannot be loaded with some input.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct InputError {
    /// Which value the machine cannot hold, counted from 0, if that is the trouble.
    pub index: Option<usize>,
    /// What is wrong.
    pub message: String,
}

impl InputError {
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self { index: None, message: abridged(message.into()) }
    }

    /// The error for the value at `index`. `reason` completes "1e99 …".
    pub(crate) fn unfit(index: usize, value: &Decimal, reason: &str) -> Self {
        let is_long = value.to_string().len() > 2 * QUOTED_DIGITS as usize;
        let value = if is_long {
            Decimal::significant(&value.exact(), QUOTED_DIGITS)
        } else {
            value.clone()
        };
        Self { index: Some(index), message: format!("the input {value} {reason}") }
    }
}

impl Input {
    /// Numbers, which the language puts on its own medium.
    pub fn values(values: Vec<Decimal>) -> Self {
        Self { feed: Feed::Values(values), ..Self::default() }
    }

    /// The text of the medium itself: data cards, a line each, or a tape of numbers.
    pub fn medium(text: impl Into<String>) -> Self {
        Self { feed: Feed::Medium(text.into()), ..Self::default() }
    }

    /// No text as yet, for an [interactive](crate::Program::is_interactive) program. The machine
    /// stops whenever it needs a line, and [`feed`](tpk_emulators::Machine::feed) lets it go on.
    pub fn open() -> Self {
        Self { is_open: true, ..Self::medium("") }
    }

    /// The same with these console switches on, counted from 1.
    pub fn with_switches(self, switches: Vec<u8>) -> Self {
        Self { switches, ..self }
    }

    /// The same, or if it has no numbers, those that the program brought with it.
    pub(crate) fn or_own(&self, own: &[Decimal]) -> Cow<'_, Self> {
        if own.is_empty() || !self.numbers().is_ok_and(|numbers| numbers.is_empty()) {
            return Cow::Borrowed(self);
        }
        Cow::Owned(Self::values(own.to_vec()).with_switches(self.switches.clone()))
    }

    /// The data of a language whose medium is a plain run of numbers.
    pub(crate) fn numbers(&self) -> Result<Cow<'_, [Decimal]>, InputError> {
        match &self.feed {
            Feed::Values(values) => Ok(Cow::Borrowed(values)),
            Feed::Medium(text) => self.numbers_in(text).map(Cow::Owned),
        }
    }

    /// The numbers in the medium, once a language has put its own spellings into plain ones.
    pub(crate) fn numbers_in(&self, text: &str) -> Result<Vec<Decimal>, InputError> {
        let sheet = Sheet::read(text, Wanted::default())?;
        self.note_reading(&sheet);
        Ok(sheet.numbers)
    }

    /// Tells the user what was passed over or assumed in reading the medium as a list.
    pub(crate) fn note_reading(&self, sheet: &Sheet) {
        sheet.notes.iter().for_each(|note| self.note(note.clone()));
    }

    /// Tells the user how the medium will be read, where they may have meant otherwise.
    pub(crate) fn note(&self, note: String) {
        let mut notes = self.notes.lock().unwrap_or_else(PoisonError::into_inner);
        if !notes.contains(&note) {
            notes.push(note);
        }
    }

    /// Tells the user if a program whose data are part of its text has no place for the last numbers.
    pub(crate) fn note_surplus(&self, given: usize, taken: usize) {
        if (1..given).contains(&taken) {
            self.note(format!("the program takes only {taken} of the {given} numbers"));
        }
    }

    /// What loading passed over in the medium, or assumed of it.
    #[doc(hidden)]
    pub fn notes(&self) -> Vec<String> {
        self.notes.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }
}

//! What the operator supplies with a run.

use std::borrow::Cow;
use std::sync::{Arc, Mutex, PoisonError};

use tpk_emulators::{Ceiling, Decimal, Remedy, abridged};

use crate::{Limits, Reason, Sheet, Source, Wanted};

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
    pub(crate) limits: Limits,
    notes: Arc<Mutex<Vec<Reason>>>,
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
    /// What the front end can offer.
    #[doc(hidden)]
    pub remedy: Option<Remedy>,
}

impl InputError {
    /// The limit that the data pass, if that is the trouble.
    pub fn ceiling(&self) -> Option<Ceiling> {
        self.remedy?.ceiling()
    }

    pub(crate) fn new(reason: impl Into<Reason>) -> Self {
        let Reason { text, remedy } = reason.into();
        Self { index: None, message: abridged(text), remedy }
    }

    /// Its message, for an error of another kind.
    pub(crate) fn reason(self) -> Reason {
        Reason { text: self.message, remedy: self.remedy }
    }

    /// The error for the run's value at `index`, or with none, for a number in the program's own
    /// data. `reason` completes "1e99 …".
    pub(crate) fn unfit(index: impl Into<Option<usize>>, value: &Decimal, reason: &str) -> Self {
        let is_long = value.to_string().len() > 2 * QUOTED_DIGITS as usize;
        let value = if is_long {
            Decimal::significant(&value.exact(), QUOTED_DIGITS)
        } else {
            value.clone()
        };
        Self { index: index.into(), message: format!("the input {value} {reason}"), remedy: None }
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

    /// The input, to which more lines may come, as to an [open](Input::open) one.
    #[doc(hidden)]
    pub fn left_open(self) -> Self {
        Self { is_open: true, ..self }
    }

    /// The input, with these console switches on, counted from 1.
    pub fn with_switches(self, switches: Vec<u8>) -> Self {
        Self { switches, ..self }
    }

    /// The input, to be read and run within these limits.
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The limits of its run.
    #[doc(hidden)]
    pub fn limits(&self) -> &Limits {
        &self.limits
    }

    /// The text of a medium, made plain as a program's is.
    pub(crate) fn source(&self, text: &str) -> Source {
        Source::new(text).with_limits(self.limits)
    }

    /// This input, or if it has no numbers, one with those that the program brought with it.
    pub(crate) fn or_own(&self, own: &[Decimal]) -> Cow<'_, Self> {
        if own.is_empty() || !self.numbers().is_ok_and(|numbers| numbers.is_empty()) {
            return Cow::Borrowed(self);
        }
        Cow::Owned(
            Self::values(own.to_vec())
                .with_switches(self.switches.clone())
                .with_limits(self.limits),
        )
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
        let sheet = Sheet::read(text, Wanted::default(), &self.limits)?;
        self.note_reading(&sheet);
        Ok(sheet.numbers)
    }

    /// Tells the user what was passed over or assumed in reading the medium as a list.
    pub(crate) fn note_reading(&self, sheet: &Sheet) {
        sheet.notes.iter().for_each(|note| self.note(note));
    }

    /// Tells the user how the medium will be read, where they may have meant otherwise.
    pub(crate) fn note(&self, note: impl Into<Reason>) {
        let note = note.into();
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
    pub fn notes(&self) -> Vec<Reason> {
        self.notes.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }
}

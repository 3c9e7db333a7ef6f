//! The words of an error or a note, with what the user can do about it.

use std::fmt::Display;

use tpk_emulators::{Ceiling, Remedy};

/// A phrase for the user. It is no `Display`, so that its remedy cannot be dropped unnoticed.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reason {
    /// It names no flag.
    pub text: String,
    /// For the front end to put into words after the text.
    pub remedy: Option<Remedy>,
}

impl Reason {
    pub(crate) fn with_remedy(remedy: Remedy, text: impl Into<String>) -> Self {
        Self { text: text.into(), remedy: Some(remedy) }
    }

    /// Says that a limit of ours has been passed.
    pub(crate) fn beyond(ceiling: Ceiling, text: impl Into<String>) -> Self {
        Self::with_remedy(Remedy::Raise(ceiling), text)
    }

    /// The reason with `words` before its text.
    pub(crate) fn after(self, words: impl Display) -> Self {
        Self { text: format!("{words}{}", self.text), ..self }
    }
}

impl<T: Display> From<T> for Reason {
    fn from(text: T) -> Self {
        Self { text: text.to_string(), remedy: None }
    }
}

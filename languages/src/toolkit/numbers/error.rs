//! Why a text is no list of numbers.

use super::words::{Row, Word};
use crate::api::diagnostic::quoted;
use crate::{InputError, Reason};

/// Why a text is refused as a list.
#[derive(Debug)]
pub struct ListError {
    /// The line and the item, counted from 1.
    pub(super) item: Option<(usize, usize)>,
    /// What is wrong, without its place.
    pub(super) reason: Reason,
    /// Whether something that is no number stands among the numbers.
    pub(crate) is_stray_word: bool,
    /// Whether the text has several lines, so that the place needs its line.
    pub(super) has_lines: bool,
}

impl ListError {
    /// The trouble with a word that has `before` numbers before it.
    pub(super) fn at(
        row: &Row<'_>,
        before: usize,
        word: &Word<'_>,
        trouble: impl Into<Reason>,
    ) -> Self {
        let reason = trouble.into().after(quoted(word.text) + " ");
        Self { item: Some((row.line, before + 1)), ..Self::whole(reason) }
    }

    pub(super) fn whole(reason: impl Into<Reason>) -> Self {
        Self { item: None, reason: reason.into(), is_stray_word: false, has_lines: false }
    }

    /// What is wrong, with no place if it is the first item of a single line.
    pub fn placed_unless_first(self) -> Reason {
        let is_first = matches!(self.item, Some((_, 1))) && !self.has_lines;
        if is_first { self.reason } else { self.placed() }
    }

    /// What is wrong, after its place.
    fn placed(self) -> Reason {
        match (self.item, self.has_lines) {
            (None, _) => self.reason,
            (Some((_, item)), false) => self.reason.after(format!("item {item}: ")),
            (Some((line, item)), true) => self.reason.after(format!("line {line}, item {item}: ")),
        }
    }
}

impl From<ListError> for InputError {
    fn from(error: ListError) -> Self {
        Self::new(error.placed())
    }
}

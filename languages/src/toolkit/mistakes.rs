//! Wording mistakes, and gathering them so that one run of a translator reports all that it can.

use crate::api::diagnostic::quoted;
use crate::{Diagnostic, Reason, Severity, Span};

/// After this many mistakes, a translator reads no further.
const MOST_MISTAKES: usize = 1000;

/// The error that quotes the user's `text` and goes on with `trouble`: "`1e99` is too large".
pub(crate) fn blame(span: impl Into<Span>, text: &str, trouble: impl Into<Reason>) -> Diagnostic {
    Diagnostic::error(span, trouble.into().after(quoted(text) + " "))
}

pub(crate) trait OrNote<T> {
    /// The value, or else nothing, with what was wrong added to `mistakes`.
    fn or_note(self, mistakes: &mut Vec<Diagnostic>) -> Option<T>;
}

impl<T, E: Into<Vec<Diagnostic>>> OrNote<T> for Result<T, E> {
    fn or_note(self, mistakes: &mut Vec<Diagnostic>) -> Option<T> {
        self.map_err(|wrong| mistakes.extend(wrong.into())).ok()
    }
}

/// The results that are sound. The others are added to `mistakes`.
pub(crate) fn sift<T>(
    results: impl IntoIterator<Item = Result<T, Diagnostic>>,
    mistakes: &mut Vec<Diagnostic>,
) -> Vec<T> {
    let mut sound = Vec::new();
    for result in results {
        sound.extend(result.or_note(mistakes));
        if are_enough(mistakes) {
            break;
        }
    }
    sound
}

/// Whether so many mistakes have been found that reading on would only take time. It is true only
/// if the last is an error, so a program that is cut short by it is always refused.
pub(crate) fn are_enough(mistakes: &[Diagnostic]) -> bool {
    mistakes.len() >= MOST_MISTAKES
        && mistakes.last().is_some_and(|last| last.severity == Severity::Error)
}

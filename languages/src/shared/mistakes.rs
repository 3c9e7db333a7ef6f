//! Gathering mistakes, so that one run of a translator reports all that it can.

use crate::Diagnostic;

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
    results.into_iter().filter_map(|result| result.or_note(mistakes)).collect()
}

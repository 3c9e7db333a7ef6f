//! The one record in which every language reports a mistake.

use tpk_emulators::abridged;
pub(crate) use tpk_emulators::quoted;

use crate::Span;

/// A mistake, or a doubt, at a place in the source.
///
/// ```
/// use tpk_languages::{Source, find};
///
/// let source = Source::new("      X = 1.0\n      GO TO 7\n");
/// let refusal = find("fortran1").ok_or("no such language")?.translate(&source).err();
/// let mistake = &refusal.ok_or("accepted")?[0];
/// assert_eq!(source.position(mistake.span.start).line, 2);
/// assert_eq!(mistake.message, "there is no statement 7");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether the program is refused.
    pub severity: Severity,
    /// Where.
    pub span: Span,
    /// What is wrong, in the language's own terms.
    pub message: String,
    /// What to do about it.
    pub hint: Option<String>,
}

/// How bad a [`Diagnostic`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// The program is refused.
    Error,
    /// The program runs, but perhaps not as meant.
    Warning,
}

impl Diagnostic {
    pub(crate) fn error(span: impl Into<Span>, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            span: span.into(),
            message: abridged(message.into()),
            hint: None,
        }
    }

    pub(crate) fn warning(span: impl Into<Span>, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, message) }
    }

    pub(crate) fn hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(abridged(hint.into())), ..self }
    }
}

/// Lets `?` turn a single mistake into a refusal.
impl From<Diagnostic> for Vec<Diagnostic> {
    fn from(diagnostic: Diagnostic) -> Self {
        vec![diagnostic]
    }
}

/// Puts `diagnostics` in the order of the source. `Ok` has only warnings; `Err` has an error.
pub(crate) fn verdict(
    mut diagnostics: Vec<Diagnostic>,
) -> Result<Vec<Diagnostic>, Vec<Diagnostic>> {
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    diagnostics.dedup();
    match diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error) {
        true => Err(diagnostics),
        false => Ok(diagnostics),
    }
}

//! The one record in which every language reports a mistake.

pub(crate) use tpk_emulators::quoted;
use tpk_emulators::{Ceiling, Remedy, abridged, bug};

use crate::{Reason, Span};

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
    /// What the front end can offer besides.
    #[doc(hidden)]
    pub remedy: Option<Remedy>,
    /// Whether it is only a note on a trap of the language, which no strict check counts.
    #[doc(hidden)]
    pub is_note: bool,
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
    /// The limit that the program passes, if that is why it is refused.
    pub fn ceiling(&self) -> Option<Ceiling> {
        self.remedy?.ceiling()
    }

    pub(crate) fn error(span: impl Into<Span>, reason: impl Into<Reason>) -> Self {
        let Reason { text, remedy } = reason.into();
        let message = abridged(text);
        Self {
            severity: Severity::Error,
            span: span.into(),
            message,
            hint: None,
            remedy,
            is_note: false,
        }
    }

    /// The refusal of a program that met a [`bug`] in its translator.
    pub(crate) fn of_bug(what: &str) -> Self {
        bug(what, Self::error(0..0, format!("{what}; this is a bug in tpk")))
    }

    pub(crate) fn remedy(self, remedy: Remedy) -> Self {
        Self { remedy: Some(remedy), ..self }
    }

    /// Its message, for an error of another kind.
    pub(crate) fn reason(&self) -> Reason {
        Reason { text: self.message.clone(), remedy: self.remedy }
    }

    pub(crate) fn warning(span: impl Into<Span>, message: impl Into<Reason>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, message) }
    }

    /// A note on something that is right by the language's rules, and seldom what was meant.
    #[doc(hidden)]
    pub fn note(span: impl Into<Span>, message: impl Into<Reason>) -> Self {
        Self { is_note: true, ..Self::warning(span, message) }
    }

    /// Adds what to do about it.
    #[doc(hidden)]
    pub fn hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(abridged(hint.into())), ..self }
    }
}

/// Lets `?` turn a single mistake into a refusal.
impl From<Diagnostic> for Vec<Diagnostic> {
    fn from(diagnostic: Diagnostic) -> Self {
        vec![diagnostic]
    }
}

/// Puts `diagnostics` in the order of the source. `Ok` has only warnings and notes; `Err` has an
/// error, and no notes.
pub(crate) fn verdict(
    mut diagnostics: Vec<Diagnostic>,
) -> Result<Vec<Diagnostic>, Vec<Diagnostic>> {
    diagnostics.sort_by_key(|diagnostic| diagnostic.span.start);
    diagnostics.dedup();
    match diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error) {
        true => Err(diagnostics.into_iter().filter(|diagnostic| !diagnostic.is_note).collect()),
        false => Ok(diagnostics),
    }
}

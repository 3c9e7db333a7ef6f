//! The mistakes and warnings of a translation.

use serde::Serialize;
use tpk_languages::{Diagnostic, Severity, Source};

use crate::view::diagnostic::MOST_LISTED;

#[derive(Serialize)]
pub struct Report {
    diagnostics: Vec<Remark>,
}

impl Report {
    pub fn new(source: &Source, diagnostics: &[Diagnostic]) -> Self {
        Self { diagnostics: remarks(source, diagnostics) }
    }
}

#[derive(Serialize)]
pub(super) struct Remark {
    line: usize,
    column: usize,
    severity: &'static str,
    message: String,
    hint: Option<String>,
}

pub(super) fn remarks(source: &Source, diagnostics: &[Diagnostic]) -> Vec<Remark> {
    let remark = |diagnostic: &Diagnostic| {
        let position = source.position(diagnostic.span.start);
        Remark {
            line: position.line,
            column: position.column,
            severity: if diagnostic.severity == Severity::Error { "error" } else { "warning" },
            message: diagnostic.message.clone(),
            hint: diagnostic.hint.clone(),
        }
    };
    diagnostics.iter().take(MOST_LISTED).map(remark).collect()
}

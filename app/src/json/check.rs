//! The mistakes and warnings of a translation.

use serde::Serialize;
use tpk_languages::{Diagnostic, Severity, Source};

use crate::engine::Translation;
use crate::view::diagnostic::MOST_LISTED;

#[derive(Serialize)]
pub struct Report {
    diagnostics: Vec<Remark>,
    notes: Vec<Remark>,
}

impl Report {
    pub fn new(source: &Source, translation: &Translation) -> Self {
        Self {
            diagnostics: remarks(source, &translation.diagnostics),
            notes: remarks(source, &translation.notes),
        }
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
            severity: match diagnostic.severity {
                Severity::Error => "error",
                Severity::Warning if diagnostic.is_note => "note",
                Severity::Warning => "warning",
            },
            message: diagnostic.message.clone(),
            hint: diagnostic.hint.clone(),
        }
    };
    diagnostics.iter().take(MOST_LISTED).map(remark).collect()
}

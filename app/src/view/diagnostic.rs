//! Mistakes as a list, and their places in an editor.

use std::ops::Range;

use tpk_languages::{Diagnostic, Severity, Source};

use super::Role;

/// The most that are given to a script or marked in an editor.
pub const MOST_LISTED: usize = 1000;

pub fn errors(diagnostics: &[Diagnostic]) -> impl Iterator<Item = &Diagnostic> {
    diagnostics.iter().filter(|one| one.severity == Severity::Error)
}

/// The first few errors, a line each.
pub fn brief(source: &Source, diagnostics: &[Diagnostic], most: usize) -> String {
    errors(diagnostics)
        .take(most)
        .map(|one| format!("line {}: {}\n", source.position(one.span.start).line, one.message))
        .collect()
}

/// A diagnostic, placed on the first line that it touches.
pub struct Remark {
    /// Counted from 0.
    pub row: usize,
    /// In characters, counted from 0. There is at least one.
    pub columns: Range<usize>,
    pub diagnostic: Diagnostic,
}

impl Remark {
    pub fn is_error(&self) -> bool {
        self.diagnostic.severity == Severity::Error
    }

    /// What stands beside its line.
    pub fn sign(&self) -> &'static str {
        match self.diagnostic.severity {
            Severity::Error => "✗",
            Severity::Warning if self.diagnostic.is_note => "i",
            Severity::Warning => "!",
        }
    }

    pub fn role(&self) -> Role {
        if self.is_error() { Role::Wrong } else { Role::Doubtful }
    }
}

/// The marks for an editor whose text ends on `last_row`.
pub fn remarks(source: &Source, diagnostics: Vec<Diagnostic>, last_row: usize) -> Vec<Remark> {
    let remark = |diagnostic: Diagnostic| {
        let [start, end] =
            [diagnostic.span.start, diagnostic.span.end].map(|at| source.position(at));
        let end = match end.line == start.line {
            true => end.column,
            false => source.line(start.line).chars().count() + 1,
        };
        let columns = start.column - 1..end.max(start.column + 1) - 1;
        Remark { row: (start.line - 1).min(last_row), columns, diagnostic }
    };
    diagnostics.into_iter().take(MOST_LISTED).map(remark).collect()
}

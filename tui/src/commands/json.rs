//! The parts of JSON output that several commands share.

use std::io::{self, Write};

use serde::ser::Error;
use serde::{Serialize, Serializer};
use serde_json::value::RawValue;
use tpk_emulators::{Decimal, Stop};
use tpk_languages::{Diagnostic, Severity, Source};

use crate::show::diagnostic::MOST_LISTED;
use crate::show::text::is_command;

pub(super) fn write(out: &mut impl Write, value: &impl Serialize) -> io::Result<()> {
    let text = serde_json::to_string_pretty(value)?;
    // JSON need not escape every character that a terminal obeys, but it may.
    let mut from = 0;
    for (at, character) in text.char_indices().filter(|&(_, character)| is_command(character)) {
        write!(out, "{}\\u{:04x}", &text[from..at], u32::from(character))?;
        from = at + character.len_utf8();
    }
    writeln!(out, "{}", &text[from..])
}

/// A JSON number with every digit kept.
pub(super) struct Number(pub(super) Decimal);

impl Serialize for Number {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        RawValue::from_string(self.0.to_string()).map_err(S::Error::custom)?.serialize(serializer)
    }
}

pub(super) fn status(stop: &Stop) -> &'static str {
    match stop {
        Stop::Halted(_) => "halted",
        Stop::Fault(_) => "fault",
        Stop::OutOfInput(_) => "out-of-input",
        Stop::Limit(_) => "limit",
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

//! Pieces of source text that remember where they came from.

use tpk_emulators::Decimal;

use crate::toolkit::numbers::read_list;
use crate::{Diagnostic, Limits, Span};

/// Some text, the offset in the source at which it starts, and the limits within which it is read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece<'a> {
    pub(crate) text: &'a str,
    pub(crate) offset: usize,
    pub(crate) limits: &'a Limits,
}

impl<'a> Piece<'a> {
    /// The whole of a source's text, with or without its notes.
    pub(crate) fn whole(text: &'a str, limits: &'a Limits) -> Self {
        Self { text, offset: 0, limits }
    }

    pub(crate) fn span(self) -> Span {
        (self.offset..self.offset + self.text.len()).into()
    }

    pub(crate) fn trim(self) -> Self {
        let rest = self.text.trim_start();
        Self { text: rest.trim_end(), offset: self.offset + self.text.len() - rest.len(), ..self }
    }

    /// Its lines that are not blank, without their ends but with their indentation.
    pub(crate) fn lines(self) -> impl Iterator<Item = Self> {
        let lines = self.text.split('\n').scan(self.offset, move |next, text| {
            let offset = std::mem::replace(next, *next + text.len() + 1);
            Some(Self { text: text.trim_end(), offset, ..self })
        });
        lines.filter(|line| !line.text.is_empty())
    }

    /// The part of it that lies between two offsets of the source.
    pub(crate) fn between(self, start: usize, end: usize) -> Self {
        Self { text: &self.text[start - self.offset..end - self.offset], offset: start, ..self }
    }

    /// Its runs of trimmed lines. `goes_on` says whether a line runs on into the next.
    pub(crate) fn paragraphs(self, goes_on: impl Fn(&str, &str) -> bool) -> Vec<Self> {
        let lines: Vec<Self> = self.lines().map(Self::trim).collect();
        let runs = lines.chunk_by(|line, next| goes_on(line.text, next.text));
        runs.map(|run| self.between(run[0].offset, run[run.len() - 1].span().end)).collect()
    }

    /// Its text before a mistake and from there on, by which a hint is chosen.
    pub(crate) fn around(self, mistake: &Diagnostic) -> (&'a str, &'a str) {
        let at = mistake.span.start.saturating_sub(self.offset);
        self.text.split_at_checked(at).unwrap_or((self.text, ""))
    }

    /// The place of its first character past `most`, if it is so long. Blanks are not counted.
    pub(crate) fn past(self, most: usize) -> Option<Span> {
        let text = if self.text.len() > most { self.text } else { "" };
        let (at, sign) = text.char_indices().filter(|(_, sign)| !sign.is_whitespace()).nth(most)?;
        Some((self.offset + at..self.offset + at + sign.len_utf8()).into())
    }

    /// The list of numbers that it is, such as follows `%data`.
    pub(crate) fn numbers(self) -> Result<Vec<Decimal>, Diagnostic> {
        let list = self.trim();
        read_list(list.text, self.limits)
            .map_err(|error| Diagnostic::error(list.span(), error.reason()))
    }

    /// The program, and what follows a line `%data` if there is one.
    pub(crate) fn split_data(self) -> (Self, Option<Self>) {
        match self.lines().find(|line| line.text.trim().eq_ignore_ascii_case("%data")) {
            None => (self, None),
            Some(marker) => {
                let (start, end) = (marker.offset - self.offset, marker.span().end - self.offset);
                let data = Self { text: &self.text[end..], offset: self.offset + end, ..self };
                (Self { text: &self.text[..start], ..self }, Some(data))
            }
        }
    }
}

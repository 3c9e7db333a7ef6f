//! Source text, made plain once for every language.

use std::ops::{Range, RangeInclusive};

use crate::Limits;
use crate::api::typography::{letters, plain, without_end_mark};

/// A program's text with plain line ends and plain signs.
///
/// A typographic look-alike becomes the plain character and an accent joins its letter, so lines
/// and columns are those that a reader of the user's file sees.
///
/// ```
/// let source = tpk_languages::Source::new("\u{feff}a\r\nb\u{a0}– c");
/// assert_eq!((source.text(), source.line(2)), ("a\nb - c", "b - c"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Source {
    text: String,
    line_starts: Vec<usize>,
    /// The offsets of the apostrophes that were typed as `‘`.
    opening_quotes: Vec<usize>,
    limits: Limits,
}

/// A stretch of a [`Source`], in bytes of its [`Source::text`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The first byte.
    pub start: usize,
    /// The byte after the last.
    pub end: usize,
}

/// A place in a [`Source`] as an editor shows it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    /// Counted from 1.
    pub line: usize,
    /// In characters, counted from 1.
    pub column: usize,
}

impl Span {
    /// From the start of this to the end of `last`.
    pub(crate) fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }
}

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        Self { start: range.start, end: range.end }
    }
}

impl Source {
    /// Takes `text` as people save it.
    pub fn new(text: &str) -> Self {
        let typed = letters(&without_end_mark(text).replace("\r\n", "\n"));
        let text: String = typed.chars().map(plain).collect();
        let pairs = text.char_indices().zip(typed.chars());
        let opening_quotes =
            pairs.filter(|&(_, typed)| typed == '‘').map(|((at, _), _)| at).collect();
        let ends = text.match_indices('\n').map(|(offset, _)| offset + 1);
        let line_starts = std::iter::once(0).chain(ends).collect();
        Self { line_starts, opening_quotes, text, limits: Limits::default() }
    }

    /// The source, to be translated within these limits.
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    pub(crate) fn limits(&self) -> &Limits {
        &self.limits
    }

    /// The plain text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The line and column of a byte offset.
    pub fn position(&self, offset: usize) -> Position {
        let offset = self.text.floor_char_boundary(offset);
        let line = self.line_starts.partition_point(|&start| start <= offset);
        Position { line, column: self.text[self.line_starts[line - 1]..offset].chars().count() + 1 }
    }

    /// The lines that a span touches, counted from 1.
    pub fn lines_of(&self, span: Span) -> RangeInclusive<usize> {
        let line = |offset| self.line_starts.partition_point(|&start| start <= offset);
        line(span.start)..=line(span.end.max(span.start + 1) - 1)
    }

    /// The text of a line, counted from 1. Empty if there is no such line.
    pub fn line(&self, line: usize) -> &str {
        let start = line.checked_sub(1).and_then(|index| self.line_starts.get(index));
        start.and_then(|&start| self.text[start..].lines().next()).unwrap_or_default()
    }

    /// Whether the character at an offset was typed as `‘`, for a language whose strings nest.
    pub(crate) fn was_opening_quote(&self, offset: usize) -> bool {
        self.opening_quotes.binary_search(&offset).is_ok()
    }

    /// The text with each `//` note turned to blanks, byte for byte, so that offsets still hold.
    /// A note starts at the head of a line or between blanks.
    pub(crate) fn without_notes(&self) -> String {
        let mut kept = String::with_capacity(self.text.len());
        for line in self.text.split_inclusive('\n') {
            let starts_note = |&at: &usize| {
                let (before, after) = (&line[..at], line[at + 2..].chars().next());
                before.ends_with(char::is_whitespace) && after.is_none_or(char::is_whitespace)
            };
            let content = line.trim_end_matches('\n');
            let note = match content.trim_start().starts_with("//") {
                true => 0,
                false => line
                    .match_indices("//")
                    .map(|(at, _)| at)
                    .find(starts_note)
                    .unwrap_or(content.len()),
            };
            kept.push_str(&content[..note]);
            kept.extend(std::iter::repeat_n(' ', content.len() - note));
            kept.push_str(&line[content.len()..]);
        }
        kept
    }
}

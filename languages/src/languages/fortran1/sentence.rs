//! One statement with its blanks squeezed out, and the way back to its place in the source.

use crate::toolkit::padding::card_width;
use crate::toolkit::text::Piece;
use crate::{Limits, Span};

/// Stands at each end of the text of an H field.
pub(super) const QUOTE: char = '\u{1}';

/// The characters of one statement, in capitals, with no blanks outside its H fields.
#[derive(Default)]
pub(super) struct Sentence {
    pub(super) text: String,
    /// Where in the source each byte of the text came from.
    origins: Vec<Span>,
    /// The length of the statement number with which the text begins.
    pub(super) number: usize,
    /// How many characters the open H field has yet to take.
    owed: usize,
    /// The blank columns at the end of the last card, which an open H field takes too.
    pub(super) padding: usize,
    /// Whether a tab fell in an H field.
    pub(super) has_tab_in_field: bool,
    limits: Limits,
}

impl Sentence {
    /// An empty one, to be read within these limits.
    pub(super) fn within(limits: &Limits) -> Self {
        Self { limits: *limits, ..Self::default() }
    }

    pub(super) fn of(piece: Piece<'_>) -> Self {
        let mut sentence = Self::within(piece.limits);
        sentence.extend(piece, piece);
        sentence.close()
    }

    /// The text after the statement number.
    pub(super) fn body(&self) -> Piece<'_> {
        Piece { text: &self.text[self.number..], offset: self.number, limits: &self.limits }
    }

    /// Where in the source a stretch of the text lies.
    pub(super) fn locate(&self, span: Span) -> Span {
        let after_all = self.origins.last().map_or(0, |last| last.end);
        let start = self.origins.get(span.start).map_or(after_all, |first| first.start);
        let last = self.origins.get(span.start..span.end).and_then(<[Span]>::last);
        Span { start, end: last.map_or(start, |last| last.end) }
    }

    /// Adds `piece`, which is a part of `line`.
    pub(super) fn extend(&mut self, line: Piece<'_>, piece: Piece<'_>) {
        let end = self.origins.last().copied().unwrap_or_default();
        (0..self.padding.min(self.owed)).for_each(|_| self.take(' ', end));
        let mut column = columns(&line.text[..piece.offset - line.offset]);
        for (at, character) in piece.text.char_indices() {
            let (start, width) = (piece.offset + at, card_width(character, column));
            self.has_tab_in_field |= character == '\t' && self.owed > 0;
            (0..width)
                .for_each(|_| self.take(character, (start..start + character.len_utf8()).into()));
            column += width;
        }
    }

    fn take(&mut self, character: char, origin: Span) {
        let character = match character {
            QUOTE => char::REPLACEMENT_CHARACTER,
            _ if character.is_whitespace() => ' ',
            _ => character.to_ascii_uppercase(),
        };
        if self.owed > 0 {
            self.push(character, origin);
            self.owed -= 1;
            if self.owed == 0 {
                self.push(QUOTE, origin);
            }
        } else if character != ' ' {
            self.number +=
                usize::from(character.is_ascii_digit() && self.number == self.text.len());
            if character == 'H' && self.body().text.starts_with("FORMAT(") {
                let count =
                    &self.text[self.text.trim_end_matches(|c: char| c.is_ascii_digit()).len()..];
                self.owed = if count.is_empty() { 0 } else { count.parse().unwrap_or(usize::MAX) };
            }
            self.push(character, origin);
            if self.owed > 0 {
                self.push(QUOTE, origin);
            }
        }
    }

    fn push(&mut self, character: char, origin: Span) {
        self.text.push(character);
        self.origins.resize(self.text.len(), origin);
    }

    pub(super) fn close(mut self) -> Self {
        if let (1.., Some(&origin)) = (self.owed, self.origins.last()) {
            self.push(QUOTE, origin);
        }
        self
    }

    /// Whether its last H field is longer than the rest of the statement.
    pub(super) fn has_open_field(&self) -> bool {
        self.owed > 0
    }
}

/// How many columns the start of a line fills.
pub(super) fn columns(text: &str) -> usize {
    text.chars().fold(0, |column, character| column + card_width(character, column))
}

//! The columns of one card, where the source may have tabs.

use crate::Span;
use crate::toolkit::padding::tab_width;
use crate::toolkit::text::Piece;

/// What is in each column, with its place in the line. A tab is blanks up to the next eighth column.
pub(super) fn columns(card: Piece<'_>) -> impl Iterator<Item = (usize, char)> {
    let runs = card.text.char_indices().scan(0, |column, (at, character)| {
        let (sign, width) =
            if character == '\t' { (' ', tab_width(*column)) } else { (character, 1) };
        *column += width;
        Some(std::iter::repeat_n((at, sign.to_ascii_uppercase()), width))
    });
    runs.flatten()
}

/// The card as it is punched.
pub(super) fn punching(card: Piece<'_>) -> String {
    columns(card).map(|(_, sign)| sign).collect()
}

/// A line of the source, column by column.
pub(super) struct Card {
    span: Span,
    /// What is in each column, and its offset in the source.
    columns: Vec<(usize, char)>,
}

impl Card {
    pub(super) fn of(line: Piece<'_>) -> Self {
        Self {
            span: line.span(),
            columns: columns(line).map(|(at, sign)| (line.offset + at, sign)).collect(),
        }
    }
}

pub(super) fn punched(card: &Card, column: usize) -> char {
    card.columns.get(column).map_or(' ', |&(_, sign)| sign)
}

pub(super) fn origin(card: &Card, column: usize) -> usize {
    card.columns.get(column).map_or(card.span.end, |&(at, _)| at)
}

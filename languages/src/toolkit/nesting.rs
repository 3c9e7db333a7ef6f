//! The limit on nesting, which lets a translator recurse. Every such bound follows from it.

use tpk_emulators::Ceiling;

use super::text::Piece;
use crate::{Diagnostic, Limits, Reason, Span};

impl Limits {
    /// How deep brackets, blocks, loops or calls may lie.
    pub(crate) fn deepest(&self) -> usize {
        self.get(Ceiling::Nesting)
    }

    /// How tall a tree of operations may be. A sum of many terms is tall with no brackets at all.
    pub(crate) fn tallest(&self) -> usize {
        10 * self.deepest()
    }

    /// How many characters, blanks aside, a grammar is given at once.
    pub(crate) fn longest(&self) -> usize {
        200 * self.deepest()
    }

    /// The error for `things`, such as "brackets", that lie deeper than [`Limits::deepest`].
    pub(crate) fn too_deep(&self, span: impl Into<Span>, things: &str) -> Diagnostic {
        beyond(span, format!("{things} are nested more than {} deep", self.deepest()))
    }

    /// The error for a statement that is longer than [`Limits::longest`].
    pub(crate) fn too_long(&self, span: impl Into<Span>) -> Diagnostic {
        beyond(span, format!("this statement has more than {} characters", self.longest()))
    }
}

/// Refuses a statement that is too deep or too long to be given to a grammar.
pub(crate) fn check_statement(piece: Piece<'_>) -> Result<(), Diagnostic> {
    check_brackets(piece)?;
    piece.past(piece.limits.longest()).map_or(Ok(()), |span| Err(piece.limits.too_long(span)))
}

/// Refuses deep brackets before a recursive parser sees them.
pub(crate) fn check_brackets(piece: Piece<'_>) -> Result<(), Diagnostic> {
    check_pairs(piece, &['(', '[', '{'], &[')', ']', '}'], "brackets")
}

/// Refuses `things` that these signs open and close, if they lie too deep in one another.
pub(crate) fn check_pairs(
    piece: Piece<'_>,
    opening: &[char],
    closing: &[char],
    things: &str,
) -> Result<(), Diagnostic> {
    let (signs, limits) = (piece.text.char_indices(), piece.limits);
    let deep = first_too_deep(
        signs,
        limits,
        |(_, it)| opening.contains(it),
        |(_, it)| closing.contains(it),
    );
    deep.map_or(Ok(()), |(at, sign)| {
        Err(limits.too_deep(piece.offset + at..piece.offset + at + sign.len_utf8(), things))
    })
}

/// The first of `signs` to open more than [`Limits::deepest`] pairs at once.
pub(crate) fn first_too_deep<T>(
    signs: impl IntoIterator<Item = T>,
    limits: &Limits,
    opens: impl Fn(&T) -> bool,
    closes: impl Fn(&T) -> bool,
) -> Option<T> {
    let (mut depth, most) = (0, limits.deepest());
    signs.into_iter().find(|sign| {
        depth = (depth + usize::from(opens(sign))).saturating_sub(usize::from(closes(sign)));
        depth > most
    })
}

/// The error for a tree of more than `tallest` levels.
pub(crate) fn too_tall(span: impl Into<Span>, tallest: usize) -> Diagnostic {
    beyond(span, format!("this formula is more than {tallest} operations deep"))
        .hint("split it into several")
}

/// The error for any bound that follows from the limit on nesting.
pub(crate) fn beyond(span: impl Into<Span>, message: String) -> Diagnostic {
    Diagnostic::error(span, Reason::beyond(Ceiling::Nesting, message))
}

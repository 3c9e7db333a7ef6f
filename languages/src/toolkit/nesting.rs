//! The limit on nesting, which lets a translator recurse. Every such bound follows from it.

use tpk_emulators::ceiling::NESTING;

use super::text::Piece;
use crate::{Diagnostic, Span};

/// How deep brackets, blocks, loops or calls may lie.
pub(crate) fn deepest() -> usize {
    NESTING.get()
}

/// How tall a tree of operations may be. A sum of many terms is tall with no brackets at all.
pub(crate) fn tallest() -> usize {
    10 * deepest()
}

/// How many characters, blanks aside, a grammar is given at once.
pub(crate) fn longest() -> usize {
    200 * deepest()
}

/// Refuses a statement that is too deep or too long to be given to a grammar.
pub(crate) fn check_statement(piece: Piece<'_>) -> Result<(), Diagnostic> {
    check_brackets(piece)?;
    piece.past(longest()).map_or(Ok(()), |span| Err(too_long(span)))
}

/// Refuses deep brackets before a recursive parser sees them.
pub(crate) fn check_brackets(piece: Piece<'_>) -> Result<(), Diagnostic> {
    check_pairs(piece, &['(', '[', '{'], &[')', ']', '}'], "brackets")
}

/// The same for `things` that other signs open and close.
pub(crate) fn check_pairs(
    piece: Piece<'_>,
    opening: &[char],
    closing: &[char],
    things: &str,
) -> Result<(), Diagnostic> {
    let signs = piece.text.char_indices();
    let deep =
        first_too_deep(signs, |(_, it)| opening.contains(it), |(_, it)| closing.contains(it));
    deep.map_or(Ok(()), |(at, sign)| {
        Err(too_deep(piece.offset + at..piece.offset + at + sign.len_utf8(), things))
    })
}

/// The first of `signs` to open more than [`deepest`] pairs at once.
pub(crate) fn first_too_deep<T>(
    signs: impl IntoIterator<Item = T>,
    opens: impl Fn(&T) -> bool,
    closes: impl Fn(&T) -> bool,
) -> Option<T> {
    let (mut depth, most) = (0, deepest());
    signs.into_iter().find(|sign| {
        depth = (depth + usize::from(opens(sign))).saturating_sub(usize::from(closes(sign)));
        depth > most
    })
}

/// The error for `things`, such as "brackets", that lie deeper than [`deepest`].
pub(crate) fn too_deep(span: impl Into<Span>, things: &str) -> Diagnostic {
    beyond(span, format!("{things} are nested more than {} deep", deepest()))
}

/// The error for a tree that is taller than [`tallest`].
pub(crate) fn too_tall(span: impl Into<Span>) -> Diagnostic {
    beyond(span, format!("this formula is more than {} operations deep", tallest()))
}

/// The error for a statement that is longer than [`longest`].
pub(crate) fn too_long(span: impl Into<Span>) -> Diagnostic {
    beyond(span, format!("this statement has more than {} characters", longest()))
}

/// The error for any other bound that follows from the limit.
pub(crate) fn beyond(span: impl Into<Span>, message: String) -> Diagnostic {
    Diagnostic::error(span, format!("{message}; {}", NESTING.advice()))
}

//! The rows of a table, with names as they were written.

use crate::Span;

/// A name or a symbol, with any arguments.
pub(super) struct Term {
    pub(super) name: String,
    pub(super) arguments: Vec<Term>,
    pub(super) span: Span,
}

pub(super) enum Scanned {
    Is(Term),
    Not(Term),
    /// `?b`
    Named(Term),
}

/// One entry of the behaviour column, whose symbols are `S`.
#[derive(Clone, Copy)]
pub(super) enum Act<S> {
    Left,
    Right,
    Erase,
    Print(S),
}

pub(super) struct Row {
    pub(super) scanned: Scanned,
    pub(super) acts: Vec<Act<Term>>,
    pub(super) next: Term,
    pub(super) span: Span,
}

#[derive(Default)]
pub(super) struct Text {
    /// Each m-configuration or m-function, with its rows.
    pub(super) groups: Vec<(Term, Vec<Row>)>,
    pub(super) start: Option<Term>,
    pub(super) stops: Vec<Term>,
    pub(super) moves: Option<u64>,
}

//! The numerals of a program, as its translator reports them.

use tpk_emulators::Exact;

use crate::Span;

/// A numeral, and the cell that was made of it. Several may share a cell.
#[derive(Clone, Debug)]
pub struct Constant {
    /// The first cell of its word, as a trace names it.
    pub cell: usize,
    /// The number that the programmer wrote. The cell may hold its negative.
    pub written: Exact,
    /// Where it is written.
    pub span: Span,
}

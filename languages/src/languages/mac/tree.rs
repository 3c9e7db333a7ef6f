//! The formulas of a statement.

use tpk_emulators::Decimal;

use super::code::Code;
use crate::Span;
use crate::toolkit::formula;

/// Its spans are in the line, not the source.
pub(super) type Formula = formula::Formula<Atom, Code>;

pub(super) enum Atom {
    Number(Decimal),
    Variable(Variable),
}

pub(super) struct Variable {
    pub(super) name: String,
    pub(super) subscripts: Vec<Formula>,
    pub(super) span: Span,
}

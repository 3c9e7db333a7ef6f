//! A program as a row of symbols for each statement. His compiler built no tree.

use std::fmt;

use tpk_emulators::Decimal;
use tpk_emulators::rutishauser::Code;

use super::linear::{Linear, Progression};
use crate::Span;

#[derive(Default)]
pub(super) struct Text {
    pub(super) statements: Vec<Statement>,
    /// Whether the line `%unroll` asks for the compiler that expands loops.
    pub(super) unrolls: bool,
}

pub(super) struct Statement {
    pub(super) kind: Kind,
    pub(super) span: Span,
}

pub(super) enum Kind {
    For(Progression),
    /// Its symbols from the extra `(` to the `⇒`, and the variable after that.
    Formula(Vec<Symbol<Operand>>, Operand),
    End,
    Finish,
}

/// Operands and operators alternate, since a function of one operand has a dummy for its second.
#[derive(Clone, Debug)]
pub(super) enum Symbol<T> {
    Open,
    /// `)` or `⇒`.
    Close,
    Operator(Operator),
    Operand(T),
    /// Pq, which stands for a pair of parentheses that has been compiled.
    Partial(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Order(Code),
    Root,
}

#[derive(Clone, Debug)]
pub(super) struct Operand {
    pub(super) meaning: Meaning,
    /// As it was written.
    pub(super) text: String,
    pub(super) span: Span,
}

#[derive(Clone, Debug)]
pub(super) enum Meaning {
    Variable(String, Vec<Subscript>),
    Constant(Decimal),
    /// An address as such: the operand of Z, or the dummy 0.
    Address(Linear),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Subscript {
    pub(super) form: Linear,
    /// The least and the greatest value that it takes.
    pub(super) range: [i128; 2],
}

impl<T> Symbol<T> {
    pub(super) fn try_map<U, E>(
        &self,
        change: impl FnOnce(&T) -> Result<U, E>,
    ) -> Result<Symbol<U>, E> {
        Ok(match *self {
            Self::Open => Symbol::Open,
            Self::Close => Symbol::Close,
            Self::Operator(operator) => Symbol::Operator(operator),
            Self::Operand(ref operand) => Symbol::Operand(change(operand)?),
            Self::Partial(q) => Symbol::Partial(q),
        })
    }

    pub(super) fn operand(&self) -> Option<&T> {
        if let Self::Operand(operand) = self { Some(operand) } else { None }
    }
}

impl Text {
    /// Each formula's symbols, and the variable that takes its value.
    pub(super) fn formulas(&self) -> impl Iterator<Item = (&[Symbol<Operand>], &Operand)> {
        self.statements.iter().filter_map(|statement| match &statement.kind {
            Kind::Formula(symbols, target) => Some((symbols.as_slice(), target)),
            _ => None,
        })
    }
}

impl fmt::Display for Operator {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Root => "Sqrt",
            Self::Order(Code::Add) => "+",
            Self::Order(Code::Subtract) => "-",
            Self::Order(Code::Multiply) => "×",
            Self::Order(Code::Divide) => ":",
            Self::Order(Code::Max) => "Max",
            Self::Order(Code::Min) => "Min",
            Self::Order(Code::Sign) => "Sgn",
            Self::Order(Code::Absolute) => "Abs",
            Self::Order(Code::Negate) => "Neg",
            Self::Order(_) => "Z",
        })
    }
}

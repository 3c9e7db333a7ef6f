//! A BACAIC program: its numbered expressions.

use std::fmt;

use crate::Span;
use crate::backends::ibm701::functions::Function;
use crate::toolkit::formula::Formula;

pub(super) struct Expression {
    pub(super) number: u16,
    pub(super) action: Action,
    pub(super) span: Span,
}

pub(super) enum Action {
    /// The value is the expression's own, and also goes to what follows a `*`.
    Compute(Value, Option<Reference>),
    /// On to an expression if the first value is greater than the second.
    When(Value, Value, Target),
    Transfer(Target),
    Tabulate(Vec<Reference>),
}

impl Action {
    /// What it reads.
    pub(super) fn references(&self) -> Vec<&Reference> {
        match self {
            Self::Compute(value, _) => value.atoms(),
            Self::When(a, b, _) => [a.atoms(), b.atoms()].concat(),
            Self::Transfer(_) => Vec::new(),
            Self::Tabulate(references) => references.iter().collect(),
        }
    }
}

pub(super) type Value = Formula<Reference, Operator>;

#[derive(Clone, Copy, Debug)]
pub(super) struct Target {
    pub(super) number: u16,
    pub(super) span: Span,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Reference {
    pub(super) name: Name,
    pub(super) span: Span,
}

/// Anything that has a value. Bare numbers in the data are taken in this order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Name {
    Constant(u16),
    Variable(char),
    Expression(u16),
}

impl fmt::Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Constant(number) => write!(out, "K{number}"),
            Self::Variable(letter) => write!(out, "{letter}"),
            Self::Expression(number) => write!(out, "expression {number}"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Negate,
    Square,
    Function(Function),
}

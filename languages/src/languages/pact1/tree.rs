//! A PACT I program: its regions of steps, and its variables.

use tpk_emulators::Exact;

use super::scaling::Rules;
use crate::Span;
use crate::backends::ibm701::functions::Function;

pub(super) struct Sheets {
    pub(super) rules: Rules,
    pub(super) regions: Vec<Region>,
    pub(super) definitions: Vec<Definition>,
}

/// A name in capitals, or a step's number, and where it is written.
#[derive(Clone, Debug)]
pub(super) struct Written<T> {
    pub(super) value: T,
    pub(super) span: Span,
}

pub(super) type Name = Written<String>;

/// A line of the variable definition sheet.
pub(super) struct Definition {
    pub(super) name: Name,
    pub(super) scale: i32,
    pub(super) dimensions: Vec<usize>,
}

pub(super) struct Region {
    pub(super) name: String,
    pub(super) steps: Vec<Step>,
}

pub(super) struct Step {
    pub(super) number: u16,
    pub(super) action: Action,
    /// The scale that its Q asks of the result.
    pub(super) scale: Option<i32>,
    pub(super) span: Span,
}

pub(super) enum Action {
    /// With no factor, the result of the step before stands in for it.
    Compute(Operation, Option<Factor>),
    Equals(Factor),
    Clear(Factor),
    /// The low half of the product, or the remainder, of the step before.
    Residue,
    Transfer(Condition, Written<u16>),
    /// The start of a loop.
    Set(Name, Index),
    Use(Name, Index),
    /// The end of a loop: its subscript, the last value, and the step to go back to.
    Test(Name, Index, Option<Written<u16>>),
    Do(Name),
    Exit,
    Halt,
    Read,
    List,
    /// A column of a LIST, which may be blank.
    Identify(Option<Factor>),
}

impl Action {
    pub(super) fn factor(&self) -> Option<&Factor> {
        match self {
            Self::Compute(_, factor) | Self::Identify(factor) => factor.as_ref(),
            Self::Equals(factor) | Self::Clear(factor) => Some(factor),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operation {
    Take,
    Absolute,
    Add,
    Subtract,
    AddAbsolute,
    SubtractAbsolute,
    Multiply,
    Divide,
    Function(Function),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Condition {
    Always,
    Zero,
    Positive,
    Negative,
    Overflow,
}

pub(super) struct Factor {
    pub(super) negative: bool,
    pub(super) quantity: Quantity,
    pub(super) span: Span,
}

pub(super) enum Quantity {
    Number(Exact),
    /// The result of the step with this number.
    Result(u16),
    Variable(Name, Vec<Index>),
}

/// A subscript, or a value for one.
#[derive(Clone, Debug)]
pub(super) enum Index {
    Number(Written<u16>),
    Named(Name),
}

impl Index {
    pub(super) fn name(&self) -> Option<&Name> {
        if let Self::Named(name) = self { Some(name) } else { None }
    }
}

//! A program as it was written: declarations, and then the scheme of operators.

use tpk_emulators::{Decimal, Function};

use crate::Span;
use crate::toolkit::formula::Formula;

#[derive(Default)]
pub(super) struct Text {
    pub(super) declarations: Vec<Declaration>,
    pub(super) scheme: Vec<Statement>,
}

/// A name or a number.
#[derive(Clone, Debug)]
pub(super) struct Operand {
    /// What every spelling of the operand has in common.
    pub(super) key: String,
    pub(super) text: String,
    pub(super) number: Option<Decimal>,
    pub(super) span: Span,
}

pub(super) enum Declaration {
    /// `Massiv a (11 iacheek)`.
    Array { name: Operand, size: usize },
    /// `a_j = -1·j + 10`.
    Element { name: Operand, terms: Vec<(Operand, i64)>, offset: i64 },
    /// `j: j_nach = 0, j_kon = 11`.
    Index { name: Operand, from: Operand, to: Operand },
    /// An item of the list of constants and variables.
    Listed(Operand),
}

pub(super) struct Statement {
    pub(super) action: Action,
    pub(super) span: Span,
}

pub(super) enum Action {
    Assign(Value, Operand),
    /// `Vyd y, ⇒ 0`.
    Print(Value),
    /// `(Ma, 080, 0, a_0)`: where the next reading puts its first number.
    Source(Operand),
    /// `(Mb, 0, 0B, 0)`: how many numbers it reads.
    Count(usize),
    Test(Test),
    Jump(Mark),
    Label(Mark),
    Begin(Operand),
    End,
    Stop,
}

/// `R(y, 0102; ⌈0101 (400, ∞))`.
pub(super) struct Test {
    pub(super) subject: Operand,
    pub(super) otherwise: Option<Mark>,
    pub(super) cases: Vec<Case>,
}

/// An interval, and where to go from inside it. An end that is absent is at infinity.
pub(super) struct Case {
    pub(super) target: Mark,
    pub(super) lower: Option<End>,
    pub(super) upper: Option<End>,
    pub(super) span: Span,
}

pub(super) struct End {
    pub(super) at: Operand,
    pub(super) closed: bool,
}

/// The number of a label.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    pub(super) number: u16,
    pub(super) span: Span,
}

pub(super) type Value = Formula<Operand, Sign>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sign {
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Modulus,
    Standard(Function),
    Square,
    Cube,
    /// The programmer's brackets, which the coded form keeps.
    Brackets,
}

impl Case {
    pub(super) fn ends(&self) -> impl Iterator<Item = &Operand> {
        self.lower.iter().chain(&self.upper).map(|end| &end.at)
    }
}

impl Action {
    /// The quantities whose values it takes.
    pub(super) fn reads(&self) -> Vec<&Operand> {
        match self {
            Self::Assign(value, _) | Self::Print(value) => value.atoms(),
            Self::Test(test) => {
                [&test.subject].into_iter().chain(test.cases.iter().flat_map(Case::ends)).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The quantity to which it gives a value.
    pub(super) fn writes(&self) -> Option<&Operand> {
        match self {
            Self::Assign(_, result) | Self::Source(result) => Some(result),
            _ => None,
        }
    }

    /// The labels to which it may go.
    pub(super) fn targets(&self) -> Vec<Mark> {
        match self {
            Self::Jump(mark) => vec![*mark],
            Self::Test(test) => test
                .otherwise
                .into_iter()
                .chain(test.cases.iter().map(|case| case.target))
                .collect(),
            _ => Vec::new(),
        }
    }
}

//! The instructions, with the kind of every quantity settled.

use tpk_emulators::ferranti::Floating;

use crate::Span;
use crate::toolkit::relation::Relation;

pub(super) const LAST_VARIABLE: usize = 5000;
pub(super) const LAST_INDEX: usize = 18;
pub(super) const LAST_LABEL: usize = 63;

#[derive(Clone, Debug)]
pub(super) struct Instruction {
    pub(super) action: Action,
    /// The labels that stand before it.
    pub(super) labels: Vec<Label>,
    /// Whether it is between brackets, and so obeyed as soon as it is read.
    pub(super) at_once: bool,
    /// Its line in the symbols of the tape.
    pub(super) text: String,
    pub(super) span: Span,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Label {
    pub(super) number: usize,
    pub(super) span: Span,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Action {
    SetVariable {
        target: Variable,
        value: Expression<Real>,
        prints: bool,
    },
    SetIndex {
        target: Index,
        value: Expression<Whole>,
        prints: bool,
    },
    Apply {
        target: Variable,
        function: Function,
        arguments: (Real, Option<Real>),
        prints: bool,
    },
    Jump {
        target: Target,
        condition: Option<Condition>,
    },
    Halt,
    /// `T`: go on reading the tape.
    Tape,
}

/// `n3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Index(pub(super) usize);

#[derive(Clone, Copy, Debug)]
pub(super) enum Variable {
    /// `v3`.
    Numbered(usize),
    /// `vn3`.
    Indexed(Index),
}

/// An operand among variables.
#[derive(Clone, Copy, Debug)]
pub(super) enum Real {
    Variable(Variable),
    Constant(Floating),
}

/// An operand among indices.
#[derive(Clone, Copy, Debug)]
pub(super) enum Whole {
    Index(Index),
    Constant(i64),
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Expression<T> {
    Input,
    Copy(T),
    Binary(T, Operator, T),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Function {
    SquareRoot,
    Cosine,
    Exponential,
    Logarithm,
    Arctangent,
    Modulus,
    Radius,
    Angle,
}

impl Function {
    /// F1 to F8.
    pub(super) const ALL: [Self; 8] = [
        Self::SquareRoot,
        Self::Cosine,
        Self::Exponential,
        Self::Logarithm,
        Self::Arctangent,
        Self::Modulus,
        Self::Radius,
        Self::Angle,
    ];

    pub(super) fn arguments(self) -> usize {
        if matches!(self, Self::Radius | Self::Angle) { 2 } else { 1 }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Target {
    Label(Label),
    /// `jn3`: the label whose number is in an index.
    Computed(Index),
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Condition {
    Variables(Real, Relation, Real),
    Indices(Whole, Relation, Whole),
}

impl Instruction {
    /// Whether it is a jump between brackets, which starts the programme.
    pub(super) fn starts(&self) -> bool {
        self.at_once && matches!(self.action, Action::Jump { .. })
    }
}

/// A variable or an index as it is written, and whether it is given a value there.
#[derive(Clone, Copy, Debug)]
pub(super) struct Mention {
    pub(super) name: Name,
    pub(super) is_set: bool,
    pub(super) span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Name {
    Index(Index),
    Variable(usize),
    /// Whichever variable an index picks.
    Indexed,
}

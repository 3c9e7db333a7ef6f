//! The statements as they were written, before any name has a meaning.

use tpk_emulators::Decimal;

use crate::Span;
use crate::backends::ibm704::compile::{Condition, Direction, TapeMotion};
use crate::toolkit::formula::{Formula, Shape};

pub(super) struct Statement {
    pub(super) label: Option<Label>,
    pub(super) kind: Kind,
    pub(super) span: Span,
}

/// A statement number.
#[derive(Clone, Copy, Debug)]
pub(super) struct Label {
    pub(super) number: u16,
    pub(super) span: Span,
}

pub(super) enum Kind {
    /// An arithmetic statement, or the definition of a function.
    Assignment {
        target: Expression,
        value: Expression,
    },

    GoTo(Label),
    AssignedGoTo {
        variable: Expression,
        targets: Vec<Label>,
    },
    Assign {
        target: Label,
        variable: Expression,
    },
    ComputedGoTo {
        targets: Vec<Label>,
        index: Expression,
    },
    If {
        value: Expression,
        targets: [Label; 3],
    },
    Test {
        condition: Condition,
        targets: [Label; 2],
    },
    SenseLight(u16),
    Pause(u16),
    Stop(u16),
    Do {
        last: Label,
        indexing: Indexing,
    },
    Continue,

    Format(Format),
    Transfer {
        direction: Direction,
        device: Device,
        list: Vec<Item>,
    },
    Tape {
        motion: TapeMotion,
        tape: Expression,
    },

    Dimension(Vec<Expression>),
    Equivalence(Vec<Vec<Expression>>),
    Frequency(Vec<Label>),

    /// The card that FORTRAN II wanted last.
    End,
    /// A statement whose mistake has been reported.
    Faulty {
        is_dimension: bool,
    },
}

impl Kind {
    /// Whether control can be sent to it.
    pub(super) fn is_executable(&self) -> bool {
        !matches!(
            self,
            Self::Format(_) | Self::Dimension(_) | Self::Equivalence(_) | Self::Frequency(_)
        )
    }

    /// Whether control can pass from it to whatever stands next.
    pub(super) fn runs_on(&self) -> bool {
        let may_pass = !self.is_transfer() || matches!(self, Self::ComputedGoTo { .. });
        may_pass && !matches!(self, Self::Stop(_) | Self::End)
    }

    /// Whether it names every statement that can follow it.
    pub(super) fn is_transfer(&self) -> bool {
        use Kind::*;
        matches!(
            self,
            GoTo(_) | AssignedGoTo { .. } | ComputedGoTo { .. } | If { .. } | Test { .. }
        )
    }
}

pub(super) struct Format {
    /// As it will lie in the store.
    pub(super) text: String,
    pub(super) has_whole_fields: bool,
    pub(super) has_point_fields: bool,
    /// For each numeric field before the first group: whether it is I, and its repeat count.
    pub(super) first_fields: Vec<(bool, usize)>,
}

/// `I = first, last, step`.
pub(super) struct Indexing {
    pub(super) index: Expression,
    pub(super) first: Expression,
    pub(super) last: Expression,
    pub(super) step: Option<Expression>,
}

pub(super) enum Device {
    /// The card reader, or else the punch.
    Cards {
        format: Label,
    },
    Printer {
        format: Label,
    },
    BcdTape {
        tape: Expression,
        format: Label,
    },
    BinaryTape(Expression),
    Drum {
        drum: Expression,
        word: Expression,
    },
}

/// A part of an input-output list.
pub(super) enum Item {
    One(Expression),
    Sublist(Vec<Item>, Option<Box<Indexing>>),
}

pub(super) type Expression = Formula<Atom, Operator>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Atom {
    Integer(u32),
    Real(Decimal),
    Name(String),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    /// A minus before the first term.
    Negate,
    /// They keep the compiler from reordering what is inside with what is outside.
    Brackets,
    /// An array or a function.
    Named(String),
}

impl Expression {
    /// If it is a name, that name and whatever follows it in brackets.
    pub(super) fn as_reference(&self) -> Option<(&str, &[Self])> {
        match &self.shape {
            Shape::Atom(Atom::Name(name)) => Some((name, &[])),
            Shape::Apply(Operator::Named(name), arguments) => Some((name, arguments)),
            _ => None,
        }
    }

    pub(super) fn as_integer(&self) -> Option<u32> {
        match self.shape {
            Shape::Atom(Atom::Integer(number)) => Some(number),
            _ => None,
        }
    }
}

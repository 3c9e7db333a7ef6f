//! The formulas as they were written, before any name has a meaning.

use tpk_emulators::Decimal;

use crate::Span;
use crate::toolkit::formula::{Formula, Shape};
use crate::toolkit::relation::Relation;

/// A statement. The Report calls every one a formula.
pub(super) struct Statement {
    pub(super) label: Option<Label>,
    pub(super) kind: Kind,
    pub(super) span: Span,
}

/// A formula number.
#[derive(Clone, Copy, Debug)]
pub(super) struct Label {
    pub(super) number: u16,
    pub(super) span: Span,
}

pub(super) enum Kind {
    Assignment { target: Reference, value: Expression },
    GoTo(Label),
    If { left: Expression, relation: Relation, right: Expression, targets: [Label; 2] },
    Do(Do),
    Read(Vec<Reference>),
    Print(Vec<Expression>),
    Relabel(Vec<Reference>),
    Dimension(Vec<Reference>),
    RelativeConstants(Vec<Reference>),
    Stop,
    Continue,
}

/// `DO first, last, exit index = bounds`.
pub(super) struct Do {
    /// If there is none, the range starts with the next formula.
    pub(super) first: Option<Label>,
    pub(super) last: Label,
    /// If there is none, control passes on from the last formula.
    pub(super) exit: Option<Label>,
    pub(super) index: Reference,
    /// The first value, the last, and perhaps the step.
    pub(super) bounds: Vec<Expression>,
}

/// A name in capitals, with any subscripts or arguments.
#[derive(Clone, Debug)]
pub(super) struct Reference {
    pub(super) name: String,
    pub(super) arguments: Vec<Expression>,
    pub(super) span: Span,
}

pub(super) type Expression = Formula<Atom, Operator>;

#[derive(Clone, Debug)]
pub(super) enum Atom {
    /// A whole number that fixed point holds.
    Integer(u32),
    Real(Decimal),
    Reference(Reference),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    /// A minus before the first term.
    Negate,
}

/// The value of `expression`, if it is a whole number with or without a sign.
pub(super) fn integer(expression: &Expression) -> Option<i64> {
    match &expression.shape {
        Shape::Atom(Atom::Integer(number)) => Some((*number).into()),
        Shape::Apply(Operator::Negate, inside) => integer(inside.first()?).map(|number| -number),
        _ => None,
    }
}

/// The references in `expression`, but not those in their subscripts.
pub(super) fn references(expression: &Expression) -> impl Iterator<Item = &Reference> {
    expression.atoms().into_iter().filter_map(|atom| match atom {
        Atom::Reference(reference) => Some(reference),
        _ => None,
    })
}

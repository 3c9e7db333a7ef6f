//! A checked program, in which names have become numbers and types have become sizes and checks.
//!
//! A character or a value of an enumeration is its ordinal number, and an array or a record is its
//! address. A plan is nested no more than a few times as deeply as the tree from which it came.

use std::sync::Arc;

use tpk_emulators::NumberForm;
use tpk_emulators::stack::{Function, Interval, Look, Op};

use super::library::Routine;
use crate::Span;
use crate::backends::stack::Real;

pub(super) type VariableId = usize;
pub(super) type ProcedureId = usize;
pub(super) type LabelId = usize;

#[derive(Debug, Default)]
pub(super) struct Plan {
    /// The first is the program itself. Each comes after the one that it lies in.
    pub(super) procedures: Vec<Procedure>,
    pub(super) variables: Vec<Variable>,
    pub(super) uses_input: bool,
}

#[derive(Debug, Default)]
pub(super) struct Procedure {
    pub(super) name: String,
    /// Those that are declared in it.
    pub(super) inner: Vec<ProcedureId>,
    pub(super) labels: Vec<LabelId>,
    pub(super) parameters: Vec<VariableId>,
    pub(super) result: Option<VariableId>,
    pub(super) locals: Vec<VariableId>,
    pub(super) body: Vec<Statement>,
    pub(super) begin: Span,
    pub(super) end: Span,
}

#[derive(Debug)]
pub(super) struct Variable {
    pub(super) name: String,
    pub(super) size: usize,
    pub(super) owner: ProcedureId,
    pub(super) look: Look,
    pub(super) origin: Origin,
}

#[derive(Debug)]
pub(super) enum Origin {
    /// With the form of its numbers, if it is a number or a row of them, and the row's first subscript.
    Declared(Option<(&'static NumberForm, Option<i64>)>),
    /// The compiler made it.
    Temporary,
    /// `input` or `output`, with its mark.
    Standard(i64),
}

#[derive(Debug)]
pub(super) struct Statement {
    pub(super) action: Action,
    /// For a statement with others within it, only its clause.
    pub(super) span: Span,
}

#[derive(Debug)]
pub(super) enum Action {
    Label(LabelId),
    GoTo(LabelId),
    Assign(Place, Value),
    /// So many cells from an address.
    Copy(Place, Value, usize),
    /// A call that gives no value.
    Do(Value),
    If(Vec<Guarded>, Vec<Statement>),
    Case(Value, Vec<(Vec<i64>, Vec<Statement>)>, Vec<Statement>),
    While(Guarded),
    Repeat(Guarded),
    For(Box<Count>),
}

#[derive(Debug)]
pub(super) struct Guarded {
    pub(super) condition: Value,
    /// Of the condition.
    pub(super) span: Span,
    pub(super) body: Vec<Statement>,
}

/// A loop that steps `counter`, which is already set, to `last`. It runs at least once.
#[derive(Debug)]
pub(super) struct Count {
    pub(super) counter: VariableId,
    /// A constant or a variable.
    pub(super) last: Value,
    pub(super) is_down: bool,
    pub(super) body: Vec<Statement>,
}

#[derive(Clone, Debug)]
pub(super) enum Value {
    Undefined,
    Integer(i64),
    Real(Real),
    Truth(bool),
    Nil,
    /// The address of these characters.
    String(Arc<str>),
    Load(Place),
    Address(Place),
    Procedure(ProcedureId),
    Call(ProcedureId, Vec<Value>),
    /// A call of the procedure that a parameter holds.
    CallParameter(VariableId, Vec<Value>),
    Host(Routine, Vec<Value>),
    /// A pointer to so many fresh cells.
    New(usize),
    Dispose(Box<Value>),
    Not(Box<Value>),
    /// `and`.
    All(Vec<Value>),
    /// `or`.
    Any(Vec<Value>),
    /// A value, and what is done to it in turn.
    Chain(Box<Value>, Vec<Operation>),
}

#[derive(Clone, Debug)]
pub(super) enum Operation {
    Binary(Op, Value),
    /// A routine that takes the value so far, and these.
    Host(Routine, Vec<Value>),
    Function(Function),
    Square,
    Within(Interval),
}

/// A variable, or a part of one.
#[derive(Clone, Debug)]
pub(super) struct Place {
    pub(super) root: VariableId,
    pub(super) steps: Vec<Step>,
}

#[derive(Clone, Debug)]
pub(super) enum Step {
    /// So many cells on, to the field of this name.
    Field(usize, Arc<str>),
    Index(Value, Interval),
    /// Through the reference that the place holds.
    Follow,
    /// Through the pointer that the place holds.
    Dereference,
    /// Through a routine that turns one reference into another.
    Host(Routine),
}

impl Value {
    pub(super) fn of(variable: VariableId) -> Self {
        Self::Load(Place::of(variable))
    }

    pub(super) fn then(self, operation: Operation) -> Self {
        match self {
            Self::Chain(first, mut operations) => {
                operations.push(operation);
                Self::Chain(first, operations)
            }
            other => Self::Chain(Box::new(other), vec![operation]),
        }
    }
}

impl Place {
    pub(super) fn of(root: VariableId) -> Self {
        Self { root, steps: Vec::new() }
    }

    pub(super) fn then(mut self, step: Step) -> Self {
        self.steps.push(step);
        self
    }
}

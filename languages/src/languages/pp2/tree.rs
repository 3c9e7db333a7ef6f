//! A program as it was written: numbered operators, and tables of what they name.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::RangeInclusive;

use tpk_emulators::Exact;
use tpk_emulators::three_address::{Code, Word};

use crate::Span;
use crate::toolkit::formula::Formula;

/// The number in a name.
pub(super) type Number = u16;

/// The letter and number of a name, or with no letter the number of an operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Name {
    pub(super) letter: Option<char>,
    pub(super) number: Number,
    pub(super) span: Span,
}

impl Name {
    pub(super) fn is_variable(self) -> bool {
        self.letter == Some('v')
    }

    pub(super) fn is_constant(self) -> bool {
        self.letter == Some('c')
    }
}

impl fmt::Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}", String::from_iter(self.letter), self.number)
    }
}

/// What one line gives for a name.
#[derive(Debug)]
pub(super) struct Defined<T> {
    pub(super) name: Name,
    pub(super) content: T,
    pub(super) span: Span,
}

pub(super) type Table<T> = BTreeMap<Number, Defined<T>>;

#[derive(Debug, Default)]
pub(super) struct Text {
    pub(super) operators: Table<Action>,
    pub(super) relations: Table<Relation>,
    /// The word of each constant, and the number that was written for it.
    pub(super) constants: Table<(Word, Exact)>,
    /// The cell of each variable, or its first if it depends on a parameter.
    pub(super) variables: Table<usize>,
    /// For each parameter, the step of each variable that depends on it.
    pub(super) dependences: Table<BTreeMap<Number, i64>>,
    pub(super) working: Option<(RangeInclusive<usize>, Span)>,
}

impl Text {
    /// The steps of a variable, one for each parameter that it depends on.
    pub(super) fn steps(&self, variable: Number) -> impl Iterator<Item = i64> {
        self.dependences.values().filter_map(move |steps| steps.content.get(&variable).copied())
    }
}

#[derive(Debug)]
pub(super) enum Action {
    /// A.
    Arithmetic(Vec<(Value, Name)>),
    /// R, with where it goes if the condition is true and if it is false.
    Relational(Condition, [Name; 2]),
    /// Z.
    Dispatch(Vec<Name>, Reach),
    /// F.
    Modification(Name, Reach),
    /// O.
    Restoration(Name, Reach),
    /// N.
    Nonstandard(Vec<Command>),
}

/// The first and last of the operators that another works on.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reach(pub(super) [Name; 2]);

impl Reach {
    pub(super) fn covers(self, operator: Number) -> bool {
        (self.0[0].number..=self.0[1].number).contains(&operator)
    }
}

/// A formula of variables and constants. A minus sign with one operand is a subtraction from zero.
pub(super) type Value = Formula<Name, Code>;

pub(super) type Condition = Formula<Name, Logic>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Logic {
    Or,
    And,
    Not,
}

/// An elementary relation, brought to `a < b` or `a ≠ b` or the denial of one.
#[derive(Debug)]
pub(super) struct Relation {
    /// The order that sets the signal if the relation, undenied, holds.
    pub(super) test: Code,
    pub(super) operands: [Name; 2],
    pub(super) denied: bool,
}

#[derive(Debug)]
pub(super) enum Command {
    Jump(Name),
    Stop,
    Read(Name),
    Print(Name),
    Machine(Code, [Field; 3]),
}

/// An address in an order of the machine's own.
#[derive(Clone, Copy, Debug)]
pub(super) enum Field {
    /// A variable, a constant, or the first order of an operator.
    Named(Name),
    Cell(usize),
}

impl Action {
    /// Whether control can pass from it to the next operator without a jump.
    pub(super) fn goes_on(&self) -> bool {
        match self {
            Self::Relational(..) => false,
            Self::Nonstandard(commands) => !matches!(
                commands.last(),
                Some(Command::Jump(_) | Command::Stop | Command::Machine(Code::Branch, _))
            ),
            _ => true,
        }
    }

    pub(super) fn commands(&self) -> &[Command] {
        if let Self::Nonstandard(commands) = self { commands } else { &[] }
    }
}

impl Command {
    pub(super) fn names(&self) -> Vec<Name> {
        let name = |field: &Field| if let Field::Named(name) = field { Some(*name) } else { None };
        match self {
            Self::Jump(name) | Self::Read(name) | Self::Print(name) => vec![*name],
            Self::Stop => Vec::new(),
            Self::Machine(_, fields) => fields.iter().filter_map(name).collect(),
        }
    }
}

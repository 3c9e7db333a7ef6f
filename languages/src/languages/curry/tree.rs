//! Routines as they are written, and instruction groups once they are composed.

use crate::Span;
use crate::families::algebra::Formula;
use crate::toolkit::relation::Relation;

pub(super) struct Routine {
    /// Empty for a chain that stands alone.
    pub(super) title: String,
    /// That of its title, or of its first group.
    pub(super) span: Span,
    pub(super) parameters: Vec<String>,
    pub(super) chain: Chain,
}

/// Groups, each with the sign before it. The first has none.
pub(super) type Chain = Vec<(Option<(Link, Span)>, Group)>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Link {
    Arrow,
    And,
}

pub(super) struct Group {
    pub(super) form: Form,
    pub(super) span: Span,
}

pub(super) enum Form {
    Action(Action),
    /// Another routine, with a variable or a number for each of its parameters.
    Call(String, Vec<Formula>),
    /// Oⱼ, counted from 0.
    Exit(usize),
    /// Iⱼ, counted from 0.
    Entrance(usize),
    Brackets(Chain),
}

/// What an instruction group does. The second formula of each is a name, but for a test.
#[derive(Clone)]
pub(super) struct Action {
    pub(super) kind: Kind,
    pub(super) first: Formula,
    pub(super) second: Formula,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    /// `{first : second}`.
    Assign,
    /// `{second = L(first)}`.
    Locate,
    /// `{first > second}`.
    Test(Relation),
    /// `It₇(first, second)`.
    Iterate,
}

impl Action {
    /// The name that it gives a value or a location.
    pub(super) fn target(&self) -> Option<&str> {
        self.second.as_name().filter(|_| !matches!(self.kind, Kind::Test(_)))
    }

    /// The formulas whose values it needs.
    pub(super) fn read(&self) -> Vec<&Formula> {
        match self.kind {
            Kind::Assign | Kind::Locate => vec![&self.first],
            Kind::Test(_) | Kind::Iterate => vec![&self.first, &self.second],
        }
    }

    pub(super) fn exits(&self) -> usize {
        if matches!(self.kind, Kind::Assign | Kind::Locate) { 1 } else { 2 }
    }
}

/// An instruction group of the whole program.
pub(super) struct Instance {
    pub(super) action: Action,
    pub(super) span: Span,
    /// The group to which each exit leads. The one after the last is the halt.
    pub(super) exits: Vec<usize>,
}

/// The names of the accumulator and of the multiplier register.
pub(super) const REGISTERS: [&str; 2] = ["A", "R"];

//! A program as it was written.
//!
//! A formula is a sum of products and nothing deeper, for that is how the system saw it: there is
//! no precedence to resolve.

use std::fmt;

use tpk_emulators::whirlwind::Number;

use super::code::Code;
use super::constants::Written;
use super::functions::Function;
use crate::Span;
use crate::toolkit::figures;
use crate::toolkit::figures::raised;

/// The greatest subscript, and so the size of the largest group on the drum.
pub(super) const GREATEST_SUBSCRIPT: usize = 1023;

/// The greatest number that a programmer can give to an equation.
pub(super) const GREATEST_LABEL: usize = 100;

/// The statements that could be read.
pub(super) struct Text {
    pub(super) statements: Vec<Statement>,
    /// Whether that is all of them.
    pub(super) whole: bool,
    /// What the Flexowriter typed where the source may have another spelling, in source order.
    pub(super) respellings: Vec<(Span, String)>,
    /// Each constant as it is written.
    pub(super) numerals: Vec<Written>,
}

pub(super) struct Statement {
    pub(super) label: Option<(usize, Span)>,
    pub(super) kind: Kind,
    pub(super) span: Span,
}

pub(super) enum Kind {
    Equation(Variable, Sum),
    /// `D y = …`
    Derivative(Variable, Sum),
    Print(Vec<Variable>),
    Jump(Code, Index),
    /// `ASSIGN a|ⁿ`
    Assign(Letter, usize),
    /// `a|N = …`
    Table(Letter, Table),
    Stop,
}

#[derive(Default)]
pub(super) struct Table {
    pub(super) values: Vec<Constant>,
    /// Whether all the run's numbers follow the values.
    pub(super) input: bool,
}

pub(super) type Sum = Vec<Term>;

pub(super) struct Term {
    pub(super) negative: bool,
    pub(super) factors: Vec<Factor>,
}

pub(super) struct Factor {
    pub(super) base: Base,
    /// Below the line it has the opposite sign to the one written.
    pub(super) power: i32,
}

pub(super) enum Base {
    Constant(Constant),
    Variable(Variable),
    Bracket(Option<Function>, Sum),
}

#[derive(Clone, Copy)]
pub(super) enum Constant {
    /// Its word, and its place among the numerals of the text.
    Written(Number, usize),
    /// `<a3>`: one of the run's numbers.
    Datum(usize),
}

#[derive(Clone, Copy)]
pub(super) struct Variable {
    pub(super) letter: Letter,
    pub(super) subscript: Option<Index>,
    pub(super) span: Span,
}

/// A subscript, or the equation that a jump names.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Index {
    Fixed(usize),
    Letter(Letter),
}

/// A lower-case letter, by its place in the alphabet from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Letter(u8);

impl Letter {
    pub(super) const COUNT: usize = 26;
    /// The independent variable of the differential equations.
    pub(super) const TIME: Self = Self::of(b't');
    /// Its increment.
    pub(super) const STEP: Self = Self::of(b'h');

    pub(super) const fn of(lower_case: u8) -> Self {
        Self(lower_case - b'a')
    }

    pub(super) fn nth(place: usize) -> Self {
        Self((place % Self::COUNT) as u8)
    }

    pub(super) const fn place(self) -> usize {
        self.0 as usize
    }

    /// The name of one of its subscripted variables.
    pub(super) fn element(self, subscript: usize) -> String {
        format!("{self}|{}", raised(subscript))
    }
}

impl fmt::Display for Letter {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", char::from(b'a' + self.0))
    }
}

impl Variable {
    pub(super) fn plain(letter: Letter, span: Span) -> Self {
        Self { letter, subscript: None, span }
    }
}

/// The value of a digit of either case.
pub(super) fn digit(character: char) -> Option<u32> {
    figures::from_raised(character).to_digit(10)
}

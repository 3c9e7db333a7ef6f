//! The symbols of a program, and the system of equations that they make.

use std::collections::BTreeMap;
use std::fmt;

use tpk_emulators::Decimal;

use crate::Span;
use crate::toolkit::formula::Formula;

/// The functions below this number are the library's.
pub(super) const FIRST_AUXILIARY: u8 = 50;

/// A letter with its subscript, such as b3.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Name(pub(super) Letter, pub(super) u8);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Letter {
    /// An input.
    A,
    /// A dependent variable.
    B,
    /// A parameter of a function.
    C,
    /// A function.
    F,
    /// An independent index, which a phase equation drives.
    Q,
    /// A dependent index.
    R,
}

impl fmt::Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}{}", format!("{:?}", self.0).to_lowercase(), self.1)
    }
}

/// A function of the library. Its value is the number that was punched after F.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Library {
    Phase = 0,
    Add = 2,
    Subtract = 3,
    Multiply = 4,
    Divide = 5,
    Absolute = 6,
    AtMost = 11,
    Less = 12,
    Root = 20,
}

impl Library {
    /// Each with its spellings, the usual one first.
    const ALL: [(Self, &[&str]); 9] = [
        (Self::Phase, &["f0"]),
        (Self::Add, &["+"]),
        (Self::Subtract, &["-"]),
        (Self::Multiply, &["·", "⋅", "×", "*"]),
        (Self::Divide, &["/", "÷"]),
        (Self::Absolute, &["abs"]),
        (Self::AtMost, &["≤", "⩽", "<="]),
        (Self::Less, &["<"]),
        (Self::Root, &["√", "sqrt"]),
    ];

    pub(super) fn numbered(number: u8) -> Option<Self> {
        Self::ALL.iter().map(|&(function, _)| function).find(|&function| function as u8 == number)
    }

    pub(super) fn spelled(text: &str) -> Option<Self> {
        let spells = |signs: &[&str]| signs.iter().any(|sign| sign.eq_ignore_ascii_case(text));
        Self::ALL.iter().find(|(_, signs)| spells(signs)).map(|&(function, _)| function)
    }

    pub(super) fn sign(self) -> &'static str {
        Self::ALL.iter().find(|&&(function, _)| function == self).map_or("", |(_, signs)| signs[0])
    }
}

/// d12: the first component of a record of two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Component {
    pub(super) place: u8,
    pub(super) of: u8,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Symbol {
    Name(Name),
    Library(Library),
    Number(Decimal),
    Output(Component),
    ForAll,
    Equals,
    Colon,
    Comma,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) symbol: Symbol,
    pub(super) span: Span,
}

/// A program as its symbols.
#[derive(Default)]
pub(super) struct Text {
    pub(super) table: Vec<Token>,
    pub(super) equations: Vec<Vec<Token>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Atom {
    Number(Decimal),
    Name(Name),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operator {
    /// A branch has four operands: the two that are compared, and the two alternatives.
    Library(Library),
    /// An a with its subscripts, or an f with its arguments.
    Name(Name),
}

pub(super) type Term = Formula<Atom, Operator>;

/// `∀ first index last`
pub(super) struct Range {
    pub(super) first: Term,
    pub(super) index: Name,
    pub(super) last: Term,
    pub(super) span: Span,
}

pub(super) enum Body {
    Value(Term),
    /// The quantities that are wanted, for all values in the ranges. The outermost comes first.
    Phase(Vec<Range>, Vec<(Name, Span)>),
}

pub(super) struct Equation {
    pub(super) output: Option<Component>,
    /// How many arguments it takes, if it defines a function.
    pub(super) parameters: usize,
    pub(super) body: Body,
    pub(super) span: Span,
}

/// An a of the computer table.
pub(super) struct Array {
    pub(super) name: Name,
    /// How many values each subscript takes. One number has no subscripts.
    pub(super) extents: Vec<usize>,
    pub(super) span: Span,
}

#[derive(Default)]
pub(super) struct System {
    pub(super) arrays: Vec<Array>,
    /// How many values each q may take.
    pub(super) indices: BTreeMap<Name, usize>,
    pub(super) equations: BTreeMap<Name, Equation>,
}

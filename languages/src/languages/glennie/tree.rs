//! A program as it was written, with each variable's line looked up.

use std::fmt;

use tpk_emulators::ferranti::{self, Character, Line};
use tpk_emulators::{Decimal, NumberForm};

use super::library::Library;
use crate::Span;

/// The routines in the order of writing, and the one that `START` names.
#[derive(Debug)]
pub(super) struct Text {
    pub(super) routines: Vec<Routine>,
    pub(super) start: Name,
}

/// The statements before a `WRITE`.
#[derive(Debug)]
pub(super) struct Routine {
    pub(super) name: Name,
    pub(super) statements: Vec<Statement>,
}

#[derive(Debug)]
pub(super) struct Statement {
    pub(super) kind: Kind,
    pub(super) span: Span,
}

#[derive(Debug)]
pub(super) enum Kind {
    /// `a@VA`
    Place {
        letter: char,
        line: usize,
    },
    /// One item of `FRACTIONS` or `INTEGERS`.
    Plant(Constant, Variable),
    /// `+a`
    Term(Sign, Variable),
    /// `+ab`
    Product(Sign, [Variable; 2]),
    /// `→a`
    Store(Variable),
    /// `n→a`, `a→n` or `n-a`
    Transfer(Transfer, Index, Variable),
    Jump(Condition, Name),
    Entry(Name),
    Erase(Name),
    Loop(u32, Index),
    Repeat(Index),
    Call(Call, Name),
    Close,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sign {
    Plus,
    Minus,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Transfer {
    FromIndex,
    ToIndex,
    Decrease,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Condition {
    /// `TESTA`
    Accumulator,
    /// `TESTB`
    BLine,
    /// `CONTROL`
    Always,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Call {
    /// `SUBROUTINE`, which returns.
    Subroutine,
    /// `ADROUTINE`, which takes the caller's place.
    Adroutine,
}

/// Where the point of a long line is taken to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Scale {
    Whole,
    Fraction,
}

#[derive(Clone, Debug)]
pub(super) struct Constant {
    pub(super) scale: Scale,
    pub(super) lines: [Line; 2],
    /// The number that was meant.
    pub(super) written: Decimal,
    pub(super) span: Span,
    /// Its sign and digits as they are punched, with no point.
    pub(super) punched: String,
}

/// A use of a variable.
#[derive(Clone, Copy, Debug)]
pub(super) struct Variable {
    pub(super) letter: char,
    pub(super) index: Option<Index>,
    pub(super) line: usize,
    /// The `@` statement that is in force.
    pub(super) placing: Span,
    pub(super) span: Span,
}

/// One of the six letters that stand for B2 to B7.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Index(usize);

/// A label or a routine. On tape it is one character, so `1` and `E` are the same name.
#[derive(Clone, Debug)]
pub(super) struct Name {
    pub(super) character: Character,
    pub(super) written: String,
    pub(super) span: Span,
}

impl Text {
    pub(super) fn routine(&self, name: Character) -> Option<&Routine> {
        self.routines.iter().find(|routine| routine.name.character == name)
    }

    /// Whether it plants or calls for anything that is a fraction, or else works in whole numbers.
    pub(super) fn usual_scale(&self) -> Scale {
        let mut statements = self.routines.iter().flat_map(|routine| &routine.statements);
        let has_fractions = statements.any(|statement| match &statement.kind {
            Kind::Plant(constant, _) => constant.scale == Scale::Fraction,
            Kind::Call(_, name) if self.routine(name.character).is_none() => {
                Library::named(name.character).and_then(Library::scale) == Some(Scale::Fraction)
            }
            _ => false,
        });
        if has_fractions { Scale::Fraction } else { Scale::Whole }
    }
}

impl Routine {
    pub(super) fn calls(&self) -> impl Iterator<Item = (Call, &Name)> {
        self.statements.iter().filter_map(|statement| match &statement.kind {
            Kind::Call(call, name) => Some((*call, name)),
            _ => None,
        })
    }
}

impl Scale {
    pub(super) fn form(self) -> &'static NumberForm {
        match self {
            Self::Whole => &ferranti::WHOLE,
            Self::Fraction => &ferranti::FRACTION,
        }
    }
}

impl Index {
    const LETTERS: [char; 6] = ['k', 'l', 'n', 'o', 'q', 'r'];

    /// The one that every call destroys.
    pub(super) const R: Self = Self(5);

    pub(super) fn of(letter: char) -> Option<Self> {
        Self::LETTERS.iter().position(|&index| index == letter).map(Self)
    }

    pub(super) fn b_line(self) -> usize {
        self.0 + 2
    }
}

impl fmt::Display for Index {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        Self::LETTERS[self.0].fmt(formatter)
    }
}

impl fmt::Display for Variable {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.letter.fmt(formatter)?;
        self.index.map_or(Ok(()), |index| index.fmt(formatter))
    }
}

impl Name {
    /// A routine lies on the track of the drum that has its number.
    pub(super) fn track(&self) -> usize {
        self.character.code().into()
    }
}

impl fmt::Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.written.fmt(formatter)
    }
}

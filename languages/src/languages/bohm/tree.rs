//! A program as it was written.

use std::fmt;

use tpk_emulators::bohm::{Code, Word};

use crate::Span;
use crate::toolkit::formula::{Formula, Shape};

pub(super) struct Text {
    pub(super) statements: Vec<Statement>,
    pub(super) presets: Vec<Preset>,
    /// Where the operator wants the program loaded.
    pub(super) origin: Option<(usize, Span)>,
}

pub(super) struct Statement {
    pub(super) value: Expression,
    /// Whether every operation has its own brackets. If not, products are formed before sums.
    pub(super) bracketed: bool,
    pub(super) target: Reference,
    pub(super) span: Span,
}

pub(super) type Expression = Formula<Reference, Code>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Reference {
    pub(super) name: Name,
    pub(super) indirect: bool,
    pub(super) span: Span,
}

/// Something that stands for a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Name {
    /// π.
    Counter,
    /// `?`.
    World,
    /// Ω, which holds 0.
    Omega,
    /// π′, the loader's next free address.
    NextFree,
    Letter(char),
    Primed(char),
    /// A cell that holds this number.
    Numeral(Word),
    /// A cell for a partial result, counted from 1. No program can name one.
    Scratch(usize),
}

/// A value that the operator puts in a cell before the run.
pub(super) struct Preset {
    pub(super) cell: PresetCell,
    pub(super) value: Word,
    pub(super) span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum PresetCell {
    Named(Name),
    Address(u64),
}

impl Text {
    pub(super) fn reads_tape(&self) -> bool {
        let mut operands = self.statements.iter().flat_map(Statement::operands);
        operands.any(|operand| operand.name == Name::World)
    }
}

impl Statement {
    /// The variable that this makes a label of, if it is `π′ → K`.
    pub(super) fn label(&self) -> Option<Reference> {
        let Shape::Atom(Reference { name, indirect, .. }) = self.value.shape else { return None };
        (name == Name::NextFree && !indirect).then_some(self.target)
    }

    /// Everything to the left of the arrow.
    pub(super) fn operands(&self) -> Vec<Reference> {
        self.value.atoms().into_iter().copied().collect()
    }
}

impl Name {
    pub(super) fn is_variable(self) -> bool {
        matches!(self, Self::Letter(_) | Self::Primed(_))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Counter => write!(out, "π"),
            Self::World => write!(out, "?"),
            Self::Omega => write!(out, "Ω"),
            Self::NextFree => write!(out, "π′"),
            Self::Letter(letter) => write!(out, "{letter}"),
            Self::Primed(letter) => write!(out, "{letter}′"),
            Self::Numeral(word) => write!(out, "{}", word.value()),
            Self::Scratch(number) => write!(out, "#{number}"),
        }
    }
}

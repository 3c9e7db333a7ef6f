//! A program, before and after the modes of its operations are settled.

use tpk_emulators::{Cut, Decimal};

use crate::toolkit::formula::{Formula, Shape};
use crate::toolkit::size;
use crate::{Diagnostic, Span};

/// One of the three arrays of variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Bank {
    I,
    Y,
    C,
}

impl Bank {
    pub(crate) const ALL: [Self; 3] = [Self::I, Self::Y, Self::C];

    /// The array whose letter starts `text`, in either case.
    pub(crate) fn read(text: &str) -> Option<Self> {
        let letter = text.chars().next()?.to_ascii_uppercase();
        "IYC".find(letter).map(|index| Self::ALL[index])
    }

    pub(crate) fn mode(self) -> Mode {
        if self == Self::I { Mode::Fixed } else { Mode::Floating }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Mode {
    Fixed,
    Floating,
}

impl Mode {
    /// How a result in this mode loses its fraction, if it does.
    pub(crate) fn cut(self) -> Option<Cut> {
        (self == Self::Fixed).then_some(Cut::TowardZero)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Atom {
    Whole(u64),
    /// The number that the compiler keeps, the one that was written, and where.
    Real(Box<(Decimal, Decimal, Span)>),
    /// A variable whose subscript is a constant.
    Variable(Bank, usize),
}

/// An operator as it was written. A minus sign is an addition and a negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    Add,
    Multiply,
    Divide,
    Power,
    Negate,
    Absolute,
    Brackets,
    /// The variable whose subscript is the operand.
    Element(Bank),
    Extension(u16),
}

/// An operator whose operands are in the modes that it needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operator {
    Add(Mode),
    /// In fixed point only.
    Subtract,
    Multiply(Mode),
    Divide(Mode),
    /// A base in this mode, to a fixed-point exponent.
    Power(Mode),
    FloatingPower,
    Negate,
    Absolute,
    /// Changes the operand into this mode.
    Convert(Mode),
    Element(Bank),
    Extension(u16),
}

impl Operator {
    pub(crate) fn commutes(self) -> bool {
        matches!(self, Self::Add(_) | Self::Multiply(_))
    }
}

pub(crate) type Written = Formula<Atom, Sign>;
pub(crate) type Typed = Formula<Atom, Operator>;

#[derive(Clone, Debug)]
pub(crate) struct Variable<F> {
    pub(crate) bank: Bank,
    pub(crate) subscript: F,
    pub(crate) span: Span,
}

impl Variable<Written> {
    pub(crate) fn value(self) -> Result<Written, Diagnostic> {
        Formula::apply(Sign::Element(self.bank), vec![self.subscript], self.span)
    }
}

impl<O> Formula<Atom, O> {
    /// Its value, if it is one fixed-point constant.
    pub(crate) fn as_whole(&self) -> Option<usize> {
        self.as_written().map(size::clamped)
    }

    /// Its value for a message, if it is a whole number and nothing more.
    pub(crate) fn as_written(&self) -> Option<u64> {
        match self.shape {
            Shape::Atom(Atom::Whole(value)) => Some(value),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Statement<F> {
    /// 0 if it has none.
    pub(crate) number: usize,
    pub(crate) action: Action<F>,
    pub(crate) span: Span,
}

#[derive(Clone, Debug)]
pub(crate) enum Action<F> {
    Assign(Variable<F>, F),
    /// A jump, which may depend on the sign of a formula.
    Go(Target<F>, Option<(Test, F)>),
    Output(Vec<Variable<F>>),
    /// An extension, whose value is not used.
    Evaluate(F),
    Read,
    Halt,
}

#[derive(Clone, Debug)]
pub(crate) enum Target<F> {
    /// The statement whose number is the value of a formula.
    Numbered(F),
    /// The statement at this place in the program, counted from 0.
    Place(usize),
}

/// What the difference between the sides of a relation must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Test {
    Zero,
    Positive,
    NotNegative,
}

/// The highest subscripts and the highest statement number, as the programmer gave them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Header {
    pub(crate) subscripts: [usize; 3],
    pub(crate) statement: usize,
    pub(crate) span: Span,
}

//! What a cell can hold.

use std::fmt;

use super::trouble::Trouble;
use super::{Want, write_address};
use crate::Exact;

/// The contents of a cell.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Value {
    /// What a variable has before anything is assigned. It may be copied, but not used.
    #[default]
    Undefined,
    /// A whole number, a character's code or a member of an enumeration.
    Integer(i64),
    /// An IEEE double, which is always finite.
    Real(f64),
    /// True or false.
    Truth(bool),
    /// Part of a set, or anything else that only host routines look into.
    Bits(u64),
    /// A string, by its place in [`Code::texts`](super::Code::texts).
    Text(u32),
    /// The address of a variable, and what a value must be made into to go there.
    Reference(u32, Kind),
    /// The address of a block of the heap, and the number of the `new` that made it.
    Pointer(u32, u32),
    /// A procedure, and the frame that will be its static link.
    Procedure(u32, u32),
    /// An order, and the frame in which to obey it.
    Label(u32, u32),
    /// A label passed by name as this number. It is the number if its value is wanted.
    Numeral(u32, u32, u32),
    /// An array in the heap. The bounds of all its dimensions lie just before its first element.
    Array {
        /// That of its elements.
        kind: Kind,
        /// How many subscripts it takes.
        rank: u8,
        /// The address of its first element.
        first: u32,
        /// Its first lower bound.
        low: i32,
        /// How many elements it has.
        length: u32,
    },
    /// A bound pair; or, before a block from `new`, its number and its size.
    Bounds(i32, i32),
    /// The first cell of a frame.
    Link {
        /// What the caller needs.
        want: Want,
        /// The order to go back to.
        back: u32,
        /// The dynamic link.
        caller: u32,
        /// The static link.
        outer: u32,
    },
}

/// What an assignment makes of its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// It stays as it is.
    Any,
    /// A real number becomes the whole part of itself plus a half.
    Integer,
    /// An integer becomes the nearest real number.
    Real,
    /// It must be true or false.
    Truth,
}

impl Value {
    /// The pointer to nothing.
    pub const NIL: Self = Self::Pointer(0, 0);

    /// Its place in its type, if it is a whole number or a truth value.
    #[inline(always)]
    pub fn ordinal(self) -> Option<i64> {
        match self {
            Self::Integer(number) => Some(number),
            Self::Truth(truth) => Some(truth.into()),
            _ => None,
        }
    }

    /// Itself as a real number, if it is a number of either kind.
    #[inline(always)]
    pub fn real(self) -> Option<f64> {
        match self {
            Self::Real(number) => Some(number),
            Self::Integer(number) => Some(number as f64),
            _ => None,
        }
    }

    /// Itself as an integer, rounded as by an assignment, if it is a number that has one.
    pub fn rounded(self) -> Option<i64> {
        self.made(Kind::Integer).ok()?.ordinal()
    }

    /// Its value, if it is a number.
    pub fn exact(self) -> Option<Exact> {
        match self {
            Self::Real(number) => Exact::from_float(number),
            Self::Integer(number) => Some(Exact::from_integer(number.into())),
            _ => None,
        }
    }

    /// What it becomes when it is assigned to a variable of this kind.
    #[inline(always)]
    pub(super) fn made(self, kind: Kind) -> Result<Self, Trouble> {
        match (kind, self) {
            (Kind::Any, _)
            | (Kind::Integer, Self::Integer(_))
            | (Kind::Real, Self::Real(_))
            | (Kind::Truth, Self::Truth(_))
            | (_, Self::Undefined) => Ok(self),
            (Kind::Real, Self::Integer(number)) => Ok(Self::Real(number as f64)),
            (Kind::Integer, Self::Real(number)) => {
                let below = number.floor();
                Self::whole(if number - below >= 0.5 { below + 1.0 } else { below })
            }
            (Kind::Truth, _) => Err(Trouble::Needs("a truth value", self)),
            _ => Err(Trouble::Needs("a number", self)),
        }
    }

    /// The integer that a real number with no fraction is.
    pub(super) fn whole(number: f64) -> Result<Self, Trouble> {
        let fits = number.abs() < i64::MAX as f64;
        fits.then_some(Self::Integer(number as i64)).ok_or(Trouble::IntegerOverflow)
    }
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let address = |address: &u32| write_address(*address as usize);
        match self {
            Self::Undefined => write!(out, "undefined"),
            Self::Integer(number) => write!(out, "{number}"),
            Self::Real(number) => write!(out, "{number:?}"),
            Self::Truth(truth) => write!(out, "{truth}"),
            Self::Bits(bits) => write!(out, "bits {bits:X}"),
            Self::Text(_) => write!(out, "a string"),
            Self::Reference(to, _) => write!(out, "cell {}", address(to)),
            Self::Pointer(0, _) => write!(out, "nil"),
            Self::Pointer(to, _) => write!(out, "↑{}", address(&(to + 1))),
            Self::Procedure(..) => write!(out, "a procedure"),
            Self::Label(..) => write!(out, "a label"),
            Self::Numeral(.., number) => write!(out, "the number or label {number}"),
            Self::Array { first, .. } => write!(out, "an array at {}", address(first)),
            Self::Bounds(low, high) => write!(out, "[{low}:{high}]"),
            Self::Link { caller, outer, .. } => write!(out, "dynamic {caller}, static {outer}"),
        }
    }
}

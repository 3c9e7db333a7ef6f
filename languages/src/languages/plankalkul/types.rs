//! Types, and how each is laid out in the store.
//!
//! The bits of a binary number are packed, bit 0 lowest. Every other component begins a word. A list
//! is its length and then room for its components, which is kept at zero while it is unused.

use std::collections::HashMap;
use std::fmt;
use std::sync::Arc;

use tpk_emulators::zuse::{STORE_SIZE, WORD_BITS, floating};

use super::tree::{Declaration, Shape, Structure};
use crate::{Ceiling, Diagnostic, Limits, Reason};

/// The most bits that arithmetic takes or gives.
pub(super) const WIDEST: usize = 4096;

/// A list has room for the first number of components, or the second if each is large.
const LIST_ROOM: [usize; 2] = [1024, 32];
const LARGE_COMPONENT: usize = 16;

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Type {
    /// A number of so many bits, S1.n. One bit is S0.
    Bits(usize),
    /// A8 to A10, an index, or a value within a formula. It never wraps round.
    Whole {
        width: usize,
        signed: bool,
    },
    Floating,
    Array(usize, Arc<Type>),
    /// With the room that it has.
    List(usize, Arc<Type>),
    Tuple(Arc<[Type]>),
}

impl Type {
    pub(super) const BIT: Self = Self::Bits(1);
    pub(super) const NATURAL: Self = Self::Whole { width: WORD_BITS, signed: false };
    pub(super) const WHOLE: Self = Self::Whole { width: WORD_BITS, signed: true };

    pub(super) fn cells(&self) -> usize {
        match self {
            Self::Bits(width) | Self::Whole { width, .. } => width.div_ceil(WORD_BITS),
            Self::Floating => 1,
            Self::Array(length, of) => length.saturating_mul(of.cells()),
            Self::List(room, of) => room.saturating_mul(of.cells()).saturating_add(1),
            Self::Tuple(members) => members.iter().map(Self::cells).fold(0, usize::saturating_add),
        }
    }

    /// The bits of a number.
    pub(super) fn width(&self) -> Option<usize> {
        match self {
            Self::Bits(width) | Self::Whole { width, .. } => Some(*width),
            Self::Floating => Some(WORD_BITS),
            _ => None,
        }
    }

    pub(super) fn is_signed(&self) -> bool {
        matches!(self, Self::Whole { signed: true, .. })
    }

    /// How many components it has, or for a list may have.
    pub(super) fn count(&self) -> usize {
        match self {
            Self::Bits(count) | Self::Array(count, _) | Self::List(count, _) => *count,
            Self::Whole { .. } => 0,
            Self::Floating => floating::FIELDS.len(),
            Self::Tuple(members) => members.len(),
        }
    }

    /// How many bits into it a component starts, and its type.
    pub(super) fn component(&self, number: usize) -> Option<(usize, Self)> {
        let after = |cells: usize, of: &Self| (cells * WORD_BITS, of.clone());
        match self {
            _ if number >= self.count() => None,
            Self::Bits(_) | Self::Whole { .. } => Some((number, Self::BIT)),
            Self::Floating => {
                Some((floating::FIELDS[number].0, Self::Bits(floating::FIELDS[number].1)))
            }
            // Measuring the first too would be quadratic in a deep nest of arrays of one.
            Self::Array(_, of) if number == 0 => Some(after(0, of)),
            Self::Array(_, of) => Some(after(number * of.cells(), of)),
            Self::List(_, of) => Some(after(1 + number * of.cells(), of)),
            Self::Tuple(members) => {
                Some(after(members[..number].iter().map(Self::cells).sum(), &members[number]))
            }
        }
    }

    /// The simple types that it is built from.
    pub(super) fn leaves(&self) -> Vec<&Self> {
        match self {
            Self::Array(_, of) | Self::List(_, of) => of.leaves(),
            Self::Tuple(members) => members.iter().flat_map(Self::leaves).collect(),
            _ => vec![self],
        }
    }

    fn parts(&self) -> usize {
        match self {
            Self::Array(_, of) | Self::List(_, of) => 1 + of.parts(),
            Self::Tuple(members) => 1 + members.iter().map(Self::parts).sum::<usize>(),
            _ => 1,
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bits(1) => write!(out, "S0"),
            Self::Bits(width) => write!(out, "S1.{width}"),
            Self::Whole { signed, .. } => write!(out, "{}", if *signed { "A10" } else { "A8" }),
            Self::Floating => write!(out, "SΔ1"),
            Self::Array(length, of) => write!(out, "{length}×{of}"),
            Self::List(_, of) => write!(out, "□×{of}"),
            Self::Tuple(members) => {
                let members: Vec<String> = members.iter().map(Self::to_string).collect();
                write!(out, "({})", members.join(", "))
            }
        }
    }
}

/// The types that have been given a number.
#[derive(Default)]
pub(super) struct Types {
    declared: HashMap<usize, Type>,
    limits: Limits,
}

impl Types {
    pub(super) fn new(limits: Limits) -> Self {
        Self { declared: Default::default(), limits }
    }

    pub(super) fn declare(&mut self, declaration: &Declaration) -> Result<(), Diagnostic> {
        let Declaration { number, structure, span } = declaration;
        if *number < 2 || self.declared.contains_key(number) {
            return Err(Diagnostic::error(*span, format!("S{number} already has a meaning"))
                .hint("number each new type from S2 on"));
        }
        self.declared.insert(*number, self.resolve(structure)?);
        Ok(())
    }

    pub(super) fn resolve(&self, structure: &Structure) -> Result<Type, Diagnostic> {
        let resolved =
            self.shape(&structure.shape, 0).and_then(|resolved| match resolved.cells() {
                0..=STORE_SIZE => Ok(resolved),
                _ => {
                    Err(format!("this type needs more than the {STORE_SIZE} words of the store")
                        .into())
                }
            });
        resolved.map_err(|message| {
            Diagnostic::error(structure.span, message).hint(
                "types are like 0, 1.8 or 8.0 (eight bits), Δ1, 11×Δ1, □×1.8 and (0, Δ1); a line \
                 `S2 = …` gives one a number",
            )
        })
    }

    fn shape(&self, shape: &Shape, depth: usize) -> Result<Type, Reason> {
        self.check_parts(depth)?;
        let resolved = match shape {
            Shape::Bit => Type::BIT,
            Shape::Floating => Type::Floating,
            Shape::Named(number) => match (self.declared.get(number), number) {
                (Some(declared), _) => declared.clone(),
                (None, 8 | 9) => Type::NATURAL,
                (None, 10) => Type::WHOLE,
                (None, 11 | 12) => Type::Floating,
                (None, _) => return Err(format!("there is no type S{number}").into()),
            },
            Shape::Array(length, of) => match (*length, self.shape(of, depth + 1)?) {
                (Some(0), _) => return Err("an array has at least one component".into()),
                (Some(length), Type::Bits(1)) => Type::Bits(length),
                (Some(length), of) => Type::Array(length, of.into()),
                (None, of) => {
                    Type::List(LIST_ROOM[usize::from(of.cells() > LARGE_COMPONENT)], of.into())
                }
            },
            Shape::Tuple(members) => {
                let members = members.iter().map(|member| self.shape(member, depth + 1));
                Type::Tuple(members.collect::<Result<_, _>>()?)
            }
        };
        self.check_parts(resolved.parts()).map(|()| resolved)
    }

    /// Refuses a type that has at least so many parts, if that is too many.
    fn check_parts(&self, parts: usize) -> Result<(), Reason> {
        let most = 2 * self.limits.deepest();
        match parts > most {
            true => Err(Reason::beyond(
                Ceiling::Nesting,
                format!("this type has more than {most} parts"),
            )),
            false => Ok(()),
        }
    }
}

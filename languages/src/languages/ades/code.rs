//! The coded program. Blum's encoder was not found, so this code is ours.
//!
//! Each equation is a run of steps that leaves its value on a stack. A step that needs a b or an r
//! *demands* it, and only then, if it is not yet known, is its equation entered.

use std::fmt;

use tpk_emulators::ibm650::Word;

use super::tree::{Component, Library, Name};

/// Each `usize` that is not named is an address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Step {
    /// Stacks a constant, an a without subscripts, or a q.
    Fetch(usize),
    /// Stacks an argument of the function that is being computed, counted from 0.
    Argument(usize),
    /// Checks a subscript. Unless it is the first, joins it to the offset that lies beneath it.
    Subscript {
        array: Name,
        extent: usize,
        is_first: bool,
    },
    /// Replaces an offset by the word that lies so far after a cell.
    Element(usize),
    Operate(Library),
    /// Drops the fraction of an r.
    Truncate,
    /// Enters the equation at `entry`, unless `cell` is known.
    Demand {
        entry: usize,
        cell: usize,
    },
    /// Ends the equation of a b or an r, and makes its cell known.
    Settle(usize, Option<Component>),
    /// Enters the equation of a function or a phase.
    Call {
        entry: usize,
        arguments: usize,
    },
    /// Ends the equation of a function, whose value takes the place of its arguments.
    Return,
    /// Ends a phase equation.
    Leave,
    /// Compares two values, and jumps unless the relation holds.
    Branch(Library, usize),
    Jump(usize),
    /// Starts a range from its first and last values, or goes to `exit` if it is empty.
    Begin {
        index: Name,
        cell: usize,
        count: usize,
        exit: usize,
    },
    /// Goes back for the next value of the innermost range, if it has one.
    Repeat(usize),
    Halt,
}

impl Step {
    /// Its code, its name, and the two numbers that its word holds.
    fn parts(self) -> (u8, &'static str, usize, usize) {
        match self {
            Self::Halt => (1, "halt", 0, 0),
            Self::Fetch(cell) => (2, "fetch", cell, 0),
            Self::Argument(index) => (3, "argument", 0, index + 1),
            Self::Subscript { extent, is_first, .. } => {
                (4 + u8::from(is_first), "subscript", 0, extent)
            }
            Self::Element(first) => (6, "element", first, 0),
            Self::Operate(function) => (7, function.sign(), 0, function as usize),
            Self::Truncate => (8, "truncate", 0, 0),
            Self::Demand { entry, cell } => (10, "demand", entry, cell),
            Self::Settle(cell, None) => (11, "settle", cell, 0),
            Self::Settle(cell, Some(Component { place, of })) => {
                (11, "output", cell, (place * 10 + of).into())
            }
            Self::Call { entry, arguments } => (12, "call", entry, arguments),
            Self::Return => (13, "return", 0, 0),
            Self::Leave => (14, "leave", 0, 0),
            Self::Branch(Library::Less, target) => (20, "unless <", target, 0),
            Self::Branch(_, target) => (21, "unless ≤", target, 0),
            Self::Jump(target) => (22, "jump", target, 0),
            Self::Begin { cell, exit, .. } => (23, "for all", cell, exit),
            Self::Repeat(body) => (24, "repeat", body, 0),
        }
    }

    /// The step in the layout of a 650 order.
    pub(super) fn word(self) -> Word {
        let (code, _, address, extra) = self.parts();
        Word::wrapping(
            false,
            (u128::from(code) * 10_000 + address as u128) * 10_000 + extra as u128,
        )
    }
}

impl fmt::Display for Step {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.parts() {
            (_, name, 0, _) => formatter.write_str(name),
            (_, name, address, _) => write!(formatter, "{name} {address:04}"),
        }
    }
}

//! The six ways in which two numbers are compared. Each grammar admits those that its language had.

use std::cmp::Ordering;

use tpk_emulators::bug;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Relation {
    Less,
    AtMost,
    Equal,
    Unequal,
    AtLeast,
    Greater,
}

impl Relation {
    /// The relation that a sign stands for. The caller's grammar has seen that it is one.
    pub(crate) fn of(sign: &str) -> Self {
        match sign {
            "<" => Self::Less,
            "≤" | "<=" => Self::AtMost,
            "=" => Self::Equal,
            "≥" | "⩾" | ">=" => Self::AtLeast,
            ">" => Self::Greater,
            "≠" | "<>" | "!=" | "/=" => Self::Unequal,
            _ => bug("a grammar let an unknown relation pass", Self::Unequal),
        }
    }

    /// Whether it holds when the left side stands so to the right.
    pub(crate) fn holds(self, ordering: Ordering) -> bool {
        match self {
            Self::Less => ordering.is_lt(),
            Self::AtMost => ordering.is_le(),
            Self::Equal => ordering.is_eq(),
            Self::Unequal => ordering.is_ne(),
            Self::AtLeast => ordering.is_ge(),
            Self::Greater => ordering.is_gt(),
        }
    }
}

//! Why an order cannot be obeyed.

use super::{Code, Value};
use crate::{Limit, Stop, counted};

/// It is put into words only once the run has stopped.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Trouble {
    /// What was needed, and what was there.
    Needs(&'static str, Value),
    IntegerOverflow,
    RealOverflow,
    /// An operation has no result; the text says so.
    Undefined(&'static str),
    /// The subscript, and its bounds.
    Subscript(i64, i32, i32),
    /// The value, and the interval that it is outside.
    Outside(i64, u32),
    /// The procedure, and how many parameters it was given.
    Parameters(u32, u32),
    /// How many subscripts an array takes, and how many it was given.
    Rank(u8, u32),
    /// The frames need the store to reach this far.
    Room(usize),
    /// The frames would pass this limit.
    FramesFull(usize),
    /// The heap would pass this limit.
    HeapFull(usize),
    /// The host cannot give this many cells.
    NoMemory(usize),
    /// The order is the host's to obey.
    Host,
    Halt,
}

impl Trouble {
    /// `undefined` names the order's operand that has no value, if that is a variable.
    pub(super) fn stop(self, code: &Code, undefined: Option<&str>) -> Stop {
        Stop::Fault(match self {
            Self::Halt | Self::Host => return Stop::Halted("the end of the program".into()),
            Self::FramesFull(most) => return Stop::Limit(Limit::Frames(most)),
            Self::HeapFull(most) => return Stop::Limit(Limit::Heap(most)),
            Self::Room(cells) | Self::NoMemory(cells) => {
                let text = format!("this computer has too little memory for {cells} cells");
                return Stop::Limit(Limit::Model(text));
            }
            Self::Needs(_, Value::Undefined) => match undefined {
                Some(name) => format!("{} is used before it has a value", brief(name)),
                None => "a variable or a function's result is used before it has a value".into(),
            },
            Self::Needs(what, found) => match code.why_mistyped {
                Some(cause) => format!("{cause}: it holds {found}, and {what} is needed"),
                None => format!("{what} is needed here, not {found}"),
            },
            Self::IntegerOverflow => "overflow: the result is too large for an integer".into(),
            Self::RealOverflow => "overflow: the result is too large for a real number".into(),
            Self::Undefined(why) => why.into(),
            Self::Subscript(value, low, high) => {
                format!("the subscript {value} is outside the bounds {low}:{high}")
            }
            Self::Outside(value, interval) => code.intervals[interval as usize].complaint(value),
            Self::Parameters(procedure, given) => {
                let procedure = &code.procedures[procedure as usize];
                let wanted = counted(procedure.parameters, "parameter");
                format!("{} takes {wanted}, and is given {given}", brief(&procedure.name))
            }
            Self::Rank(rank, given) => {
                format!("the array takes {}, and is given {given}", counted(rank, "subscript"))
            }
        })
    }
}

/// As much of a name as a message shows.
fn brief(name: &str) -> String {
    const LONGEST: usize = 60;
    name.char_indices().nth(LONGEST).map_or(name.to_owned(), |(at, _)| format!("{}…", &name[..at]))
}

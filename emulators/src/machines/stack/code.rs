//! An object program, with what the workbench and the messages need to know of it.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::chain::Linked;
use super::{Op, Order, Slot, Value};

/// A whole program. Procedure 0 is the main program.
#[derive(Clone, Debug, Default)]
pub struct Code {
    /// How alone a value of the wrong type can come about, in a language that checks its types.
    pub why_mistyped: Option<&'static str>,
    /// The orders of each procedure in turn.
    pub orders: Vec<Order>,
    /// One for each order.
    pub remarks: Vec<Remark>,
    /// The procedures, in the order of their numbers.
    pub procedures: Vec<Procedure>,
    /// The bounds of arrays and subranges.
    pub intervals: Vec<Interval>,
    /// For each choice among cases, its values in rising order, each with an order's number.
    pub tables: Vec<Vec<(i64, u32)>>,
    /// The strings.
    pub texts: Vec<String>,
    /// How many fixed cells there are.
    pub fixed: u32,
    /// Those that start with a value.
    pub presets: Vec<(u32, Value)>,
    /// Made from the orders when they are first obeyed.
    pub(super) linked: OnceLock<Vec<Linked>>,
}

impl Code {
    /// What to call the operand that an order before number `user` has pushed into `slot`.
    pub(super) fn origin(&self, slot: Slot, user: u32) -> Option<String> {
        let pusher = self.orders[..user as usize].iter().rposition(|order| order.c == slot)?;
        let (order, name) = (self.orders[pusher], self.remarks[pusher].variables[0].as_deref());
        // After the second arm of a conditional expression, the value may be the first arm's.
        let is_join = |it: &Order| {
            it.op == Op::Jump && (pusher + 1..=user as usize).contains(&(it.n as usize))
        };
        match order.op {
            _ if self.orders.iter().any(is_join) => None,
            Op::Move | Op::LoadOuter(_) | Op::Evaluate(_) => name.map(str::to_owned),
            Op::Element(_) => name.map(|array| format!("an element of {array}")),
            Op::Index(..) => Some("an element of an array".into()),
            Op::Call(_) => {
                Some(format!("the result of {}", self.procedures[order.n as usize].name))
            }
            _ => None,
        }
    }
}

/// An order in words.
#[derive(Clone, Debug, Default)]
pub struct Remark {
    /// As the listing has it.
    pub text: String,
    /// The names of the operands a and b, where they are variables.
    pub variables: [Option<Arc<str>>; 2],
}

/// A procedure, a switch, or an expression that is passed by name.
#[derive(Clone, Debug, Default)]
pub struct Procedure {
    /// Its name, or the text of the expression.
    pub name: String,
    /// Its orders. A call that knows nothing of it starts at the first.
    pub orders: Range<u32>,
    /// Where a call starts that has already evaluated the parameters that are called by value.
    pub direct_entry: u32,
    /// How many cells its parameters take.
    pub parameters: u32,
    /// The most cells that its frame ever has.
    pub size: u32,
    /// Its parameters and variables.
    pub variables: Vec<Variable>,
}

/// A variable, as the picture of the frames shows it.
#[derive(Clone, Debug)]
pub struct Variable {
    /// Its name.
    pub name: Arc<str>,
    /// Its first cell.
    pub slot: Slot,
    /// How many cells it has.
    pub cells: u32,
    /// How its integers are written.
    pub look: Look,
    /// The orders during which it exists, counted from the first of its procedure.
    pub life: Range<u32>,
}

/// What the integers in some cells stand for.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Look {
    /// Themselves.
    #[default]
    Plain,
    /// Characters.
    Character,
    /// These names, from 0 on.
    Names(Arc<[String]>),
}

impl Look {
    /// An integer, written so.
    pub fn write(&self, ordinal: i64) -> String {
        let written = match self {
            Self::Plain => None,
            Self::Character => {
                u32::try_from(ordinal).ok().and_then(char::from_u32).map(|it| format!("{it:?}"))
            }
            Self::Names(names) => {
                usize::try_from(ordinal).ok().and_then(|it| names.get(it)).cloned()
            }
        };
        written.unwrap_or_else(|| ordinal.to_string())
    }
}

/// The values that a subscript or a variable may have.
#[derive(Clone, Debug)]
pub struct Interval {
    /// The least.
    pub low: i64,
    /// The greatest.
    pub high: i64,
    /// For a subscript, how many cells an element has.
    pub stride: u32,
    /// How they are written.
    pub look: Look,
    /// What must lie in it, such as "the subscript".
    pub subject: &'static str,
}

impl Interval {
    /// What is wrong with a value that is outside it.
    pub fn complaint(&self, value: i64) -> String {
        let [value, low, high] = [value, self.low, self.high].map(|it| self.look.write(it));
        format!("{} {value} is outside the range {low}..{high}", self.subject)
    }
}

//! Object programs for the stack machine.
//!
//! A translator tells a [`Builder`] what to push, pop and combine. The builder keeps the height of
//! the stack, and leaves a variable or constant where it is until an order can name it.

mod control;
mod finish;
mod frames;
mod operands;

use std::collections::HashMap;
use std::sync::Arc;

use tpk_emulators::stack::{Code, Kind, Op, Order, Procedure, Remark, Slot};

pub(crate) use self::control::Label;
pub(crate) use self::finish::Finished;
pub(crate) use self::frames::{Routine, Variable};
pub(crate) use self::operands::Real;
use crate::{Span, Symbol};

/// What the listing calls the top of the stack.
const TOP: &str = "↑";

/// A program that is being written.
pub(crate) struct Builder {
    /// Everything but the orders and the procedures.
    code: Code,
    bodies: Vec<Body>,
    /// The procedures that have been begun and not ended, innermost last.
    open: Vec<usize>,
    /// For each label, its procedure, and its order there once it is placed.
    labels: Vec<(usize, Option<u32>)>,
    constants: HashMap<String, Slot>,
    symbols: Vec<Symbol>,
    numerals: Vec<crate::Constant>,
    span: Option<Span>,
}

/// A procedure that is being written.
#[derive(Default)]
struct Body {
    procedure: Procedure,
    /// How many procedures enclose it.
    level: u16,
    lines: Vec<Line>,
    /// How many cells of its frame lie below the operands.
    floor: u32,
    operands: Vec<Operand>,
    /// Whether the last order made the top operand, and nothing jumps to the next.
    is_fresh: bool,
}

/// An order, with what the listing says of it.
struct Line {
    order: Order,
    names: [Name; 3],
    /// A name that belongs to the order itself, such as that of the procedure that it calls.
    subject: String,
    span: Option<Span>,
}

#[derive(Clone, Default)]
enum Name {
    #[default]
    None,
    Top,
    Constant(Arc<str>),
    Variable(Arc<str>),
}

#[derive(Clone)]
enum Operand {
    /// It is in its own cell of the stack.
    Pushed,
    /// It is still in this other cell.
    In(Slot, Name),
    /// It is a reference to this cell, which has not been made yet.
    AddressOf(Slot, Kind, Arc<str>),
}

impl Builder {
    /// Begins the main program.
    pub(crate) fn new(name: &str) -> Self {
        let mut builder = Self {
            code: Code::default(),
            bodies: Vec::new(),
            open: Vec::new(),
            labels: Vec::new(),
            constants: HashMap::new(),
            symbols: Vec::new(),
            numerals: Vec::new(),
            span: None,
        };
        let main = builder.routine(name);
        builder.begin(main);
        builder
    }

    /// Credits the orders that follow to a statement, and gives the one that had the credit.
    pub(crate) fn source(&mut self, span: impl Into<Option<Span>>) -> Option<Span> {
        std::mem::replace(&mut self.span, span.into())
    }

    fn current(&self) -> usize {
        self.open.last().copied().unwrap_or(0)
    }

    fn body(&mut self) -> &mut Body {
        let current = self.current();
        &mut self.bodies[current]
    }

    fn emit(&mut self, op: Op, n: u32, [a, b, c]: [(Slot, Name); 3]) -> &mut Line {
        let (order, span) = (Order { op, n, a: a.0, b: b.0, c: c.0 }, self.span);
        let body = self.body();
        body.is_fresh = false;
        body.lines.push_mut(Line { order, names: [a.1, b.1, c.1], subject: String::new(), span })
    }
}

/// An operand that an order does not have.
const NONE: (Slot, Name) = (Slot::fixed(0), Name::None);

impl Line {
    fn remark(&self) -> Remark {
        let variable =
            |name: &Name| if let Name::Variable(name) = name { Some(name.clone()) } else { None };
        Remark {
            text: finish::text(self),
            variables: [variable(&self.names[0]), variable(&self.names[1])],
        }
    }
}

//! The coded plan: three-address orders on typed places in the store. All of it is our choice.
//!
//! No plan calls itself, so every variable and every intermediate value has words of its own.

use std::ops::Range;
use std::sync::Arc;

use tpk_emulators::zuse::WORD_BITS;

use super::tree::Sign;
use super::types::Type;

/// Where a value is, with its type and a name for listings and messages.
#[derive(Clone)]
pub(super) struct Slot {
    /// The cell with the address that `offset` is added to, for a computed component.
    pub(super) pointer: Option<usize>,
    /// In bits.
    pub(super) offset: usize,
    pub(super) of: Type,
    pub(super) name: Arc<str>,
}

impl Slot {
    pub(super) fn at(cell: usize, of: Type, name: &str) -> Self {
        Self { pointer: None, offset: cell * WORD_BITS, of, name: name.into() }
    }

    /// Its first cell, if it has no pointer.
    pub(super) fn cell(&self) -> usize {
        self.offset / WORD_BITS
    }

    pub(super) fn component(&self, number: usize) -> Option<Self> {
        let part = self.unnamed_component(number)?;
        Some(Self { name: self.component_name(&number.to_string()), ..part })
    }

    /// It keeps the name of the whole, which spares a long walk the cost of spelling each path.
    pub(super) fn unnamed_component(&self, number: usize) -> Option<Self> {
        let (offset, of) = self.of.component(number)?;
        Some(Self { offset: self.offset + offset, of, ..self.clone() })
    }

    pub(super) fn component_name(&self, step: &str) -> Arc<str> {
        match self.name.strip_suffix(']') {
            Some(open) => format!("{open}.{step}]").into(),
            None => format!("{}[{step}]", self.name).into(),
        }
    }

    /// The word that counts the components of a list.
    pub(super) fn length(&self) -> Self {
        Self { of: Type::NATURAL, name: format!("N({})", self.name).into(), ..self.clone() }
    }
}

pub(super) enum Order {
    /// `b` is absent for a sign with one operand.
    Compute {
        sign: Sign,
        a: Slot,
        b: Option<Slot>,
        to: Slot,
    },
    /// A number, which takes the type of `to`. Bits that do not fit are dropped only if it `wraps`.
    Move {
        from: Slot,
        to: Slot,
        wraps: bool,
    },
    /// Whole words, between places of one type.
    Copy {
        from: Slot,
        to: Slot,
    },
    Same {
        a: Slot,
        b: Slot,
        to: Slot,
    },
    Clear {
        cells: Slot,
    },
    /// Puts the address of a component in a cell. If it `grows`, a list may gain that component.
    Locate {
        of: Slot,
        index: Slot,
        pointer: usize,
        grows: bool,
    },
    /// Takes the first component off a list.
    Shorten {
        list: Slot,
    },
    Jump {
        unless: Option<Slot>,
        label: usize,
    },
    Call {
        plan: usize,
    },
    Return {
        plan: usize,
    },
    /// Prints one number in each step, until the result is done.
    Print {
        result: Slot,
    },
    Halt,
}

/// What a call needs to know of a plan.
pub(super) struct Linkage {
    pub(super) number: String,
    pub(super) arguments: Vec<Slot>,
    /// The tuple of its results.
    pub(super) results: Slot,
    /// The cell for the order to come back to.
    pub(super) link: usize,
    pub(super) label: usize,
}

#[derive(Default)]
pub(super) struct Code {
    pub(super) orders: Vec<Order>,
    /// The order that each label stands for.
    pub(super) labels: Vec<usize>,
    pub(super) plans: Vec<Linkage>,
    /// The store as it is loaded. The orders take the addresses that follow it.
    pub(super) store: Vec<u32>,
}

impl Code {
    pub(super) fn addresses(&self) -> Range<usize> {
        self.store.len()..self.store.len() + self.orders.len()
    }

    pub(super) fn text(&self, order: &Order) -> String {
        let address = |label: &usize| self.store.len() + self.labels[*label];
        match order {
            Order::Compute { sign: Sign::Magnitude, a, to, .. } => {
                format!("|{}| ⇒ {}", a.name, to.name)
            }
            Order::Compute { sign, a, b: None, to } => {
                format!("{}{} ⇒ {}", sign.printed(), a.name, to.name)
            }
            Order::Compute { sign, a, b: Some(b), to } => {
                format!("{} {} {} ⇒ {}", a.name, sign.printed(), b.name, to.name)
            }
            Order::Move { from, to, .. } | Order::Copy { from, to } => {
                format!("{} ⇒ {}", from.name, to.name)
            }
            Order::Same { a, b, to } => format!("{} = {} ⇒ {}", a.name, b.name, to.name),
            Order::Clear { cells } => format!("clear {}", cells.name),
            Order::Locate { of, index, .. } => format!("find {}", of.component_name(&index.name)),
            Order::Shorten { list } => format!("drop {}", list.component_name("0")),
            Order::Jump { unless: None, label } => format!("go to {:04}", address(label)),
            Order::Jump { unless: Some(bit), label } => {
                format!("unless {} go to {:04}", bit.name, address(label))
            }
            Order::Call { plan } => format!("call P{}", self.plans[*plan].number),
            Order::Return { plan } => format!("return from P{}", self.plans[*plan].number),
            Order::Print { result } => format!("print {}", result.name),
            Order::Halt => "halt".into(),
        }
    }
}

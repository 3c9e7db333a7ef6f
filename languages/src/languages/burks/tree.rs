//! A program as it is written.

use crate::Span;
use crate::backends::ias::Meaning;
use crate::families::algebra::{Formula, Sign};
use crate::toolkit::relation::Relation;

/// The one scale. A whole number then lies where a left order has its address.
pub(super) const SCALE: i32 = 19;
pub(super) const MEANING: Meaning = Meaning::Scaled(SCALE);

/// The number of an instruction, where it stands in the text.
#[derive(Clone, Copy)]
pub(super) struct Number {
    pub(super) value: u32,
    pub(super) span: Span,
}

pub(super) struct Instruction {
    pub(super) number: Number,
    pub(super) span: Span,
    pub(super) deed: Deed,
    /// The From line above it.
    pub(super) from: Option<(Vec<Number>, Span)>,
    /// The To lines below it.
    pub(super) to: Vec<To>,
}

pub(super) enum Deed {
    /// `E → x` or `E → [E]`.
    Assign(Formula, Formula),
    /// `E → 11`.
    Address(Formula, Number),
    /// `x, y; p, q`: to p if x < y, and else to q.
    Compare([Formula; 2], [Number; 2]),
    /// `F`.
    Finish,
}

pub(super) struct To {
    pub(super) target: Number,
    pub(super) condition: Option<(Formula, Relation, Formula)>,
    pub(super) span: Span,
}

impl Instruction {
    /// The formulas that it computes.
    pub(super) fn computed(&self) -> Vec<&Formula> {
        match &self.deed {
            Deed::Assign(value, _) | Deed::Address(value, _) => vec![value],
            Deed::Compare(formulas, _) => formulas.iter().collect(),
            Deed::Finish => Vec::new(),
        }
    }

    /// Where it stores, if it does.
    pub(super) fn place(&self) -> Option<&Formula> {
        if let Deed::Assign(_, place) = &self.deed { Some(place) } else { None }
    }

    /// All its formulas and their parts, in the order of the text.
    pub(super) fn parts(&self) -> impl Iterator<Item = &Formula> {
        self.computed().into_iter().chain(self.place()).flat_map(Formula::parts)
    }
}

/// The parts of a formula, less those within square brackets, which only describe an address.
pub(super) fn outer_parts(formula: &Formula) -> Vec<&Formula> {
    let (mut parts, mut ahead) = (Vec::new(), vec![formula]);
    while let Some(part) = ahead.pop() {
        parts.push(part);
        if part.under(Sign::Contents).is_none() {
            ahead.extend(part.operands().into_iter().rev());
        }
    }
    parts
}

/// A capital letter stands for the address at which an array starts.
pub(super) fn is_array(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
}

//! From a formula in the problem's notation to a computation on the cells that hold its parts.

use num_traits::{One, Signed, ToPrimitive, Zero};
use tpk_emulators::Exact;

use super::check::outright;
use super::holdings::{Form, Table};
use super::linear::Linear;
use super::tree::{Atom, Cell, Diagram, Operator, Storage, Term};
use crate::toolkit::formula::Shape;
use crate::{Diagnostic, Span};

#[derive(Clone, Debug)]
pub(super) enum Plan {
    Constant(Exact, Span),
    /// The number in a cell, at this scale.
    Word(Cell, i32),
    /// The element of an array to which a position mark points, at this scale.
    Element(Box<Mark>, char, i32),
    /// A number that is held, plus a constant. The sum has at least the scale of the former.
    Offset(Box<Plan>, Exact, Span),
    Binary(Operator, Box<Plan>, Box<Plan>),
    Unary(Operator, Box<Plan>),
}

/// How to make a position mark: the sum of those of its parts.
#[derive(Clone, Debug, Default)]
pub(super) struct Mark {
    /// A cell that holds a mark already.
    pub(super) held: Option<Cell>,
    /// A whole number that must be made into one.
    pub(super) count: Option<Plan>,
    /// The area whose address is to be added.
    pub(super) base: Option<char>,
    pub(super) offset: i64,
}

impl Plan {
    /// Whether it reads any cell of which `is_changed` is true. An array counts as one cell.
    pub(super) fn reads(&self, is_changed: &impl Fn(Cell) -> bool) -> bool {
        match self {
            Self::Constant(..) => false,
            Self::Word(cell, _) => is_changed(*cell),
            Self::Element(mark, area, _) => {
                is_changed(Cell { area: *area, index: None }) || mark.reads(is_changed)
            }
            Self::Offset(inner, ..) | Self::Unary(_, inner) => inner.reads(is_changed),
            Self::Binary(_, left, right) => left.reads(is_changed) || right.reads(is_changed),
        }
    }

    /// The largest scale of the words that it reads.
    pub(super) fn largest_scale(&self) -> Option<i32> {
        match self {
            Self::Constant(..) => None,
            Self::Word(_, scale) | Self::Element(_, _, scale) => Some(*scale),
            Self::Offset(inner, ..) | Self::Unary(_, inner) => inner.largest_scale(),
            Self::Binary(_, left, right) => left.largest_scale().max(right.largest_scale()),
        }
    }
}

impl Mark {
    pub(super) fn reads(&self, is_changed: &impl Fn(Cell) -> bool) -> bool {
        self.held.is_some_and(is_changed) || self.count.iter().any(|count| count.reads(is_changed))
    }
}

/// Plans the formulas of one box.
pub(super) struct Planner<'a> {
    pub(super) diagram: &'a Diagram,
    pub(super) table: &'a Table,
}

impl Planner<'_> {
    pub(super) fn value(&self, term: &Term) -> Result<Plan, Diagnostic> {
        let quantity = Linear::of(term);
        if let Some(constant) = quantity.as_constant() {
            return Ok(Plan::Constant(constant, term.span));
        }
        if let Shape::Atom(Atom::Name(name)) = term.shape
            && let Some(storage) = self.diagram.named(name)
        {
            return Ok(match storage.indices {
                None => Plan::Word(Cell { area: storage.area, index: None }, storage.scale),
                // The address in a position mark is added apart from the rest.
                Some(_) => Plan::Constant(Exact::zero(), term.span),
            });
        }
        if let Some(held) = self.held(&quantity, term.span) {
            return Ok(held);
        }
        let boxed = |term| self.value(term).map(Box::new);
        match &term.shape {
            Shape::Binary(operator, left, right) => {
                Ok(Plan::Binary(*operator, boxed(left)?, boxed(right)?))
            }
            Shape::Apply(Operator::Element(name), subscript) => {
                match self.diagram.named(*name).zip(subscript.first()) {
                    Some((storage, subscript)) => self.element(storage, subscript),
                    None => Err(unheld(*name, term.span)),
                }
            }
            Shape::Apply(operator, operands) if !operands.is_empty() => {
                Ok(Plan::Unary(*operator, boxed(&operands[0])?))
            }
            Shape::Atom(Atom::Name(name)) => Err(unheld(*name, term.span)),
            _ => Err(Diagnostic::error(term.span, "this has no value")),
        }
    }

    /// The quantity from a cell that holds it, or else it or its negative plus a constant.
    fn held(&self, quantity: &Linear, span: Span) -> Option<Plan> {
        let negative = quantity.negated();
        let candidates = self.table.iter().filter_map(|held| {
            let Form::Scaled(scale) = held.form else { return None };
            let direct = quantity.excess_over(&held.quantity).map(|excess| (false, excess));
            let (is_negated, excess) =
                direct.or(negative.excess_over(&held.quantity).map(|it| (true, -it)))?;
            Some((!excess.is_zero(), is_negated, scale, held.cell, excess))
        });
        let (is_offset, is_negated, scale, cell, excess) = candidates.min()?;
        let word = Plan::Word(cell, scale);
        let word = if is_negated { Plan::Unary(Operator::Negate, Box::new(word)) } else { word };
        Some(if is_offset { Plan::Offset(Box::new(word), excess, span) } else { word })
    }

    fn element(&self, storage: &Storage, subscript: &Term) -> Result<Plan, Diagnostic> {
        Ok(match outright(storage.area, Some(subscript)) {
            Some(cell) => Plan::Word(cell, storage.scale),
            None => Plan::Element(
                Box::new(self.mark_of(storage, subscript)?),
                storage.area,
                storage.scale,
            ),
        })
    }

    /// The position mark of an element.
    pub(super) fn mark_of(&self, storage: &Storage, subscript: &Term) -> Result<Mark, Diagnostic> {
        let origin = Term::atom(Atom::Name(storage.name), subscript.span);
        self.mark(&Term::binary(Operator::Add, origin, subscript.clone())?)
    }

    pub(super) fn mark(&self, address: &Term) -> Result<Mark, Diagnostic> {
        let quantity = Linear::of(address);
        let offset = |constant: Exact| {
            let whole = constant.to_i64().filter(|_| {
                constant.is_integer() && constant.abs() < Exact::from_integer(4096.into())
            });
            whole.ok_or_else(|| {
                Diagnostic::error(address.span, "an address is a whole number below 4096")
            })
        };
        let marks = self.table.iter().filter(|held| held.form == Form::Mark);
        let near =
            marks.filter_map(|held| Some((quantity.excess_over(&held.quantity)?, held.cell)));
        if let Some((excess, cell)) = near.min_by_key(|(excess, _)| excess.abs()) {
            return Ok(Mark { held: Some(cell), offset: offset(excess)?, ..Mark::default() });
        }
        let is_added =
            |it: &&Storage| it.indices.is_some() && !quantity.multiple_of(it.name).is_zero();
        let (base, rest) = match self.diagram.storage.iter().filter(is_added).collect::<Vec<_>>()[..]
        {
            [] => (None, quantity),
            [array] if quantity.multiple_of(array.name).is_one() => {
                (Some(array.area), quantity.plus(&Linear::name(array.name).negated()))
            }
            _ => {
                let message = "a position mark has the address of one array, once";
                return Err(Diagnostic::error(address.span, message));
            }
        };
        Ok(match rest.as_constant() {
            Some(constant) => Mark { base, offset: offset(constant)?, ..Mark::default() },
            None => Mark { base, count: Some(self.value(address)?), ..Mark::default() },
        })
    }
}

fn unheld(name: char, span: Span) -> Diagnostic {
    let message = format!("no cell is known to hold {name} on every way into this box");
    Diagnostic::error(span, message).hint(format!(
        "a substitution computes nothing: an operation box before it must send the new {name} to a cell, \
         the same cell at the same scale on every way"
    ))
}

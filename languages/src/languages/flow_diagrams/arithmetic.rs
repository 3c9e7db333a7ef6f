//! The orders that compute a plan. Every partial result of a line has the scale of that line.

use std::collections::BTreeMap;

use num_traits::{One, Signed, Zero};
use tpk_emulators::ias::{self, BITS, Code, Scaling};
use tpk_emulators::{Decimal, Exact, OrBug, power};

use super::plan::{Mark, Plan};
use super::tree::{Cell, Operator};
use crate::backends::ias::{Address, Object, Routine};
use crate::toolkit::assembler::Label;
use crate::{Diagnostic, Span};

/// A product or quotient that would lose more digits than this is formed at double length.
const MOST_DIGITS_LOST: i32 = 12;

/// A longer shift to the right is quicker to write as a product.
const LONGEST_HALVING: i32 = 3;

const NO_ADDRESS: Address = Address::Number(0);

/// A word that an order can name.
#[derive(Clone)]
pub(super) struct Operand {
    pub(super) address: Address,
    pub(super) scale: i32,
    pub(super) name: String,
}

pub(super) struct Coder {
    pub(super) object: Object,
    pub(super) cells: BTreeMap<Cell, Address>,
    /// The address of cell 0 of each array.
    pub(super) origins: BTreeMap<char, Label>,
    /// Each order whose address a position mark gives, with the array that it must lie in.
    pub(super) modified: Vec<(Label, char)>,
    temporaries: Vec<Label>,
    /// How many of those hold something.
    pub(super) in_use: usize,
}

impl Coder {
    pub(super) fn new() -> Self {
        let (cells, origins) = Default::default();
        let (modified, temporaries) = Default::default();
        Self { object: Object::new(), cells, origins, modified, temporaries, in_use: 0 }
    }

    pub(super) fn cell(&self, cell: Cell, scale: i32) -> Operand {
        let address = self.cells.get(&cell).copied().unwrap_or(NO_ADDRESS);
        Operand { address, scale, name: cell.to_string() }
    }

    /// An order on a word, which leaves everything at that word's scale.
    pub(super) fn on(&mut self, code: Code, operand: &Operand) {
        self.object
            .order(code, operand.address)
            .meaning(Scaling::at(operand.scale))
            .note(&operand.name);
    }

    /// Stores A in a cell of the coder's own.
    pub(super) fn keep(&mut self, scale: i32) -> Operand {
        if self.in_use == self.temporaries.len() {
            self.temporaries.push(self.object.block(1));
        }
        let address = self.temporaries[self.in_use].into();
        self.in_use += 1;
        let kept = Operand { address, scale, name: format!("s.{}", self.in_use) };
        self.on(Code::Store, &kept);
        kept
    }

    /// Leaves the value in A at `scale`. `line` is the scale of partial results.
    pub(super) fn value(&mut self, plan: &Plan, scale: i32, line: i32) -> Result<(), Diagnostic> {
        let (in_use, own) = (self.in_use, natural_scale(plan, line));
        match plan {
            _ if self.object.is_full() => {}
            Plan::Constant(value, span) => {
                let constant = self.constant(value, scale, *span)?;
                self.on(Code::Load, &constant);
                return Ok(());
            }
            Plan::Word(cell, _) => self.on(Code::Load, &self.cell(*cell, own)),
            Plan::Element(mark, area, _) => {
                let order = self.aim(mark, *area)?;
                self.object.place(order);
                self.on(
                    Code::Load,
                    &Operand { address: NO_ADDRESS, scale: own, name: format!("{area}.…") },
                );
            }
            Plan::Offset(held, offset, span) => {
                let constant = self.constant(offset, own, *span)?;
                self.value(held, own, line)?;
                self.on(Code::Add, &constant);
            }
            Plan::Binary(operator, left, right) => self.binary(*operator, left, right, line)?,
            Plan::Unary(operator, inner) => self.unary(*operator, inner, line)?,
        }
        self.rescale(own, scale);
        self.in_use = in_use;
        Ok(())
    }

    /// Gives an order that is yet to be placed the address that `mark` has.
    pub(super) fn aim(&mut self, mark: &Mark, area: char) -> Result<Label, Diagnostic> {
        let order = self.object.label();
        self.mark(mark)?;
        self.object.substitute(order).note(format!("the address in {area}"));
        self.modified.push((order, area));
        Ok(order)
    }

    /// Leaves a position mark in A.
    pub(super) fn mark(&mut self, mark: &Mark) -> Result<(), Diagnostic> {
        let mut parts: Vec<(Address, String)> = Vec::new();
        parts.extend(mark.held.map(|cell| (self.cell(cell, 0).address, cell.to_string())));
        if let Some((area, &origin)) = mark.base.and_then(|area| self.origins.get_key_value(&area))
        {
            let name = format!("({area}.0)₀");
            parts.push((self.object.position_mark(origin.into(), &name).into(), name));
        }
        if mark.offset != 0 || (parts.is_empty() && mark.count.is_none()) {
            parts.push(self.step(mark.offset));
        }
        let mut code = Code::Load;
        if let Some(count) = &mark.count {
            // The low half of x × 1₀ is x₀.
            let (count, (one, name)) = (self.operand(count, BITS, BITS)?, self.step(1));
            self.on(Code::LoadR, &count);
            self.object.order(Code::Multiply, one).note(name).order(Code::FromR, NO_ADDRESS);
            code = Code::Add;
        }
        for (address, name) in parts {
            self.object.order(std::mem::replace(&mut code, Code::Add), address).note(name);
        }
        Ok(())
    }

    fn step(&mut self, cells: i64) -> (Address, String) {
        let name = format!("({cells})₀");
        (self.object.constant(ias::position_mark(cells), &name).into(), name)
    }

    /// A word that holds the value at `scale`.
    fn operand(&mut self, plan: &Plan, scale: i32, line: i32) -> Result<Operand, Diagnostic> {
        match plan {
            Plan::Constant(value, span) => self.constant(value, scale, *span),
            Plan::Word(cell, own) if *own == scale => Ok(self.cell(*cell, scale)),
            _ => self.value(plan, scale, line).map(|()| self.keep(scale)),
        }
    }

    fn natural(&mut self, plan: &Plan, line: i32) -> Result<Operand, Diagnostic> {
        self.operand(plan, natural_scale(plan, line), line)
    }

    fn constant(&mut self, value: &Exact, scale: i32, span: Span) -> Result<Operand, Diagnostic> {
        let number = Decimal::significant(value, 12);
        let trouble = match ias::nearest(value, scale) {
            Some(word) if value.is_zero() || word.signed() != 0 => {
                let cell = self.object.constant(word, format!("2^{} × {number}", -scale));
                self.object.numeral(cell, value.clone(), span);
                return Ok(Operand { address: cell.into(), scale, name: number.to_string() });
            }
            Some(_) => "is lost",
            None => "does not fit a word",
        };
        let bound = Decimal::significant(&power(2, scale), 12);
        let message = format!(
            "{number} {trouble} at the scale 2^{}, whose numbers are below {bound}",
            -scale
        );
        Err(Diagnostic::error(span, message).hint(
            "a word is a fraction; state a scale before the whole formula, as in `2^-10 (x + 400)`",
        ))
    }

    fn binary(
        &mut self,
        operator: Operator,
        left: &Plan,
        right: &Plan,
        line: i32,
    ) -> Result<(), Diagnostic> {
        if matches!(operator, Operator::Add | Operator::Subtract) {
            let right = self.operand(right, line, line)?;
            self.value(left, line, line)?;
            self.on(if operator == Operator::Add { Code::Add } else { Code::Subtract }, &right);
            return Ok(());
        }
        let (left, right) = (self.natural(left, line)?, self.natural(right, line)?);
        match operator {
            Operator::Multiply => self.product(&left, &right, line),
            _ => self.quotient(&left, &right, line),
        }
        Ok(())
    }

    fn unary(&mut self, operator: Operator, inner: &Plan, line: i32) -> Result<(), Diagnostic> {
        if operator == Operator::Root {
            let before = natural_scale(inner, line);
            self.value(inner, before, line)?;
            self.object.call(Routine::Root { before, after: line }, None);
            return Ok(());
        }
        let base = self.natural(inner, line)?;
        match operator {
            Operator::Negate => self.on(Code::LoadNegative, &base),
            Operator::Power(exponent) => self.power(&base, exponent, line),
            _ => self.on(Code::LoadAbsolute, &base),
        }
        Ok(())
    }

    fn power(&mut self, base: &Operand, exponent: i32, line: i32) {
        let (in_use, one) = (self.in_use, self.one(1));
        let mut steps = exponent.unsigned_abs();
        let mut partial = if exponent > 1 { base.clone() } else { one.clone() };
        steps -= u32::from(exponent > 1);
        if steps == 0 {
            self.product(&one, &one, line);
        }
        for left in (0..steps).rev() {
            match exponent > 0 {
                true => self.product(&partial, base, line),
                false => self.quotient(&partial, base, line),
            }
            if left > 0 {
                self.in_use = in_use;
                partial = self.keep(line);
            }
        }
    }

    /// The number 1 at a scale from 1 to 39.
    fn one(&mut self, scale: i32) -> Operand {
        let word = ias::nearest(&Exact::one(), scale).or_bug("1 fits this scale");
        let address = self.object.constant(word, format!("2^{} × 1", -scale)).into();
        Operand { address, scale, name: format!("2^{}", -scale) }
    }

    fn product(&mut self, left: &Operand, right: &Operand, scale: i32) {
        let full = left.scale + right.scale;
        // A whole number has no digit to spare.
        if full - scale > if scale >= BITS { 0 } else { MOST_DIGITS_LOST } {
            self.on(Code::Load, left);
            let scaling = [left.scale, right.scale, scale];
            return self.object.call(Routine::Product(scaling), Some(right.address));
        }
        self.on(Code::LoadR, left);
        let scaling = Scaling::new(left.scale, right.scale, full);
        self.object.order(Code::Multiply, right.address).meaning(scaling).note(&right.name);
        self.rescale(full, scale);
    }

    fn quotient(&mut self, left: &Operand, right: &Operand, scale: i32) {
        let dividend = scale + right.scale;
        self.on(Code::Load, left);
        // The machine's quotient always ends in 1, which would spoil a whole number.
        if dividend - left.scale > MOST_DIGITS_LOST || scale >= BITS {
            let scaling = [left.scale, right.scale, scale];
            return self.object.call(Routine::Quotient(scaling), Some(right.address));
        }
        self.rescale(left.scale, dividend);
        let scaling = Scaling::new(dividend, right.scale, scale);
        self.object.order(Code::Divide, right.address).meaning(scaling).note(&right.name);
        self.object.order(Code::FromR, NO_ADDRESS).meaning(Scaling::at(scale));
    }

    /// Brings A from one scale to another.
    fn rescale(&mut self, from: i32, to: i32) {
        let in_use = self.in_use;
        if from - to > MOST_DIGITS_LOST {
            let one = self.one(1);
            self.object.call(Routine::Product([from, 1, to]), Some(one.address));
        } else if to - from > LONGEST_HALVING {
            let (kept, one) = (self.keep(from), self.one((to - from).min(BITS)));
            self.product(&kept, &one, to);
        } else {
            let (code, step) = if to < from { (Code::Double, -1) } else { (Code::Halve, 1) };
            for scale in (0..(to - from).abs()).map(|count| from + count * step) {
                self.object.order(code, NO_ADDRESS).meaning(Scaling::new(
                    scale,
                    scale,
                    scale + step,
                ));
            }
        }
        self.in_use = in_use;
    }
}

/// The scale at which a plan's value first stands: its own if it is held or constant.
fn natural_scale(plan: &Plan, line: i32) -> i32 {
    match plan {
        Plan::Constant(value, _) if value.is_zero() => line,
        Plan::Constant(value, _) => {
            let least = value.numer().bits() as i32 - value.denom().bits() as i32;
            // A word holds −1 and not +1, and the value may yet be negated.
            (least..least + 3)
                .find(|&scale| ias::nearest(&value.abs(), scale).is_some())
                .unwrap_or(line)
        }
        Plan::Word(_, scale) | Plan::Element(_, _, scale) => *scale,
        Plan::Offset(inner, ..) => natural_scale(inner, line).max(line),
        Plan::Unary(Operator::Negate | Operator::Absolute, inner) => natural_scale(inner, line),
        Plan::Binary(..) | Plan::Unary(..) => line,
    }
}

//! Curry's recursive method: the program for a formula is composed of those for its parts.
//!
//! With s for a variable or a number, and w for a temporary cell:
//!
//! ```text
//! {X + s : A} = {X : A} → {A + s : A}
//! {X + Y : A} = {X : A} → {A : w} → {Y : A} → {A + w : A}
//! {sY : A}    = {Y : R} → {sR : A}
//! {Y : R}     = {Y : A} → {A : R}
//! {√X : A}    = {X : A} → {√A : A}
//! ```

use tpk_emulators::ias::Code;

use super::basic::{Basic, Cell};
use super::tree::{Action, Kind, REGISTERS};
use crate::Span;
use crate::families::algebra::{Atom, Formula, Sign};
use crate::toolkit::formula::Shape;
use crate::toolkit::relation::Relation;

/// The orders that load, and those that add, by whether they negate and whether they take the size.
const LOADS: [[Code; 2]; 2] =
    [[Code::Load, Code::LoadAbsolute], [Code::LoadNegative, Code::LoadNegativeAbsolute]];
const SUMS: [[Code; 2]; 2] =
    [[Code::Add, Code::AddAbsolute], [Code::Subtract, Code::SubtractAbsolute]];

const A: usize = 0;
const R: usize = 1;

#[derive(Default)]
pub(super) struct Reduction {
    pub(super) steps: Vec<Basic>,
    /// Each part that was to be put in A, with how many steps had been made when it was taken up.
    pub(super) goals: Vec<(Span, usize)>,
    /// How many temporary cells are in use.
    busy: usize,
    /// Whether A and R have changed since the group began.
    changed: [bool; 2],
    /// Where they were put aside when it began.
    kept: [Option<Cell>; 2],
    /// Whether a formula asked for one of them after it had changed.
    was_late: bool,
}

/// The basic programs of a group. `array` is that of a locator.
pub(super) fn reduce(action: &Action, array: Option<&String>) -> Reduction {
    let mut reduction = Reduction::default();
    reduction.group(action, array);
    if reduction.was_late {
        reduction = Reduction::default();
        for register in [A, R].into_iter().filter(|&register| reads(action, register)) {
            reduction.steps.extend((register == R).then_some(Basic::FromR));
            reduction.kept[register] = Some(reduction.put_aside());
        }
        reduction.group(action, array);
    }
    reduction
}

/// Whether a group reads A, or R.
pub(super) fn reads(action: &Action, register: usize) -> bool {
    let mut parts = action.read().into_iter().flat_map(Formula::parts);
    parts.any(|part| part.as_name() == Some(REGISTERS[register]))
}

fn is_zero(formula: &Formula) -> bool {
    matches!(&formula.shape, Shape::Atom(Atom::Number(number)) if number.digits().bits() == 0)
}

impl Reduction {
    fn group(&mut self, action: &Action, array: Option<&String>) {
        let (first, second) = (&action.first, &action.second);
        let target = action.target().unwrap_or_default().to_owned();
        match action.kind {
            Kind::Assign if target == REGISTERS[R] => self.fill_r(first),
            Kind::Assign => {
                self.compute(first);
                if target != REGISTERS[A] {
                    self.add(Basic::Order(Code::Store, Cell::Name(target)));
                }
            }
            Kind::Locate => {
                self.fill_r(first);
                self.add(Basic::Locate(target, array.cloned()));
            }
            Kind::Iterate => {
                let least = (!is_zero(first)).then(|| self.cell(first));
                self.compute(second);
                self.add(Basic::Order(Code::Subtract, Cell::Number(1.into())));
                self.add(Basic::Order(Code::Store, Cell::Name(target)));
                self.steps.extend(least.map(|least| Basic::Order(Code::Subtract, least)));
                self.add(Basic::Branch(1));
            }
            Kind::Test(relation) => {
                use Relation::*;
                let is_reversed = matches!(relation, Greater | AtMost);
                let (left, right) = if is_reversed { (second, first) } else { (first, second) };
                if is_zero(right) {
                    self.compute(left)
                } else {
                    self.sum(left, true, right)
                }
                if matches!(relation, Equal | Unequal) {
                    let difference = self.put_aside();
                    self.add(Basic::Order(Code::LoadNegativeAbsolute, difference));
                }
                self.add(Basic::Branch(usize::from(matches!(relation, Greater | Less | Unequal))));
            }
        }
    }

    /// `{formula : A}`.
    fn compute(&mut self, formula: &Formula) {
        let busy = self.busy;
        self.goals.push((formula.span, self.steps.len()));
        match &formula.shape {
            _ if self.is_register(formula, A) => self.was_late |= self.changed[A],
            _ if self.is_register(formula, R) => {
                self.was_late |= self.changed[R];
                self.add(Basic::FromR);
            }
            Shape::Binary(sign @ (Sign::Add | Sign::Subtract), left, right) => {
                self.sum(left, *sign == Sign::Subtract, right);
            }
            Shape::Binary(Sign::Divide, left, right) => {
                let divisor = self.cell(right);
                self.compute(left);
                self.add(Basic::Over(divisor));
            }
            Shape::Binary(..) | Shape::Apply(Sign::Power(_), _) => self.product(formula),
            Shape::Apply(Sign::Root, operands) => {
                operands.iter().for_each(|operand| self.compute(operand));
                self.add(Basic::Root);
            }
            _ => {
                let (is_negated, is_size, inner) = signs(formula);
                let cell = self.cell(inner);
                self.add(Basic::Order(LOADS[usize::from(is_negated)][usize::from(is_size)], cell));
            }
        }
        self.busy = busy;
    }

    /// `{left ± right : A}`.
    fn sum(&mut self, left: &Formula, is_difference: bool, right: &Formula) {
        let is_simple = |formula| self.simple(signs(formula).2).is_some();
        // The term that is added last must lie in a cell. For a sum that may be the first.
        let (first, last) =
            if is_difference || is_simple(right) { (left, right) } else { (right, left) };
        let (is_negated, is_size, inner) = signs(last);
        let cell = self.cell(inner);
        self.compute(first);
        let code = SUMS[usize::from(is_negated != is_difference)][usize::from(is_size)];
        self.add(Basic::Order(code, cell));
    }

    /// A product is taken from the right, and a power is so many factors.
    fn product(&mut self, formula: &Formula) {
        let (mut factors, mut ahead) = (Vec::new(), vec![formula]);
        while let Some(factor) = ahead.pop() {
            match &factor.shape {
                Shape::Binary(Sign::Multiply, left, right) => ahead.extend([&**right, &**left]),
                Shape::Apply(Sign::Power(power), base) => {
                    factors.extend(base.iter().map(|base| (base, usize::from(*power))));
                }
                _ => factors.push((factor, 1)),
            }
        }
        let last = factors.pop_if(|(_, power)| *power == 1).map(|(last, _)| last);
        let mut cells = Vec::new();
        for (factor, power) in factors {
            cells.extend(std::iter::repeat_n(self.cell(factor), power));
        }
        match last {
            Some(last) if cells.is_empty() => return self.compute(last),
            Some(last) => self.fill_r(last),
            None => cells.pop().into_iter().for_each(|it| self.add(Basic::Order(Code::LoadR, it))),
        }
        for (index, cell) in cells.into_iter().rev().enumerate() {
            self.steps.extend((index > 0).then_some(Basic::IntoR));
            self.add(Basic::Times(cell));
        }
    }

    /// `{formula : R}`.
    fn fill_r(&mut self, formula: &Formula) {
        if self.is_register(formula, R) {
            self.was_late |= self.changed[R];
        } else if let Some(cell) = self.simple(formula) {
            self.add(Basic::Order(Code::LoadR, cell));
        } else {
            self.compute(formula);
            self.add(Basic::IntoR);
        }
    }

    /// A cell that holds the value of a formula, which is computed if need be.
    fn cell(&mut self, formula: &Formula) -> Cell {
        self.simple(formula).unwrap_or_else(|| {
            self.compute(formula);
            self.put_aside()
        })
    }

    /// The cell that a formula is, if it is no more than that.
    fn simple(&self, formula: &Formula) -> Option<Cell> {
        match &formula.shape {
            Shape::Atom(Atom::Number(number)) => Some(Cell::Number(number.clone())),
            Shape::Atom(Atom::Name(name)) => match REGISTERS.iter().position(|it| it == name) {
                Some(register) => self.kept[register].clone(),
                None => Some(Cell::Name(name.clone())),
            },
            _ => None,
        }
    }

    fn is_register(&self, formula: &Formula, register: usize) -> bool {
        formula.as_name() == Some(REGISTERS[register]) && self.kept[register].is_none()
    }

    /// `{A : w}`.
    fn put_aside(&mut self) -> Cell {
        let cell = Cell::Temporary(self.busy);
        self.busy += 1;
        self.add(Basic::Order(Code::Store, cell.clone()));
        cell
    }

    fn add(&mut self, step: Basic) {
        let changes = step.changes();
        self.changed = [A, R].map(|register| self.changed[register] || changes[register]);
        self.steps.push(step);
    }
}

/// Whether a formula is negated, whether its size is taken before that, and what is left of it.
pub(super) fn signs(formula: &Formula) -> (bool, bool, &Formula) {
    let negated = formula.under(Sign::Negate);
    let size = negated.unwrap_or(formula).under(Sign::Absolute);
    (negated.is_some(), size.is_some(), size.or(negated).unwrap_or(formula))
}

//! The orders of the arithmetic steps, with the shifts that their scales call for.

use tpk_emulators::ibm701::{BITS, Code};
use tpk_emulators::{Decimal, Exact};

use super::compile::Coder;
use super::library::Routine;
use super::scaling::{Goal, Rules, Size};
use super::tree::{Action, Condition, Factor, Operation, Quantity, Step};
use crate::Diagnostic;
use crate::backends::ibm701::decimal::to_word;
use crate::backends::ibm701::functions::Function;
use crate::backends::ibm701::library::WIDEST_SCALE;
use crate::backends::ibm701::object::Cell;

/// The working words.
const SCRATCH: usize = 0;
const BLANK_FACTOR: usize = 1;
const RESIDUE: usize = 2;

/// A factor, found.
pub(super) struct Operand {
    pub(super) negative: bool,
    size: Size,
    source: Source,
}

enum Source {
    Stored(Cell),
    /// Not yet given a word, since the best scale for it depends on its use.
    Constant(Exact),
}

impl Coder<'_> {
    pub(super) fn compute(
        &mut self,
        operation: Operation,
        factor: Option<&Factor>,
    ) -> Result<(), Diagnostic> {
        let was_product = std::mem::take(&mut self.is_product);
        let size = match (operation, factor) {
            (Operation::Take, None) => self.previous()?,
            (Operation::Function(function), None) => {
                let argument = self.previous()?;
                self.function(function, argument)?
            }
            // With no factor, these two give the size of the result before, with their own sign.
            (Operation::AddAbsolute | Operation::SubtractAbsolute, None) => {
                let (size, saved) = (self.previous()?, self.code.save(BLANK_FACTOR));
                let is_plus = operation == Operation::AddAbsolute;
                self.code
                    .take(if is_plus { Code::AddAbsolute } else { Code::SubtractAbsolute }, &saved);
                size
            }
            (_, None) => {
                let size = self.previous()?;
                let source = Source::Stored(self.code.save(BLANK_FACTOR));
                return self.operate(operation, &Operand { negative: false, size, source }, false);
            }
            (_, Some(factor)) => {
                let operand = self.operand(factor)?;
                return self.operate(operation, &operand, was_product);
            }
        };
        self.settle(size, false);
        Ok(())
    }

    fn operate(
        &mut self,
        operation: Operation,
        operand: &Operand,
        was_product: bool,
    ) -> Result<(), Diagnostic> {
        let [plus, minus] = match operand.negative {
            false => [Code::Add, Code::Subtract],
            true => [Code::Subtract, Code::Add],
        };
        let size = match operation {
            Operation::Take => self.take(plus, operand)?,
            Operation::Absolute => self.take(Code::AddAbsolute, operand)?,
            Operation::Add => self.add(plus, operand)?,
            Operation::Subtract => self.add(minus, operand)?,
            Operation::AddAbsolute => self.add(Code::AddAbsolute, operand)?,
            Operation::SubtractAbsolute => self.add(Code::SubtractAbsolute, operand)?,
            Operation::Multiply => return self.multiply(operand),
            Operation::Divide => self.divide(operand, was_product)?,
            Operation::Function(function) => {
                let argument = self.take(plus, operand)?;
                self.function(function, argument)?
            }
        };
        self.settle(size, false);
        Ok(())
    }

    fn take(&mut self, code: Code, operand: &Operand) -> Result<Size, Diagnostic> {
        let cell = self.cell(operand)?;
        self.code.take(code, &cell);
        Ok(operand.size)
    }

    /// Both numbers are brought to one scale first.
    fn add(&mut self, code: Code, operand: &Operand) -> Result<Size, Diagnostic> {
        let size = self.rules.sum(self.previous()?, operand.size, self.goal());
        self.shift_to(size.scale, false);
        let aligned = match &operand.source {
            Source::Constant(value) => self.constant(value, size.scale).ok(),
            Source::Stored(cell) => (cell.scale == size.scale).then(|| cell.clone()),
        };
        if let Some(cell) = aligned {
            self.code.on_word(code, &cell);
        } else {
            let sum = self.code.save(SCRATCH);
            self.take(code, operand)?;
            self.shift_to(size.scale, false);
            self.code.on_word(Code::Add, &sum);
        }
        Ok(size)
    }

    fn multiply(&mut self, operand: &Operand) -> Result<(), Diagnostic> {
        let multiplier = self.signed_previous(operand.negative)?;
        let size = self.rules.product(multiplier, operand.size, self.goal());
        let normal = multiplier.scale + operand.size.scale;
        if normal.abs() > WIDEST_SCALE {
            let message = "the Q of this product is far beyond the word";
            return Err(Diagnostic::error(self.steps[self.at].span, message)
                .hint("give the steps before it a Q"));
        }
        let cell = self.cell(operand)?;
        self.code.fill_mq(None);
        self.code.multiply(&cell);
        self.keep_residue(Code::StoreMq, normal - BITS);
        // A division can use both halves of a product, however large that is.
        let step = &self.steps[self.at];
        self.is_product = self.rules == Rules::Survey
            && step.scale.is_none()
            && !self.results.contains_key(&step.number)
            && self.next_step().is_some_and(|next| {
                matches!(
                    next.action,
                    Action::Compute(Operation::Divide, Some(Factor { negative: false, .. }))
                ) && !self.targets.contains(&next.number)
            });
        if self.is_product {
            self.code.scale = normal;
            self.held = Some(size);
        } else {
            self.settle(size, true);
        }
        Ok(())
    }

    /// The dividend is shifted so that the quotient comes out with the scale that is wanted.
    fn divide(&mut self, operand: &Operand, was_product: bool) -> Result<Size, Diagnostic> {
        let in_accumulator = self.code.scale;
        let dividend = self.signed_previous(operand.negative)?;
        if was_product {
            self.code.scale = in_accumulator;
        }
        let wants_residue = matches!(self.next_step(), Some(Step { action: Action::Residue, .. }));
        let size = match self.steps[self.at].scale {
            Some(scale) => Size::of_scale(scale),
            None if wants_residue && self.rules == Rules::Survey => Size::of_scale(BITS),
            None => self.rules.quotient(dividend, operand.size, self.goal()),
        };
        let cell = self.cell(operand)?;
        let remainder =
            self.code.divide(&cell, size.scale + cell.scale - self.code.scale, was_product);
        self.keep_residue(Code::Store, remainder);
        self.code.take_quotient(SCRATCH);
        Ok(Size { scale: self.code.scale, ..size })
    }

    fn function(&mut self, function: Function, argument: Size) -> Result<Size, Diagnostic> {
        let step = &self.steps[self.at];
        if function == Function::Exponential && self.rules == Rules::Primer && step.scale.is_none()
        {
            return Err(Diagnostic::error(step.span, "EXP needs a Q"));
        }
        let size = self.rules.function(function, argument, self.goal());
        self.code.fill_mq(None);
        self.code.function(Routine::Function(function), size.scale);
        Ok(size)
    }

    pub(super) fn equals(&mut self, factor: &Factor) -> Result<(), Diagnostic> {
        let operand = self.operand(factor)?;
        let (step, cell) = (&self.steps[self.at], self.cell(&operand)?);
        if step.scale.is_some_and(|scale| scale != cell.scale) {
            let message = format!("{} has already been given another Q", cell.name);
            return Err(Diagnostic::error(step.span, message));
        }
        self.signed_previous(operand.negative)?;
        self.settle(operand.size, false);
        self.code.on_word(Code::Store, &cell);
        Ok(())
    }

    pub(super) fn clear(&mut self, factor: &Factor) -> Result<(), Diagnostic> {
        let operand = self.operand(factor)?;
        let cell = self.cell(&operand)?;
        let zero = self.code.zero(cell.scale);
        self.code.take(Code::Add, &zero);
        self.code.on_word(Code::Store, &cell);
        self.held = Some(operand.size);
        Ok(())
    }

    fn keep_residue(&mut self, code: Code, scale: i32) {
        if let Some(Step { action: Action::Residue, .. }) = self.next_step() {
            let cell = self.code.object.temporary(RESIDUE, scale);
            self.code.object.on_word(code, &cell);
            self.residue = Some(scale);
        }
    }

    pub(super) fn take_residue(&mut self) -> Result<(), Diagnostic> {
        let scale = self.residue.take().ok_or_else(|| {
            Diagnostic::error(
                self.steps[self.at].span,
                "RES follows a multiplication or a division",
            )
        })?;
        let cell = self.code.object.temporary(RESIDUE, scale);
        self.code.take(Code::Add, &cell);
        self.settle(Size::of_scale(scale), false);
        Ok(())
    }

    /// Stores the result of a step, if an R or N clue refers to it.
    pub(super) fn keep_result(&mut self, step: &Step) -> Result<(), Diagnostic> {
        let Some((label, size)) = self.results.get_mut(&step.number) else { return Ok(()) };
        *size = Some(self.held.ok_or_else(|| {
            Diagnostic::error(step.span, "a clue refers to this step, but it has no result")
        })?);
        let cell = Cell::new(*label, format!("result {}", step.number), self.code.scale);
        self.code.on_word(Code::Store, &cell);
        Ok(())
    }

    /// Ends a step by shifting its result to the step's Q, or else to `size`.
    pub(super) fn settle(&mut self, size: Size, is_product: bool) {
        let scale = self.steps[self.at].scale.unwrap_or(size.scale);
        self.shift_to(scale, is_product);
        self.held = Some(Size { scale, is_whole: size.is_whole || scale >= BITS });
    }

    pub(super) fn shift_to(&mut self, scale: i32, is_product: bool) {
        self.code.shift(scale - self.code.scale, is_product);
    }

    /// The result of the step before, with its sign changed if the factor's is to be.
    fn signed_previous(&mut self, negative: bool) -> Result<Size, Diagnostic> {
        let size = self.previous()?;
        if negative {
            let saved = self.code.save(SCRATCH);
            self.code.take(Code::Subtract, &saved);
        }
        Ok(size)
    }

    fn next_step(&self) -> Option<&Step> {
        self.steps.get(self.at + 1)
    }

    /// The step's own Q, or else that of the next variable to be stored before any test.
    fn goal(&self) -> Goal {
        if let Some(scale) = self.steps[self.at].scale {
            return Goal { scale, is_next: true };
        }
        for (distance, step) in self.steps[self.at + 1..].iter().enumerate() {
            match &step.action {
                Action::Equals(Factor { quantity: Quantity::Variable(name, _), .. }) => {
                    let goal = |scale| Goal { scale, is_next: distance == 0 };
                    return self.variables.get(name).map_or(Goal::NONE, |it| goal(it.scale));
                }
                Action::Transfer(
                    Condition::Zero | Condition::Positive | Condition::Negative,
                    _,
                ) => break,
                _ => {}
            }
        }
        Goal::NONE
    }

    pub(super) fn operand(&mut self, factor: &Factor) -> Result<Operand, Diagnostic> {
        let (size, cell) = match &factor.quantity {
            Quantity::Number(value) => {
                let size = self.rules.constant(value).ok_or_else(|| {
                    Diagnostic::error(factor.span, "a number is below 2^35, which is 34359738368")
                })?;
                let source = Source::Constant(if factor.negative { -value } else { value.clone() });
                return Ok(Operand { negative: false, size, source });
            }
            Quantity::Result(number) => {
                let step = &self.steps[self.index_of(*number, factor.span)?];
                let (label, size) = self.results[number];
                let size = size.or(step.scale.map(Size::of_scale)).ok_or_else(|| {
                    Diagnostic::error(factor.span, format!("step {number} has no result yet"))
                        .hint("a step that comes later can be referred to only if it has a Q")
                })?;
                (size, Cell::new(label, format!("result {number}"), size.scale))
            }
            Quantity::Variable(name, subscripts) => {
                let cell = self.element(name, subscripts)?;
                (Size::of_scale(cell.scale), cell)
            }
        };
        Ok(Operand { negative: factor.negative, size, source: Source::Stored(cell) })
    }

    pub(super) fn cell(&mut self, operand: &Operand) -> Result<Cell, Diagnostic> {
        match &operand.source {
            Source::Stored(cell) => Ok(cell.clone()),
            Source::Constant(value) => self.constant(value, operand.size.scale).map_err(|reason| {
                Diagnostic::error(self.steps[self.at].span, format!("this number {reason}"))
            }),
        }
    }

    fn constant(&mut self, value: &Exact, scale: i32) -> Result<Cell, String> {
        let name = Decimal::significant(value, 11).to_string();
        let meaning = format!("{name} at scale 2^{scale}");
        let cell = self.code.object.constant(to_word(value, scale)?, meaning);
        self.code.object.numeral(cell, value.clone(), self.steps[self.at].span);
        Ok(Cell::new(cell, name, scale))
    }
}

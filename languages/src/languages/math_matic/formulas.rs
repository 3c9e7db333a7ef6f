//! Turns formulas into three-address calls.

use tpk_emulators::univac1::Floating;

use super::pseudo::PseudoCode;
use super::storage::Storage;
use super::tree::{Atom, Formula, Operator, Variable, constant, whole};
use crate::Diagnostic;
use crate::api::diagnostic::quoted;
use crate::languages::a2::tree::{Arithmetic, Name};
use crate::toolkit::formula::Shape;

/// An address in working storage.
type Outcome = Result<usize, Diagnostic>;

pub(super) struct Evaluator {
    pub(super) code: PseudoCode,
    pub(super) storage: Storage,
    /// The places for partial results, of which the first `busy` are in use.
    temporaries: Vec<usize>,
    busy: usize,
}

impl Evaluator {
    pub(super) fn new(storage: Storage) -> Self {
        Self { code: PseudoCode::default(), storage, temporaries: Vec::new(), busy: 0 }
    }

    pub(super) fn temporary(&mut self) -> usize {
        if self.busy == self.temporaries.len() {
            self.temporaries.push(self.storage.allot());
        }
        self.busy += 1;
        self.temporaries[self.busy - 1]
    }

    /// Does `work`, and then frees the places of its partial results.
    pub(super) fn scoped<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let busy = self.busy;
        let outcome = work(self);
        self.busy = busy;
        outcome
    }

    pub(super) fn value(&mut self, formula: &Formula) -> Outcome {
        self.evaluate(formula, None)
    }

    pub(super) fn assign(
        &mut self,
        variable: &Variable,
        formula: &Formula,
    ) -> Result<(), Diagnostic> {
        let fixed = self.fixed_address(variable)?;
        let value = self.evaluate(formula, fixed)?;
        match fixed {
            Some(address) if address == value => {}
            Some(address) => self.code.call(Name::Move, [value, 1, address]),
            None => self.store(value, variable)?,
        }
        Ok(())
    }

    /// Puts a value into an element whose subscripts must be worked out.
    pub(super) fn store(&mut self, value: usize, element: &Variable) -> Result<(), Diagnostic> {
        let array = self.select(element)?;
        self.code.call(Name::Store, [value, 0, array]);
        Ok(())
    }

    /// Where a variable's value is. An element may have to be fetched, to `to` if that is given.
    pub(super) fn fetch(&mut self, variable: &Variable, to: Option<usize>) -> Outcome {
        if let Some(address) = self.fixed_address(variable)? {
            return Ok(address);
        }
        let array = self.select(variable)?;
        Ok(self.result(Name::Fetch, [array, 0], to))
    }

    /// The address of a variable, unless it has a subscript that is not a number.
    pub(super) fn fixed_address(&self, variable: &Variable) -> Result<Option<usize>, Diagnostic> {
        let (quantity, mut element) = (self.storage.quantity(variable), Some(0));
        for (subscript, &bound) in variable.subscripts.iter().zip(&quantity.bounds) {
            let checked = |number| {
                whole(number).filter(|index| (1..=bound).contains(index)).ok_or_else(|| {
                    let name = quoted(&variable.name);
                    let message = format!("this subscript of {name} is not one of 1 to {bound}");
                    Diagnostic::error(subscript.span, message)
                })
            };
            let index = constant(subscript).map(checked).transpose()?;
            element = element.zip(index).map(|(row, index)| row * bound + index - 1);
        }
        Ok(element.map(|element| quantity.address + 2 * element))
    }

    /// Chooses an element, and gives the address of its array.
    fn select(&mut self, element: &Variable) -> Outcome {
        let array = self.storage.quantity(element);
        let values: Vec<usize> = self.scoped(|this| {
            element.subscripts.iter().map(|one| this.value(one)).collect::<Result<_, _>>()
        })?;
        for (value, bound) in values.into_iter().zip(array.bounds) {
            self.code.call(Name::Subscript, [value, bound, 0]);
        }
        Ok(array.address)
    }

    /// Where the value is. If it has to be computed, that is `to` or else a new temporary.
    fn evaluate(&mut self, formula: &Formula, to: Option<usize>) -> Outcome {
        let (name, operands) = match &formula.shape {
            Shape::Atom(Atom::Number(number, written)) => {
                return Ok(self.storage.numeral(*number, written, formula.span));
            }
            Shape::Atom(Atom::Variable(variable)) => return self.fetch(variable, to),
            Shape::Binary(operator, left, right) => {
                self.scoped(|this| this.binary(*operator, left, right))?
            }
            Shape::Apply(operator, operands) => {
                let operand = self.scoped(|this| this.value(&operands[0]))?;
                match *operator {
                    Operator::Function(function) => (Name::Function(function), [operand, 0]),
                    Operator::Absolute => (Name::Absolute, [operand, 0]),
                    _ => {
                        let zero = self.storage.constant(Floating::ZERO);
                        (Name::Arithmetic(Arithmetic::Subtract), [zero, operand])
                    }
                }
            }
        };
        Ok(self.result(name, operands, to))
    }

    /// The last call of an operation, with its operands.
    fn binary(
        &mut self,
        operator: Operator,
        left: &Formula,
        right: &Formula,
    ) -> Result<(Name, [usize; 2]), Diagnostic> {
        let first = self.value(left)?;
        if let (Operator::Power, Some((above, below))) = (operator, fraction(right)) {
            // A third has no exact decimal, but a cube root has an exact meaning.
            let operands = [first, self.storage.constant(below)];
            if whole(above) == Some(1) {
                return Ok((Name::Root, operands));
            }
            let root = self.result(Name::Root, operands, None);
            return Ok((Name::Power, [root, self.storage.constant(above)]));
        }
        let second = self.value(right)?;
        Ok(match operator {
            Operator::Arithmetic(arithmetic) => (Name::Arithmetic(arithmetic), [first, second]),
            Operator::Root => (Name::Root, [second, first]),
            _ => (Name::Power, [first, second]),
        })
    }

    fn result(&mut self, name: Name, [a, b]: [usize; 2], to: Option<usize>) -> usize {
        let to = to.unwrap_or_else(|| self.temporary());
        self.code.call(name, [a, b, to]);
        to
    }
}

/// The parts of a number over a whole number, if their quotient is not whole.
fn fraction(formula: &Formula) -> Option<(Floating, Floating)> {
    let Shape::Binary(Operator::Arithmetic(Arithmetic::Divide), above, below) = &formula.shape
    else {
        return None;
    };
    let (above, below) = (constant(above)?, constant(below)?);
    whole(below).filter(|&degree| degree > 1)?;
    (!(above.decimal().exact() / below.decimal().exact()).is_integer()).then_some((above, below))
}

//! The orders that find, fetch, compute and store numbers.

use tpk_emulators::whirlwind::{Mra, Number};
use tpk_emulators::{Computation, Operation, Place, Stop, Trace};

use super::{Break, FOUND_CELL, INDEX, Interpreter, MRA};
use crate::languages::laning_zierler::code::{Code, FOLLOWING, FOUND, decimal};
use crate::languages::laning_zierler::functions::Function;
use crate::languages::laning_zierler::layout::{self, Key, PAIR, number_at};
use crate::languages::laning_zierler::tree::{GREATEST_SUBSCRIPT, Letter};
use crate::toolkit::figures::raised;
use crate::toolkit::wording::counted;

/// What the manual says that a variable on the drum costs.
const DRUM_NANOSECONDS: u64 = 30_000_000;

impl Interpreter {
    #[inline]
    pub(super) fn load(&mut self, code: Code, x: usize, trace: &mut Trace) -> Result<(), Break> {
        let (cell, number) = self.fetch(x)?;
        if code == Code::Load {
            self.mra = number.load();
            trace.moved([cell], MRA);
        } else {
            self.mra = -number.load();
            self.report(Operation::Negate, [(cell, number.load())], trace);
        }
        Ok(())
    }

    #[inline]
    pub(super) fn combine(&mut self, code: Code, x: usize, trace: &mut Trace) -> Result<(), Break> {
        let (cell, number) = self.fetch(x)?;
        let (first, second) = (self.mra, number.load());
        let (operation, result) = match code {
            Code::Add => (Operation::Add, first + second),
            Code::Subtract => (Operation::Subtract, first - second),
            Code::Multiply => (Operation::Multiply, first * second),
            _ => (Operation::Divide, first.divide(second)?),
        };
        self.mra = result.checked()?;
        self.report(operation, [(MRA, first), (cell, second)], trace);
        Ok(())
    }

    pub(super) fn apply(&mut self, number: usize, trace: &mut Trace) -> Result<(), Break> {
        let function = Function::numbered(number);
        let function = function.ok_or_else(|| Break::alarm("there is no such function"))?;
        let argument = self.mra.store()?;
        self.mra = function.apply(argument.load()).map_err(|_| {
            let (number, name, at) = (raised(number), function.name(), decimal(argument));
            Break::alarm(format!("F{number} ({name}) has no value at {at}"))
        })?;
        self.report(function.operation(), [(MRA, argument.load())], trace);
        Ok(())
    }

    #[inline]
    pub(super) fn store_result(&mut self, x: usize, trace: &mut Trace) -> Result<(), Break> {
        let (cell, mra, outcome) = (self.cell(x), self.mra, self.mra.store());
        trace.computed(|| {
            let (value, unit) = match outcome {
                Ok(number) => (number.exact(), number.unit()),
                Err(_) => (mra.exact(), mra.unit()),
            };
            Computation::new(Operation::Convert, [(MRA, mra.exact())], Place::Cell(cell), value)
                .with_unit(unit)
                .with_overflow(outcome.is_err())
        });
        self.store[cell..cell + PAIR].copy_from_slice(&outcome?.words());
        Ok(())
    }

    pub(super) fn round_index(&mut self, x: usize, trace: &mut Trace) -> Result<(), Break> {
        let (cell, number) = self.fetch(x)?;
        self.index = nearest_index(number.load()).ok_or_else(|| {
            let (name, value) = (self.name(x), decimal(number));
            Break::alarm(format!(
                "`{name}` is {value}, but an index must be 0, or above .5 and at most \
                 {GREATEST_SUBSCRIPT}"
            ))
        })?;
        trace.moved([cell], INDEX);
        Ok(())
    }

    /// Searches the table in core, and gives a new variable the first free entry.
    pub(super) fn find(&mut self, letter: Letter, trace: &mut Trace) -> Result<(), Break> {
        let wanted = Key::Element(letter, self.index);
        for entry in (0..layout::ENTRIES).map(layout::entry) {
            let cell = match Key::decode(self.store[entry]) {
                Key::Group(name, size) if name == letter && (1..=size).contains(&self.index) => {
                    self.console.charge(DRUM_NANOSECONDS);
                    usize::from(self.store[entry + 1].bits()) + PAIR * (self.index - 1)
                }
                Key::Free => {
                    self.store[entry] = wanted.encode();
                    trace.moved([INDEX], Place::Cell(entry));
                    entry + 1
                }
                key if key == wanted => entry + 1,
                _ => continue,
            };
            self.found = (wanted, cell);
            trace.moved([INDEX], FOUND_CELL);
            return Ok(());
        }
        let (full, name) = (layout::table_is_full(), letter.element(self.index));
        Err(Break::alarm(format!("{full}, and `{name}` is one more")))
    }

    /// The number that the address `x` stands for, and where it is.
    #[inline]
    pub(super) fn fetch(&self, x: usize) -> Result<(Place, Number), Break> {
        let cell = self.cell(x);
        let number = number_at(&self.store, cell).ok_or_else(|| self.never_set(x))?;
        Ok((Place::Cell(cell), number))
    }

    #[inline]
    fn cell(&self, x: usize) -> usize {
        match x {
            FOLLOWING => self.current + 1,
            FOUND => self.found.1,
            cell => cell,
        }
    }

    #[cold]
    fn never_set(&self, x: usize) -> Break {
        let name = self.name(x);
        match (x, self.found.0, self.input) {
            (FOUND, Key::Element(letter, 1..), Some((table, given))) if letter == table => {
                let text =
                    format!("`{name}` is needed, and the input has {}", counted(given, "number"));
                Stop::OutOfInput(text).into()
            }
            _ => Break::alarm(format!("`{name}` is used before it is given a value")),
        }
    }

    /// Reports the operation that has just set the accumulator.
    #[inline]
    fn report<const N: usize>(
        &self,
        operation: Operation,
        operands: [(Place, Mra); N],
        trace: &mut Trace,
    ) {
        trace.computed(|| {
            let operands = operands.map(|(place, value)| (place, value.exact()));
            Computation::new(operation, operands, MRA, self.mra.exact()).with_unit(self.mra.unit())
        });
    }
}

/// The whole number nearest to `value`, if that may be a subscript or the number of an equation.
fn nearest_index(value: Mra) -> Option<usize> {
    if value.is_zero() {
        return Some(0);
    }
    let places = Mra::PLACES.checked_sub(value.exponent().try_into().ok()?)?;
    let (fraction, half) = (value.fraction() as usize, (1 << places) / 2);
    let nearest = (fraction + half) >> places;
    (!value.is_negative() && fraction > half && nearest <= GREATEST_SUBSCRIPT).then_some(nearest)
}

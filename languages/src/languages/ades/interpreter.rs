//! Obeys the coded program. The demands that wait are part of the machine's state, and the values
//! that wait are on its drum.

use std::sync::Arc;

use tpk_emulators::ibm650::floating::{self, BUILT_IN};
use tpk_emulators::ibm650::{MODEL, Word};
use tpk_emulators::words::FloatError;
use tpk_emulators::{
    Computation, Console, Cut, Limit, Machine, Operation, OrBug, Place, RawWord, Register, Stop,
    Trace,
};

use super::code::Step;
use super::compile::{ORIGIN, Object};
use super::output::Record;
use super::tree::{Component, Library, Name};

/// A step is charged as two orders, each of which waits half a turn of the drum.
const STEP_NANOSECONDS: u64 = 4_800_000;
/// The greatest whole number that is followed by another in eight digits.
const HIGHEST_INDEX: i64 = 99_999_999;

/// An equation that waits for another.
#[derive(Clone, Copy, Debug)]
struct Demand {
    resume: usize,
    /// Where on the stack the arguments of the other begin.
    arguments: usize,
}

/// A range that is being gone through.
#[derive(Clone, Copy, Debug)]
struct Pass {
    cell: usize,
    value: i64,
    last: i64,
    /// How many values were known before it began. These cannot depend on its index.
    known: usize,
}

#[derive(Clone)]
pub(super) struct Interpreter {
    console: Console,
    steps: Arc<[Step]>,
    store: Vec<Word>,
    location: usize,
    /// The first free cell of the stack.
    top: usize,
    demands: Vec<Demand>,
    passes: Vec<Pass>,
    /// The cells of the b's and r's whose values hold, in the order of computing.
    known: Vec<usize>,
    record: Record,
}

impl Interpreter {
    pub(super) fn new(object: &Object, store: Vec<Word>) -> Self {
        Self {
            console: Console::default(),
            steps: Arc::clone(&object.steps),
            store,
            location: ORIGIN,
            top: object.stack,
            demands: Vec::new(),
            passes: Vec::new(),
            known: Vec::new(),
            record: Record::default(),
        }
    }

    fn current(&self) -> Step {
        self.steps[self.location - ORIGIN]
    }

    fn copy(&mut self, from: usize, to: usize, trace: &mut Trace) {
        self.store[to] = self.store[from];
        trace.moved([Place::Cell(from)], Place::Cell(to));
    }

    fn push(&mut self, from: usize, trace: &mut Trace) -> Result<(), Stop> {
        if self.top == self.store.len() {
            return Err(Stop::Limit(Limit::Model(
                "the values that wait have filled the drum".into(),
            )));
        }
        self.copy(from, self.top, trace);
        self.top += 1;
        Ok(())
    }

    /// The cell that was on top.
    fn pop(&mut self) -> usize {
        self.top -= 1;
        self.top
    }

    /// Takes a whole number off the stack. `role` names it for a message.
    fn pop_whole(&mut self, role: impl Fn() -> String) -> Result<i64, Stop> {
        let cell = self.pop();
        let word = self.store[cell];
        let whole = BUILT_IN.whole_part(word).map(Word::signed);
        whole.filter(|&whole| whole.abs() <= HIGHEST_INDEX && float(whole) == word).ok_or_else(
            || {
                let value = BUILT_IN.decimal(word).trimmed();
                Stop::Fault(format!(
                    "{} is {value}, and not a whole number of eight digits",
                    role()
                ))
            },
        )
    }

    /// Enters an equation, and gives its address.
    fn enter(&mut self, entry: usize, arguments: usize) -> usize {
        self.demands.push(Demand { resume: self.location + 1, arguments: self.top - arguments });
        entry
    }

    /// Ends an equation, and gives the address at which the one that waited goes on.
    fn leave(&mut self) -> usize {
        self.demands.pop().map_or(ORIGIN, |demand| demand.resume)
    }

    fn arguments(&self) -> usize {
        self.demands.last().map_or(self.top, |demand| demand.arguments)
    }

    fn subscript(
        &mut self,
        array: Name,
        extent: usize,
        is_first: bool,
        trace: &mut Trace,
    ) -> Result<(), Stop> {
        let role = || format!("a subscript of {array}");
        let subscript = self.pop_whole(role)?;
        if !(0..extent as i64).contains(&subscript) {
            let last = extent - 1;
            return Err(Stop::Fault(format!(
                "{} is {subscript}, and not from 0 to {last}",
                role()
            )));
        }
        if !is_first {
            let offset = self.pop_whole(role)? * extent as i64 + subscript;
            self.store[self.top] = float(offset);
            trace.moved([self.top, self.top + 1].map(Place::Cell), Place::Cell(self.top));
        }
        self.top += 1;
        Ok(())
    }

    /// Replaces the top `count` values by the result of an operation on them.
    fn compute(
        &mut self,
        operation: Operation,
        count: usize,
        trace: &mut Trace,
        function: impl Fn(Word, Word) -> Result<Word, FloatError>,
    ) -> Result<(), Stop> {
        let cells = self.top - count..self.top;
        let (to, operands) = (cells.start, [self.store[cells.start], self.store[cells.end - 1]]);
        let result = match function(operands[0], operands[1]) {
            Ok(result) => result,
            Err(FloatError::Underflow) => Word::default(),
            Err(FloatError::Overflow) => return Err(Stop::Fault("floating overflow".into())),
            Err(error) => return Err(Stop::Fault(error.to_string())),
        };
        (self.store[to], self.top) = (result, to + 1);
        trace.computed(|| {
            let operands = cells.map(Place::Cell).zip(operands.map(|word| BUILT_IN.value(word)));
            Computation::new(operation, operands, Place::Cell(to), BUILT_IN.value(result))
                .with_unit(BUILT_IN.unit(result))
                .with_cut((operation == Operation::Convert).then_some(Cut::TowardZero))
        });
        Ok(())
    }

    fn operate(&mut self, function: Library, trace: &mut Trace) -> Result<(), Stop> {
        match function {
            Library::Subtract => {
                self.compute(Operation::Subtract, 2, trace, |a, b| floating::add(a, -b))
            }
            Library::Multiply => {
                self.compute(Operation::Multiply, 2, trace, |a, b| BUILT_IN.multiply(a, b))
            }
            Library::Divide => {
                self.compute(Operation::Divide, 2, trace, |a, b| BUILT_IN.divide(a, b))
            }
            Library::Absolute => self.compute(Operation::Absolute, 1, trace, |a, _| Ok(a.abs())),
            Library::Root => {
                self.compute(Operation::Root(2), 1, trace, |a, _| BUILT_IN.square_root(a))
            }
            _ => self.compute(Operation::Add, 2, trace, floating::add),
        }
    }

    /// Whether the relation holds between the top two values.
    fn compare(&mut self, relation: Library) -> bool {
        // With the characteristic before the mantissa, words are in the order of their values.
        let rank = |word: Word| {
            let (mantissa, scale) = BUILT_IN.unpack(word);
            (mantissa.signum(), mantissa.signum() * i64::from(scale), mantissa)
        };
        let [right, left] = [self.pop(), self.pop()].map(|cell| rank(self.store[cell]));
        if relation == Library::Less { left < right } else { left <= right }
    }

    fn settle(
        &mut self,
        cell: usize,
        output: Option<Component>,
        trace: &mut Trace,
    ) -> Result<(), Stop> {
        // The record that is punched first may still hold the cell's last value.
        if let Some(component) = output {
            self.record.make_way(component, &mut self.console, trace)?;
        }
        let value = self.pop();
        self.copy(value, cell, trace);
        self.known.push(cell);
        if output.is_some_and(|component| self.record.add(component, cell, self.store[cell])) {
            self.record.punch(&mut self.console, trace)?;
        }
        Ok(())
    }

    /// Starts a range, and tells whether it has any values.
    fn begin(
        &mut self,
        index: Name,
        cell: usize,
        count: usize,
        trace: &mut Trace,
    ) -> Result<bool, Stop> {
        let last = self.pop_whole(|| format!("the last value of {index}"))?;
        let value = self.pop_whole(|| format!("the first value of {index}"))?;
        let Ok(further) = usize::try_from(last - value) else { return Ok(false) };
        if further >= count {
            let range = format!("{index} is to go from {value} to {last}");
            return Err(Stop::Fault(format!(
                "{range}, and the computer table gives it {count} values"
            )));
        }
        self.passes.push(Pass { cell, value, last, known: self.known.len() });
        self.copy(self.top, cell, trace);
        Ok(true)
    }

    /// Forgets what was computed in this pass, and tells whether there is another.
    fn repeat(&mut self, trace: &mut Trace) -> bool {
        let Some(pass) = self.passes.pop() else { return false };
        self.known.truncate(pass.known);
        if pass.value < pass.last {
            self.passes.push(Pass { value: pass.value + 1, ..pass });
            self.store[pass.cell] = float(pass.value + 1);
            trace.moved([], Place::Cell(pass.cell));
        }
        pass.value < pass.last
    }
}

/// A whole number of ten digits is well within the range.
fn float(whole: i64) -> Word {
    BUILT_IN.round(whole.into(), 0).or_bug("ten digits are within range")
}

impl Machine for Interpreter {
    tpk_emulators::model_and_console!(MODEL, console);

    fn obey(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        self.console.charge(STEP_NANOSECONDS);
        let mut next = self.location + 1;
        match self.current() {
            Step::Fetch(cell) => self.push(cell, trace)?,
            Step::Argument(index) => self.push(self.arguments() + index, trace)?,
            Step::Subscript { array, extent, is_first } => {
                self.subscript(array, extent, is_first, trace)?
            }
            Step::Element(first) => {
                let offset = self.pop_whole(|| "a subscript".into())?;
                self.push(first + offset as usize, trace)?;
            }
            Step::Operate(function) => self.operate(function, trace)?,
            Step::Truncate => self.compute(Operation::Convert, 1, trace, |a, _| {
                Ok(BUILT_IN.whole_part(a).map_or(a, |whole| float(whole.signed())))
            })?,
            Step::Demand { cell, .. } if self.known.contains(&cell) => {}
            Step::Demand { entry, .. } => next = self.enter(entry, 0),
            Step::Settle(cell, output) => {
                self.settle(cell, output, trace)?;
                next = self.leave();
            }
            Step::Call { entry, arguments } => next = self.enter(entry, arguments),
            Step::Return => {
                let value = self.pop();
                self.top = self.arguments();
                self.push(value, trace)?;
                next = self.leave();
            }
            Step::Leave => next = self.leave(),
            Step::Branch(relation, other) => {
                next = if self.compare(relation) { next } else { other }
            }
            Step::Jump(target) => next = target,
            Step::Begin { index, cell, count, exit } => {
                next = if self.begin(index, cell, count, trace)? { next } else { exit };
            }
            Step::Repeat(body) => next = if self.repeat(trace) { body } else { next },
            Step::Halt => {
                self.record.punch(&mut self.console, trace)?;
                return Err(Stop::Halted("all that was wanted has been computed".into()));
            }
        }
        self.location = next;
        Ok(())
    }

    fn location(&self) -> usize {
        self.location
    }

    fn order(&self) -> String {
        self.current().to_string()
    }

    fn registers(&self) -> Vec<Register> {
        let waiting = self.demands.iter().rev().map(|demand| format!("{:04}", demand.resume - 1));
        let waiting = waiting.take(4).collect::<Vec<_>>().join(" ");
        vec![
            Register::new("stack", format!("{:04}", self.top)),
            Register::new("demands", self.demands.len()),
            Register::new("waiting", if waiting.is_empty() { "none" } else { &waiting }),
        ]
    }

    fn word(&self, address: usize) -> Option<RawWord> {
        self.store.get(address).map(|word| word.raw())
    }
}

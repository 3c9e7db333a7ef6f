//! Obeying the coded program, which lies in the IAS machine's store with its numbers.

use std::sync::Arc;

use tpk_emulators::ias::{self, STORE_SIZE, Store, Word};
use tpk_emulators::{
    Computation, Console, Machine, Operation, Place, RawWord, Register, Stop, Trace,
};

use super::arithmetic::{PLACES, operate};
use super::code::{Operator, Step};
use super::tree::MEANING;
use crate::backends::ias::Report;
use crate::families::algebra::{Array, Storage};

/// What does not change during a run.
pub(super) struct Plan {
    /// The name of each cell below the arrays.
    pub(super) titles: Vec<String>,
    /// For each step, the number of its instruction.
    pub(super) numbers: Vec<u32>,
    /// For each step, those of its addresses that stand for square brackets.
    pub(super) brackets: Vec<[Option<Bracket>; 3]>,
    pub(super) storage: Storage,
    pub(super) reports: Vec<Report>,
}

pub(super) struct Bracket {
    pub(super) text: String,
    pub(super) array: Option<Array>,
}

#[derive(Clone)]
pub(super) struct Interpreter {
    plan: Arc<Plan>,
    store: Store,
    location: usize,
    reported: usize,
    console: Console,
}

impl Plan {
    fn array_at(&self, address: usize) -> Option<&Array> {
        self.storage.arrays.values().find(|array| array.cells.contains(&address))
    }
}

impl Interpreter {
    pub(super) fn new(plan: Arc<Plan>, store: Store) -> Self {
        Self { plan, store, location: 0, reported: 0, console: Console::default() }
    }

    fn next_step(&self) -> Option<Step> {
        Step::of(self.store.get(self.location)).filter(|_| self.location < self.plan.numbers.len())
    }

    /// Sees that each address in square brackets has been computed, and lies in its array.
    fn admit(&self, step: Step) -> Result<(), Stop> {
        for (field, bracket) in self.plan.brackets[self.location].iter().enumerate() {
            let (Some(Bracket { text, array }), address) = (bracket, step.addresses[field]) else {
                continue;
            };
            if address == 0 {
                return Err(Stop::Fault(format!("the address of {text} has not been computed")));
            }
            match array.as_ref().or_else(|| self.plan.array_at(address)) {
                Some(array) => array.admit(address, field < 2, &self.store)?,
                None if address < self.plan.titles.len() => {
                    let message = format!("{text} is cell {address:03X}, which the program has");
                    return Err(Stop::Fault(message));
                }
                None => {}
            }
        }
        Ok(())
    }

    fn set_address(
        &mut self,
        [from, field, at]: [usize; 3],
        trace: &mut Trace,
    ) -> Result<(), Stop> {
        let number = self.store.get(from);
        let address = number.signed() >> PLACES;
        if address << PLACES != number.signed() || !(1..STORE_SIZE as i128).contains(&address) {
            let digits = MEANING.digits(number).trimmed();
            return Err(Stop::Fault(format!("{digits} is not an address from 1 to 4095")));
        }
        if let Some(mut step) = Step::of(self.store.get(at)) {
            step.addresses[field] = address as usize;
            self.store.set(at, step.word());
            trace.moved([Place::Cell(from), Place::Cell(at)], Place::Cell(at));
        }
        Ok(())
    }

    fn compute(
        &mut self,
        Step { operator, addresses }: Step,
        trace: &mut Trace,
    ) -> Result<(), Stop> {
        let words: [Word; 3] = addresses.map(|address| self.store.get(address));
        let (result, overflow) = operate(operator, words[0], words[1])?;
        self.store.set(addresses[2], result);
        if overflow {
            self.console.note(self.location, MEANING.scaling().overflow());
        }
        trace.computed(|| {
            let operation = match operator {
                Operator::Add => Operation::Add,
                Operator::Subtract => Operation::Subtract,
                Operator::Multiply => Operation::Multiply,
                Operator::Divide => Operation::Divide,
                Operator::Negate => Operation::Negate,
                Operator::Absolute => Operation::Absolute,
                Operator::Root => Operation::Root(2),
                _ => Operation::Convert,
            };
            let operand =
                |field: usize| (Place::Cell(addresses[field]), MEANING.value(words[field]));
            let (operands, to) = ((0..operator.reads()).map(operand), Place::Cell(addresses[2]));
            let computation = Computation::new(operation, operands, to, MEANING.value(result));
            MEANING.scaling().mark(computation).with_overflow(overflow)
        });
        Ok(())
    }

    /// Prints the next cell that is to be reported, or else halts.
    fn report(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        let next = Report::next(&self.plan.reports, self.reported, &self.store);
        let (index, report) = next.ok_or_else(|| {
            Stop::Halted(format!("F at instruction {}", self.plan.numbers[self.location]))
        })?;
        self.reported = index + 1;
        report.print(&self.store, &mut self.console.page, trace)
    }
}

impl Machine for Interpreter {
    tpk_emulators::model_and_console!(ias::MODEL, console);

    fn obey(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        let step = self.next_step().ok_or_else(|| Stop::Fault("there is no step here".into()))?;
        self.console.charge(step.operator.microseconds() * 1000);
        self.admit(step)?;
        let ([a, b, c], mut next) = (step.addresses, self.location + 1);
        match step.operator {
            Operator::Finish => return self.report(trace),
            Operator::Jump => next = c,
            Operator::Less if self.store.get(a).signed() < self.store.get(b).signed() => next = c,
            Operator::Less => {}
            Operator::Address => self.set_address(step.addresses, trace)?,
            _ => self.compute(step, trace)?,
        }
        self.location = next;
        Ok(())
    }

    fn location(&self) -> usize {
        self.location
    }

    fn order(&self) -> String {
        let Some(step) = self.next_step() else { return "no step".into() };
        let report = Report::next(&self.plan.reports, self.reported, &self.store);
        if let Some((_, report)) = report.filter(|_| step.operator == Operator::Finish) {
            return format!("F; report {}", report.name);
        }
        step.describe(|field| {
            let (address, plan) = (step.addresses[field], &self.plan);
            match (plan.array_at(address), &plan.brackets[self.location][field]) {
                (Some(array), _) => array.element(address),
                (None, Some(bracket)) => bracket.text.clone(),
                (None, None) => plan.titles.get(address).cloned().unwrap_or_default(),
            }
        })
    }

    fn registers(&self) -> Vec<Register> {
        let number = self.plan.numbers.get(self.location).copied().unwrap_or_default();
        vec![Register::new("instr.", number)]
    }

    fn word(&self, address: usize) -> Option<RawWord> {
        (address < STORE_SIZE).then(|| self.store.get(address).bits().into())
    }
}

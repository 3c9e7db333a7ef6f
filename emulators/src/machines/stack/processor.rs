//! The running machine, and its way out to the routines of a language's library.

use std::sync::Arc;

use super::cycle::{self, Control};
use super::trouble::Trouble;
use super::{
    CODE, Code, MODEL, Order, Slot, Store, Tape, Value, Want, effort, frames, numbers, report,
};
use crate::{
    Console, Machine, OrBug, Page, Picture, Place, RawWord, Register, Remedy, Stop, Trace,
    model_and_console,
};

/// A language's library.
pub trait Host: Clone + Send + Sync + 'static {
    /// Obeys one of its routines.
    fn call(&mut self, routine: u32, call: Call<'_>) -> Result<(), Stop>;
}

/// What a host routine has to work with.
pub struct Call<'a> {
    /// The address of its first operand, where its first result goes too.
    pub base: u32,
    /// The program.
    pub code: &'a Code,
    /// The cells.
    pub store: &'a mut Store,
    /// The output.
    pub page: &'a mut Page,
    /// The input.
    pub tape: &'a mut Tape,
    /// Where it reports each cell that it writes.
    pub trace: &'a mut Trace,
    /// What would get past the stop that it gives, if it gives one.
    pub remedy: &'a mut Option<Remedy>,
    /// The order's number, and its first operand.
    order: (u32, Slot),
}

impl Call<'_> {
    /// An operand, counted from 0.
    pub fn operand(&self, index: u32) -> Value {
        self.store.get(self.base + index)
    }

    /// Where an operand or a result is, for the trace.
    pub fn place(&self, index: u32) -> Place {
        Place::Cell((self.base + index) as usize)
    }

    /// The fault for an operand that is not `needed`, such as "a string".
    pub fn misfit(&self, index: u32, needed: &'static str) -> Stop {
        let origin = self.code.origin(self.order.1.plus(index), self.order.0);
        Trouble::Needs(needed, self.operand(index)).stop(self.code, origin.as_deref())
    }

    /// Gives a result, counted from 0.
    pub fn give(&mut self, index: u32, value: Value) {
        self.write(self.base + index, value);
    }

    /// Counts work on so many cells or characters against the limit on steps.
    pub fn spend(&mut self, cells: usize) {
        self.store.effort.charge(cells as u64 * effort::ROUTINE_CELL);
    }

    /// Fills any cell, and reports it.
    pub fn write(&mut self, address: u32, value: Value) {
        self.store.set(address, value);
        self.trace.moved([], Place::Cell(address as usize));
    }
}

/// The machine with a program in it.
#[derive(Clone)]
pub struct Processor<H> {
    code: Arc<Code>,
    store: Store,
    control: Control,
    tape: Tape,
    host: H,
    console: Console,
}

impl<H: Host> Processor<H> {
    /// A machine about to obey the first order of the main program.
    pub fn new(code: Arc<Code>, mut store: Store, host: H, tape: Tape) -> Self {
        let (frame, mut console) = (code.fixed, Console::default());
        let end = frame as usize + code.procedures.first().map_or(1, |main| main.size as usize);
        console.stop = store.reach(end).err().map(|trouble| trouble.stop(&code, None));
        code.presets.iter().for_each(|&(address, value)| store.set(address, value));
        store.set(frame, Value::Link { want: Want::Value, back: 0, caller: frame, outer: frame });
        Self { code, store, control: Control { next: 0, frame }, tape, host, console }
    }

    fn next_order(&self) -> Option<Order> {
        self.code.orders.get(self.control.next as usize).copied()
    }

    /// Takes at most `steps` steps, until those and the extra effort come to `work`, and says how many.
    /// The one that stops the machine counts.
    fn go(&mut self, steps: u64, work: u64, trace: &mut Trace) -> (u64, Result<(), Stop>) {
        let mut taken = 0;
        loop {
            let (finished, trouble) = cycle::run(
                &self.code,
                &mut self.store,
                &mut self.control,
                steps - taken,
                work - taken,
            );
            taken += finished;
            let outcome = match trouble.zip(self.next_order()) {
                None => {
                    return (taken, trouble.map_or(Ok(()), |it| Err(it.stop(&self.code, None))));
                }
                Some((Trouble::Room(end), _)) => match self.store.reach(end) {
                    Ok(()) => continue,
                    Err(trouble) => Err(trouble.stop(&self.code, None)),
                },
                Some((Trouble::Host, order)) => self.call_host(order, trace),
                Some((trouble, order)) => {
                    Err(trouble.stop(&self.code, self.undefined_operand(order).as_deref()))
                }
            };
            taken += 1;
            if outcome.is_err() {
                return (taken, outcome);
            }
        }
    }

    fn call_host(&mut self, order: Order, trace: &mut Trace) -> Result<(), Stop> {
        let Self { code, store, tape, host, console, control } = self;
        let base = order.c.at(control.frame);
        host.call(
            order.n,
            Call {
                base,
                code,
                store,
                page: &mut console.page,
                tape,
                trace,
                remedy: &mut console.remedy,
                order: (control.next, order.c),
            },
        )?;
        control.next += 1;
        store.effort.charge(effort::ROUTINE);
        Ok(())
    }

    fn undefined_operand(&self, order: Order) -> Option<String> {
        let is_undefined =
            |slot: &Slot| self.store.get(slot.at(self.control.frame)) == Value::Undefined;
        let operand = [order.a, order.b].iter().position(is_undefined)?;
        let name = self.code.remarks.get(self.control.next as usize)?.variables[operand].as_deref();
        name.map(str::to_owned)
            .or_else(|| self.code.origin([order.a, order.b][operand], self.control.next))
    }
}

impl<H: Host> Machine for Processor<H> {
    model_and_console!(MODEL, console);

    fn obey(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        let order = self.next_order().filter(|_| trace.is_on());
        let step = order
            .map(|order| report::Step::new(order, &self.code, &self.store, self.control.frame));
        let (_, outcome) = self.go(1, u64::MAX, trace);
        self.console.extra_work = self.store.effort.extra();
        outcome?;
        step.into_iter().for_each(|step| step.report(&self.store, self.control.frame, trace));
        Ok(())
    }

    fn run_until(&mut self, steps: u64, work: u64) {
        if self.console.stop.is_none() {
            let [steps, work] = [steps, work].map(|end| end.saturating_sub(self.console.steps));
            let (taken, outcome) = self.go(steps, work, &mut Trace::off());
            self.console.steps += taken;
            self.console.extra_work = self.store.effort.extra();
            self.console.stop = outcome.err();
        }
    }

    fn location(&self) -> usize {
        CODE + self.control.next as usize
    }

    fn order(&self) -> String {
        self.code
            .remarks
            .get(self.control.next as usize)
            .map(|it| it.text.clone())
            .or_bug("each order has a remark")
    }

    fn registers(&self) -> Vec<Register> {
        let frame = self.control.frame;
        let (caller, outer) =
            frames::links(&self.store, frame).map_or((frame, frame), |it| (it.1, it.2));
        let named = [("frame", frame), ("dynamic link", caller), ("static link", outer)];
        named.map(|(name, address)| Register::new(name, address)).into()
    }

    fn word(&self, address: usize) -> Option<RawWord> {
        self.store.cell(address).map(numbers::raw)
    }

    fn picture(&self, columns: usize) -> Option<Picture> {
        Some(frames::picture(&self.code, &self.store, self.control, columns))
    }

    fn bytes(&self) -> usize {
        (self.store.frames.len() + self.store.heap.cells.len()) * size_of::<Value>()
    }

    fn feed(&mut self, more: Option<&str>) -> bool {
        let is_waiting =
            matches!(self.console.stop, Some(Stop::OutOfInput(_))) && self.tape.feed(more);
        if is_waiting {
            (self.console.stop, self.console.steps) = (None, self.console.steps - 1);
        }
        is_waiting
    }
}

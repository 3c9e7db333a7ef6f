//! Obeys the coded plan.

use std::ops::Range;
use std::sync::Arc;

use num_traits::{ToPrimitive, Zero};
use tpk_emulators::zuse::MODEL;
use tpk_emulators::{Console, Limit, Machine, Place, RawWord, Register, Stop, Trace};

use super::code::{Code, Order, Slot};
use super::data::{self, Field};
use super::store::Store;
use super::tree::Sign;
use super::types::Type;
use crate::toolkit::effort::Effort;

/// One order may move a whole array, or divide numbers of many words. Work is counted in words
/// moved, and what a run does beyond this allowance counts against the limit on steps.
const FREE_WORK: u64 = 1_000_000_000;
const WORK_OF_A_STEP: u64 = 400;

/// In a longer block, a word that is zero both before and after is not reported as written.
const SHORT_BLOCK: usize = 64;

#[derive(Clone)]
pub(super) struct Interpreter {
    console: Console,
    code: Arc<Code>,
    store: Store,
    /// Counted from the first order.
    next: usize,
    /// The plans that have been called and have not returned.
    calls: Vec<usize>,
    /// The result that is being printed, and how many of its fields are done.
    printing: Option<(Arc<[Field]>, usize)>,
    /// The stop that the first step comes to, if an argument is missing.
    starved: Option<Stop>,
    work: Effort<FREE_WORK, WORK_OF_A_STEP>,
}

impl Interpreter {
    pub(super) fn new(code: Arc<Code>, store: Store, starved: Option<Stop>) -> Self {
        let (console, calls) = Default::default();
        Self {
            console,
            code,
            store,
            next: 0,
            calls,
            printing: None,
            starved,
            work: Effort::default(),
        }
    }

    /// Counts the work of an order on numbers. Any but the longest take less than a step's.
    fn charge(&mut self, sign: Option<Sign>, slots: [&Slot; 2]) {
        let words = slots[0].of.cells().max(slots[1].of.cells()) as u64;
        let work = match sign {
            _ if words <= 2 => 0,
            Some(Sign::Root) => 600 * words,
            Some(Sign::Times | Sign::Over) => 100 * words,
            _ => 30 * words,
        };
        self.work.add(work, &mut self.console);
    }

    /// Fills `cells` from the words that start at `from`, or with zeros.
    fn fill(&mut self, cells: Range<usize>, from: Option<usize>, trace: &mut Trace) {
        let words = &mut self.store.0;
        if trace.is_on() {
            for (count, cell) in cells.clone().enumerate() {
                let source = from.map(|first| first + count);
                let is_idle = words[cell] == 0 && source.is_none_or(|source| words[source] == 0);
                match source {
                    _ if is_idle && cells.len() > SHORT_BLOCK => {}
                    Some(source) => trace.moved([Place::Cell(source)], Place::Cell(cell)),
                    None => trace.moved([], Place::Cell(cell)),
                }
            }
        }
        match from {
            Some(first) => words.copy_within(first..first + cells.len(), cells.start),
            None => words[cells.clone()].fill(0),
        }
        self.work.add(cells.len() as u64, &mut self.console);
    }

    fn set(&mut self, cell: usize, value: usize, trace: &mut Trace) {
        self.store.0[cell] = value as u32;
        trace.moved([], Place::Cell(cell));
    }

    /// The address of a component. A list that `grows` gains one that is just past its end.
    fn locate(
        &mut self,
        of: &Slot,
        index: &Slot,
        grows: bool,
        trace: &mut Trace,
    ) -> Result<usize, Stop> {
        let (wanted, count, name) = (self.store.whole(index), self.store.count(of), &of.name);
        let grows = grows && matches!(of.of, Type::List(..));
        let Some(number) = wanted.to_usize().filter(|&number| number < count + usize::from(grows))
        else {
            return Err(Stop::Fault(match count {
                0 => format!("{name} has no component {wanted}, for it is empty"),
                _ => format!("{name} has no component {wanted}, only 0 to {}", count - 1),
            }));
        };
        let full =
            || Stop::Limit(Limit::Model(format!("the list {name} has room for only {count}")));
        let (offset, _) = of.of.component(number).ok_or_else(full)?;
        if number == count {
            self.set(self.store.cell(of), count + 1, trace);
        }
        Ok(self.store.address(of) + offset)
    }

    fn shorten(&mut self, list: &Slot, trace: &mut Trace) {
        let (Some(left), Type::List(_, of)) = (self.store.count(list).checked_sub(1), &list.of)
        else {
            return;
        };
        let first = self.store.cell(list) + 1;
        let end = first + left * of.cells();
        self.set(first - 1, left, trace);
        self.fill(first..end, Some(first + of.cells()), trace);
        self.fill(end..end + of.cells(), None, trace);
    }

    /// Prints the next number of `result`, and says whether that was the last.
    fn print(&mut self, result: &Slot, trace: &mut Trace) -> Result<bool, Stop> {
        let begun = self.printing.take();
        let (fields, done) = begun.unwrap_or_else(|| (data::layout(&self.store, result).into(), 0));
        let until = (done + 1).max(2).min(fields.len());
        for field in &fields[done..until] {
            field.print(&self.store, &mut self.console.page, trace)?;
        }
        self.printing = (until < fields.len()).then_some((fields, until));
        Ok(self.printing.is_none())
    }
}

impl Machine for Interpreter {
    tpk_emulators::model_and_console!(MODEL, console);

    fn obey(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        self.starved.take().map_or(Ok(()), Err)?;

        let (code, mut next) = (Arc::clone(&self.code), self.next + 1);
        match &code.orders[self.next] {
            Order::Compute { sign, a, b, to } => {
                self.charge(Some(*sign), [a, to]);
                self.store.compute(*sign, (a, b.as_ref()), to, trace)?
            }
            Order::Move { from, to, wraps } => {
                self.charge(None, [from, to]);
                self.store.assign(from, to, *wraps, trace)?
            }
            Order::Copy { from, to } => {
                self.fill(self.store.cells(to), Some(self.store.cell(from)), trace);
            }
            Order::Same { a, b, to } => {
                let same = self.store.0[self.store.cells(a)] == self.store.0[self.store.cells(b)];
                self.set(to.cell(), same.into(), trace);
                self.work.add(a.of.cells() as u64, &mut self.console);
            }
            Order::Clear { cells } => self.fill(self.store.cells(cells), None, trace),
            Order::Locate { of, index, pointer, grows } => {
                let address = self.locate(of, index, *grows, trace)?;
                self.set(*pointer, address, trace);
            }
            Order::Shorten { list } => self.shorten(list, trace),
            Order::Jump { unless, label } => {
                if unless.as_ref().is_none_or(|bit| self.store.whole(bit).is_zero()) {
                    next = code.labels[*label];
                }
            }
            Order::Call { plan } => {
                self.set(code.plans[*plan].link, code.addresses().start + next, trace);
                self.calls.push(*plan);
                next = code.labels[code.plans[*plan].label];
            }
            Order::Return { plan } => {
                self.calls.pop();
                next = self.store.0[code.plans[*plan].link] as usize - code.addresses().start;
            }
            Order::Print { result } => next = self.next + usize::from(self.print(result, trace)?),
            Order::Halt => return Err(Stop::Halted("the last plan has given its results".into())),
        }
        self.next = next;
        Ok(())
    }

    fn location(&self) -> usize {
        self.code.addresses().start + self.next
    }

    fn order(&self) -> String {
        self.code.text(&self.code.orders[self.next])
    }

    fn registers(&self) -> Vec<Register> {
        let plan = self.calls.last().map(|&plan| format!("P{}", self.code.plans[plan].number));
        vec![Register::new("plan", plan.unwrap_or_else(|| "none".into()))]
    }

    /// The store ends where the orders begin, for they have no words.
    fn word(&self, address: usize) -> Option<RawWord> {
        self.store.0.get(address).map(|&word| word.into())
    }
}

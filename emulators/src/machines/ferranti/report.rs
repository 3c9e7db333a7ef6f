//! What an order did, for the trace. The accumulator is the one place `A`, and every line counts
//! as a whole number.

use super::magnetic::{Request, Transfer};
use super::numbers::exact;
use super::processor::{B_NAMES, State};
use super::store::half_track_address;
use super::{Function, LINES, Line, Long, Magnetic, Order, PAGE, Processor};
use crate::{Computation, Operation, Place, Trace};

const A: Place = Place::Register("A");
const D: Place = Place::Register("D");
const SIGN: Place = Place::Register("sign");

/// An order with what it is about to work on.
pub(super) struct Before {
    order: Order,
    state: State,
    cell: Place,
    short: Line,
    long: Long,
}

impl Before {
    #[cold]
    pub(super) fn new(machine: &Processor, order: Order) -> Self {
        let (store, address) = (&machine.store, order.address);
        let cell = Place::Cell(store.known_as(address));
        Self {
            order,
            state: machine.state,
            cell,
            short: store.line(address),
            long: store.long(address),
        }
    }

    /// Reports the order, which `machine` has now obeyed.
    #[cold]
    pub(super) fn report(&self, machine: &Processor, trace: &mut Trace) {
        use Function as F;
        let Self { order, state, cell, short, long } = *self;
        let b = Place::Register(B_NAMES[order.b_line]);
        let (a, d) = ((A, state.accumulator.signed()), (D, state.multiplicand));
        let (signed, unsigned) = ((cell, long.signed()), (cell, long.bits().into()));
        let result = machine.accumulator().signed();
        let mut sum = |operation, operands: &[(Place, i128)], truth: i128| {
            let operands = operands.iter().map(|&(place, value)| (place, exact(value)));
            let computation = Computation::new(operation, operands, A, exact(result));
            trace.computed(|| computation.with_overflow(truth != result));
        };
        let product = |operand: (Place, i128)| d.1 * operand.1;
        match order.function {
            F::LoadNegated => sum(Operation::Negate, &[signed], result),
            F::LoadDoubled => sum(Operation::Add, &[signed, signed], result),
            F::Add => sum(Operation::Add, &[a, signed], a.1 + signed.1),
            F::AddUnsigned => sum(Operation::Add, &[a, unsigned], a.1 + unsigned.1),
            F::Subtract => sum(Operation::Subtract, &[a, signed], a.1 - signed.1),
            F::AddUpper => {
                sum(Operation::Add, &[a, (cell, signed.1 << 40)], a.1 + (signed.1 << 40));
            }
            F::AddProduct => sum(Operation::AddProduct, &[a, d, signed], a.1 + product(signed)),
            F::AddProductUnsigned => {
                sum(Operation::AddProduct, &[a, d, unsigned], a.1 + product(unsigned));
            }
            F::SubtractProduct => {
                sum(Operation::SubtractProduct, &[a, d, signed], a.1 - product(signed));
            }
            F::SubtractProductUnsigned => {
                sum(Operation::SubtractProduct, &[a, d, unsigned], a.1 - product(unsigned));
            }
            F::Load | F::LoadUnsigned => trace.moved([cell], A),
            F::LoadMarker if order.address.is_multiple_of(PAGE) => trace.moved([], A),
            F::LoadMarker => trace.moved([Place::Cell(machine.known_as(order.address - 1))], A),
            F::Clear => trace.moved([], A),
            F::And | F::Or | F::Differ | F::AddTopPlace | F::AddOnes => trace.moved([A, cell], A),
            F::Random | F::Exchange => trace.moved([A], A),
            F::SetMultiplicand | F::SetMultiplicandUnsigned => trace.moved([cell], D),
            F::CopyLower | F::CopyUpper => self.stored(machine, trace),
            F::StoreUpper | F::StoreAndShift => {
                self.stored(machine, trace);
                trace.moved([A], A);
            }
            F::StoreLower => {
                self.stored_lower(machine, trace);
                trace.moved([], A);
            }
            F::StoreSwitches | F::StoreZero => trace.moved([], cell),
            F::LoadB | F::LoadBModified => {
                trace.moved([cell], b);
                trace.moved([b], SIGN);
            }
            F::StoreB | F::StoreBModified => {
                trace.moved([b], cell);
                trace.moved([b], SIGN);
            }
            F::SubtractB | F::SubtractBTwin | F::SubtractBModified | F::SubtractBModifiedTwin => {
                trace.moved([b, cell], b);
                trace.moved([b], SIGN);
            }
            F::Magnetic => report_magnetic(short, machine, trace),
            F::MagneticSwitches => report_magnetic(machine.switches.hand, machine, trace),
            F::Jump | F::JumpIfA | F::JumpIfB | F::Skip | F::SkipIfA | F::SkipIfB => {}
            F::StopIfL | F::StopIfG | F::Hoot | F::DummyM | F::DummyX | F::DummyV | F::Dummy => {}
        }
    }

    /// A long line was written. At the end of a page its high half is the page's first line.
    fn stored(&self, machine: &Processor, trace: &mut Trace) {
        let address = self.order.address;
        trace.moved([A], self.cell);
        if address < LINES && address % PAGE == PAGE - 1 {
            trace.moved([A], Place::Cell(machine.known_as(address + 1 - PAGE)));
        }
    }

    /// `TA` ends a sum. If L is not the whole of that sum, the rest is lost here.
    fn stored_lower(&self, machine: &Processor, trace: &mut Trace) {
        let whole = self.state.before_split.unwrap_or(self.state.accumulator).signed();
        let lower = self.state.lower().signed();
        if whole == lower {
            return self.stored(machine, trace);
        }
        trace.computed(|| {
            Computation::new(Operation::Convert, [(A, exact(whole))], self.cell, exact(lower))
                .with_overflow(true)
        });
    }
}

fn report_magnetic(line: Line, machine: &Processor, trace: &mut Trace) {
    match Magnetic::request(line) {
        Request::Drum(transfer) if !transfer.is_check() => {
            report_transfer(transfer, machine, trace)
        }
        Request::Read | Request::Echo => trace.moved([A], A),
        Request::Print => trace.moved([A], Place::Page),
        Request::Drum(_) | Request::Control(_) | Request::Nothing => {}
    }
}

fn report_transfer(transfer: Transfer, machine: &Processor, trace: &mut Trace) {
    for (page, half) in transfer.pairs() {
        let (store, drum) = (machine.known_as(page * PAGE), half_track_address(half));
        // A page that is known by its place on the drum takes its values with it, up or down.
        if store != drum {
            let (from, to) = if transfer.is_write() { (store, drum) } else { (drum, store) };
            for line in (0..PAGE).step_by(2) {
                trace.moved([Place::Cell(from + line)], Place::Cell(to + line));
            }
        }
    }
}

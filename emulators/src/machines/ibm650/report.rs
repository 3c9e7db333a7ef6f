//! Tells the trace what an order did, from the registers before and after it.

use super::cycle::{Cpu, addend};
use super::floating::BUILT_IN;
use super::{Code, Order, Word};
use crate::{Computation, Exact, Operation, Place, Trace};

pub(super) const UPPER: Place = Place::Register("upper");
pub(super) const LOWER: Place = Place::Register("lower");
pub(super) const OVERFLOW: Place = Place::Register("overflow");
const DISTRIBUTOR: Place = Place::Register("distributor");

pub(super) fn report(order: Order, before: &Cpu, after: &Cpu, trace: &mut Trace) {
    use Code::*;
    let data = place(order.data);
    let (old, new, word) = (before.accumulator, after.accumulator, after.distributor);
    let overflow = after.overflow && !before.overflow;
    let computed = |operation, first, second: Exact, to, result| {
        Computation::new(operation, [first, (data, second)], to, result).with_overflow(overflow)
    };
    let adding = |value: fn(Word) -> Exact| match order.code {
        Slo | Sup | Fsb => (Operation::Subtract, value(word)),
        code => (Operation::Add, value(addend(code, word))),
    };
    if order.data != super::DISTRIBUTOR && reads_operand(order.code) {
        trace.moved([data], DISTRIBUTOR);
    }
    match order.code {
        Ral | Rsl | Ram | Rsm => {
            trace.moved([data], LOWER);
            trace.moved([], UPPER);
        }
        Rau | Rsu => {
            trace.moved([data], UPPER);
            trace.moved([], LOWER);
        }
        Alo | Slo | Aml | Sml => {
            let (operation, second) = adding(Word::exact);
            trace
                .computed(|| computed(operation, (LOWER, old.exact()), second, LOWER, new.exact()));
            if new.upper.magnitude() != old.upper.magnitude() {
                trace.moved([UPPER, LOWER], UPPER);
            }
        }
        Aup | Sup => {
            let ((operation, second), first) = (adding(Word::exact), (UPPER, old.upper.exact()));
            trace.computed(|| computed(operation, first, second, UPPER, new.upper.exact()));
            if new.lower.magnitude() != old.lower.magnitude() {
                trace.moved([UPPER, LOWER], LOWER);
            }
        }
        Mpy => {
            let first = (UPPER, old.upper.exact());
            trace.computed(|| {
                computed(Operation::Multiply, first, word.exact(), LOWER, new.exact())
            });
            trace.moved([LOWER], UPPER);
        }
        Div | Dvr => {
            let (first, quotient) = ((LOWER, old.exact()), new.lower.exact());
            trace.computed(|| computed(Operation::Divide, first, word.exact(), LOWER, quotient));
            trace.moved([LOWER], UPPER);
        }
        Fad | Fsb | Fam | Fsm | Ufa | Fmp | Fdv => {
            let (operation, second) = match order.code {
                Fmp => (Operation::Multiply, BUILT_IN.value(word)),
                Fdv => (Operation::Divide, BUILT_IN.value(word)),
                _ => adding(|word| BUILT_IN.value(word)),
            };
            let (first, result) = ((UPPER, BUILT_IN.value(old.upper)), BUILT_IN.value(new.upper));
            let unit = BUILT_IN.unit(new.upper);
            trace.computed(|| computed(operation, first, second, UPPER, result).with_unit(unit));
            trace.moved([], LOWER);
        }
        Stl | Stu => {
            let half = if order.code == Stl { LOWER } else { UPPER };
            trace.moved([half], DISTRIBUTOR);
            trace.moved([half], data);
        }
        Sda | Sia => {
            trace.moved([DISTRIBUTOR, LOWER], DISTRIBUTOR);
            trace.moved([DISTRIBUTOR], data);
        }
        Std => trace.moved([DISTRIBUTOR], data),
        Srt | Srd => {
            trace.moved([UPPER, LOWER], LOWER);
            trace.moved([UPPER], UPPER);
        }
        Slt | Sct => {
            trace.moved([UPPER, LOWER], UPPER);
            trace.moved([LOWER], LOWER);
        }
        Tlu => trace.moved([DISTRIBUTOR, LOWER], LOWER),
        _ => {}
    }
    if after.overflow != before.overflow {
        trace.moved([], OVERFLOW);
    }
}

/// Reports that lower is taken for a number of more than ten digits.
pub(super) fn dropped_upper(cpu: &Cpu, trace: &mut Trace) {
    trace.computed(|| {
        let (whole, kept) = (cpu.accumulator.exact(), cpu.accumulator.lower.exact());
        Computation::new(Operation::Convert, [(LOWER, whole)], LOWER, kept).with_overflow(true)
    });
}

fn reads_operand(code: Code) -> bool {
    use Code::*;
    matches!(code, Ral | Rsl | Ram | Rsm | Rau | Rsu | Alo | Slo | Aml | Sml | Aup | Sup)
        || matches!(code, Ldd | Mpy | Div | Dvr | Fad | Fsb | Fam | Fsm | Ufa | Fmp | Fdv)
}

fn place(address: u16) -> Place {
    match address {
        super::CONSOLE => Place::Register("console"),
        super::DISTRIBUTOR => DISTRIBUTOR,
        super::LOWER => LOWER,
        super::UPPER => UPPER,
        cell => Place::Cell(cell.into()),
    }
}

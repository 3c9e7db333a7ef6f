//! What an order did, for the trace.

use super::cycle::enclosing;
use super::{Code, Function, Op, Order, Slot, Store, Value, Want, last_place};
use crate::{Computation, Cut, Elementary, Operation, Place, Trace};

/// More cells than this, cleared or copied at once, are not reported one by one.
const MOST_REPORTED: u32 = 4096;

/// An order that is about to be obeyed, with the cells that it will read and write.
pub(super) struct Step {
    op: Op,
    operands: [(u32, Value); 2],
    /// The cell whose contents it copies, if it does no more than that.
    source: Option<u32>,
    /// The first cell that it writes, and how many.
    written: (u32, u32),
    frame: u32,
}

impl Step {
    pub(super) fn new(order: Order, code: &Code, store: &Store, frame: u32) -> Self {
        let [a, b, c] = [order.a, order.b, order.c].map(|slot| slot.at(frame));
        let referred = |address| {
            if let Value::Reference(to, _) = store.get(address) { Some(to) } else { None }
        };
        let outer = |links| order.a.at(enclosing(code, &store.frames, frame, links));
        let element = |array, first: u32, count| {
            let subscripts: Vec<Value> = (first..first + count).map(|at| store.get(at)).collect();
            store.heap.element(store.get(array), &subscripts).ok().map(|(address, _)| address)
        };
        let (source, written) = match order.op {
            Op::Move => (Some(a), (c, 1)),
            Op::Clear => (None, (c, order.n)),
            Op::LoadOuter(links) => (Some(outer(links)), (c, 1)),
            Op::StoreOuter(links) => (Some(b), (outer(links), 1)),
            Op::Load => (referred(a).map(|first| first.wrapping_add(order.n)), (c, 1)),
            Op::Store => (Some(b), (referred(a).unwrap_or(a), 1)),
            Op::Copy => (referred(b), (referred(a).unwrap_or(a), order.n)),
            Op::Index(Want::Value, is_direct) => {
                let bounds = &code.intervals[order.n as usize];
                let index =
                    store.get(b).ordinal().unwrap_or_default().wrapping_sub(bounds.low) as u32;
                let first = if is_direct { Some(a) } else { referred(a) };
                (first.map(|first| first.wrapping_add(index.wrapping_mul(bounds.stride))), (c, 1))
            }
            Op::Element(Want::Value) => (element(a, b, 1), (c, 1)),
            Op::SetElement => (Some(c), (element(a, b, 1).unwrap_or(c), 1)),
            Op::Step => (None, (a, 1)),
            Op::Apply(Want::Value) => (element(c, c + 1, order.n), (c, 1)),
            Op::Evaluate(Want::Value) => (referred(a).or(Some(a)), (c, 1)),
            Op::Return => (referred(a).or(Some(a)), (Slot::local(0).at(frame), 1)),
            Op::Check | Op::Jump | Op::JumpIf(_) | Op::JumpWhen(_) | Op::Select | Op::GoTo => {
                (None, (c, 0))
            }
            Op::JumpIfBoth(_) | Op::Until | Op::Release | Op::Dispose | Op::Host | Op::Halt => {
                (None, (c, 0))
            }
            _ => (None, (c, 1)),
        };
        let b = if matches!(order.op, Op::Step | Op::SetElement) { c } else { b };
        Self {
            op: order.op,
            operands: [a, b].map(|at| (at, store.get(at))),
            source,
            written,
            frame,
        }
    }

    /// Reports the order, which has left the machine in `frame`.
    pub(super) fn report(self, store: &Store, frame: u32, trace: &mut Trace) {
        let (cell, (first, count)) = (|address: u32| Place::Cell(address as usize), self.written);
        if let Some(computation) = self.computation(store.get(first)) {
            return trace.computed(|| computation);
        }
        // A call has written only its links.
        let source = self.source.filter(|_| frame <= self.frame);
        for index in 0..count.min(MOST_REPORTED) {
            match source {
                Some(source) => trace.moved([cell(source + index)], cell(first + index)),
                None => trace.moved([], cell(first + index)),
            }
        }
    }

    fn computation(&self, result: Value) -> Option<Computation> {
        let [a, b] = self.operands;
        let (operation, operands) = match (self.op, b.1) {
            (Op::Add | Op::Step, _) => (Operation::Add, vec![a, b]),
            (Op::Subtract, _) => (Operation::Subtract, vec![a, b]),
            (Op::Multiply, _) => (Operation::Multiply, vec![a, b]),
            (Op::Divide | Op::Quotient, _) => (Operation::Divide, vec![a, b]),
            (Op::Modulo, _) => (Elementary::Modulo.operation(), vec![a, b]),
            (Op::Power, Value::Integer(count @ -64..=64)) => {
                (Operation::Power(count as i32), vec![a])
            }
            (Op::Power, _) => (Elementary::Power.operation(), vec![a, b]),
            (Op::Store | Op::SetElement, value) if value != result => (Operation::Convert, vec![b]),
            (Op::Function(Function::Make(_)), _) => (Operation::Convert, vec![a]),
            (Op::Function(Function::Negate), _) => (Operation::Negate, vec![a]),
            (Op::Function(Function::Absolute), _) => (Operation::Absolute, vec![a]),
            (Op::Function(Function::Root), _) => (Operation::Root(2), vec![a]),
            (Op::Function(other), _) => (
                elementary(other).map_or(Operation::Other(other.name()), Elementary::operation),
                vec![a],
            ),
            _ => return None,
        };
        let exact =
            |(address, value): (u32, Value)| Some((Place::Cell(address as usize), value.exact()?));
        let operands: Vec<_> = operands.into_iter().map(exact).collect::<Option<_>>()?;
        let to = Place::Cell(self.written.0 as usize);
        // An assignment rounds, and a quotient is cut.
        let cut = if operation == Operation::Convert { Cut::Nearest } else { Cut::TowardZero };
        let computation = Computation::new(operation, operands, to, result.exact()?);
        let is_whole = matches!(result, Value::Integer(_));
        Some(computation.with_unit(last_place(result)).with_cut(is_whole.then_some(cut)))
    }
}

fn elementary(function: Function) -> Option<Elementary> {
    Some(match function {
        Function::Sign => Elementary::Sign,
        Function::Floor => Elementary::Entier,
        Function::Truncate => Elementary::Truncation,
        Function::Round => Elementary::Round,
        Function::Sine => Elementary::Sine,
        Function::Cosine => Elementary::Cosine,
        Function::Arctangent => Elementary::Arctangent,
        Function::Logarithm => Elementary::Logarithm,
        Function::Exponential => Elementary::Exponential,
        _ => return None,
    })
}

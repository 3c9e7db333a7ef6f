//! What an order did, in the numbers that the programmer meant.
//!
//! The machine knows only fractions. A [`Scaling`] says what they stand for, so that a shift shows
//! as the same number with its low bits lost, or with its high bits overflowing.

use super::processor::addend;
use super::{BITS, Code, Core, Order, Word, meant};
use crate::machines::ibm704::Unit;
use crate::number::exact::shifted;
use crate::{Computation, Exact, Operation, Place, Trace, power};

const AC: Place = Place::Register("AC");

/// The multiplier-quotient register, in a trace.
pub const MQ: Place = Place::Register("MQ");

/// The powers of two by which the fractions of one order fall short of the numbers meant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Scaling {
    /// That of the register that it works on.
    pub before: i32,
    /// That of the word that it reads.
    pub operand: i32,
    /// That of its result.
    pub after: i32,
    /// Whether the result runs on into MQ, where the next order will use it.
    pub long: bool,
}

/// An order, and what it found.
pub(super) struct Step {
    order: Order,
    cell: Place,
    operand: Word,
    before: Unit,
}

impl Step {
    pub(super) fn new(order: Order, core: &Core) -> Self {
        let cell = Place::Cell(core.store.cell(order));
        Self { order, cell, operand: core.store.read(order), before: core.unit }
    }

    /// Reports the order, which has left the registers as `after`.
    pub(super) fn report(&self, scaling: Option<Scaling>, after: &Unit, trace: &mut Trace) {
        let computation = scaling.and_then(|scaling| self.computation(scaling, after));
        let computed = computation.as_ref().map(|computation| computation.to);
        if let Some(computation) = computation {
            trace.computed(|| computation);
        }
        let cell = self.cell;
        match self.order.code {
            // The half of a long result that is not reported as a number goes with the other.
            Code::Multiply
            | Code::MultiplyRound
            | Code::Divide
            | Code::LongLeft
            | Code::LongRight => match computed {
                Some(MQ) if self.fills_mq() => trace.moved([], AC),
                Some(MQ) => trace.moved([MQ], AC),
                Some(_) => trace.moved([AC], MQ),
                None => {
                    trace.moved([AC, MQ, cell], AC);
                    trace.moved([AC], MQ);
                }
            },
            _ if computed.is_some() => {}
            Code::ResetAdd | Code::ResetSubtract => trace.moved([cell], AC),
            Code::Add | Code::Subtract | Code::AddAbsolute | Code::SubtractAbsolute => {
                trace.moved([AC, cell], AC);
            }
            Code::Left | Code::Right | Code::Round => trace.moved([AC], AC),
            Code::LoadMq => trace.moved([cell], MQ),
            Code::Store => trace.moved([AC], cell),
            Code::StoreAddress => trace.moved([AC, cell], cell),
            Code::StoreMq => trace.moved([MQ], cell),
            _ => {}
        }
    }

    /// Whether it is the shift that moves AC into MQ.
    fn fills_mq(&self) -> bool {
        self.order.code == Code::LongRight && self.order.places() == BITS as u32
    }

    /// The arithmetic that the order stands for, if it has to do with numbers.
    fn computation(&self, scaling: Scaling, after: &Unit) -> Option<Computation> {
        let (before, code) = (&self.before, self.order.code);
        let short = || (AC, accumulator(before, scaling.before));
        let long = || (AC, both(before, scaling.before));
        let operand = |word| (self.cell, meant(word, scaling.operand));
        let (operation, operands, to) = match code {
            Code::ResetAdd => (Operation::Convert, vec![operand(self.operand)], AC),
            Code::LoadMq => (Operation::Convert, vec![operand(self.operand)], MQ),
            Code::ResetSubtract => (Operation::Negate, vec![operand(self.operand)], AC),
            Code::Add => (Operation::Add, vec![short(), operand(self.operand)], AC),
            Code::Subtract => (Operation::Subtract, vec![short(), operand(self.operand)], AC),
            Code::AddAbsolute if before.ac.magnitude() == 0 => {
                (Operation::Absolute, vec![operand(self.operand)], AC)
            }
            Code::AddAbsolute | Code::SubtractAbsolute => {
                (Operation::Add, vec![short(), operand(addend(code, self.operand))], AC)
            }
            Code::Multiply | Code::MultiplyRound => {
                let multiplier = (MQ, meant(before.mq, scaling.before));
                (Operation::Multiply, vec![multiplier, operand(self.operand)], AC)
            }
            Code::Divide => (Operation::Divide, vec![long(), operand(self.operand)], MQ),
            Code::LongRight if self.fills_mq() && scaling.before == scaling.after => {
                (Operation::Convert, vec![short()], MQ)
            }
            Code::Round => (Operation::Convert, vec![long()], AC),
            Code::LongLeft => (Operation::Shift, vec![long()], AC),
            Code::LongRight if scaling.long => (Operation::Shift, vec![long()], AC),
            Code::LongRight | Code::Left | Code::Right => (Operation::Shift, vec![short()], AC),
            Code::Store if self.order.full => (Operation::Convert, vec![short()], self.cell),
            _ => return None,
        };
        let (result, bits) = match to {
            AC if scaling.long => (both(after, scaling.after), 2 * BITS),
            AC => (accumulator(after, scaling.after), BITS),
            MQ => (meant(after.mq, scaling.after), BITS),
            _ => (meant(after.stored(), scaling.after), BITS),
        };
        let overflow = self.overflows();
        let computation = Computation::new(operation, operands, to, result);
        let unit = power(2, scaling.after - bits);
        Some(computation.with_unit(unit).with_scale(scaling.after).with_overflow(overflow))
    }

    /// Whether the order would turn the indicator on, had it been off, or leaves P and Q behind.
    fn overflows(&self) -> bool {
        let mut unit = self.before;
        unit.ac_overflow = false;
        let spills = unit.ac.magnitude() > Word::MAGNITUDE;
        match self.order.code {
            code @ (Code::Add | Code::Subtract | Code::AddAbsolute | Code::SubtractAbsolute) => {
                unit.add(addend(code, self.operand));
            }
            Code::Store => return spills,
            Code::LongRight => return spills && self.fills_mq(),
            Code::Round => unit.round(),
            Code::Left => unit.shift_left(self.order.places()),
            Code::LongLeft => unit.long_left(self.order.places()),
            _ => {}
        }
        unit.ac_overflow
    }
}

/// The number in AC, overflow bits included.
pub(super) fn accumulator(unit: &Unit, scale: i32) -> Exact {
    shifted(unit.ac.signed().into(), scale - BITS)
}

/// The number in AC and MQ together.
fn both(unit: &Unit, scale: i32) -> Exact {
    let size = unit.long() as i128;
    shifted(if unit.ac.is_negative() { -size } else { size }, scale - 2 * BITS)
}

//! What an order did, worked out for the trace from the state before and after it.

use num_traits::Signed;

use super::numbers::whole;
use super::registers::{self, INDEXES};
use super::{Code, Core, Floating, Order, Unit, Word, sense};
use crate::{Computation, Exact, Operation, Place, Trace};

const AC: Place = Place::Register(registers::AC);
const MQ: Place = Place::Register(registers::MQ);

impl Core {
    /// The accumulator, as a host routine names it to the trace.
    pub const AC: Place = AC;

    /// The multiplier-quotient register, likewise.
    pub const MQ: Place = MQ;
}

/// An order that is about to be obeyed, with its operands.
pub(super) struct Before {
    order: Order,
    unit: Unit,
    at: u16,
    y: Word,
}

impl Before {
    pub(super) fn new(order: Order, core: &Core) -> Self {
        let registers = &core.cpu.registers;
        let at = registers.index.effective(order.address, order.tag);
        Self { order, unit: registers.unit, at, y: core.store.read(at) }
    }

    /// Reports the order, which `core` has now obeyed.
    pub(super) fn report(&self, core: &Core, trace: &mut Trace) {
        use Code::*;
        let (y, after) = (self.operand(), &core.cpu.registers.unit);
        match (self.order.code, self.at) {
            (Cla | Cls | Cal, _) => trace.moved([y], AC),
            (Ldq, _) => trace.moved([y], MQ),
            (Sto | Slw, _) => trace.moved([AC], y),
            (Stq, _) => trace.moved([MQ], y),
            (Stz, _) => trace.moved([], y),
            (Slq, _) => trace.moved([MQ, y], y),
            (Sta | Std | Stp | Ors | Ans, _) => trace.moved([AC, y], y),
            (Acl | Ora | Ana, _) => trace.moved([AC, y], AC),
            (Add | Sub | Adm | Sbm | Mpy | Mpr | Dvh | Dvp, _) => self.fixed(after, trace),
            (Fad | Fsb | Ufa | Ufs | Fmp | Ufm | Fdh | Fdp, _) => self.floating(after, trace),
            (Als | Ars, _) | (Pse, sense::CHS | sense::SSP | sense::COM) | (Mse, sense::SSM) => {
                trace.moved([AC], AC);
            }
            (Pse, sense::CLM) => trace.moved([], AC),
            (Pse, sense::RND) => trace.moved([AC, MQ], AC),
            (Rql, _) => trace.moved([MQ], MQ),
            (Lls | Lgl, _) => {
                trace.moved([AC, MQ], AC);
                trace.moved([MQ], MQ);
            }
            (Lrs, places) => {
                match places % 256 {
                    35.. => trace.moved([AC], MQ),
                    _ => trace.moved([AC, MQ], MQ),
                }
                trace.moved([AC], AC);
            }
            (Cpy | Cad, _) => {
                if core.channel.is_reading() {
                    trace.moved([], y);
                }
                trace.moved([y], MQ);
                if self.order.code == Cad {
                    trace.moved([AC, y], AC);
                }
            }
            _ => self.indexing(trace),
        }
    }

    fn operand(&self) -> Place {
        Place::Cell(self.at.into())
    }

    fn indexing(&self, trace: &mut Trace) {
        let Order { code, address, tag, .. } = self.order;
        let cell = Place::Cell(address.into());
        // Several registers may be tagged, so a destination is cleared and then built up.
        match (code, tag) {
            (Code::Pxd, _) => trace.moved([], AC),
            (Code::Sxd, 0) => trace.moved([], cell),
            _ => {}
        }
        for (_, name) in INDEXES.into_iter().filter(|(bit, _)| tag & bit != 0) {
            let index = Place::Register(name);
            match code {
                Code::Lxa | Code::Lxd => trace.moved([cell], index),
                Code::Pax | Code::Pdx => trace.moved([AC], index),
                Code::Txi | Code::Tix | Code::Tnx => trace.moved([index], index),
                Code::Tsx => trace.moved([], index),
                Code::Pxd => trace.moved([AC, index], AC),
                Code::Sxd => trace.moved([index], cell),
                _ => {}
            }
        }
    }

    fn fixed(&self, after: &Unit, trace: &mut Trace) {
        let long = |unit: &Unit| {
            let size = whole(unit.long() as i128);
            if unit.ac.is_negative() { -size } else { size }
        };
        let (code, y) = (self.order.code, whole(self.y.signed()));
        let y = (self.operand(), if matches!(code, Code::Adm | Code::Sbm) { y.abs() } else { y });
        match code {
            Code::Mpy | Code::Mpr => {
                let operands = [(MQ, whole(self.unit.mq.signed())), y];
                trace.computed(|| Computation::new(Operation::Multiply, operands, AC, long(after)));
                trace.moved([AC], MQ);
            }
            Code::Dvh | Code::Dvp => {
                let failed = self.y.magnitude() <= self.unit.ac.magnitude();
                // A dividend that has been shifted wholly into MQ owes nothing to AC.
                let from = if self.unit.ac.magnitude() == 0 { MQ } else { AC };
                let (operands, quotient) =
                    ([(from, long(&self.unit)), y], whole(after.mq.signed()));
                trace.computed(|| {
                    Computation::new(Operation::Divide, operands, MQ, quotient)
                        .with_overflow(failed)
                });
                trace.moved([MQ], AC);
            }
            _ => {
                let adds = matches!(code, Code::Add | Code::Adm);
                let operation = if adds { Operation::Add } else { Operation::Subtract };
                let (operands, sum) = ([(AC, whole(self.unit.ac.signed())), y], after.ac);
                trace.computed(|| {
                    Computation::new(operation, operands, AC, whole(sum.signed()))
                        .with_overflow(sum.magnitude() > Word::MAGNITUDE)
                });
            }
        }
    }

    fn floating(&self, after: &Unit, trace: &mut Trace) {
        let value = |word: Word| -> Exact { Floating::from(word).exact() };
        let (ac, mq) = ((AC, value(self.unit.stored())), (MQ, value(self.unit.mq)));
        let (operation, first) = match self.order.code {
            Code::Fad | Code::Ufa => (Operation::Add, ac),
            Code::Fsb | Code::Ufs => (Operation::Subtract, ac),
            Code::Fmp | Code::Ufm => (Operation::Multiply, mq),
            _ => (Operation::Divide, ac),
        };
        let (to, other, result, overflow) = if operation == Operation::Divide {
            // The indicators may have been on already, so the division is tried with them off.
            let mut trial = Unit { ac: self.unit.ac, ..Unit::default() };
            (MQ, AC, after.mq, !trial.float_divide(self.y) || trial.mq_overflow)
        } else {
            (AC, MQ, after.stored(), after.ac.magnitude() > Word::MAGNITUDE)
        };
        trace.computed(|| {
            Computation::new(operation, [first, (self.operand(), value(self.y))], to, value(result))
                .with_unit(Floating::from(result).unit())
                .with_overflow(overflow)
        });
        trace.moved([to], other);
    }
}

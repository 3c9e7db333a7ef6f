//! What an order did, worked out for the trace from the state before and after it.

use num_traits::Signed;

use super::numbers::whole;
use super::registers::{self, INDEXES};
use super::{Code, Core, DECREMENT_SHIFT, Floating, Gloss, Order, Unit, Word, sense};
use crate::{Computation, Elementary, Exact, Operation, Place, Trace};

const AC: Place = Place::Register(registers::AC);
const MQ: Place = Place::Register(registers::MQ);

/// The bits of a whole number in the left half of a word, and those that a conversion to it keeps.
const HALF_BITS: u32 = 17;
const FIXED_BITS: u32 = 15;

/// The whole number in the left half of a word.
fn half(word: Word) -> i64 {
    word.signed() / (1 << DECREMENT_SHIFT)
}

impl Core {
    /// The accumulator, as a host routine names it to the trace.
    pub const AC: Place = AC;

    /// The multiplier-quotient register, likewise.
    pub const MQ: Place = MQ;
}

/// An order that is about to be obeyed, with its operands.
pub(super) struct Before {
    order: Order,
    gloss: Option<Gloss>,
    unit: Unit,
    at: u16,
    y: Word,
}

impl Before {
    pub(super) fn new(order: Order, gloss: Option<Gloss>, core: &Core) -> Self {
        let registers = &core.cpu.registers;
        let at = registers.index.effective(order.address, order.tag);
        Self { order, gloss, unit: registers.unit, at, y: core.store.read(at) }
    }

    /// Reports the order, which `core` has now obeyed.
    pub(super) fn report(&self, core: &Core, trace: &mut Trace) {
        use Code::*;
        let (y, after) = (self.operand(), &core.cpu.registers.unit);
        if let Some(gloss) = self.gloss {
            return self.glossed(gloss, core, trace);
        }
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

    /// Reports the step of a formula that the order stands for. Whatever it leaves in AC and in MQ
    /// is part of that step's result.
    fn glossed(&self, gloss: Gloss, core: &Core, trace: &mut Trace) {
        let (stored, after) = (self.unit.stored(), &core.cpu.registers.unit);
        let floating = |word: Word| Floating::from(word).exact();
        let computation = match gloss {
            Gloss::Bits => None,
            Gloss::Whole | Gloss::Remainder => Some(self.on_halves(gloss)),
            Gloss::Float => {
                let value = whole(half(stored));
                Some(Computation::new(Operation::Convert, [(AC, value.clone())], AC, value))
            }
            Gloss::Fix => {
                let kept = after.stored().signed() % (1 << FIXED_BITS);
                let is_cut = floating(stored).trunc() != whole(kept);
                let operands = [(AC, floating(stored))];
                Some(
                    Computation::new(Operation::Convert, operands, AC, whole(kept))
                        .with_overflow(is_cut),
                )
            }
            Gloss::Truncate => {
                let operands = [(AC, floating(stored))];
                Some(Computation::new(Operation::Convert, operands, AC, floating(after.stored())))
            }
            Gloss::Root(cell) => {
                let (square, root) =
                    (floating(core.store.read(cell)), Floating::from(after.stored()));
                let operands = [(Place::Cell(cell.into()), square)];
                Some(
                    Computation::new(Operation::Root(2), operands, AC, root.exact())
                        .with_unit(root.unit()),
                )
            }
        };
        match computation {
            Some(computation) => trace.computed(|| computation),
            None => trace.moved([AC], AC),
        }
        if !matches!(self.order.code, Code::Add | Code::Sub | Code::Sbm | Code::Tra) {
            trace.moved([AC], MQ);
        }
    }

    /// Arithmetic on whole numbers, of which a word keeps the sign and 17 bits.
    fn on_halves(&self, gloss: Gloss) -> Computation {
        let (ac, mq, y) = (half(self.unit.stored()), half(self.unit.mq), half(self.y));
        let (operation, first, truth) = match self.order.code {
            Code::Add => (Operation::Add, (AC, ac), Some(ac + y)),
            Code::Sub => (Operation::Subtract, (AC, ac), Some(ac - y)),
            Code::Mpy => (Operation::Multiply, (MQ, mq), Some(mq * y)),
            _ if gloss == Gloss::Remainder => {
                (Elementary::Remainder.operation(), (MQ, mq), mq.checked_rem(y))
            }
            _ => (Operation::Divide, (MQ, mq), mq.checked_div(y)),
        };
        let kept = truth.map_or(0, |truth| truth % (1 << HALF_BITS));
        let operands = [first, (self.operand(), y)].map(|(place, value)| (place, whole(value)));
        Computation::new(operation, operands, AC, whole(kept)).with_overflow(truth != Some(kept))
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

//! Results that did not fit, as a chain of orders records them. It cannot reach the console.

use super::{Code, Floating, Unit, Word};
use crate::Trap;

/// As many as the different orders whose spills are recorded.
const ROOM: usize = 64;

/// The bits of a fraction above the 15 that a conversion to fixed point keeps.
const ABOVE_FIFTEEN_BITS: u64 = 0o777700000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Spill {
    pub(super) location: u16,
    /// Where XR4 points, which in a library routine is its call.
    pub(super) caller: u16,
    pub(super) trap: Trap,
}

/// The different spills so far, in order.
#[derive(Clone, Copy)]
pub(super) struct Spills([Option<Spill>; ROOM]);

impl Spills {
    pub(super) const NONE: Self = Self([None; ROOM]);

    pub(super) fn add(&mut self, spill: Spill) {
        let place = self.0.iter_mut().find(|known| known.is_none_or(|known| known == spill));
        place.into_iter().for_each(|place| *place = Some(spill));
    }

    pub(super) fn get(&self, index: usize) -> Option<Spill> {
        *self.0.get(index)?
    }
}

impl Code {
    /// Whether its result may fail to fit.
    pub(super) const fn may_spill(self) -> bool {
        use Code::*;
        matches!(self, Add | Sub | Als | Dvp | Fad | Fsb | Ufa | Fmp | Fdp)
    }
}

impl Unit {
    /// Turns the indicators off, so that one order can be seen to turn them on.
    #[inline(always)]
    pub(super) fn take_indicators(&mut self) -> [bool; 3] {
        [&mut self.ac_overflow, &mut self.mq_overflow, &mut self.divide_check].map(std::mem::take)
    }

    #[inline(always)]
    pub(super) fn restore_indicators(&mut self, [ac, mq, divide]: [bool; 3]) {
        self.ac_overflow |= ac;
        self.mq_overflow |= mq;
        self.divide_check |= divide;
    }

    /// What went wrong in the order just obeyed, before which the indicators were off.
    #[inline(always)]
    pub(super) fn trap(&self, code: Code) -> Option<Trap> {
        // An exponent that has counted round lies at the other end of its range.
        let floating = |result: Word| match Floating::from(result).characteristic < Floating::EXCESS
        {
            true => Trap::FloatingOverflow,
            false => Trap::FloatingUnderflow,
        };
        match code {
            Code::Add | Code::Sub | Code::Als => self.ac_overflow.then_some(Trap::WholeOverflow),
            Code::Dvp | Code::Fdp if self.divide_check => Some(Trap::DivideCheck),
            Code::Dvp => None,
            Code::Fdp => self.mq_overflow.then(|| floating(self.mq)),
            Code::Ufa => {
                (self.ac.magnitude() & ABOVE_FIFTEEN_BITS != 0).then_some(Trap::WholeOverflow)
            }
            _ => (self.ac.magnitude() > Word::MAGNITUDE).then(|| floating(self.stored())),
        }
    }
}

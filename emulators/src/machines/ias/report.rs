//! What an order did, in the numbers that the programmer meant.

use num_traits::Signed;

use super::{BITS, Code, Core, Unit, Word, meant};
use crate::{Computation, Operation, Place, Trace, Trap, power};

/// The accumulator, in a trace.
pub const A: Place = Place::Register("A");

/// The register R, in a trace.
pub(super) const R: Place = Place::Register("R");

/// The powers of two by which the fractions of one order fall short of the numbers meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Scaling {
    /// That of the register that it works on.
    pub before: i32,
    /// That of the word that it reads.
    pub operand: i32,
    /// That of its result. If a shift leaves the scale as it was, it doubles or halves the number.
    pub after: i32,
    /// Whether the programmer thinks in whole numbers and in no scale. A product is then in R.
    is_whole: bool,
}

impl Scaling {
    /// Whole numbers throughout.
    pub const WHOLE: Self = Self { is_whole: true, ..Self::at(BITS) };

    /// An order whose numbers have these scales.
    pub const fn new(before: i32, operand: i32, after: i32) -> Self {
        Self { before, operand, after, is_whole: false }
    }

    /// An order whose numbers all have one scale.
    pub const fn at(scale: i32) -> Self {
        Self::new(scale, scale, scale)
    }

    /// What an overflow of this order's result is.
    pub fn overflow(self) -> Trap {
        if self.after == BITS { Trap::WholeOverflow } else { Trap::ScaleOverflow }
    }

    /// `computation`, with the last place and the scale of this order's result.
    pub fn mark(self, computation: Computation) -> Computation {
        match self.is_whole {
            true => computation,
            false => computation.with_unit(power(2, self.after - BITS)).with_scale(self.after),
        }
    }
}

/// An order, and what it found.
pub(super) struct Step {
    code: Code,
    cell: Place,
    operand: Word,
    before: Unit,
}

impl Step {
    pub(super) fn new(code: Code, address: usize, core: &Core) -> Self {
        let (cell, operand) = (Place::Cell(address), core.store.get(address));
        Self { code, cell, operand, before: core.unit }
    }

    /// Reports the order, which has left the registers as `after`.
    pub(super) fn report(
        &self,
        scaling: Option<Scaling>,
        after: Unit,
        overflow: bool,
        trace: &mut Trace,
    ) {
        let computation = scaling.and_then(|scaling| self.computation(scaling, after, overflow));
        let Some(computation) = computation else { return self.moves(trace) };
        let (to, other) = (computation.to, if computation.to == A { R } else { A });
        trace.computed(|| computation);
        if matches!(self.code, Code::Multiply | Code::Divide) {
            trace.moved([to], other);
        }
    }

    fn moves(&self, trace: &mut Trace) {
        use Code::*;
        let cell = self.cell;
        match self.code {
            Load | LoadNegative | LoadAbsolute | LoadNegativeAbsolute => trace.moved([cell], A),
            Add | Subtract | AddAbsolute | SubtractAbsolute => trace.moved([A, cell], A),
            LoadR => trace.moved([cell], R),
            FromR => trace.moved([R], A),
            Multiply | Divide => {
                trace.moved([if self.code == Multiply { R } else { A }, cell], A);
                trace.moved([A], R);
            }
            Store => trace.moved([A], cell),
            SubstituteLeft | SubstituteRight => trace.moved([A, cell], cell),
            Double | Halve => trace.moved([A], A),
            Halt | JumpLeft | JumpRight | BranchLeft | BranchRight => {}
        }
    }

    /// The arithmetic that the order stands for, if it has to do with numbers.
    fn computation(&self, scaling: Scaling, after: Unit, overflow: bool) -> Option<Computation> {
        let a = || (A, meant(self.before.a, scaling.before));
        let r = || (R, meant(self.before.r, scaling.before));
        let s = || (self.cell, meant(self.operand, scaling.operand));
        let size = || (self.cell, s().1.abs());
        let (operation, operands, to) = match self.code {
            Code::Load => (Operation::Convert, vec![s()], A),
            Code::LoadNegative => (Operation::Negate, vec![s()], A),
            Code::LoadAbsolute => (Operation::Absolute, vec![s()], A),
            Code::LoadNegativeAbsolute => (Operation::Negate, vec![size()], A),
            Code::Add => (Operation::Add, vec![a(), s()], A),
            Code::Subtract => (Operation::Subtract, vec![a(), s()], A),
            Code::AddAbsolute => (Operation::Add, vec![a(), size()], A),
            Code::SubtractAbsolute => (Operation::Subtract, vec![a(), size()], A),
            Code::LoadR => (Operation::Convert, vec![s()], R),
            Code::FromR => (Operation::Convert, vec![r()], A),
            Code::Multiply if scaling.is_whole => (Operation::Multiply, vec![r(), s()], R),
            Code::Multiply => (Operation::Multiply, vec![r(), s()], A),
            Code::Divide => (Operation::Divide, vec![a(), s()], R),
            Code::Store => (Operation::Convert, vec![a()], self.cell),
            Code::Double | Code::Halve => {
                // What the change of scale does not account for is a factor.
                let places = if self.code == Code::Double { 1 } else { -1 };
                match places + scaling.after - scaling.before {
                    0 => (Operation::Shift, vec![a()], A),
                    twos => {
                        let factor = (Place::Register("order"), power(2, twos));
                        (Operation::Multiply, vec![a(), factor], A)
                    }
                }
            }
            _ => return None,
        };
        let result = meant(if to == R { after.r } else { after.a }, scaling.after);

        let computation = Computation::new(operation, operands, to, result);
        Some(scaling.mark(computation).with_overflow(overflow))
    }
}

//! What costly orders count for, so that a limit on steps is a limit on time.
//!
//! A library function, or the clearing of a large array, takes as long as many simple orders. Once a
//! run has used up an allowance of such work, each counts for that many more against the limit. The
//! charge depends only on the orders obeyed, so it is the same however a run is cut into slices.

use super::{Function, Op, Order};

/// The work that is not charged, in steps. Only a run of about a second has more.
const ALLOWANCE: u64 = 100_000_000;

/// The cells that are filled in the time of one step.
const CELLS_TO_A_STEP: u64 = 4;

/// Clearing more cells than this is costly.
pub(super) const FEW_CELLS: u32 = 64;

/// What a function, a power or a host routine counts for.
pub(super) const ROUTINE: u64 = 12;

/// What a host routine counts for besides, for each cell or character that it goes through.
pub(super) const ROUTINE_CELL: u64 = 8;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Effort(u64);

impl Effort {
    pub(super) fn charge(&mut self, steps: u64) {
        self.0 = self.0.saturating_add(steps);
    }

    /// The work beyond the allowance, in steps.
    pub(super) fn extra(self) -> u64 {
        self.0.saturating_sub(ALLOWANCE)
    }
}

/// The cost of an order that filled so many cells of the heap. One that has a shortcut costs nothing.
pub(super) fn cost(order: &Order, heap_cells: u64) -> u64 {
    match order.op {
        Op::Function(Function::Make(_) | Function::Not | Function::Root) => 0,
        Op::Function(_) | Op::Power => ROUTINE,
        Op::Clear if order.n > FEW_CELLS => u64::from(order.n) / CELLS_TO_A_STEP,
        Op::Copy => u64::from(order.n) / 2,
        _ => heap_cells / CELLS_TO_A_STEP,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_work_beyond_the_allowance_counts() {
        let mut effort = Effort::default();
        effort.charge(ALLOWANCE);
        assert_eq!(effort.extra(), 0);
        effort.charge(12);
        assert_eq!(effort.extra(), 12);
    }
}

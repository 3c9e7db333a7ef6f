//! Steps that can do any amount of work, such as copying a whole array.
//!
//! An interpreter counts that work. What is beyond an allowance goes into [`Console::work`], so the
//! limit on steps is a limit on time, and a run of less than about a second is not touched.

use tpk_emulators::Console;

/// Work in any unit, of which `FREE` is allowed at once and `A_STEP` with each step.
#[derive(Clone, Copy, Default)]
pub(crate) struct Effort<const FREE: u64, const A_STEP: u64>(u64);

impl<const FREE: u64, const A_STEP: u64> Effort<FREE, A_STEP> {
    /// Counts `work`, and charges `console` for the steps by which the run now exceeds its allowance.
    pub(crate) fn add(&mut self, work: u64, console: &mut Console) {
        self.0 = self.0.saturating_add(work);
        let due = self.0.saturating_sub(FREE) / A_STEP;
        console.extra_work += due.saturating_sub(console.work());
    }
}

//! Steps that can do any amount of work, such as copying a whole array.
//!
//! An interpreter counts that work, and lets steps pass idle while it is ahead of what they allow.
//! So the limit on steps is a limit on time, and a run of less than about a second is not touched.

/// Work in any unit, of which `FREE` is allowed at once and `A_STEP` with each step.
#[derive(Clone, Copy, Default)]
pub(crate) struct Effort<const FREE: u64, const A_STEP: u64>(u64);

impl<const FREE: u64, const A_STEP: u64> Effort<FREE, A_STEP> {
    pub(crate) fn add(&mut self, work: u64) {
        self.0 = self.0.saturating_add(work);
    }

    /// Whether the step with this number must pass idle.
    pub(crate) fn must_wait(self, step: u64) -> bool {
        self.0 > FREE.saturating_add(A_STEP.saturating_mul(step))
    }
}

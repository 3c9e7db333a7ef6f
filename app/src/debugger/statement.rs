//! Telling, from the source map alone, when a run begins a statement.

use tpk_emulators::Machine;
use tpk_languages::{Program, Span};

/// How many steps are searched for the statement that called a library routine.
const LONGEST_ROUTINE: u64 = 1 << 17;

/// Watches the addresses that a run passes through.
#[derive(Clone, Copy, Default)]
pub(super) struct StatementWatch {
    /// The last address that belonged to a statement. Library code belongs to none.
    last: Option<(Span, usize)>,
}

impl StatementWatch {
    /// Whether the order at `address` begins another statement, or the same one again.
    pub(super) fn begins(&mut self, program: &Program, address: usize) -> bool {
        let Some(span) = program.entry_at(address).and_then(|entry| entry.span) else {
            return false;
        };
        let last = self.last.replace((span, address));
        last.is_none_or(|(last_span, last_address)| last_span != span || address < last_address)
    }

    /// Whether it has yet seen a statement.
    pub(super) fn is_primed(&self) -> bool {
        self.last.is_some()
    }
}

/// The statement that a run was last in after `steps` steps: in library code, the one that called
/// it. `state_at` gives the machine as it was at an earlier step.
pub fn last_statement(
    program: &Program,
    steps: u64,
    mut state_at: impl FnMut(u64) -> Box<dyn Machine>,
) -> Option<Span> {
    let mut machine = state_at(steps.saturating_sub(LONGEST_ROUTINE));
    let mut last = None;
    while machine.console().steps < steps && machine.console().stop.is_none() {
        last = program.entry_at(machine.location()).and_then(|entry| entry.span).or(last);
        machine.run(1);
    }
    last
}

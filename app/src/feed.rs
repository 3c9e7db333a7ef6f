//! The data for a run, before they are put on a medium.

use tpk_emulators::Decimal;
use tpk_languages::Program;

/// The data for a run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Feed {
    Values(Vec<Decimal>),
    Medium(String),
}

impl Feed {
    /// The values cut down to what `program` can read, if that changes any of them.
    pub fn admitted(&self, program: &Program) -> Option<Vec<Decimal>> {
        let (Self::Values(values), Some(domain)) = (self, program.reads()) else { return None };
        let admitted: Vec<Decimal> = values.iter().map(|value| domain.admit(value)).collect();
        admitted
            .iter()
            .zip(values)
            .any(|(used, given)| used.exact() != given.exact())
            .then_some(admitted)
    }

    /// The feed as `program` can read it.
    pub fn fitted_to(self, program: &Program) -> Self {
        self.admitted(program).map_or(self, Self::Values)
    }
}

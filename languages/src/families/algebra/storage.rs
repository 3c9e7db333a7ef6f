//! The cells of a program's variables and arrays.

use std::collections::BTreeMap;
use std::ops::Range;

use tpk_emulators::Stop;
use tpk_emulators::ias::Store;

use crate::{Diagnostic, Span};

/// The names that a program uses, each with the place where it first does.
#[derive(Default)]
pub(crate) struct Names {
    pub(crate) variables: BTreeMap<String, Span>,
    pub(crate) arrays: BTreeMap<String, Span>,
}

impl Names {
    /// A warning for each variable of which `is_unset` says that nothing gives it a value.
    pub(crate) fn unset(&self, is_unset: impl Fn(&str) -> bool) -> Vec<Diagnostic> {
        let warning = |(name, &span): (&String, &Span)| {
            let name = super::brief(name);
            Diagnostic::warning(span, format!("`{name}` is never given a value, so it is 0")).hint(
                format!("a name is one letter; a line `{name} = 5` after `%data` gives it a value"),
            )
        };
        self.variables.iter().filter(|(name, _)| is_unset(name)).map(warning).collect()
    }
}

/// Where those names have come to lie.
#[derive(Clone, Debug, Default)]
pub(crate) struct Storage {
    pub(crate) variables: BTreeMap<String, usize>,
    pub(crate) arrays: BTreeMap<String, Array>,
}

#[derive(Clone, Debug)]
pub(crate) struct Array {
    pub(crate) name: String,
    pub(crate) cells: Range<usize>,
    /// Whether it takes the run's numbers, so that an empty cell means that too few were given.
    pub(crate) is_input: bool,
}

impl Array {
    /// The name of one of its cells.
    pub(crate) fn element(&self, address: usize) -> String {
        format!("{}[{}]", self.name, address as i64 - self.cells.start as i64)
    }

    /// Stops a run that is about to use a cell which the array lacks, or to read a missing input.
    pub(crate) fn admit(&self, address: usize, is_read: bool, store: &Store) -> Result<(), Stop> {
        if !self.cells.contains(&address) {
            let (name, last) = (&self.name, self.cells.len().saturating_sub(1));
            let message = format!("cell {address:03X} is outside {name}[0] to {name}[{last}]");
            return Err(Stop::Fault(message));
        }
        if is_read && self.is_input && !store.is_filled(address) {
            let element = self.element(address);
            return Err(Stop::OutOfInput(format!("no number was given for {element}")));
        }
        Ok(())
    }
}

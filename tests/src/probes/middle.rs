//! The languages from A-2 to the Purdue compiler, and MATH-MATIC.

use super::Probe;

pub(super) const PROBES: &[Probe] = &[];

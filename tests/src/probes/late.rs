//! The FORTRANs, and the languages from 1957 on.

use super::Probe;

pub(super) const PROBES: &[Probe] = &[];

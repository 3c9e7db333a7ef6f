//! The languages from Turing's tables to Glennie's AUTOCODE.

use super::Probe;

pub(super) const PROBES: &[Probe] = &[];

//! The compiling routine, which turns pseudo-code into the UNIVAC's orders.
//!
//! [`expand`] copies a subroutine into line for each operation. [`link`] lays the copies out in the
//! store, in segments if need be, beside the routines of the [`library`] that they share. The
//! [`monitor`] is the running machine, with the host routines.

#[macro_use]
mod coder;
mod cells;
mod expand;
mod functions;
mod library;
mod link;
mod monitor;
mod reader;
mod typewriter;
mod wide;

use std::ops::Range;
use std::sync::Arc;

use tpk_emulators::Medium;
use tpk_emulators::univac1::{BLOCK_SIZE, Floating, Servo};

use self::monitor::Monitor;
use super::data::Data;
use super::tree::Operation;
use crate::{Bound, Diagnostic, Program};

/// Seven roundings to eleven digits; the manual's page has the analysis.
pub(crate) const BOUND: Bound = Bound { relative: 3.6e-10, absolute: 0.0 };

pub(crate) const STEP_LIMIT: u64 = 35_000_000;

/// Working storage must end here, to leave one block for the program.
pub(crate) const STORAGE_END: usize = cells::LIBRARY - BLOCK_SIZE;

/// What the compiler is given.
pub(crate) struct Unit {
    pub(crate) operations: Vec<Operation>,
    /// The addresses of working storage. The program follows it.
    pub(crate) storage: Range<usize>,
    /// Numbers that working storage holds at the start.
    pub(crate) constants: Vec<(usize, Floating)>,
    pub(crate) data: Data,
    /// Where to mount the data that name no servo, for the machine's own orders to read.
    pub(crate) main_servo: Option<Servo>,
    /// The fewest values that a run may be given.
    pub(crate) least_inputs: usize,
}

pub(crate) fn compile(unit: Unit, medium: Medium) -> Result<Program, Diagnostic> {
    let (object, listing) = link::link(&unit)?;
    let (object, Unit { data, main_servo, least_inputs, .. }) = (Arc::new(object), unit);
    Ok(Program::new(listing, medium, move |input, _| {
        let reels = data.reels(input, least_inputs)?;
        Ok(Box::new(Monitor::new(Arc::clone(&object), reels, main_servo)))
    })
    .with_marked_hosts())
}

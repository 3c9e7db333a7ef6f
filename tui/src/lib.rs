//! The `tpk` command. This crate alone touches files, the clock and the terminal.

mod advice;
mod arguments;
mod commands;
mod failure;
mod files;
mod setup;
mod snippet;
mod ui;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;

use crate::arguments::Arguments;
use crate::failure::Failure;
use crate::setup::Setup;
// For this workspace's own tests and benchmarks; no part of the interface.
#[doc(hidden)]
pub use crate::ui::Session;

/// Obeys the command line, and gives the exit status.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let setup = Setup::new(&arguments.ceilings, arguments.reading);
    // The first thread's stack is too small on some systems, and cannot grow with the nesting.
    let thread = std::thread::Builder::new().stack_size(setup.stack_size());
    let thread = thread.spawn(move || obey(arguments, &setup));
    match thread.map(std::thread::JoinHandle::join) {
        Ok(Ok(status)) => status,
        Ok(Err(panic)) => std::panic::resume_unwind(panic),
        Err(error) => Failure::Usage(format!("no memory for that --max-nesting: {error}")).report(),
    }
}

fn obey(arguments: Arguments, setup: &Setup) -> ExitCode {
    let mut out = io::BufWriter::new(io::stdout());
    let result = commands::dispatch(arguments, setup, &mut out);
    // Results go out before any message about them.
    let flushed = out.flush().map_err(Into::into);
    match result.and(flushed) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}

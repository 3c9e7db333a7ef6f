//! The `tpk` command. This crate alone touches files, the clock and the terminal.

mod arguments;
mod commands;
mod debugger;
mod failure;
mod files;
mod lessons;
mod lookup;
mod manual;
mod report;
mod show;
mod ui;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::Parser;
use tpk_emulators::ceiling::NESTING;

use crate::arguments::Arguments;
use crate::failure::Failure;

// For this workspace's own tests and benchmarks; no part of the interface.
#[doc(hidden)]
pub use crate::ui::Session;

/// Obeys the command line, and gives the exit status.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    arguments.ceilings.set();
    files::settle(arguments.reading);
    // The first thread's stack is too small on some systems, and cannot grow with the nesting.
    let thread = std::thread::Builder::new().stack_size(stack_size()).spawn(|| obey(arguments));
    match thread.map(std::thread::JoinHandle::join) {
        Ok(Ok(status)) => status,
        Ok(Err(panic)) => std::panic::resume_unwind(panic),
        Err(error) => Failure::Usage(format!("no memory for that --max-nesting: {error}")).report(),
    }
}

/// The stack that a thread needs to translate any program within the limit on nesting.
fn stack_size() -> usize {
    const FOR_EACH_LEVEL: usize = 160 << 10;
    NESTING.get().max(NESTING.usual).saturating_mul(FOR_EACH_LEVEL)
}

fn obey(arguments: Arguments) -> ExitCode {
    let mut out = io::BufWriter::new(io::stdout());
    let result = commands::dispatch(arguments, &mut out);
    // Results go out before any message about them.
    let flushed = out.flush().map_err(Into::into);
    match result.and(flushed) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report(),
    }
}

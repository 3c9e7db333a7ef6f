//! How a command ends badly, and what it says on standard error.

use std::io::{self, Write};
use std::process::ExitCode;

use tpk_app::lookup::Unknown;
use tpk_app::view::text::escape_controls;

#[derive(Debug, thiserror::Error)]
pub(crate) enum Failure {
    /// The program was refused or did not halt. The text is ready for the terminal.
    #[error("{0}")]
    Program(String),
    /// The call was wrong, or a file could not be read.
    #[error("error: {}", escape_controls(.0))]
    Usage(String),
    #[error("error: cannot write the output: {0}")]
    Output(#[from] io::Error),
}

impl From<Unknown> for Failure {
    fn from(unknown: Unknown) -> Self {
        Self::usage(unknown)
    }
}

impl Failure {
    pub(crate) fn usage(message: impl ToString) -> Self {
        Self::Usage(message.to_string())
    }

    /// What went wrong, for a command that goes on in spite of it.
    pub(crate) fn cause(self) -> String {
        match self {
            Self::Usage(cause) => cause,
            other => other.to_string(),
        }
    }

    pub(crate) fn report(self) -> ExitCode {
        let status = match &self {
            Self::Output(error) if is_closed_pipe(error) => return ExitCode::SUCCESS,
            Self::Program(_) => 1,
            Self::Usage(_) | Self::Output(_) => 2,
        };
        tell(&self.to_string());
        ExitCode::from(status)
    }
}

/// Windows has a code of its own for a named pipe, which Rust does not count as a broken one.
fn is_closed_pipe(error: &io::Error) -> bool {
    const PIPE_NOT_CONNECTED: i32 = 233;
    error.kind() == io::ErrorKind::BrokenPipe
        || cfg!(windows) && error.raw_os_error() == Some(PIPE_NOT_CONNECTED)
}

/// Writes a message to standard error, with its colours as that console takes them. If that fails
/// there is nobody left to tell.
pub(crate) fn tell(message: &str) {
    if !message.is_empty() {
        let _ = writeln!(anstream::stderr(), "{}", message.trim_end());
    }
}

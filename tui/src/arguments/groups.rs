//! The arguments that several commands share.

use std::path::PathBuf;

use clap::{Args, ValueEnum};

/// Which program, in which language.
#[derive(Args)]
pub(crate) struct Choice {
    /// A language, as `tpk list` names it
    pub(crate) id: String,
    /// A file, the name of an example, or - for standard input [default: the shipped TPK]
    pub(crate) file: Option<PathBuf>,
}

#[derive(Args)]
pub(crate) struct Numbers {
    /// The input numbers, such as "1.5 -2 3e-4"
    #[arg(long, value_name = "NUMBERS", allow_hyphen_values = true, group = "given")]
    pub(crate) values: Option<String>,
    /// A file of input numbers, or - for standard input
    #[arg(long, value_name = "FILE", group = "given")]
    pub(crate) values_file: Option<PathBuf>,
    /// The one column of that file to read: its heading, or its place counted from 1
    #[arg(long, value_name = "NAME", requires = "values_file", conflicts_with_all = ["values", "set"])]
    pub(crate) column: Option<String>,
    /// A named set of eleven numbers; `tpk list` shows them
    #[arg(long, value_name = "NAME", group = "given")]
    pub(crate) set: Option<String>,
}

impl Numbers {
    pub(crate) fn are_given(&self) -> bool {
        self.values.is_some() || self.values_file.is_some() || self.set.is_some()
    }
}

/// What the operator supplies with a run.
#[derive(Args)]
pub(crate) struct Data {
    #[command(flatten)]
    pub(crate) numbers: Numbers,
    /// The input medium itself, such as data cards, or - for standard input
    #[arg(long, value_name = "FILE", conflicts_with_all = ["given", "column"])]
    pub(crate) input: Option<PathBuf>,
    /// Turn on console switches, such as the 704's sense switches 1 to 6
    #[arg(long = "switch", value_name = "N", value_delimiter = ',')]
    pub(crate) switches: Vec<u8>,
}

#[derive(Args)]
pub(crate) struct Limits {
    /// Stop the run after N steps [default: a few seconds' worth]
    #[arg(long, value_name = "N")]
    pub(crate) max_steps: Option<u64>,
    /// Stop the run after N printed characters
    #[arg(long, value_name = "N", default_value_t = tpk_emulators::Page::DEFAULT_LIMIT)]
    pub(crate) max_output: usize,
}

#[derive(Args, Clone, Copy)]
pub(crate) struct Jobs {
    /// Run at most N programs at once [default: one for each core, up to 4]
    #[arg(long, short, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=256))]
    pub(crate) jobs: Option<u16>,
}

#[derive(Args, Clone, Copy)]
pub(crate) struct Output {
    /// The form of the result
    #[arg(long, value_enum, default_value_t = Format::Text)]
    pub(crate) format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    Text,
    Json,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Export {
    Text,
    Json,
    Csv,
    Markdown,
}

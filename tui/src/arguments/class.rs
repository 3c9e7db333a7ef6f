//! The arguments of the commands that serve a class.

use std::path::PathBuf;

use clap::Args;

use super::groups::{Jobs, Limits, Numbers, Output};

#[derive(Args)]
pub(crate) struct Lesson {
    /// A lesson's number, or a lesson's file
    #[arg(value_name = "N|FILE.md")]
    pub(crate) lesson: Option<PathBuf>,
    /// Write its programs and its exercise into this folder
    #[arg(long, requires = "lesson", group = "action")]
    pub(crate) files: bool,
    /// Try a solution of its exercise
    #[arg(long, value_name = "FILE", requires = "lesson", group = "action")]
    pub(crate) check: Option<PathBuf>,
    /// Write it without its model answer and its hidden cases; - is standard output
    #[arg(long, value_name = "OUT.md", requires = "lesson", group = "action")]
    pub(crate) for_students: Option<PathBuf>,
    /// Replace a file that is no students' copy
    #[arg(long, requires = "for_students")]
    pub(crate) force: bool,
}

#[derive(Args)]
pub(crate) struct Mark {
    /// A lesson's file, or a lesson's number
    #[arg(value_name = "TASK.md")]
    pub(crate) task: PathBuf,
    /// A folder or a zip, as from Moodle, Canvas or GitHub Classroom; or one program
    pub(crate) submissions: PathBuf,
    /// The folder for marks.csv and the feedback
    #[arg(long, value_name = "DIR")]
    pub(crate) out: PathBuf,
    /// Replace the marks that are already there
    #[arg(long)]
    pub(crate) force: bool,
    #[command(flatten)]
    pub(crate) jobs: Jobs,
    #[command(flatten)]
    pub(crate) output: Output,
}

#[derive(Args)]
pub(crate) struct Report {
    /// The page to write, or - for standard output
    #[arg(value_name = "OUT.html")]
    pub(crate) file: PathBuf,
    /// The languages [default: all]
    #[arg(value_name = "ID")]
    pub(crate) ids: Vec<String>,
    /// Lay it out to print: one A4 page of results, and then one for each language
    #[arg(long)]
    pub(crate) handout: bool,
    /// Its heading
    #[arg(long, value_name = "TEXT", default_value = tpk_app::report::TITLE)]
    pub(crate) title: String,
    /// Replace a page that tpk did not write
    #[arg(long)]
    pub(crate) force: bool,
    #[command(flatten)]
    pub(crate) numbers: Numbers,
}

#[derive(Args)]
pub(crate) struct Test {
    /// A folder that holds programs as ID/name.ext, each with an optional name.values or name.in
    #[arg(value_name = "DIR")]
    pub(crate) folder: PathBuf,
    /// Only these programs, such as bohm/square.bohm [default: all]
    #[arg(value_name = "PROGRAM")]
    pub(crate) programs: Vec<PathBuf>,
    /// Record what each program prints, as name.out
    #[arg(long)]
    pub(crate) bless: bool,
    #[command(flatten)]
    pub(crate) jobs: Jobs,
    #[command(flatten)]
    pub(crate) limits: Limits,
    #[command(flatten)]
    pub(crate) output: Output,
}

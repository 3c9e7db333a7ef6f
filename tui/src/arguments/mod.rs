//! The command line. Scripts depend on these names.

mod class;
mod everywhere;
mod groups;

use std::num::NonZero;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
pub(crate) use class::{Lesson, Mark, Report, Test};
pub(crate) use everywhere::{Ceilings, Reading};
pub(crate) use groups::{Choice, Data, Export, Format, Jobs, Limits, Numbers, Output};

/// The TPK algorithm in the first programming languages, each on a model of its machine.
///
/// With no command, tpk opens its terminal UI, or prints the comparison if it is not on a terminal.
#[derive(Parser)]
#[command(name = "tpk", version, after_help = examples(&[
    "compare --set rosetta",
    "run fortran1 queens",
    "run bohm gcd --values \"12 18\"",
    "show glennie --stage object",
]))]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Option<Command>,
    #[command(flatten)]
    pub(crate) numbers: Numbers,
    /// The form of the comparison [default: text]
    #[arg(long, value_enum)]
    pub(crate) format: Option<Export>,
    #[command(flatten)]
    pub(crate) reading: Reading,
    #[command(flatten)]
    pub(crate) ceilings: Ceilings,
}

fn examples(calls: &[&str]) -> String {
    calls.iter().fold("Examples:".to_owned(), |text, call| format!("{text}\n  tpk {call}"))
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// List the languages, or the programs that ship with one
    #[command(after_help = examples(&["list", "list fortran1"]))]
    List(List),
    /// Run TPK in each language and compare with the exact values
    #[command(after_help = examples(&["compare", "compare short-code fortran1 --set threshold", "compare --values-file mine.csv --format csv"]))]
    Compare(Compare),
    /// Tell who made each language, whether it ran, and what it did first
    #[command(after_help = examples(&["timeline", "timeline --format json"]))]
    Timeline(Output),
    /// Follow one idea, such as the loop, down the years
    #[command(after_help = examples(&["ideas", "ideas subscript"]))]
    Ideas(Ideas),
    /// Put one formula through each language, and watch the first compilers work on it
    #[command(after_help = examples(&["formula \"a / b * c - d\" --values \"12 2 3 1\"", "formula \"(a + b) * (c - d)\" bohm rutishauser"]))]
    Formula(Formula),
    /// Run any programs on the same input and line up their numbers
    #[command(after_help = examples(&["versus --example tenths --expect 100", "versus --example fibonacci fortran1 bohm", "versus fortran1=mine.f short-code=mine.sc --values 12"]))]
    Versus(Versus),
    /// Run a program and print what the machine printed
    #[command(after_help = examples(&["run fortran1 queens", "run bohm gcd --values \"12 18\"", "run fortran1 mine.f --input cards.txt"]))]
    Run(Run),
    /// Report the mistakes in a program without running it
    #[command(after_help = examples(&["check fortran1 mine.f", "check algol60 queens --strict"]))]
    Check(Check),
    /// Show a program's text, its cards or tape, or its object code
    #[command(after_help = examples(&["show glennie --stage object", "show fortran1 gauss --stage medium"]))]
    Show(Show),
    /// Run a program and print one line for each step
    #[command(after_help = examples(&["trace bohm gcd --values \"12 18\""]))]
    Trace(Trace),
    /// Follow one result through the run, and divide its error among the lines
    #[command(after_help = examples(&["explain fortran1 --row 7", "explain purdue harmonic --item 1"]))]
    Explain(Explain),
    /// Show a number in a machine's word, or the number that a word holds
    #[command(after_help = examples(&["word ibm704 0.1", "word ibm704 --raw 211620000000"]))]
    Word(Word),
    /// Run many inputs through the languages, and measure their errors
    #[command(after_help = examples(&["sweep it fortran1 --from 4 --to 4.5 --count 110"]))]
    Sweep(Sweep),
    /// Write the story and the comparison as one web page, or as a handout to print
    #[command(after_help = examples(&["report tpk.html it fortran1", "report week1.html short-code bohm --handout --title \"Week 1\""]))]
    Report(Report),
    /// Tell a language's story, and how to read its TPK
    #[command(after_help = examples(&["about tpk", "about bohm", "about pascal --manual"]))]
    About(About),
    /// List the lessons, show one or a teacher's own, or check its exercise
    #[command(after_help = examples(&["lesson 1", "lesson 1 --files", "lesson task.md --for-students homework.md"]))]
    Lesson(Lesson),
    /// Mark a class's programs, into a spreadsheet and a file of feedback for each student
    #[command(after_help = examples(&["mark task.md work --out marks"]))]
    Mark(Mark),
    /// Run a folder of programs against their recorded output
    #[command(after_help = examples(&["test work --bless", "test work"]))]
    Test(Test),
    /// Run a memory image on a bare machine
    #[command(after_help = examples(&["machine ibm704 add.img --dump 200 201"]))]
    Machine(Machine),
    /// Open the terminal UI: the languages, a program in the workbench, a file in the editor, or a lesson
    #[command(after_help = examples(&["tui --only short-code,bohm,fortran1", "tui fortran1", "tui short-code first.sc"]))]
    Tui(Tui),
    /// Print a script by which a shell completes commands, flags and languages
    #[command(after_help = examples(&["completions bash > tpk.bash", "completions zsh > _tpk"]))]
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Print the man page
    #[command(after_help = examples(&["man > tpk.1"]))]
    Man,
}

#[derive(Args)]
pub(crate) struct List {
    /// A language, to list its programs
    pub(crate) id: Option<String>,
    /// List the programs of every language
    #[arg(long)]
    pub(crate) examples: bool,
    #[command(flatten)]
    pub(crate) output: Output,
}

#[derive(Args)]
pub(crate) struct Ideas {
    /// An idea [default: list them]
    pub(crate) idea: Option<String>,
    #[command(flatten)]
    pub(crate) output: Output,
}

#[derive(Args)]
pub(crate) struct Formula {
    /// Letters, numbers, brackets and + - * / ^
    #[arg(allow_hyphen_values = true)]
    pub(crate) formula: String,
    /// The languages [default: all that have formulas]
    #[arg(value_name = "ID")]
    pub(crate) ids: Vec<String>,
    /// A number for each letter, in alphabetical order [default: some primes]
    #[arg(long, value_name = "NUMBERS", allow_hyphen_values = true)]
    pub(crate) values: Option<String>,
    #[command(flatten)]
    pub(crate) output: Output,
}

#[derive(Args)]
pub(crate) struct Versus {
    /// Each program, as a language and a file or an example; with --example, a language alone
    #[arg(value_name = "ID=FILE", required_unless_present = "example")]
    pub(crate) programs: Vec<String>,
    /// Run this shipped program, such as tenths, fibonacci or newton [default: in every language that has it]
    #[arg(long, value_name = "NAME")]
    pub(crate) example: Option<String>,
    /// The numbers that should be printed, to mark the first wrong digit of each
    #[arg(long, value_name = "NUMBERS", allow_hyphen_values = true)]
    pub(crate) expect: Option<String>,
    /// A file of the numbers that should be printed
    #[arg(long, value_name = "FILE", conflicts_with = "expect")]
    pub(crate) expect_file: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) numbers: Numbers,
    #[command(flatten)]
    pub(crate) limits: Limits,
    /// The form of the result
    #[arg(long, value_enum, default_value_t = Export::Text)]
    pub(crate) format: Export,
}

#[derive(Args)]
pub(crate) struct Compare {
    /// The languages [default: all]
    #[arg(value_name = "ID")]
    pub(crate) ids: Vec<String>,
    #[command(flatten)]
    pub(crate) numbers: Numbers,
    /// Stop each run after N steps
    #[arg(long, value_name = "N")]
    pub(crate) max_steps: Option<u64>,
    /// The form of the result
    #[arg(long, value_enum, default_value_t = Export::Text)]
    pub(crate) format: Export,
}

#[derive(Args)]
pub(crate) struct Run {
    #[command(flatten)]
    pub(crate) program: Choice,
    #[command(flatten)]
    pub(crate) data: Data,
    #[command(flatten)]
    pub(crate) limits: Limits,
    #[command(flatten)]
    pub(crate) output: Output,
}

#[derive(Args)]
pub(crate) struct Check {
    #[command(flatten)]
    pub(crate) program: Choice,
    /// Count every warning as a mistake, such as a liberty that the language's definition forbids
    #[arg(long)]
    pub(crate) strict: bool,
    #[command(flatten)]
    pub(crate) output: Output,
}

#[derive(Args)]
pub(crate) struct Show {
    #[command(flatten)]
    pub(crate) program: Choice,
    /// Which form of the program: source, medium (its cards or tape), object, or one that only
    /// its language has, which `--stage object` names
    #[arg(long, default_value = "source")]
    pub(crate) stage: String,
    // These are punched in the medium, where the source has marks for them.
    #[command(flatten)]
    pub(crate) numbers: Numbers,
}

#[derive(Args)]
pub(crate) struct Trace {
    #[command(flatten)]
    pub(crate) program: Choice,
    #[command(flatten)]
    pub(crate) data: Data,
    #[command(flatten)]
    pub(crate) limits: Limits,
}

#[derive(Args)]
pub(crate) struct Machine {
    /// A machine, as `tpk list` names it
    pub(crate) machine: String,
    /// Lines `ADDRESS WORD`, `set REGISTER WORD` and `start ADDRESS`, or - for standard input
    pub(crate) image: PathBuf,
    /// Also show the cells from FIRST to LAST afterwards
    #[arg(long, num_args = 2, value_names = ["FIRST", "LAST"], allow_hyphen_values = true)]
    pub(crate) dump: Vec<String>,
    #[command(flatten)]
    pub(crate) limits: Limits,
    #[command(flatten)]
    pub(crate) output: Output,
}

#[derive(Args)]
pub(crate) struct Explain {
    #[command(flatten)]
    pub(crate) program: Choice,
    /// The row of TPK, from 0 to 10
    #[arg(long, value_name = "I", value_parser = clap::value_parser!(u8).range(0..=10))]
    pub(crate) row: Option<u8>,
    /// The Nth item that any program prints [default: the last]
    #[arg(long, value_name = "N", conflicts_with = "row")]
    pub(crate) item: Option<NonZero<usize>>,
    /// Show every step of a long path
    #[arg(long)]
    pub(crate) all: bool,
    #[command(flatten)]
    pub(crate) data: Data,
    /// Stop the run after N steps [default: 50000000]
    #[arg(long, value_name = "N")]
    pub(crate) max_steps: Option<u64>,
    #[command(flatten)]
    pub(crate) output: Output,
}

#[derive(Args)]
pub(crate) struct Word {
    /// A machine or a language, as `tpk list` names it
    pub(crate) machine: String,
    /// A decimal number
    #[arg(required_unless_present = "raw", allow_hyphen_values = true)]
    pub(crate) number: Option<String>,
    /// The words of a number in the machine's radix, to show their value
    #[arg(long, value_name = "WORD", num_args = 0.., allow_negative_numbers = true)]
    pub(crate) raw: Option<Vec<String>>,
    #[command(flatten)]
    pub(crate) output: Output,
}

#[derive(Args)]
pub(crate) struct Sweep {
    /// The languages [default: all]
    #[arg(value_name = "ID")]
    pub(crate) ids: Vec<String>,
    /// The first input
    #[arg(long, default_value = "-5", allow_hyphen_values = true)]
    pub(crate) from: String,
    /// The last input
    #[arg(long, default_value = "5", allow_hyphen_values = true)]
    pub(crate) to: String,
    /// How many inputs; eleven make one run
    #[arg(long, value_name = "N", default_value_t = 11_000, value_parser = clap::value_parser!(u64).range(2..=1_000_000_000))]
    pub(crate) count: u64,
    #[command(flatten)]
    pub(crate) output: Output,
}

#[derive(Args)]
pub(crate) struct About {
    /// A language, as `tpk list` names it, or tpk for the algorithm and the paper
    pub(crate) id: String,
    /// Show its whole page of the manual
    #[arg(long)]
    pub(crate) manual: bool,
}

#[derive(Args)]
pub(crate) struct Tui {
    /// A language, as `tpk list` names it, or a lesson's file
    pub(crate) id: Option<String>,
    /// A file to edit, which need not exist yet, or the name of an example
    pub(crate) file: Option<PathBuf>,
    /// Show only these languages, on every screen; years such as 1950-1954 may stand among them
    #[arg(long, value_name = "ID,ID")]
    pub(crate) only: Option<String>,
    #[command(flatten)]
    pub(crate) data: Data,
}

//! One file for each command.

mod about;
mod check;
mod compare;
mod completions;
mod data;
mod dialogue;
mod explain;
mod formula;
mod lesson;
mod list;
mod machine;
mod man;
mod mark;
mod program;
mod report;
mod run;
mod show;
mod story;
mod sweep;
mod test;
mod trace;
mod tui;
mod versus;
mod word;

use std::io::Write;

use indicatif::{ProgressBar, ProgressStyle};
use tpk_app::json;

use crate::arguments::{Arguments, Command, Compare, Export};
use crate::failure::Failure;
use crate::setup::Setup;
use crate::ui::Start;

pub(crate) fn dispatch(
    arguments: Arguments,
    setup: &Setup,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let Arguments { command, numbers, format, .. } = arguments;
    let Some(command) = command else {
        let format = format.unwrap_or(Export::Text);
        if format == Export::Text && tui::is_on_a_terminal() {
            return tui::tui(Start::comparing(numbers.inputs(setup)?, setup.engine));
        }
        return compare::compare(
            &Compare { ids: Vec::new(), numbers, max_steps: None, format },
            setup,
            out,
        );
    };
    if numbers.are_given() || format.is_some() {
        return Err(Failure::usage("the numbers and --format go after the command, not before it"));
    }
    match command {
        Command::List(arguments) => list::list(&arguments, out),
        Command::Compare(arguments) => compare::compare(&arguments, setup, out),
        Command::Timeline(output) => story::timeline(output, out),
        Command::Ideas(arguments) => story::ideas(&arguments, out),
        Command::Formula(arguments) => formula::formula(&arguments, setup, out),
        Command::Versus(arguments) => versus::versus(&arguments, setup, out),
        Command::Run(arguments) => run::run(&arguments, setup, out),
        Command::Check(arguments) => check::check(&arguments, setup, out),
        Command::Show(arguments) => show::show(&arguments, setup, out),
        Command::Trace(arguments) => trace::trace(&arguments, setup, out),
        Command::Explain(arguments) => explain::explain(&arguments, setup, out),
        Command::Word(arguments) => word::word(&arguments, setup, out),
        Command::Sweep(arguments) => sweep::sweep(&arguments, setup, out),
        Command::Report(arguments) => report::report(&arguments, setup, out),
        Command::About(arguments) => about::about(&arguments, out),
        Command::Lesson(arguments) => lesson::lesson(&arguments, setup, out),
        Command::Mark(arguments) => mark::mark(&arguments, setup, out),
        Command::Test(arguments) => test::test(&arguments, setup, out),
        Command::Machine(arguments) => machine::machine(&arguments, setup, out),
        Command::Tui(arguments) => tui::tui(tui::start(&arguments, setup)?),
        Command::Completions { shell } => completions::completions(shell, out),
        Command::Man => man::man(out),
    }
}

/// A bar on standard error, which draws only on a terminal.
fn progress_bar(length: u64) -> Result<ProgressBar, Failure> {
    let style = ProgressStyle::with_template("{wide_bar} {percent:>3}%  {eta} left");
    Ok(ProgressBar::new(length).with_style(style.map_err(Failure::usage)?))
}

fn write_json(out: &mut impl Write, record: &impl serde::Serialize) -> Result<(), Failure> {
    Ok(out.write_all(json::text(record).as_bytes())?)
}

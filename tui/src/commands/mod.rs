//! One file for each command.

mod about;
mod check;
mod compare;
mod completions;
pub(crate) mod data;
mod dialogue;
mod explain;
mod json;
mod lesson;
mod list;
mod machine;
mod man;
pub(crate) mod program;
mod report;
mod run;
mod show;
mod sweep;
mod test;
mod trace;
pub(crate) mod tui;
mod word;

use std::io::Write;

use crate::arguments::{Arguments, Command, Compare, Export};
use crate::failure::Failure;

pub(crate) fn dispatch(arguments: Arguments, out: &mut impl Write) -> Result<(), Failure> {
    let Arguments { command, numbers, format, .. } = arguments;
    let Some(command) = command else {
        let format = format.unwrap_or(Export::Text);
        if format == Export::Text && tui::is_on_a_terminal() {
            return tui::tui(crate::ui::Start { inputs: numbers.inputs()?, program: None });
        }
        return compare::compare(
            &Compare { ids: Vec::new(), numbers, max_steps: None, format },
            out,
        );
    };
    if numbers.are_given() || format.is_some() {
        return Err(Failure::usage("the numbers and --format go after the command, not before it"));
    }
    match command {
        Command::List(arguments) => list::list(&arguments, out),
        Command::Compare(arguments) => compare::compare(&arguments, out),
        Command::Run(arguments) => run::run(&arguments, out),
        Command::Check(arguments) => check::check(&arguments, out),
        Command::Show(arguments) => show::show(&arguments, out),
        Command::Trace(arguments) => trace::trace(&arguments, out),
        Command::Explain(arguments) => explain::explain(&arguments, out),
        Command::Word(arguments) => word::word(&arguments, out),
        Command::Sweep(arguments) => sweep::sweep(&arguments, out),
        Command::Report(arguments) => report::report(&arguments, out),
        Command::About(arguments) => about::about(&arguments, out),
        Command::Lesson(arguments) => lesson::lesson(&arguments, out),
        Command::Test(arguments) => test::test(&arguments, out),
        Command::Machine(arguments) => machine::machine(&arguments, out),
        Command::Tui(arguments) => tui::tui(tui::start(&arguments)?),
        Command::Completions { shell } => completions::completions(shell, out),
        Command::Man => man::man(out),
    }
}

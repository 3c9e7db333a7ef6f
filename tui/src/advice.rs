//! Each remedy in the terms of the command line.

use tpk_app::engine::Advice;
use tpk_emulators::{ListSign, MediumSign, Remedy, bug};
use tpk_languages::{Ceiling, Limits};

/// `message`, which may be empty, and the flag or command that would help.
pub(crate) fn advise(message: &str, Advice { remedy, limits, language }: Advice<'_>) -> String {
    let advice = match remedy {
        Remedy::Raise(ceiling) if limits.get(ceiling) < *Limits::range(ceiling).end() => {
            &format!("{} raises the limit", flag(ceiling))
        }
        Remedy::Raise(ceiling) => &format!("{} goes no higher", flag(ceiling)),
        Remedy::RaiseSteps => "--max-steps raises it",
        Remedy::RaiseOutput => "--max-output raises it",
        Remedy::WidenFields => "--max-output raises the limit",
        Remedy::GiveList(ListSign::Unreadable) => {
            return format!("{message}, which --values-file would read");
        }
        Remedy::GiveList(ListSign::Misleading) => "--values-file takes a plain list",
        Remedy::GiveList(ListSign::Column) => {
            "give a plain list with --values-file, or punch the zero if one is meant"
        }
        Remedy::GiveList(ListSign::Heading) => "--values-file takes the numbers from a table",
        Remedy::GiveMedium(MediumSign::Records) => "use --input",
        Remedy::GiveMedium(MediumSign::Lines) => "--input gives the program a text",
        Remedy::GiveMedium(MediumSign::Heading) => "give a file that has a heading with --input",
        Remedy::ChooseColumn => {
            "--column picks one of a --values-file, and with no header it is read row by row"
        }
        Remedy::TurnOnSwitch(switch) => {
            return format!("{message}, or run with `--switch {switch}`");
        }
        Remedy::GiveInputFor(sign) => {
            &format!("`{}` reads from --values or --input", char::from(sign))
        }
        Remedy::LookUpCodes => {
            &format!("`tpk about {} --manual` lists the codes", language.unwrap_or("ID"))
        }
    };
    if message.is_empty() { advice.to_owned() } else { format!("{message}; {advice}") }
}

fn flag(ceiling: Ceiling) -> &'static str {
    match ceiling {
        Ceiling::Nesting => "--max-nesting",
        Ceiling::Digits => "--max-digits",
        Ceiling::Exponent => "--max-exponent",
        Ceiling::Recursion => "--max-recursion",
        Ceiling::Heap => "--max-heap",
        Ceiling::Data => "--max-data",
        _ => bug("a ceiling has no flag", "a flag"),
    }
}

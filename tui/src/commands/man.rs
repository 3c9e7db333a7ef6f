//! `tpk man`: one page for all the commands, made from their help.

use std::io::{self, Write};

use clap::{Command, CommandFactory};
use clap_mangen::Man;
use clap_mangen::roff::{Roff, bold, roman};

use crate::arguments::Arguments;
use crate::failure::Failure;

const EXIT_STATUSES: [(&str, &str); 3] = [
    ("0", "Done."),
    ("1", "The program was refused or did not halt, a test failed, or an exercise is unsolved."),
    ("2", "A wrong call, unusable numbers, or a file that cannot be read or written."),
];

pub(super) fn man(out: &mut impl Write) -> Result<(), Failure> {
    let command = Arguments::command().disable_help_subcommand(true);
    let command = command.mut_args(|argument| argument.hide_short_help(false));
    let page = Man::new(command.clone()).manual("User Commands");
    page.render_title(out)?;
    page.render_name_section(out)?;
    page.render_synopsis_section(out)?;
    page.render_description_section(out)?;
    page.render_options_section(out)?;
    Roff::new().control("SH", ["COMMANDS"]).to_writer(out)?;
    for subcommand in command.get_subcommands() {
        describe(subcommand, out)?;
    }

    let mut rest = Roff::new();
    rest.control("SH", ["LANGUAGES"]);
    for about in tpk_languages::LANGUAGES.iter().map(|language| language.about()) {
        let facts = format!("{}, {}; machine: {}", about.name, about.year, about.machine.id);
        rest.control("TP", []).text([bold(about.id)]).text([roman(facts)]);
    }
    rest.control("SH", ["EXIT STATUS"]);
    for (status, meaning) in EXIT_STATUSES {
        rest.control("TP", []).text([bold(status)]).text([roman(meaning)]);
    }
    rest.control("SH", ["ENVIRONMENT"]).control("TP", []).text([bold("NO_COLOR")]);
    rest.text([roman("If it is set and not empty, nothing is coloured.")]);
    examples(&command, rest.control("SH", ["EXAMPLES"]));
    Ok(rest.to_writer(out)?)
}

/// A subsection, which holds the sections of the command's own page without their headings.
fn describe(command: &Command, out: &mut impl Write) -> io::Result<()> {
    let name = format!("tpk {}", command.get_name());
    let page = Man::new(command.clone().bin_name(&name).disable_help_flag(true));
    let mut sections = Vec::new();
    page.render_synopsis_section(&mut sections)?;
    page.render_description_section(&mut sections)?;
    page.render_options_section(&mut sections)?;
    Roff::new().control("SS", [name.as_str()]).to_writer(out)?;
    for line in String::from_utf8_lossy(&sections).lines() {
        writeln!(out, "{}", if line.starts_with(".SH") { ".PP" } else { line })?;
    }
    let mut rest = Roff::new();
    examples(command, rest.control("PP", []));
    rest.to_writer(out)
}

fn examples(command: &Command, page: &mut Roff) {
    let help = command.get_after_help().map(ToString::to_string).unwrap_or_default();
    page.control("EX", []);
    for call in help.lines().skip(1) {
        page.text([roman(format!("$ {}", call.trim()))]);
    }
    page.control("EE", []);
}

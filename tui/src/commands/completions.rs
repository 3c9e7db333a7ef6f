//! `tpk completions`.

use std::io::Write;

use clap::builder::PossibleValuesParser;
use clap::{Arg, Command, CommandFactory};
use clap_complete::Shell;

use crate::arguments::Arguments;
use crate::failure::Failure;

pub(super) fn completions(shell: Shell, out: &mut impl Write) -> Result<(), Failure> {
    let with_names = |command: Command| command.mut_args(with_names);
    let mut command = with_names(Arguments::command()).mut_subcommands(with_names);
    // The generator panics if a write fails, as it would on a closed pipe.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "tpk", &mut script);
    Ok(out.write_all(&script)?)
}

/// The commands look names up for themselves, to suggest a likely one, so clap is told them only here.
fn with_names(argument: Arg) -> Arg {
    let names: Vec<&str> = match argument.get_id().as_str() {
        "id" | "ids" => tpk_languages::LANGUAGES.iter().map(|one| one.about().id).collect(),
        "machine" => tpk_emulators::MODELS.iter().map(|model| model.id).collect(),
        "idea" => tpk_app::story::ideas::IDEAS.iter().map(|idea| idea.id.as_str()).collect(),
        "set" => tpk::SETS.iter().map(|set| set.name).collect(),
        _ => return argument,
    };
    argument.value_parser(PossibleValuesParser::new(names))
}

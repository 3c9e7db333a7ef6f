//! `tpk show`.

use std::io::Write;

use tpk_app::feed::Feed;
use tpk_app::medium;
use tpk_app::view::listing;
use tpk_app::view::text::escape_controls;
use tpk_languages::{Program, Stage};

use super::program::Chosen;
use crate::arguments::Show;
use crate::failure::Failure;
use crate::setup::Setup;

const USUAL_STAGES: [&str; 3] = ["source", "medium", "object"];

pub(super) fn show(arguments: &Show, setup: &Setup, out: &mut impl Write) -> Result<(), Failure> {
    let chosen = Chosen::open(&arguments.program, setup)?;
    let translate = || chosen.program();
    let text = match arguments.stage.to_lowercase().as_str() {
        "source" => chosen.saved.text.clone(),
        "medium" => {
            let given = arguments.numbers.read(None, setup)?.map(Feed::Values);
            let feed = given.unwrap_or_else(|| chosen.origin.own_feed(&Default::default()));
            medium::for_run(&setup.engine, chosen.language, &chosen.saved.text, &translate()?, feed)
                .to_string()
        }
        "object" => listing::interleaved(&chosen.source, &translate()?, chosen.about().machine),
        name => own_stage(&translate()?, name, chosen.about().name)?.text(),
    };
    Ok(writeln!(out, "{}", escape_controls(text.trim_end()))?)
}

fn own_stage<'a>(program: &'a Program, name: &str, language: &str) -> Result<&'a Stage, Failure> {
    program.stages().iter().find(|stage| stage.name == name).ok_or_else(|| {
        let own = program.stages().iter().map(|stage| stage.name);
        let names = USUAL_STAGES.into_iter().chain(own).collect::<Vec<_>>().join(", ");
        Failure::Usage(format!("there is no stage `{name}`; {language} has these: {names}"))
    })
}

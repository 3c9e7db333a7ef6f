//! `tpk list`.

use std::io::{self, Write};

use tpk::SETS;
use tpk_app::json::list::Entry;
use tpk_app::lookup;
use tpk_app::view::text::columns;
use tpk_languages::{About, LANGUAGES};

use super::write_json;
use crate::arguments::{Format, List};
use crate::failure::Failure;

pub(super) fn list(arguments: &List, out: &mut impl Write) -> Result<(), Failure> {
    let languages: Vec<&About> = match &arguments.id {
        Some(id) => vec![lookup::language(id)?.about()],
        None => LANGUAGES.iter().map(|language| language.about()).collect(),
    };
    if arguments.output.format == Format::Json {
        write_json(out, &languages.into_iter().map(Entry::new).collect::<Vec<_>>())?;
    } else if arguments.id.is_some() || arguments.examples {
        programs(&languages, out)?;
    } else {
        overview(&languages, out)?;
    }
    Ok(())
}

fn overview(languages: &[&About], out: &mut impl Write) -> io::Result<()> {
    let heading = ["id", "language", "year", "authors", "machine", "level"].map(String::from);
    let (compared, others): (Vec<&About>, _) = languages.iter().partition(|it| it.tpk.is_some());
    let rows = compared.iter().chain(&others).map(|about| {
        let Entry { id, name, year, authors, machine, level, .. } = Entry::new(about);
        [id, name, &year.to_string(), authors, machine, level].map(String::from)
    });
    let table = columns(std::iter::once(heading).chain(rows));
    for (line, rows_before) in table.lines().zip(0..) {
        if rows_before == compared.len() + 1 {
            writeln!(out, "\nWith no TPK, and so not in the comparison:")?;
        }
        writeln!(out, "{line}")?;
    }
    writeln!(out)?;
    let sets = SETS.iter().map(|set| [set.name, set.summary].map(String::from));
    writeln!(out, "Input sets, for --set:\n{}", columns(sets))?;
    writeln!(out, "`tpk list ID` shows a language's example programs; `--examples` shows them all.")
}

fn programs(languages: &[&About], out: &mut impl Write) -> io::Result<()> {
    let rows = languages.iter().flat_map(|about| {
        let tpk = about.tpk.map(|_| ("tpk", "the TPK algorithm"));
        let examples = about.examples.iter().map(|example| (example.name, example.summary));
        tpk.into_iter().chain(examples).map(|(name, what)| [about.id, name, what].map(String::from))
    });
    writeln!(out, "{}", columns(rows))?;
    writeln!(out, "Run one with `tpk run ID NAME`, and read it with `tpk show ID NAME`.")
}

//! Programs and numbers as people save them. Each must give what the clean text gives.

mod media;
mod numbers;
mod programs;

use tpk_emulators::Stop;
use tpk_languages::{About, Input, Program};

/// Enough for any TPK, and for the start of any example.
const STEPS: u64 = 100_000;

const CLASSIC: &str = "1.5 5 -3.7 4.2 2.3 4.4 2.1 -2.1 0 0.001 -0.002";

type Change = fn(&str) -> String;

/// What editors, other systems and pasting from a PDF do to any text.
const CHANGES: [(&str, Change); 17] = [
    ("a byte-order mark", |text| format!("\u{feff}{text}")),
    ("CR LF", |text| text.replace('\n', "\r\n")),
    ("CR", |text| text.replace('\n', "\r")),
    ("no last line end", |text| text.trim_end_matches('\n').into()),
    ("blank lines at the end", |text| format!("{text}\n  \n\n")),
    ("a final Ctrl-Z", |text| format!("{text}\u{1a}")),
    ("a Ctrl-Z on a line of its own", |text| format!("{text}\u{1a}\r\n")),
    ("trailing blanks", |text| text.replace('\n', "  \n")),
    ("many trailing blanks", |text| text.replace('\n', &format!("{:300}\n", ""))),
    ("trailing tabs", |text| text.replace('\n', "\t\n")),
    ("tabs to every eighth column", |text| {
        text.split('\n').map(entab).collect::<Vec<_>>().join("\n")
    }),
    ("no-break spaces", |text| text.replace(' ', "\u{a0}")),
    ("minus signs", |text| text.replace('-', "−")),
    ("dashes", |text| text.replace('-', "–")),
    ("curled quotes", |text| text.replace('\'', "’").replace('"', "”")),
    ("ligatures", |text| text.replace("fi", "ﬁ").replace("fl", "ﬂ")),
    ("spaces of no width", |text| text.replace(' ', " \u{200b}")),
];

/// A line as `unexpand -a` leaves it.
fn entab(line: &str) -> String {
    let characters: Vec<char> = line.chars().collect();
    let stops = characters.chunks(8).map(|chunk| {
        let text: String = chunk.iter().collect();
        match chunk.len() == 8 && text.ends_with("  ") {
            true => format!("{}\t", text.trim_end_matches(' ')),
            false => text,
        }
    });
    stops.collect()
}

fn languages() -> impl Iterator<Item = &'static About> {
    tpk_languages::LANGUAGES
        .iter()
        .map(|language| language.about())
        .filter(|about| tpk_tests::is_chosen(about.id))
}

/// The page so far and why the run ended, or why it could not start.
fn outcome(program: &Program, input: &Input) -> Result<(String, Stop), String> {
    let mut machine = program.load(input).map_err(|error| error.message)?;
    let stop = machine.finish(STEPS);
    Ok((machine.console().page.text(), stop))
}

fn assert_none(failures: &[String]) {
    assert!(failures.is_empty(), "{} differ:\n{}", failures.len(), failures.join("\n"));
}

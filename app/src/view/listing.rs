//! Object code as text.

use std::collections::BTreeSet;
use std::ops::RangeInclusive;

use tpk_emulators::Model;
use tpk_languages::{Entry, Program, Role, Source, Stage};

use super::text::padded;

/// The listing, with each source line above the words that came from it. A line that makes no
/// words, such as a label or a declaration, stands with the next that does. The language's own
/// stages come first.
pub fn interleaved(source: &Source, program: &Program, model: &Model) -> String {
    let lines_of = |entry: &Entry| entry.span.map(|span| source.lines_of(span));
    let words = program.listing().partition_point(|entry| entry.role != Role::Note);
    let words = &program.listing()[..words];
    let mut taken: BTreeSet<usize> = words.iter().filter_map(lines_of).flatten().collect();
    let mut paragraphs = Vec::new();
    for entries in words.chunk_by(|a, b| lines_of(a) == lines_of(b)) {
        let mut text = String::new();
        if let Some((first, last)) = lines_of(&entries[0]).map(RangeInclusive::into_inner) {
            let idle = (1..first).rev().take_while(|&line| taken.insert(line)).count();
            for line in (first - idle..=last).filter(|&line| !source.line(line).trim().is_empty()) {
                text += &format!("{line:>4} │ {}\n", source.line(line).trim_end());
            }
        }
        for entry in entries {
            let address = padded(&model.write_address(entry.address), 5);
            text +=
                format!("       {address} {}  {}", entry.word, program.meaning(entry)).trim_end();
            text.push('\n');
        }
        paragraphs.push(text);
    }
    stages(program) + &paragraphs.join("\n")
}

/// Each of the language's own forms of the program under a heading, with a blank line after it.
pub fn stages(program: &Program) -> String {
    let section = |stage: &Stage| {
        format!("{} (--stage {})\n\n{}\n\n", stage.title, stage.name, stage.text().trim_end())
    };
    program.stages().iter().map(section).collect()
}

/// An address as the machine's programmers wrote it, or a dash if it is that of a note.
pub fn address(program: &Program, model: &Model, address: usize) -> String {
    let is_note = program.entry_at(address).is_some_and(|entry| entry.role == Role::Note);
    if is_note { "-".to_owned() } else { model.write_address(address) }
}

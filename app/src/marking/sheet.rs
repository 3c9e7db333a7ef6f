//! A class's marks as a spreadsheet, as a summary, and as the names of the files of feedback.

use std::collections::{BTreeMap, HashSet};

use tpk_emulators::{Decimal, Exact, OrBug, counted};

use super::roll::label;
use super::{Mark, Task};
use crate::view::text::{PAGE_WIDTH, columns, escape_controls};
use crate::view::{Role, Span, hanging, plain};

/// The characters by which a spreadsheet knows a formula.
const FORMULA_SIGNS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
/// In bytes, for a name and for an id.
const LONGEST_NAME: usize = 100;

/// A name on one line.
fn visible(text: &str) -> String {
    escape_controls(text).replace(['\n', '\t'], " ")
}

/// A text that no spreadsheet takes for a formula, even one that parts its cells at semicolons.
fn inert(text: &str) -> String {
    let part = |part: &str| match part.trim_start_matches([' ', '"']).starts_with(FORMULA_SIGNS) {
        true => format!("'{part}"),
        false => part.to_owned(),
    };
    visible(text).split(';').map(part).collect::<Vec<_>>().join(";")
}

/// The points that each case earned.
pub(crate) fn case_points(task: &Task<'_>, mark: &Mark) -> Vec<Decimal> {
    let cases = task.exercise.cases.iter().zip(&mark.earned);
    cases.map(|(case, &earned)| if earned { case.points.clone() } else { 0.into() }).collect()
}

/// Excel needs the byte-order mark to read accents.
pub fn csv(task: &Task<'_>, marks: &[Mark]) -> Vec<u8> {
    let mut writer = csv::WriterBuilder::new()
        .terminator(csv::Terminator::CRLF)
        .from_writer("\u{feff}".as_bytes().to_vec());
    let mut write = |row: Vec<String>| writer.write_record(row).or_bug("a vector takes any row");
    let headings = ["student", "id", "points", "out_of", "status", "file"].map(str::to_owned);
    let cases = (1..=task.exercise.cases.len()).map(|number| format!("case {number}"));
    write(headings.into_iter().chain(cases).collect());
    let out_of = task.out_of().positional();
    for mark in marks {
        let (points, status) = (mark.points.positional(), mark.status.name().to_owned());
        let row = [
            inert(&mark.student),
            inert(&mark.id),
            points,
            out_of.clone(),
            status,
            inert(&mark.file),
        ];
        write(
            row.into_iter()
                .chain(case_points(task, mark).iter().map(Decimal::positional))
                .collect(),
        );
    }
    writer.into_inner().ok().or_bug("a vector takes any row")
}

/// A name for each student's feedback that any system allows, and that is unlike the others even
/// where capitals do not count.
pub fn feedback_names(marks: &[Mark]) -> Vec<String> {
    let mut taken = HashSet::new();
    let safe = |text: &str| {
        let words =
            text.split(|it: char| !it.is_alphanumeric() && it != '-').filter(|it| !it.is_empty());
        let name = words.collect::<Vec<_>>().join("_");
        name[..name.floor_char_boundary(LONGEST_NAME)].trim_start_matches('-').to_owned()
    };
    let name = |mark: &Mark| {
        let id = Some(safe(&mark.id)).filter(|_| mark.id != mark.student);
        let parts = std::iter::once(safe(&mark.student)).chain(id).filter(|it| !it.is_empty());
        let stem = parts.collect::<Vec<_>>().join("_");
        let device = stem.trim_end_matches(|it: char| it.is_ascii_digit()).to_lowercase();
        let is_barred = stem.is_empty()
            || ["con", "prn", "aux", "nul", "com", "lpt"].contains(&device.as_str());
        let stem = if is_barred { format!("student_{stem}") } else { stem };
        let numbered = (2..).map(|number| format!("{stem}-{number}"));
        let free = std::iter::once(stem.clone())
            .chain(numbered)
            .find(|it| taken.insert(it.to_lowercase()));
        format!("{}.txt", free.or_bug("some number is free"))
    };
    marks.iter().map(name).collect()
}

/// How the class did, and whose work the teacher must look at.
pub fn summary(task: &Task<'_>, marks: &[Mark]) -> String {
    let total: Exact = marks.iter().map(|mark| mark.points.exact()).sum();
    let mean = Decimal::significant(&(total / Exact::from_integer(marks.len().max(1).into())), 3);
    let mut counts = BTreeMap::new();
    marks.iter().for_each(|mark| *counts.entry(mark.status).or_insert(0) += 1);
    let statuses =
        counts.iter().map(|(status, count)| [format!("{count:>4}"), status.name().to_owned()]);
    let trouble = |mark: &Mark| {
        let text = format!("{}: {}", label(&mark.student, &mark.id), mark.trouble.as_ref()?);
        Some(plain(&hanging(vec![Span::plain("  - ")], &visible(&text), Role::Plain, PAGE_WIDTH)))
    };
    let troubles: String = marks.iter().filter_map(trouble).collect();
    format!(
        "{}: {}, with a mean of {mean} out of {}\n{}{}{troubles}",
        visible(&task.lesson.title),
        counted(marks.len(), "student"),
        task.out_of(),
        columns(statuses),
        if troubles.is_empty() { "" } else { "\nThese have 0 because nothing could be marked:\n" },
    )
}

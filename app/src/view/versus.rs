//! Programs side by side, as a page of 80 columns, as Markdown and as CSV.

use tpk::Verdict;
use tpk_emulators::{abridged, counted};

use super::cell::{self, AnswerView, WRONG};
use super::export::escaped;
use super::table::{self, Column, MEASURES, wrapped};
use super::text::{columns, escape_controls};
use crate::json::versus::{correct_digits, status};
use crate::versus::{Contest, Entrant};

/// A page lines up no more numbers than this. The other forms have them all.
const MOST_SHOWN: usize = 1000;

/// An entrant's number, cut at its first wrong digit or where it parts from the others.
pub fn answer(contest: &Contest, entrant: usize, item: usize) -> Option<AnswerView> {
    let number = contest.entrants[entrant].values.get(item)?;
    let (right, wrong) = cell::parted(number, contest.accuracy(entrant, item));
    Some(AnswerView { right, wrong, verdict: Verdict::Agrees })
}

/// What each entrant is called: its language, and its file too if the language has another.
fn names(contest: &Contest) -> Vec<String> {
    let name = |one: &Entrant| match contest
        .entrants
        .iter()
        .filter(|it| it.about.id == one.about.id)
        .count()
    {
        1 => one.about.name.to_owned(),
        _ => escape_controls(&format!("{} {}", one.about.name, one.file)),
    };
    contest.entrants.iter().map(name).collect()
}

/// A row of cells for the expected numbers and for each entrant, after its name.
fn grid(
    contest: &Contest,
    length: usize,
    write: impl Fn(AnswerView) -> String,
) -> Vec<Vec<String>> {
    let row = |name: String, cell: &dyn Fn(usize) -> Option<String>| {
        std::iter::once(name)
            .chain((0..length).map(|item| cell(item).unwrap_or_else(|| "none".into())))
            .collect()
    };
    let expected = contest
        .expected
        .iter()
        .map(|numbers| row("expected".into(), &|item| numbers.get(item).map(ToString::to_string)));
    let entrants = names(contest)
        .into_iter()
        .enumerate()
        .map(|(entrant, name)| row(name, &|item| answer(contest, entrant, item).map(&write)));
    expected.chain(entrants).collect()
}

pub fn page(contest: &Contest) -> String {
    let length = contest.length().min(MOST_SHOWN);
    let rows = grid(contest, length, |answer| answer.to_string());
    let numbers = (1..=length).map(|item| item.to_string());
    // The longer of the two lists runs down the page.
    let (lead, columns_of_numbers): (_, Vec<_>) = if length > rows.len() {
        let column = |row: &Vec<String>| Column::of_numbers(&row[0], row[1..].iter().cloned());
        (Column::of_numbers("n", numbers), rows.iter().map(column).collect())
    } else {
        let cells = |item: usize| rows.iter().map(move |row| row[item].clone());
        let column = |item| Column::of_numbers(&format!("number {item}"), cells(item));
        (Column::of_words("program", cells(0)), (1..=length).map(column).collect())
    };
    let mut parts = table::banded(&lead, columns_of_numbers);
    parts.push(columns(std::iter::once(HEADINGS.map(String::from)).chain(summary(contest))));
    let remarks: String = remarks(contest).iter().map(|remark| wrapped(remark, "  ")).collect();
    parts.extend((!remarks.is_empty()).then_some(remarks));
    if contest.length() > length {
        parts.push(wrapped(
            &format!("Only the first {length} of {} numbers are lined up here.", contest.length()),
            "",
        ));
    }
    let mark = match contest.expected {
        Some(_) => "before the first wrong digit. Digits: the correct ones in the worst number",
        None => {
            "where a number parts from the others, or from the middle one of them. Digits: those that its worst number shares"
        }
    };
    parts.push(wrapped(&format!("{WRONG} stands {mark}. {MEASURES}"), ""));
    parts.join("\n")
}

const HEADINGS: [&str; 7] =
    ["program", "machine", "status", "digits", "computing", "total", "size"];

fn summary(contest: &Contest) -> impl Iterator<Item = [String; 7]> {
    contest.entrants.iter().enumerate().zip(names(contest)).map(|((index, one), name)| {
        let accuracies = (0..one.values.len()).filter_map(|item| contest.accuracy(index, item));
        let digits = match accuracies.map(cell::count).min() {
            Some(cell::EXACT) if contest.expected.is_none() => "all".to_owned(),
            least => cell::digits(least),
        };
        let time = |text: String| if one.steps > 0 { text } else { "-".into() };
        [
            name,
            one.about.machine.name.into(),
            status(&one.ending).into(),
            digits,
            time(one.measures.computing()),
            time(one.measures.total()),
            one.measures.size(),
        ]
    })
}

/// What went wrong with each entrant, and its notes.
fn remarks(contest: &Contest) -> Vec<String> {
    let of = |(one, name): (&Entrant, String)| {
        let wanted = contest
            .expected
            .as_ref()
            .map(Vec::len)
            .filter(|&count| count != one.values.len() && one.trouble.is_none());
        let count = wanted.map(|count| {
            format!("it printed {}, and not {count}", counted(one.values.len(), "number"))
        });
        let notes = one.notes.iter().map(|note| {
            format!("line {}: {}", one.source.position(note.span.start).line, note.message)
        });
        let texts =
            one.given.clone().into_iter().chain(one.trouble.clone()).chain(count).chain(notes);
        texts
            .map(|text| escape_controls(&format!("{name}: {}.", abridged(text))))
            .collect::<Vec<_>>()
    };
    contest.entrants.iter().zip(names(contest)).flat_map(of).collect()
}

pub fn markdown(contest: &Contest) -> String {
    let bold = |AnswerView { right, wrong, .. }| {
        if wrong.is_empty() { right } else { format!("{right}**{wrong}**") }
    };
    let rows = grid(contest, contest.length(), bold);
    let line = |lead: &str, cells: Vec<String>| format!("| {lead} | {} |\n", cells.join(" | "));
    let across = |item: usize| rows.iter().map(|row| row[item].clone()).collect::<Vec<_>>();
    let mut page = line("n", across(0).iter().map(|name| escaped(name)).collect());
    page += &line("--:", vec!["--:".to_owned(); rows.len()]);
    page.extend((1..=contest.length()).map(|item| line(&item.to_string(), across(item))));
    let facts: Vec<_> = summary(contest).collect();
    for (fact, heading) in HEADINGS.iter().enumerate().skip(1) {
        let blank = contest.expected.iter().map(|_| String::new());
        page += &line(heading, blank.chain(facts.iter().map(|one| escaped(&one[fact]))).collect());
    }
    page += match contest.expected {
        Some(_) => "\nWrong digits are bold.\n",
        None => "\nDigits are bold from where a number parts from the others.\n",
    };
    page + &remarks(contest)
        .iter()
        .map(|remark| format!("\n{}\n", escaped(remark)))
        .collect::<String>()
}

/// A record for each number, and one with no number for a program that printed none.
pub fn csv(contest: &Contest) -> csv::Result<Vec<u8>> {
    let mut table = csv::Writer::from_writer(Vec::new());
    table.write_record([
        "language",
        "file",
        "status",
        "n",
        "value",
        "expected",
        "correct_digits",
        "steps",
        "machine_seconds",
        "computing_seconds",
        "object_words",
    ])?;
    for (index, one) in contest.entrants.iter().enumerate() {
        // A spreadsheet would take a name that starts with a sign for a formula.
        let lead = if one.file.starts_with(['=', '+', '-', '@']) { "./" } else { "" };
        let (file, digits) =
            (format!("{lead}{}", escape_controls(&one.file)), correct_digits(contest, index));
        for item in 0..one.values.len().max(1) {
            let value = one.values.get(item).map(ToString::to_string);
            let expected =
                contest.expected.as_ref().and_then(|all| all.get(item)).map(ToString::to_string);
            let (n, digits) =
                (value.is_some().then_some(item + 1), digits.get(item).copied().flatten());
            table.serialize((
                one.about.id,
                &file,
                status(&one.ending),
                n,
                value,
                expected,
                digits,
                one.steps,
                one.measures.machine_seconds,
                one.measures.computing_seconds,
                one.measures.object_words,
            ))?;
        }
    }
    table.into_inner().map_err(|error| error.into_error().into())
}

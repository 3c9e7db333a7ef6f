//! The comparison as a page of 80 columns.

use tpk::{Answer, Cause, Inputs, Outcome, Verdict};
use tpk_languages::Domain;
use unicode_width::UnicodeWidthStr;

use super::cell::{self, AnswerView, DIFFERS, WRONG};
use super::text::{PAGE_WIDTH, columns, domain_rule, padded};
use super::{plain, summary};
use crate::measures::Measures;

const GAP: usize = 2;

/// The key to the columns of [`Measures`].
pub(super) const MEASURES: &str = "Times are simulated: computing leaves out input and output, and ~ marks \
                                   an estimate. Size: words of object program.";
/// The exact column has a digit more than the longest answer beside it, within these limits.
const TRUE_DIGITS: (u32, u32) = (10, 14);

/// A heading and the cells under it, all of one width.
#[derive(Clone)]
pub(super) struct Column(Vec<String>);

pub fn comparison(inputs: &Inputs, outcomes: &[Outcome]) -> String {
    let mut page = plain(&summary::page(inputs, outcomes));
    page += "\nTPK does this for eleven numbers, and prints TOO LARGE if f(a) is above 400.\n";
    let (reals, wholes): (Vec<&Outcome>, _) =
        outcomes.iter().partition(|one| one.domain == Domain::Reals);
    for band in bands(Vec::new(), groups(&reals)) {
        page += &format!("\n{band}");
    }
    if !wholes.is_empty() {
        page += &format!("\n{}", wrapped(&other_inputs(&wholes), ""));
        let given = inputs.values().iter().rev().map(cell::input);
        for band in bands(vec![Column::of_numbers("given", given)], groups(&wholes)) {
            page += &format!("\n{band}");
        }
    }
    page += &format!("\n{}", measures(outcomes));
    let caveats = outcomes.iter().filter_map(|outcome| summary::caveat(outcome.about));
    let causes: String =
        outcomes.iter().flat_map(causes).chain(caveats).map(|line| wrapped(&line, "  ")).collect();
    if !causes.is_empty() {
        page += &format!("\n{causes}");
    }
    let key = format!(
        "{WRONG} stands before the first wrong digit. {DIFFERS} follows a result that has no right digit, \
         or is beyond its language's tolerance. Digits: the correct ones in the worst result. \
         {MEASURES}"
    );
    page + "\n" + &wrapped(&key, "")
}

/// Languages that were given the same inputs, with the columns `a` and `exact` that they share.
struct Group {
    shared: [Column; 2],
    languages: Vec<Column>,
}

fn groups(outcomes: &[&Outcome]) -> Vec<Group> {
    let printed =
        outcomes.iter().flat_map(|outcome| &outcome.rows).filter_map(|row| match &row.answer {
            Some(Answer::Number(number)) => Some(number.digits().to_string().len() as u32),
            _ => None,
        });
    let digits = (printed.max().unwrap_or(0) + 1).clamp(TRUE_DIGITS.0, TRUE_DIGITS.1);
    let mut domains: Vec<(Domain, Group)> = Vec::new();
    for outcome in outcomes {
        let column = Column::of_numbers(
            outcome.about.name,
            outcome.rows.iter().map(|row| AnswerView::new(row).to_string()),
        );
        if let Some((_, group)) = domains.iter_mut().find(|(domain, _)| *domain == outcome.domain) {
            group.languages.push(column);
            continue;
        }
        let rows = outcome.rows.iter();
        let shared = [
            Column::of_numbers("a", rows.clone().map(|row| cell::input(&row.input))),
            Column::of_numbers("exact", rows.map(|row| cell::truth(&row.reference, digits))),
        ];
        domains.push((outcome.domain, Group { shared, languages: vec![column] }));
    }
    domains.into_iter().map(|(_, group)| group).collect()
}

/// Fills tables with languages from left to right, starting another whenever the page is full.
fn bands(lead: Vec<Column>, groups: Vec<Group>) -> Vec<String> {
    let index = Column::of_numbers("i", (0..Inputs::COUNT).rev().map(|i| i.to_string()));
    let lead = [vec![index], lead].concat();
    let mut bands: Vec<Vec<Column>> = Vec::new();
    for group in groups {
        for (n, language) in group.languages.into_iter().enumerate() {
            let with_shared = [&group.shared[..], &[language]].concat();
            let added = if n == 0 { &with_shared[..] } else { &with_shared[2..] };
            match bands.last_mut().filter(|band| width(band) + GAP + width(added) <= PAGE_WIDTH) {
                Some(band) => band.extend_from_slice(added),
                None => bands.push([&lead[..], &with_shared].concat()),
            }
        }
    }
    // Numbers of very different sizes may leave no room to line up their points.
    for band in bands.iter_mut().filter(|band| width(band) > PAGE_WIDTH) {
        *band = band.iter().map(Column::flush_left).collect();
    }
    bands.iter().map(|band| draw(band)).collect()
}

/// Tables that begin with `lead`, each with as many of `columns` as the page has room for.
pub(super) fn banded(lead: &Column, columns: Vec<Column>) -> Vec<String> {
    let mut bands: Vec<Vec<Column>> = Vec::new();
    for column in columns {
        match bands.last_mut().filter(|band| width(band) + GAP + column.0[0].width() <= PAGE_WIDTH)
        {
            Some(band) => band.push(column),
            None => bands.push(vec![lead.clone(), column]),
        }
    }
    bands.iter().map(|band| draw(band)).collect()
}

fn width(columns: &[Column]) -> usize {
    columns.iter().map(|column| column.0[0].width() + GAP).sum::<usize>() - GAP
}

fn draw(band: &[Column]) -> String {
    let join = |cells: Vec<String>| format!("{}\n", cells.join(&" ".repeat(GAP)).trim_end());
    let row = |n: usize| join(band.iter().map(|column| column.0[n].clone()).collect());
    let rule = join(band.iter().map(|column| "─".repeat(column.0[0].width())).collect());
    [row(0), rule].into_iter().chain((1..band[0].0.len()).map(row)).collect()
}

impl Column {
    pub(super) fn of_words(heading: &str, cells: impl Iterator<Item = String>) -> Self {
        Self::new(std::iter::once(heading.to_owned()).chain(cells).collect())
    }

    pub(super) fn of_numbers(heading: &str, cells: impl Iterator<Item = String>) -> Self {
        Self::of_words(heading, aligned(cells.collect()).into_iter())
    }

    fn flush_left(&self) -> Self {
        Self::new(self.0.iter().map(|cell| cell.trim().to_owned()).collect())
    }

    fn new(cells: Vec<String>) -> Self {
        let width = cells.iter().map(|cell| cell.width()).max().unwrap_or(0);
        Self(cells.iter().map(|cell| padded(cell, width)).collect())
    }
}

/// Lines up the decimal points of the numbers among `cells`. Words stay at the left.
pub fn aligned(cells: Vec<String>) -> Vec<String> {
    indents(&cells).into_iter().zip(cells).map(|(indent, cell)| indent + &cell).collect()
}

/// The blanks before each of `cells` by which [`aligned`] lines them up.
pub fn indents(cells: &[String]) -> Vec<String> {
    let whole_part = |cell: &str| {
        let is_word = cell.starts_with(char::is_alphabetic);
        (!is_word).then(|| cell.split(['.', 'e', DIFFERS]).next().unwrap_or(cell).width())
    };
    let widest = cells.iter().filter_map(|cell| whole_part(cell)).max().unwrap_or(0);
    let indent = |cell: &str| " ".repeat(whole_part(cell).map_or(0, |own| widest - own));
    cells.iter().map(|cell| indent(cell)).collect()
}

pub(super) fn other_inputs(wholes: &[&Outcome]) -> String {
    let rule = |one: &&Outcome| format!("{} takes {}.", one.about.name, domain_rule(one.domain));
    let rules: Vec<String> = wholes.iter().map(rule).collect();
    format!(
        "{} Each number given was truncated to the a shown, and the square root is whole too.",
        rules.join(" ")
    )
}

fn measures(outcomes: &[Outcome]) -> String {
    let heading =
        ["language", "word", "digits", "computing", "total", "size", "agree"].map(String::from);
    let rows = outcomes.iter().map(|outcome| {
        let (about, measures) = (outcome.about, Measures::of_tpk(outcome));
        let agreed = outcome.rows.iter().filter(|row| row.verdict == Verdict::Agrees).count();
        [
            format!("{}{}", about.name, summary::caveat_mark(about)),
            about.machine.word_size.to_owned(),
            cell::digits(outcome.least_accuracy().map(cell::count)),
            measures.computing(),
            measures.total(),
            measures.size(),
            format!("{agreed} of {}", outcome.rows.len()),
        ]
    });
    columns(std::iter::once(heading).chain(rows))
}

/// A sentence for each run of rows that have the same cause.
pub fn causes(outcome: &Outcome) -> Vec<String> {
    let runs = outcome.rows.chunk_by(|a, b| a.cause == b.cause);
    let sentence = |rows: &[tpk::Row]| {
        let (first, last) = (rows.first()?, rows.last()?);
        let range = if rows.len() == 1 { String::new() } else { format!(" to {}", last.i) };
        let sentence =
            format!("{}, i = {}{range}: {}.", outcome.about.name, first.i, first.cause.as_ref()?);
        let is_measured = matches!(first.cause, Some(Cause::BeyondBound | Cause::Threshold));
        Some(if is_measured {
            format!("{sentence} {}", cell::tolerance(outcome.about, first))
        } else {
            sentence
        })
    };
    runs.filter_map(sentence).collect()
}

pub(super) fn wrapped(text: &str, indent: &str) -> String {
    textwrap::fill(text, textwrap::Options::new(PAGE_WIDTH).subsequent_indent(indent)) + "\n"
}

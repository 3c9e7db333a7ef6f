//! The words of a spreadsheet that are no data: titles, a header, and the labels of rows.

use std::collections::BTreeMap;

use super::words::{DELIMITERS, Row, Word};
use crate::api::diagnostic::quoted;

/// With more lines of words than this, a file is prose.
const MOST_HEADINGS: usize = 12;

/// What stood above the numbers.
#[derive(Default)]
pub(super) struct Headings<'a> {
    /// The last line of them, which may name the columns.
    last: Option<Row<'a>>,
    /// Whether a line `sep=;` or the header says that semicolons separate.
    pub(super) has_semicolons: bool,
    /// Whether a line `sep=,` says that commas do.
    has_commas: bool,
}

impl<'a> Headings<'a> {
    /// Takes them from the top of `rows`.
    pub(super) fn take(rows: &mut Vec<Row<'a>>, notes: &mut Vec<String>) -> Self {
        let most = MOST_HEADINGS.min(rows.len().saturating_sub(1));
        let count = (0..most).take_while(|&index| is_heading(rows, index)).count();
        let mut headings = Self::default();
        for row in rows.drain(..count) {
            match row.text.trim().trim_matches('"').strip_prefix("sep=") {
                Some(delimiter) => {
                    (headings.has_commas, headings.has_semicolons) =
                        (delimiter == ",", delimiter == ";")
                }
                None => {
                    let text = quoted(row.text.trim().trim_matches(DELIMITERS));
                    notes.push(format!("line {} was taken for a heading: {text}", row.line));
                    if !is_ornament(&row) {
                        headings.last = Some(row);
                    }
                }
            }
        }
        headings
    }

    pub(super) fn name_one_column(&self) -> bool {
        self.last.as_ref().is_some_and(|row| !row.text.contains(','))
    }

    /// Whether the header has commas, and as many as each row.
    pub(super) fn are_parted_by_commas(&self, rows: &[Row<'_>]) -> bool {
        let commas = |row: &Row<'_>| row.text.matches(',').count();
        let is_like = |header: &Row<'_>| {
            commas(header) > 0
                && rows
                    .iter()
                    .all(|row| commas(row) == commas(header) && !row.text.contains([';', '\t']))
        };
        self.has_commas || self.last.as_ref().is_some_and(is_like)
    }

    /// The name of each column that has one. Blanks part the names unless the rows have delimiters.
    pub(super) fn names(&self, rows: &[Row<'_>]) -> BTreeMap<usize, String> {
        let mut names = BTreeMap::<usize, String>::new();
        let Some(header) = &self.last else { return names };
        let is_one = !header.has_delimiters()
            && (rows.iter().any(Row::has_delimiters)
                || rows.iter().all(|row| row.words.len() == 1));
        for (column, word) in header.cells() {
            let name = names.entry(if is_one { 0 } else { column }).or_default();
            name.push_str(if name.is_empty() { "" } else { " " });
            name.push_str(word.text);
        }
        names
    }
}

/// Whether a row is a heading, given that those above it are. It is not the last.
fn is_heading(rows: &[Row<'_>], index: usize) -> bool {
    let (row, first) = (&rows[index], rows[index].words[0]);
    let figures = |row: &Row<'_>| row.words.iter().filter(|word| word.is_numeric()).count();
    let words = |row: &Row<'_>| row.words.iter().filter(|word| word.is_text()).count();
    if is_ornament(row) {
        return true;
    }
    if words(row) == 0 || (!first.is_numeric() && first.is_spoilt()) {
        return false;
    }
    if figures(row) == 0 {
        return true;
    }

    // It has both words and numbers. So may a title, with its year or its count; and so may data.
    let delimiters = |row: &Row<'_>| -> String {
        row.words.iter().flat_map(|word| word.gap.matches(DELIMITERS)).collect()
    };
    let is_alike = |other: &Row<'_>| words(other) > 0 && delimiters(other) == delimiters(row);
    let (next, last) = (&rows[index + 1], &rows[rows.len() - 1]);
    let is_header = |above: &Row<'_>| above.has_delimiters() && figures(above) == 0;
    if is_alike(last) || (row.has_delimiters() && rows[..index].iter().any(is_header)) {
        return false;
    }
    let has_data = row.words.iter().any(Word::is_measure);
    if first.is_numeric() {
        return index == 0 && !has_data && !row.has_delimiters() && words(row) > figures(row);
    }
    match label_length(row) {
        Some(_) => figures(row) == 1 && !has_data && !next.words[0].gap.contains(DELIMITERS),
        None => words(row) > figures(row) || (words(row) == figures(row) && !has_data),
    }
}

/// Whether it is a rule under a header, or a row of units such as `[mm]` and `-`.
fn is_ornament(row: &Row<'_>) -> bool {
    row.words.iter().all(|word| {
        let is_unit =
            word.text.starts_with(['(', '[']) && !word.text.contains(|c: char| c.is_ascii_digit());
        is_unit || word.text.chars().all(|character| "-=_*|".contains(character))
    })
}

/// How many words a row's label has, if a delimiter or a colon parts it from the numbers that follow.
fn label_length(row: &Row<'_>) -> Option<usize> {
    let ends_label =
        |pair: &[Word<'_>]| pair[1].gap.contains(DELIMITERS) || pair[0].text.ends_with(':');
    let length = 1 + row.words.windows(2).position(ends_label)?;
    let (label, rest) = row.words.split_at(length);
    let is_label = label[0].is_text() && !label.iter().any(Word::is_measure);
    (is_label && rest.iter().all(Word::is_numeric)).then_some(length)
}

/// Drops the label of the first row, and if every row has one, theirs too.
pub(super) fn drop_labels(rows: &mut [Row<'_>], notes: &mut Vec<String>) {
    let lengths: Vec<usize> = rows.iter().map_while(label_length).collect();
    let Some(&length) = lengths.first() else { return };
    let is_everywhere = lengths.len() == rows.len();
    let words: Vec<&str> = rows[0].words[..length].iter().map(|word| word.text).collect();
    let label = quoted(&words.join(" "));
    notes.push(match is_everywhere && rows.len() > 1 {
        true => format!("{label} and the words below it were taken for labels"),
        false => format!("{label} was taken for a label"),
    });
    for (row, length) in
        rows.iter_mut().zip(lengths).take(if is_everywhere { usize::MAX } else { 1 })
    {
        row.words.drain(..length);
    }
}

//! The parts of a spreadsheet that are no data: titles, headers, labels and a column of row numbers.

use std::collections::BTreeMap;

use super::words::{FENCES, Row, Trouble, Word};
use crate::diagnostic::quoted;

/// With more lines of words than this, a file is prose.
const MOST_HEADINGS: usize = 12;

/// The most columns that a message names.
const MOST_NAMED: usize = 12;

/// What people call a column that only counts the rows.
const COUNTERS: [&str; 11] = ["", "#", "i", "id", "idx", "index", "no", "no.", "nr", "nr.", "row"];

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
        let has_labels = rows.last().is_some_and(|last| label_length(last).is_some());
        let pairs = rows.windows(2).take(MOST_HEADINGS);
        let count = pairs.take_while(|pair| is_heading(&pair[0], &pair[1], has_labels)).count();
        let mut headings = Self::default();
        for row in rows.drain(..count) {
            match row.text.trim().trim_matches('"').strip_prefix("sep=") {
                Some(fence) => {
                    (headings.has_commas, headings.has_semicolons) = (fence == ",", fence == ";")
                }
                None => {
                    let text = quoted(row.text.trim().trim_matches(FENCES));
                    notes.push(format!("line {} was taken for a heading: {text}", row.line));
                    headings.last = Some(row);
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

    /// The name of each column that has one. Blanks part the names unless the rows have fences.
    fn names(&self, rows: &[Row<'_>]) -> BTreeMap<usize, String> {
        let mut names = BTreeMap::<usize, String>::new();
        let Some(header) = &self.last else { return names };
        let is_one = !header.has_fences() && rows.iter().any(|row| row.has_fences())
            || rows.iter().all(|row| row.words.len() == 1) && !header.has_fences();
        for (column, word) in header.cells() {
            let name = names.entry(if is_one { 0 } else { column }).or_default();
            name.push_str(if name.is_empty() { "" } else { " " });
            name.push_str(word.text);
        }
        names
    }
}

/// `has_labels` says that the last row has a label, so that this one may be a row of data too.
fn is_heading(row: &Row<'_>, next: &Row<'_>, has_labels: bool) -> bool {
    let numbers = || row.words.iter().filter(|word| word.is_numeric());
    let is_word = |word: &&Word<'_>| !word.is_numeric() && word.text.contains(char::is_alphabetic);
    let (figures, words) = (numbers().count(), row.words.iter().filter(is_word).count());
    // A year, a date or a count may be part of a title.
    let has_data = numbers().any(|word| {
        word.text.contains(',')
            || word.text.starts_with(['-', '.'])
            || word.text.matches('.').count() == 1
    });
    let is_rule = row.text.chars().all(|character| "-=_*+| ".contains(character))
        && row.text.trim().len() > 2;
    match row.words[0] {
        _ if is_rule => true,
        first if words == 0 || (!first.is_numeric() && first.is_spoilt()) => false,
        _ if figures == 0 => true,
        first if first.is_numeric() => words > figures,
        _ if label_length(row).is_some() => {
            figures == 1 && !has_data && !has_labels && !next.words[0].gap.contains(FENCES)
        }
        _ => words > figures || (words == figures && !has_data),
    }
}

/// How many words a row's label has, if a fence or a colon parts it from the numbers that follow.
fn label_length(row: &Row<'_>) -> Option<usize> {
    let ends_label =
        |pair: &[Word<'_>]| pair[1].gap.contains(FENCES) || pair[0].text.ends_with(':');
    let length = 1 + row.words.windows(2).position(ends_label)?;
    let (first, rest) = (row.words[0], &row.words[length..]);
    let is_label =
        !first.is_numeric() && !first.is_spoilt() && first.text.contains(char::is_alphabetic);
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

/// Keeps one cell of each row.
pub(super) fn keep_column(
    rows: &mut Vec<Row<'_>>,
    headings: &Headings<'_>,
    wanted: &str,
) -> Result<(), Trouble> {
    let names = headings.names(rows);
    let named = |is_it: &dyn Fn(&str) -> bool| {
        names.iter().find(|(_, name)| is_it(name)).map(|(&at, _)| at)
    };
    let column = named(&|name| name == wanted)
        .or_else(|| named(&|name| name.to_lowercase() == wanted.to_lowercase()))
        .or_else(|| wanted.parse::<usize>().ok()?.checked_sub(1));
    let absent = || {
        let known = match names.is_empty() {
            true => "they have no headings, and are counted from 1".to_owned(),
            false => format!("they are {}", listed(&names)),
        };
        Trouble::whole(format!("no column is {}; {known}", quoted(wanted)))
    };
    let column = column.ok_or_else(absent)?;
    for row in rows.iter_mut() {
        row.words = row.cells().filter(|&(at, _)| at == column).map(|(_, word)| word).collect();
    }
    // A column may end before its neighbours, but a hole would shift all that follows.
    let length = 1 + rows.iter().rposition(|row| !row.words.is_empty()).ok_or_else(absent)?;
    rows.truncate(length);
    match rows.iter().find(|row| row.words.is_empty()) {
        Some(row) => Err(Trouble::whole(format!(
            "line {}: the column {} is empty",
            row.line,
            quoted(wanted)
        ))),
        None => Ok(()),
    }
}

/// Drops a column or a row that only counts, and refuses a table whose header names several others.
pub(super) fn make_one_list(
    rows: &mut Vec<Row<'_>>,
    headings: &Headings<'_>,
    count: Option<usize>,
    notes: &mut Vec<String>,
) -> Result<(), Trouble> {
    let Some(width) = rows.first().map(|row| row.words.len()) else { return Ok(()) };
    if width < 2 || rows.len() < 2 || rows.iter().any(|row| row.words.len() != width) {
        return Ok(());
    }
    let names = headings.names(rows);
    let first = rows[0].cells().next().map_or(0, |(column, _)| column);
    let is_named = |(column, _): (usize, Word<'_>)| names.contains_key(&column);
    let has_header = rows[0].cells().skip(1).all(is_named) && names.len() <= width + 1;
    let counter = names.get(&first).map_or_else(String::new, |name| name.to_lowercase());
    let is_counter =
        count == Some(rows.len()) || (has_header && COUNTERS.contains(&counter.as_str()));
    if width == 2 && is_counter && is_counting(rows.iter().map(|row| row.words[0].text)) {
        notes.push("its first column only counts the rows, and was passed over".into());
        for row in rows {
            row.words.remove(0);
        }
    } else if rows.len() == 2
        && count == Some(width)
        && is_counting(rows[0].words.iter().map(|word| word.text))
    {
        notes.push(format!("line {} only counts the columns, and was passed over", rows[0].line));
        rows.remove(0);
    } else if has_header {
        return Err(Trouble::whole(format!(
            "line {}: the table has several columns, {}; --column picks one of a --values-file, and \
             with no header it is read row by row",
            headings.last.as_ref().map_or(1, |header| header.line),
            listed(&names)
        )));
    }
    Ok(())
}

/// Whether the words are 0, 1, 2 … or 1, 2, 3 …
fn is_counting<'a>(words: impl Iterator<Item = &'a str> + Clone) -> bool {
    (0..=1usize)
        .any(|first| words.clone().zip(first..).all(|(word, number)| word.parse() == Ok(number)))
}

fn listed(names: &BTreeMap<usize, String>) -> String {
    let shown: Vec<String> = names.values().take(MOST_NAMED).map(|name| quoted(name)).collect();
    format!("{}{}", shown.join(", "), if names.len() > MOST_NAMED { " …" } else { "" })
}

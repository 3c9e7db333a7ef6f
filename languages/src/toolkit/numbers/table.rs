//! Finding the one list of numbers in a table.

use std::collections::{BTreeMap, BTreeSet};

use tpk_emulators::Remedy;

use super::error::ListError;
use super::headings::{Headings, drop_labels};
use super::words::{Row, Word};
use crate::Reason;
use crate::api::diagnostic::quoted;

/// The most columns that a message names.
const MOST_NAMED: usize = 12;

/// What people call a column that only counts the rows.
const COUNTERS: [&str; 11] = ["", "#", "i", "id", "idx", "index", "no", "no.", "nr", "nr.", "row"];

/// The heading of each column that has one, counted from 0.
type Names = BTreeMap<usize, String>;

/// Keeps the column that has this heading, or this place counted from 1.
pub(super) fn choose_column(
    rows: &mut Vec<Row<'_>>,
    headings: &Headings<'_>,
    wanted: &str,
) -> Result<(), ListError> {
    let names = headings.names(rows);
    let named = |is_it: &dyn Fn(&str) -> bool| {
        names.iter().find(|(_, name)| is_it(name)).map(|(&column, _)| column)
    };
    let column = named(&|name| name == wanted)
        .or_else(|| named(&|name| name.to_lowercase() == wanted.to_lowercase()))
        .or_else(|| wanted.parse::<usize>().ok()?.checked_sub(1))
        .filter(|&column| rows.iter().any(|row| row.cells().any(|(at, _)| at == column)));
    let Some(column) = column else {
        let known = match names.is_empty() {
            true => "they have no headings, and are counted from 1".to_owned(),
            false => format!("the headings are {}", listed(names.values())),
        };
        return Err(ListError::whole(format!("no column {} has numbers; {known}", quoted(wanted))));
    };
    keep_column(rows, column, wanted)
}

/// Drops whatever only names or counts the numbers. `count` is how many there should be.
pub(super) fn make_one_list(
    rows: &mut Vec<Row<'_>>,
    headings: &Headings<'_>,
    count: Option<usize>,
    notes: &mut Vec<String>,
) -> Result<(), ListError> {
    let names = headings.names(rows);
    if is_header(&names, rows) {
        return match &mut rows[..] {
            [row] => row_under_header(row, &names, notes),
            _ => column_under_header(rows, &names, count, notes),
        };
    }
    drop_labels(rows, notes);
    let is_width = |width| rows.iter().all(|row| row.words.len() == width);
    if count == Some(rows.len()) && is_width(2) && is_counting(rows.iter().map(|row| row.words[0]))
    {
        notes.push("its first column only counts the rows, and was passed over".into());
        for row in rows {
            row.words.remove(0);
        }
    } else if rows.len() == 2
        && count.is_some_and(is_width)
        && is_counting(rows[0].words.iter().copied())
    {
        notes.push(format!("line {} only counts the columns, and was passed over", rows[0].line));
        rows.remove(0);
    }
    Ok(())
}

/// Whether the last heading stands over several columns, and so is no title.
fn is_header(names: &Names, rows: &[Row<'_>]) -> bool {
    let Some(&last) = names.keys().next_back().filter(|&&last| last > 0) else { return false };
    match rows.iter().any(|row| row.has_delimiters() || row.text.ends_with([',', ';'])) {
        true => rows.iter().all(|row| row.cells().all(|(column, _)| column <= last)),
        false => rows.len() > 1 && rows.iter().all(|row| row.words.len() == last + 1),
    }
}

/// A cell of words at either end is a label or a remark.
fn row_under_header(
    row: &mut Row<'_>,
    names: &Names,
    notes: &mut Vec<String>,
) -> Result<(), ListError> {
    let cells: Vec<(usize, Word<'_>)> = row.cells().collect();
    let filled: BTreeSet<usize> = cells.iter().map(|&(column, _)| column).collect();
    let gap =
        names.iter().find(|(column, _)| !filled.contains(column) && Some(*column) < filled.last());
    if let Some((_, name)) = gap {
        return Err(empty(row, name));
    }
    let mut cells: Vec<&[(usize, Word<'_>)]> = cells.chunk_by(|a, b| a.0 == b.0).collect();
    for end in [cells.len() - 1, 0] {
        let (column, first) = cells[end][0];
        if cells.len() > 1
            && cells[end].iter().all(|(_, word)| !word.is_measure())
            && first.is_text()
        {
            notes.push(passed_over(names, column));
            cells.remove(end);
        }
    }
    row.words = cells.into_iter().flatten().map(|&(_, word)| word).collect();
    Ok(())
}

fn column_under_header(
    rows: &mut Vec<Row<'_>>,
    names: &Names,
    count: Option<usize>,
    notes: &mut Vec<String>,
) -> Result<(), ListError> {
    // The first word of each cell.
    let mut columns = BTreeMap::<usize, Vec<Word<'_>>>::new();
    for row in rows.iter() {
        let mut last = None;
        for (column, word) in row.cells().filter(|&(at, _)| last.replace(at) != Some(at)) {
            columns.entry(column).or_default().push(word);
        }
    }
    let name = |column: &usize| names.get(column).map_or("", String::as_str);
    let (mut data, mut others): (Vec<usize>, Vec<usize>) =
        columns.keys().partition(|column| columns[column].iter().any(Word::is_numeric));
    let is_counter = |column: &usize| {
        (count == Some(rows.len()) || COUNTERS.contains(&name(column).to_lowercase().as_str()))
            && is_counting(columns[column].iter().copied())
    };
    if let Some(place) = data.iter().position(is_counter).filter(|_| data.len() > 1) {
        others.push(data.remove(place));
    }
    match data[..] {
        // Its first word will be refused.
        [] => Ok(()),
        [column]
            if COUNTERS[1..].contains(&name(&column).to_lowercase().as_str())
                && is_counter(&column) =>
        {
            let counter = quoted(name(&column));
            Err(ListError::whole(format!(
                "the table has no numbers but for {counter}, which counts its rows"
            )))
        }
        [column] => {
            notes
                .extend(others.into_iter().take(MOST_NAMED).map(|other| passed_over(names, other)));
            keep_column(rows, column, name(&column))
        }
        _ => {
            let names = listed(data.iter().map(name));
            let message = format!("the table has several columns of numbers, {names}");
            Err(ListError::whole(Reason::with_remedy(Remedy::ChooseColumn, message)))
        }
    }
}

/// A column may end before its neighbours, but a hole would shift all that follows.
fn keep_column(rows: &mut Vec<Row<'_>>, column: usize, name: &str) -> Result<(), ListError> {
    for row in rows.iter_mut() {
        row.words = row.cells().filter(|&(at, _)| at == column).map(|(_, word)| word).collect();
    }
    while rows.pop_if(|row| row.words.is_empty()).is_some() {}
    rows.iter().find(|row| row.words.is_empty()).map_or(Ok(()), |row| Err(empty(row, name)))
}

fn empty(row: &Row<'_>, name: &str) -> ListError {
    ListError::whole(format!("line {}: the column {} is empty", row.line, quoted(name)))
}

fn passed_over(names: &Names, column: usize) -> String {
    let name = names.get(&column).map_or_else(|| (column + 1).to_string(), |name| quoted(name));
    format!("the column {name} was passed over")
}

/// Whether the words are 0, 1, 2 … or 1, 2, 3 …
fn is_counting<'a>(words: impl Iterator<Item = Word<'a>> + Clone) -> bool {
    let whole =
        |word: Word<'_>| word.text.strip_suffix(".0").unwrap_or(word.text).parse::<usize>().ok();
    (0..=1)
        .any(|first| words.clone().zip(first..).all(|(word, number)| whole(word) == Some(number)))
}

fn listed<T: AsRef<str>>(names: impl ExactSizeIterator<Item = T>) -> String {
    let more = if names.len() > MOST_NAMED { " …" } else { "" };
    names.take(MOST_NAMED).map(|name| quoted(name.as_ref())).collect::<Vec<_>>().join(", ") + more
}

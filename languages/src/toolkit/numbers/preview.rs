//! The [`preview`] of a long list: its first number past a limit is read ahead of the rest.

use tpk_emulators::DecimalError;

use super::words::{FENCES, Trouble, lines, rows};
use super::{Wanted, numbers};
use crate::InputError;
use crate::toolkit::preview;

/// So many of the first lines show which column is read.
const SAMPLE: usize = 100;

/// A longer line is no row of a table, but a list by itself.
const LONGEST_ROW: usize = 4096;

pub(super) fn check(text: &str, wanted: Option<Wanted<'_>>) -> Result<(), InputError> {
    let suspect = |(line, text)| Some((line, text, past_limit(text)?));
    let found = preview::is_wanted(text).then(|| lines(text).find_map(suspect)).flatten();
    let Some((line, row, (word, error))) = found else { return Ok(()) };
    let has_column = wanted.is_some_and(|wanted| wanted.column.is_some());
    let excerpt = if row.len() > LONGEST_ROW && !has_column {
        vec![(line, word)]
    } else {
        let mut head: Vec<_> = lines(text).take(SAMPLE).collect();
        head.extend((!head.contains(&(line, row))).then_some((line, row)));
        head
    };
    match numbers(rows(excerpt), wanted, &mut Vec::new()) {
        Err(Trouble { item: Some((line, _)), message })
            if message.ends_with(&error.to_string()) =>
        {
            Err(InputError::new(format!("line {line}: {message}")))
        }
        _ => Ok(()),
    }
}

/// The first word of a line that has too many digits or too great an exponent.
fn past_limit(line: &str) -> Option<(&str, DecimalError)> {
    let is_gap = |it: char| it.is_ascii_whitespace() || it == '"' || FENCES.contains(&it);
    line.split(is_gap).find_map(|word| Some((word, preview::limit_passed_by(word)?)))
}

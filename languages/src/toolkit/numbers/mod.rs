//! Numbers as people type them, and as spreadsheets save them.
//!
//! The text is cut into `words`; `headings` sets aside titles; `commas` decides what a comma
//! between two digits means; `table` picks the column. Whatever is passed over or assumed gives a
//! note, and what could be read in two ways is refused.

mod commas;
mod error;
mod headings;
mod table;
mod words;

pub use error::ListError;
use headings::Headings;
use tpk_emulators::{Decimal, DecimalError};
use words::Row;

use crate::{InputError, Limits, Reason, Source};

/// The numbers in `text`, separated by blanks, commas, semicolons or lines.
///
/// A title, a header or labels may come with them, as from a spreadsheet. A comma between digits is
/// a decimal comma where the text shows that it is. Where it could be either, the list is refused.
///
/// ```
/// use tpk_languages::read_numbers;
///
/// assert_eq!(read_numbers("Length\n1,5\n−2\n")?, read_numbers("1.5, -2")?);
/// assert!(read_numbers("12,18").is_err());
/// # Ok::<(), tpk_languages::InputError>(())
/// ```
pub fn read_numbers(text: &str) -> Result<Vec<Decimal>, InputError> {
    Ok(Sheet::read(text, Wanted::default(), &Limits::USUAL)?.numbers)
}

/// The numbers in a part of a program, where a word among them is a mistake and no heading.
pub(crate) fn read_list(text: &str, limits: &Limits) -> Result<Vec<Decimal>, InputError> {
    Ok(Sheet::from_text(text, None, limits)?.numbers)
}

/// What the reader knows beforehand.
#[derive(Clone, Copy, Default)]
pub struct Wanted<'a> {
    /// How many numbers there should be, which may settle a doubt.
    pub count: Option<usize>,
    /// The heading of the one column to read, or its place counted from 1.
    pub column: Option<&'a str>,
}

/// The numbers of a file.
pub struct Sheet {
    /// In the order of reading.
    pub numbers: Vec<Decimal>,
    /// What was passed over or assumed.
    pub notes: Vec<String>,
    /// The line of each number, counted from 1.
    pub(crate) lines: Vec<usize>,
}

impl Sheet {
    /// Reads a list or a table as [`read_numbers`] does, and keeps its notes.
    pub fn read(text: &str, wanted: Wanted<'_>, limits: &Limits) -> Result<Self, ListError> {
        Self::from_text(text, Some(wanted), limits)
    }

    /// With nothing wanted, it is a bare list.
    fn from_text(
        text: &str,
        wanted: Option<Wanted<'_>>,
        limits: &Limits,
    ) -> Result<Self, ListError> {
        let mut notes = Vec::new();
        let text = Source::new(&words::join_thousands(text, &mut notes)).without_notes();
        let numbers = numbers(words::rows(&text), wanted, limits, &mut notes)
            .map_err(|error| ListError { has_lines: text.trim_end().contains('\n'), ..error })?;
        let (lines, numbers) = numbers.into_iter().unzip();
        Ok(Self { numbers, notes, lines })
    }
}

/// The numbers in the rows, each with its line.
fn numbers(
    mut rows: Vec<Row<'_>>,
    wanted: Option<Wanted<'_>>,
    limits: &Limits,
    notes: &mut Vec<String>,
) -> Result<Vec<(usize, Decimal)>, ListError> {
    let headings = wanted.map_or_else(Headings::default, |_| Headings::take(&mut rows, notes));
    let mark = commas::settle(&mut rows, &headings, wanted.and_then(|wanted| wanted.count), notes)?;
    match wanted {
        Some(Wanted { column: Some(name), .. }) => {
            table::choose_column(&mut rows, &headings, name)?
        }
        Some(Wanted { count, .. }) => table::make_one_list(&mut rows, &headings, count, notes)?,
        None => {}
    }
    let mut numbers = Vec::new();
    for row in &rows {
        for (place, word) in row.words.iter().enumerate() {
            let fail = |trouble: Reason| ListError::at(row, numbers.len(), word, trouble);
            if place > 0 && word.gap.matches([',', ';']).count() > 1 {
                return Err(fail("follows two separators with no number between".into()));
            }
            let number = limits.numerals().read(&mark.plain(word)).map_err(|error| ListError {
                is_stray_word: error == DecimalError::Malformed,
                ..fail(limits.reason(error))
            })?;
            numbers.push((row.line, number));
        }
    }
    Ok(numbers)
}

/// Whether a line begins with a digit, a sign or a point, and so is hardly a heading.
pub fn starts_like_number(line: &str) -> bool {
    line.trim_start().starts_with(|first: char| first.is_ascii_digit() || "+-.".contains(first))
}

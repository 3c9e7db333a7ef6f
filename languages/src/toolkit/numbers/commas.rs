//! What a comma between two digits means. It means the same throughout a text.

use std::borrow::Cow;

use super::error::ListError;
use super::headings::Headings;
use super::words::{Row, Word};

const DOUBT: &str = "may be one number or several; write a point for a fraction, no comma for \
                     thousands, and a blank or a semicolon between numbers";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Comma {
    /// `1,5` is two numbers.
    Separator,
    /// `1,5` and `1.234,5` are one each.
    Fraction,
    /// `1,234` and `1,234.5` are one each.
    Thousands,
}

impl Comma {
    /// The word with a point for its fraction, and nothing between its thousands.
    pub(super) fn plain<'a>(self, word: &Word<'a>) -> Cow<'a, str> {
        let text = word.text;
        match self {
            _ if !word.is_numeric() => text.into(),
            _ if is_grouped(text, ' ', [',', '.']) => {
                text.replace(' ', "").replace(',', ".").into()
            }
            Self::Separator => text.into(),
            Self::Fraction => text.replace('.', "").replace(',', ".").into(),
            Self::Thousands => text.replace(',', "").into(),
        }
    }
}

/// Decides, and splits the words whose commas separate.
pub(super) fn settle(
    rows: &mut [Row<'_>],
    headings: &Headings<'_>,
    count: Option<usize>,
    notes: &mut Vec<String>,
) -> Result<Comma, ListError> {
    let has_quoted_commas = words(rows).any(|word| word.is_quoted && word.text.contains(','));
    if has_quoted_commas || has_bare_commas(rows) || headings.are_parted_by_commas(rows) {
        split(rows);
    }
    let has_semicolons = headings.has_semicolons || has_gap(rows, ';');
    let mut meanings = meanings(rows, headings, count, has_semicolons);
    // Where semicolons separate, it is because the comma is the decimal mark.
    if has_semicolons && meanings.contains(&Comma::Fraction) {
        meanings = vec![Comma::Fraction];
    }
    let [meaning] = meanings[..] else {
        let trouble = match (meanings.is_empty(), meanings.contains(&Comma::Separator)) {
            (true, _) => {
                "has a decimal comma, but other numbers here have a point; use one or the other"
            }
            (_, true) => DOUBT,
            _ => {
                "may have a decimal comma, or one for thousands; write a point for a fraction, and \
                  no comma for thousands"
            }
        };
        return Err(first(rows, |word| word.is_numeric() && word.text.contains(','), trouble));
    };
    match meaning {
        Comma::Separator => split(rows),
        Comma::Fraction if has_semicolons => {}
        Comma::Fraction => notes.push("its commas were read as decimal commas".into()),
        Comma::Thousands => notes.push("its commas were taken to mark thousands".into()),
    }
    check_blanks(rows, has_semicolons, meaning)?;
    Ok(meaning)
}

/// Every meaning that the text allows.
fn meanings(
    rows: &[Row<'_>],
    headings: &Headings<'_>,
    count: Option<usize>,
    has_semicolons: bool,
) -> Vec<Comma> {
    let numbers = || words(rows).filter(|word| word.is_numeric()).map(|word| word.text);
    let with_commas = || numbers().filter(|text| text.contains(','));
    let pieces = |text: &str| text.split(',').count();
    if with_commas().next().is_none() {
        return vec![Comma::Separator];
    }
    let has_points_for_thousands = with_commas().any(|text| text.contains('.'));
    let is_fraction = |text: &str| pieces(text) == 2 && !text.contains('.');
    let fraction = numbers().all(|text| match text.contains('.') {
        true => has_points_for_thousands && is_grouped(text, '.', [',']),
        false => pieces(text) <= 2,
    });
    let thousands = with_commas().all(|text| is_grouped(text, ',', ['.']));
    if !fraction && !thousands {
        let is_mixed = with_commas().all(is_fraction);
        return if is_mixed { Vec::new() } else { vec![Comma::Separator] };
    }

    let (all, marked) = (numbers().count(), with_commas().count());
    let is_column = rows.iter().all(|row| row.words.len() == 1);
    let is_fenced = has_semicolons
        || has_gap(rows, '\t')
        || words(rows).any(|word| word.is_quoted && word.text.contains(','))
        || (is_column && headings.name_one_column());
    // Nobody writes the second of two numbers as `001`.
    let has_idle_zero = with_commas().flat_map(|text| text.split(',').skip(1)).any(|piece| {
        piece.strip_prefix('0').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
    });
    // A table would have commas in every row, though a count might stand before it.
    let is_ragged =
        numbers().skip(1).any(|text| !text.contains(',')) && (marked > 1 || (is_column && all > 2));
    let is_one_each = is_fenced || has_idle_zero || is_ragged;
    let width = with_commas()
        .map(pieces)
        .min()
        .filter(|&least| marked == all && with_commas().all(|text| pieces(text) == least));
    if !is_one_each && (width > Some(2) || (all == 1 && has_points_for_thousands)) {
        return vec![Comma::Separator];
    }

    let possible = [
        (Comma::Separator, !is_one_each, numbers().map(pieces).sum()),
        (Comma::Fraction, fraction, all),
        (Comma::Thousands, thousands, all),
    ];
    let possible = || possible.into_iter().filter(|&(_, is_possible, _)| is_possible);
    let count = count.filter(|&count| possible().any(|(.., length)| length == count));
    let fitting = possible().filter(|&(.., length)| count.is_none_or(|count| count == length));
    fitting.map(|(meaning, ..)| meaning).collect()
}

/// Refuses `1 234,5` where it is a whole cell, and no other cell has two numbers.
fn check_blanks(rows: &[Row<'_>], has_semicolons: bool, meaning: Comma) -> Result<(), ListError> {
    if !has_semicolons && meaning != Comma::Fraction {
        return Ok(());
    }
    let mut doubt = None;
    let mut before = 0;
    for row in rows {
        for cell in row.words.chunk_by(|_, next| next.gap.trim_matches(' ').is_empty()) {
            if cell.len() > 1 {
                let text = cell.iter().map(|word| word.text).collect::<Vec<_>>().join(" ");
                if !is_grouped(&text, ' ', [',', '.']) {
                    return Ok(());
                }
                let trouble = "may be one number or several; write no blank for thousands";
                let word = Word { text: &text, ..cell[0] };
                doubt.get_or_insert_with(|| ListError::at(row, before, &word, trouble));
            }
            before += cell.len();
        }
    }
    doubt.map_or(Ok(()), Err)
}

/// Whether the digits before any of the `points` stand in threes, with `mark` between.
fn is_grouped<const N: usize>(text: &str, mark: char, points: [char; N]) -> bool {
    let unsigned = text.trim_start_matches(['+', '-']);
    let (whole, fraction) = unsigned.split_once(points).unwrap_or((unsigned, ""));
    let Some((head, rest)) = whole.split_once(mark) else { return false };
    let are_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    (1..=3).contains(&head.len())
        && !head.starts_with('0')
        && [head, fraction].into_iter().all(are_digits)
        && rest.split(mark).all(|part| part.len() == 3 && are_digits(part))
}

/// Whether a comma with no blank after it parts two words, as in `1,-2`.
fn has_bare_commas(rows: &[Row<'_>]) -> bool {
    rows.iter().flat_map(|row| row.words.iter().skip(1)).any(|word| word.gap.ends_with(','))
}

fn has_gap(rows: &[Row<'_>], delimiter: char) -> bool {
    rows.iter().any(|row| match delimiter {
        '\t' => row.words.iter().skip(1).any(|word| word.gap.contains(delimiter)),
        _ => row.text.contains(delimiter),
    })
}

/// Makes a word of each number that a comma parts from the last, outside quotation marks.
fn split(rows: &mut [Row<'_>]) {
    for row in rows.iter_mut().filter(|row| row.text.contains(',')) {
        let pieces = row.words.iter().flat_map(|&word| {
            let gaps = std::iter::once(word.gap).chain(std::iter::repeat(","));
            let texts = word.text.splitn(if word.is_quoted { 1 } else { usize::MAX }, ',');
            gaps.zip(texts).map(move |(gap, text)| Word { gap, text, ..word })
        });
        row.words = pieces.collect();
    }
}

fn words<'a, 'b>(rows: &'b [Row<'a>]) -> impl Iterator<Item = &'b Word<'a>> {
    rows.iter().flat_map(|row| &row.words)
}

/// The trouble with the first word of some kind.
fn first(rows: &[Row<'_>], is_it: impl Fn(&Word<'_>) -> bool, trouble: &str) -> ListError {
    let all = rows.iter().flat_map(|row| row.words.iter().map(move |word| (row, word)));
    match all.enumerate().find(|(_, (_, word))| is_it(word)) {
        Some((before, (row, word))) => ListError::at(row, before, word, trouble),
        None => ListError::whole(format!("a number {trouble}")),
    }
}

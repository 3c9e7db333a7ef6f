//! Cutting a text of numbers into rows and words.

use std::borrow::Cow;

/// What spreadsheets and programs write where there is no number.
const GAPS_IN_DATA: [&str; 8] = ["nan", "inf", "infinity", "na", "n/a", "null", "none", "err"];

/// What parts the cells of a row, when blanks do not.
pub(super) const DELIMITERS: [char; 3] = [',', ';', '\t'];

/// A line that has something on it.
pub(super) struct Row<'a> {
    /// Counted from 1.
    pub(super) line: usize,
    pub(super) text: &'a str,
    /// At least one.
    pub(super) words: Vec<Word<'a>>,
}

/// A number or a word. A comma between two digits of a number is still in it.
#[derive(Clone, Copy)]
pub(super) struct Word<'a> {
    /// What stands between it and the word before.
    pub(super) gap: &'a str,
    pub(super) text: &'a str,
    pub(super) is_quoted: bool,
}

impl Word<'_> {
    /// Whether it starts as a number does.
    pub(super) fn is_numeric(&self) -> bool {
        starts_number(self.text)
    }

    /// Whether it is a number with a fraction or a minus sign, as a year or a count would not be.
    pub(super) fn is_measure(&self) -> bool {
        self.is_numeric()
            && (self.text.starts_with('-') || self.text.matches(['.', ',']).count() == 1)
    }

    /// Whether it may be part of a heading or a label.
    pub(super) fn is_text(&self) -> bool {
        !self.is_numeric() && !self.is_spoilt() && self.text.contains(char::is_alphabetic)
    }

    /// Whether it is a number that is missing or spoilt, such as `#N/A` or `l.5`, and so no heading.
    pub(super) fn is_spoilt(&self) -> bool {
        let name = self.text.trim_start_matches(['+', '-']).split(':').next().unwrap_or_default();
        let mut letters = self.text.chars();
        let first = letters.next();
        let tail_is_number = starts_number(letters.as_str());
        GAPS_IN_DATA.iter().any(|gap| name.eq_ignore_ascii_case(gap))
            || is_spreadsheet_error(self.text)
            || (tail_is_number
                && (self.text.contains('.') || !first.is_some_and(char::is_alphabetic)))
    }
}

impl<'a> Row<'a> {
    pub(super) fn has_delimiters(&self) -> bool {
        self.words.iter().any(|word| word.gap.contains(DELIMITERS))
    }

    /// Each word with its column, counted from 0. Between delimiters, a cell may have several words.
    pub(super) fn cells(&self) -> impl Iterator<Item = (usize, Word<'a>)> {
        let has_delimiters = self.has_delimiters();
        self.words.iter().enumerate().scan(0, move |column, (place, &word)| {
            *column =
                if has_delimiters { *column + word.gap.matches(DELIMITERS).count() } else { place };
            Some((*column, word))
        })
    }
}

/// The rows of a text, less its `#` comments, and any brackets or Markdown fence round the whole.
pub(super) fn rows(text: &str) -> Vec<Row<'_>> {
    let inside = text.trim_end().strip_suffix(']').and_then(|text| text.strip_prefix('['));
    let is_comment = |line: &str| {
        line.starts_with("```") || (line.starts_with('#') && !is_spreadsheet_error(line))
    };
    let lines = (1..).zip(inside.unwrap_or(text).lines()).filter(|(_, text)| {
        !is_comment(text.trim_start()) || text.starts_with("#,") || text.starts_with("#;")
    });
    let rows = lines.map(|(line, text)| Row { line, text, words: words(text) });
    rows.filter(|row| !row.words.is_empty()).collect()
}

fn words(line: &str) -> Vec<Word<'_>> {
    let is_gap = |character: char| character.is_whitespace() || DELIMITERS.contains(&character);
    let (mut words, mut rest) = (Vec::with_capacity(1), line);
    loop {
        let mut start = rest.trim_start_matches(is_gap);
        while let Some(after) = start.strip_prefix("\"\"") {
            start = after.trim_start_matches(is_gap);
        }
        if start.is_empty() {
            return words;
        }
        let gap = &rest[..rest.len() - start.len()];
        let quotation = start.strip_prefix('"').and_then(|inside| inside.split_once('"'));
        let (text, after) = quotation.unwrap_or_else(|| {
            let (bytes, is_number) = (start.as_bytes(), starts_number(start));
            let is_digit = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_digit);
            let is_inner =
                |at| is_number && bytes[at] == b',' && is_digit(at - 1) && is_digit(at + 1);
            let end = start.match_indices(is_gap).map(|(at, _)| at).find(|&at| !is_inner(at));
            start.split_at(end.unwrap_or(start.len()))
        });
        words.push(Word { gap, text: text.trim(), is_quoted: quotation.is_some() });
        rest = after;
    }
}

fn starts_number(text: &str) -> bool {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    unsigned.strip_prefix('.').unwrap_or(unsigned).starts_with(|first: char| first.is_ascii_digit())
}

/// `#N/A`, `#DIV/0!`, `#NAME?`, or the `#####` of a column that was too narrow.
fn is_spreadsheet_error(text: &str) -> bool {
    let word = text.split([' ', ',', ';', '\t']).next().unwrap_or_default();
    word.starts_with("#N/A")
        || word.starts_with("####")
        || (word.starts_with('#') && word.ends_with(['!', '?']))
}

/// Drops the no-break spaces and apostrophes that mark off thousands, as in `1’234`. Pasted text has
/// no-break spaces between its numbers too, and then some of them fail to fit that pattern.
pub(super) fn join_thousands<'a>(text: &'a str, notes: &mut Vec<String>) -> Cow<'a, str> {
    const MARKS: [char; 5] = ['\u{a0}', '\u{2009}', '\u{202f}', '\'', '’'];
    let is_digit = |character: char| character.is_ascii_digit();
    let between_numbers = |&(at, mark): &(usize, &str)| {
        text[..at].ends_with(is_digit)
            && text[at + mark.len()..].starts_with(|next| is_digit(next) || "+-−–.".contains(next))
    };
    let marks: Vec<(usize, &str)> = text.match_indices(MARKS).filter(between_numbers).collect();
    let fits = |&(at, mark): &(usize, &str)| {
        let head = text[..at].trim_end_matches(is_digit);
        let (figures, after) = (&text[head.len()..at], &text[at + mark.len()..]);
        let continues = head.strip_suffix(MARKS).is_some_and(|head| head.ends_with(is_digit));
        figures.len() <= 3
            && (continues || !figures.starts_with('0'))
            && !head.strip_suffix(['.', ',']).is_some_and(|head| head.ends_with(is_digit))
            && after.len() - after.trim_start_matches(is_digit).len() == 3
    };
    if marks.is_empty() || !marks.iter().all(fits) {
        return Cow::Borrowed(text);
    }
    // A spreadsheet marks only some of its cells so, and parts them with something else.
    let is_spaced =
        |line: &str| line.contains('\u{a0}') && !line.trim().contains([' ', ';', '\t', '"']);
    let mut lines = text.split(['\n', '\r']).filter(|line| line.contains(is_digit));
    if marks[0].1 == "\u{a0}" && lines.all(is_spaced) {
        return Cow::Borrowed(text);
    }
    notes
        .push("no-break spaces and apostrophes between digits were taken to mark thousands".into());
    let (mut joined, mut from) = (String::with_capacity(text.len()), 0);
    for (at, mark) in marks {
        joined.push_str(&text[from..at]);
        from = at + mark.len();
    }
    Cow::Owned(joined + &text[from..])
}

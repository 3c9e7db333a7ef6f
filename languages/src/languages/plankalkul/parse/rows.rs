//! Takes the two-dimensional form apart: main rows, and what stands under and over their symbols.
//!
//! A column is one of the screen, so a combining mark takes none. A tab goes to the next eighth
//! column.

use std::collections::BTreeMap;

use unicode_width::UnicodeWidthChar;

use crate::toolkit::mistakes::{are_enough, blame};
use crate::toolkit::padding::tab_width;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Limits, Span};

const MARGIN: [char; 2] = ['|', '│'];
const BAR: [char; 3] = ['_', '‾', '¯'];

/// The strokes of a bent line, which carry no meaning below the main row.
const STROKES: [char; 7] = [' ', '\t', '│', '─', '┘', '└', '╯'];

/// Signs that join the words on either side into one entry, as in `11 × Δ1`.
const JOINERS: [char; 5] = ['×', '*', '+', '-', '/'];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Row {
    V,
    K,
    S,
}

/// What belongs to one main row.
#[derive(Default)]
pub(super) struct Marks<'a> {
    /// By the offset of the character above. The parser removes those that it uses.
    entries: BTreeMap<(usize, Row), Piece<'a>>,
    /// By the text that each covers.
    bars: BTreeMap<Span, Span>,
    /// Where the last of its rows ends.
    pub(super) end: usize,
}

/// A line to parse, with its margin blanked.
pub(super) struct Line<'a> {
    text: String,
    offset: usize,
    pub(super) marks: Marks<'a>,
}

impl<'a> Line<'a> {
    pub(super) fn plain(line: Piece<'_>) -> Self {
        let marks = Marks { end: line.span().end, ..Marks::default() };
        Self { text: line.text.to_owned(), offset: line.offset, marks }
    }

    pub(super) fn split<'b>(&'b mut self, limits: &'b Limits) -> (Piece<'b>, Marks<'a>) {
        let marks = std::mem::take(&mut self.marks);
        (Piece { text: &self.text, offset: self.offset, limits }.trim(), marks)
    }
}

impl<'a> Marks<'a> {
    pub(super) fn take(&mut self, symbol: Span, row: Row) -> Option<Piece<'a>> {
        self.entries.remove(&(symbol.start, row))
    }

    pub(super) fn take_bar(&mut self, formula: Span) -> bool {
        self.bars.remove(&formula).is_some()
    }

    /// A message for each entry and bar that nothing took.
    pub(super) fn strays(&mut self) -> Vec<Diagnostic> {
        let bars = std::mem::take(&mut self.bars).into_values().map(loose_bar);
        std::mem::take(&mut self.entries).into_values().map(stray).chain(bars).collect()
    }
}

fn stray(entry: Piece<'_>) -> Diagnostic {
    blame(entry.span(), entry.text, "stands under no symbol that can take it")
        .hint("an entry starts in the very column of its letter V, Z, R or i")
}

fn loose_bar(bar: Span) -> Diagnostic {
    Diagnostic::error(bar, "this bar does not cover a whole formula")
        .hint("draw it from the first character to the last of what it negates, or write ¬( )")
}

/// What stands before the margin's bar, and what follows it.
fn margin(line: Piece<'_>) -> Option<(&str, Piece<'_>)> {
    let (label, text) = line.text.split_once(MARGIN)?;
    Some((
        label.trim_matches([' ', '\t']),
        Piece { text, offset: line.span().end - text.len(), ..line },
    ))
}

fn row_of(label: &str) -> Option<Row> {
    match label {
        "V" | "v" => Some(Row::V),
        "K" | "k" => Some(Row::K),
        "S" | "s" | "A" | "a" => Some(Row::S),
        _ => None,
    }
}

fn is_plan(label: &str) -> bool {
    let number = label.strip_prefix(['P', 'p']);
    number.is_some_and(|number| number.chars().all(|c| c.is_ascii_digit() || c == '.'))
}

/// Whether the program is in the two-dimensional form.
pub(super) fn has_rows(program: Piece<'_>) -> bool {
    program.lines().filter_map(margin).any(|(label, _)| row_of(label).is_some() || is_plan(label))
}

/// What is added to a refusal, if tabs may have moved the entries.
pub(super) fn doubt_of_tabs(program: Piece<'_>) -> Option<Diagnostic> {
    let at = program.lines().find_map(|line| Some(line.offset + line.text.find('\t')?))?;
    let doubt = Diagnostic::warning(
        at..at + 1,
        "tabs may be the cause: a tab goes to the next eighth column",
    );
    Some(doubt.hint("if your editor shows them otherwise, line the entries up with blanks"))
}

/// The main rows of `program`, each with its marks.
pub(super) fn lines<'a>(program: Piece<'a>, errors: &mut Vec<Diagnostic>) -> Vec<Line<'a>> {
    let mut lines: Vec<Line<'a>> = Vec::new();
    let (mut main, mut seen, mut overhead) = (Columns::default(), Vec::new(), None);
    for line in program.lines() {
        if are_enough(errors) {
            return lines;
        }
        let (label, rest) = margin(line).unwrap_or(("?", line));
        if rest.text.trim().is_empty() && label.is_empty() {
            continue;
        }
        if label.is_empty()
            && rest.text.chars().all(|c| matches!(c, ' ' | '\t') || BAR.contains(&c))
        {
            errors.extend(
                overhead.replace((line, rest)).map(|(_, bar)| loose_bar(bar.trim().span())),
            );
        } else if let Some(row) = row_of(label) {
            match lines.last_mut().filter(|_| !seen.contains(&row)) {
                Some(above) => attach(&mut above.marks, &main, row, line, rest, errors),
                None => errors.push(
                    Diagnostic::error(
                        line.trim().span(),
                        format!("this {label} row has no main row"),
                    )
                    .hint("a main row has at most one V, one K and one S row below it"),
                ),
            }
            seen.push(row);
            seen.dedup();
        } else {
            (main, seen) = (Columns::of(line), Vec::new());
            let mut next = Line::plain(line);
            if label.is_empty() || is_plan(label) {
                let bar = line.text.find(MARGIN).unwrap_or(0)..rest.offset - line.offset;
                next.text.replace_range(bar.clone(), &" ".repeat(bar.len()));
            }
            if let Some((above, bars)) = overhead.take() {
                cover(&mut next.marks, line, &main, &Columns::of(above), bars, errors);
            }
            lines.push(next);
        }
    }
    errors.extend(overhead.map(|(_, bar)| loose_bar(bar.trim().span())));
    lines
}

fn attach<'a>(
    marks: &mut Marks<'a>,
    main: &Columns,
    row: Row,
    line: Piece<'a>,
    rest: Piece<'a>,
    errors: &mut Vec<Diagnostic>,
) {
    let columns = Columns::of(line);
    marks.end = line.span().end;
    for entry in words(rest) {
        let above = main.at(columns.column(entry.offset));
        match above.filter(|above| !marks.entries.contains_key(&(above.start, row))) {
            Some(above) => drop(marks.entries.insert((above.start, row), entry)),
            None if are_enough(errors) => return,
            None => errors.push(stray(entry)),
        }
    }
}

fn cover(
    marks: &mut Marks<'_>,
    line: Piece<'_>,
    main: &Columns,
    above: &Columns,
    bars: Piece<'_>,
    errors: &mut Vec<Diagnostic>,
) {
    for bar in words(bars) {
        let first = above.column(bar.offset);
        let mut covered = (first..first + bar.text.chars().count()).filter_map(|at| main.at(at));
        let Some(start) = covered.next() else {
            errors.push(loose_bar(bar.span()));
            continue;
        };
        let end = covered.next_back().unwrap_or(start).end;
        let text = &line.text[start.start - line.offset..end - line.offset];
        marks.bars.insert(Piece { text, offset: start.start, ..line }.trim().span(), bar.span());
    }
}

/// The entries of a row. Blanks part them, except within brackets and round a sign.
fn words(row: Piece<'_>) -> Vec<Piece<'_>> {
    let (mut spans, mut depth, mut is_open) = (Vec::<Span>::new(), 0, false);
    for word in row.text.split(STROKES).filter(|word| !word.is_empty()) {
        let start = word.as_ptr() as usize - row.text.as_ptr() as usize;
        let span = Span { start, end: start + word.len() };
        let joins = depth > 0 || is_open || word.trim_matches(JOINERS).is_empty();
        match spans.last_mut().filter(|_| joins) {
            Some(last) => *last = last.to(span),
            None => spans.push(span),
        }
        depth +=
            word.matches(['(', '[']).count() as isize - word.matches([')', ']']).count() as isize;
        is_open = word.ends_with(JOINERS);
    }
    let piece = |Span { start, end }| Piece {
        text: &row.text[start..end],
        offset: row.offset + start,
        ..row
    };
    spans.into_iter().map(piece).collect()
}

/// The characters of a line that take room, each with the column in which it starts.
#[derive(Default)]
struct Columns(Vec<(usize, Span)>);

impl Columns {
    fn of(line: Piece<'_>) -> Self {
        let (mut places, mut column) = (Vec::new(), 0);
        for (at, character) in line.text.char_indices() {
            let start = line.offset + at;
            let width = match character {
                '\t' => tab_width(column),
                _ => character.width().unwrap_or(1),
            };
            if width > 0 {
                places.push((column, Span { start, end: start + character.len_utf8() }));
            }
            column += width;
        }
        Self(places)
    }

    fn column(&self, offset: usize) -> usize {
        let index = self.0.partition_point(|(_, span)| span.start < offset);
        self.0.get(index).map_or(usize::MAX, |&(column, _)| column)
    }

    fn at(&self, column: usize) -> Option<Span> {
        self.0.binary_search_by_key(&column, |&(column, _)| column).ok().map(|at| self.0[at].1)
    }
}

//! The files as the user gives and gets them: tables of CSV, each under a line `%file NAME`.

use std::collections::BTreeMap;

use tpk_emulators::OrBug;
use tpk_emulators::univac1::Word;

use super::design::Design;
use super::field::{Contents, Field, brief, filled, listed};
use super::tree::{File, Tree, Usage};
use crate::api::diagnostic::quoted;
use crate::toolkit::mistakes::blame;
use crate::toolkit::text::Piece;
use crate::{Diagnostic, Span};

const HEADING: &str = "%FILE";

/// The words on a reel of 2000 blocks.
pub(super) const REEL_WORDS: usize = 120_000;

/// The rows of each file that is given, by its letter.
pub(super) type Tables = BTreeMap<char, Vec<Row>>;

#[derive(Clone)]
pub(super) struct Row {
    pub(super) cells: Vec<String>,
    pub(super) span: Span,
}

/// Reads a medium that is in capitals.
pub(super) fn read(text: Piece<'_>, tree: &Tree) -> Result<Tables, Diagnostic> {
    let headings: Vec<Piece> =
        text.lines().map(Piece::trim).filter(|line| line.text.starts_with(HEADING)).collect();
    let body = |start: usize, next: usize| {
        let end = headings.get(next).map_or(text.span().end, |heading| heading.offset);
        rows(text.between(start, end))
    };
    let mut tables = Tables::new();
    let unnamed = body(text.offset, 0)?;
    if let Some(first) = unnamed.first() {
        let inputs: Vec<&File> = tree.files.iter().filter(|it| it.usage == Usage::Input).collect();
        let [only] = inputs[..] else {
            return Err(Diagnostic::error(first.span, "these rows belong to no file")
                .hint("put a line `%file NAME` above the rows of each file"));
        };
        tables.insert(only.letter.it, unnamed);
    }
    for (index, heading) in headings.iter().enumerate() {
        let name = heading.text[HEADING.len()..].trim();
        let lettered = |file: &&File| name.trim_start_matches("FILE-").chars().eq([file.letter.it]);
        let named = tree.files.iter().find(|file| file.name == name);
        let file = named.or_else(|| tree.files.iter().find(lettered)).ok_or_else(|| {
            let names = listed(tree.files.iter().map(|file| &file.name));
            Diagnostic::error(heading.span(), format!("the program has no file {}", quoted(name)))
                .hint(format!("it has {names}"))
        })?;
        if tables.insert(file.letter.it, body(heading.span().end, index + 1)?).is_some() {
            return Err(Diagnostic::error(
                heading.span(),
                format!("{} is given twice", brief(&file.name)),
            ));
        }
    }
    Ok(tables)
}

/// No value can hold the end of a line, so each line is one row.
fn rows(text: Piece<'_>) -> Result<Vec<Row>, Diagnostic> {
    let lines: Vec<Piece> = text.lines().map(Piece::trim).collect();
    let joined: String = lines.iter().flat_map(|line| [line.text, "\n"]).collect();
    let mut builder = csv::ReaderBuilder::new();
    let delimiter = delimiter(&lines);
    let reader = builder
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(joined.as_bytes());
    let row = |(record, line): (csv::Result<csv::StringRecord>, &Piece)| {
        let span = line.span();
        let record = record.ok().filter(|record| !record.as_slice().contains('\n'));
        let record = record.ok_or_else(|| Diagnostic::error(span, "a quotation is not closed"))?;
        if record.iter().any(|cell| cell.starts_with(' ') && cell.trim().starts_with('"')) {
            return Err(Diagnostic::error(span, "a blank stands before a quotation")
                .hint("put the `\"` straight after the comma"));
        }
        let cell = |cell: &str| {
            let pointed = cell.trim().replacen(',', ".", 1);
            let is_number = delimiter != b',' && text.limits.number(&pointed).is_ok();
            if is_number { pointed } else { cell.trim().to_owned() }
        };
        Ok(Row { cells: record.iter().map(cell).collect(), span })
    };
    reader.into_records().zip(&lines).map(row).collect()
}

/// What parts the cells: a semicolon or a tab if every line has one and the first has no comma.
/// A comma in a number is then a decimal one.
fn delimiter(lines: &[Piece<'_>]) -> u8 {
    let is_everywhere =
        |&delimiter: &u8| lines.iter().all(|line| line.text.contains(char::from(delimiter)));
    let has_commas = lines.first().is_some_and(|first| first.text.contains(','));
    [b';', b'\t'].into_iter().find(is_everywhere).filter(|_| !has_commas).unwrap_or(b',')
}

/// The name of the field that a cell of a header row stands for.
pub(super) fn field_name(cell: &str) -> String {
    cell.replace([' ', '_'], "-")
}

/// The words of each item. The first row is a header if it names any field.
pub(super) fn items(rows: &[Row], design: &Design) -> Result<Vec<Vec<Word>>, Diagnostic> {
    let names_field =
        |row: &Row| row.cells.iter().any(|it| design.field(&field_name(it)).is_some());
    let (columns, rows) = match rows {
        [header, rest @ ..] if names_field(header) => (columns(header, design)?, rest),
        _ => (design.fields.iter().collect(), rows),
    };
    let mut items: Vec<Vec<Word>> = Vec::new();
    for Row { cells, span } in rows {
        let refusal = |message: String| Diagnostic::error(*span, message);
        if cells.len() != columns.len() {
            let (wanted, found) = (columns.len(), cells.len());
            let names = listed(columns.iter().map(|field| &field.name));
            return Err(refusal(format!("the values in this row number {found}, not {wanted}"))
                .hint(format!("the columns are {names}")));
        }
        if (items.len() + 1) * design.size > REEL_WORDS {
            return Err(refusal(format!("a reel has room for only {REEL_WORDS} words")));
        }
        let mut item = vec![filled(' '); design.size];
        for (field, cell) in columns.iter().zip(cells) {
            field.put(&mut item, &Contents::typed(cell)).map_err(refusal)?;
        }
        let falls = |last: &Vec<Word>| {
            let keys = design.keys.iter().map(|&key| &design.fields[key]);
            let mut orders = keys.map(|key| (key, key.get(&item).compare(&key.get(last))));
            orders.find(|(_, order)| order.is_ne()).filter(|(_, order)| order.is_lt())
        };
        if let Some((key, _)) = items.last().and_then(falls) {
            return Err(refusal(format!(
                "this item is out of order by its key, {}",
                brief(&key.name)
            ))
            .hint("sort the file, or take KEY out of its design"));
        }
        items.push(item);
    }
    Ok(items)
}

fn columns<'a>(header: &Row, design: &'a Design) -> Result<Vec<&'a Field>, Diagnostic> {
    let mut columns: Vec<&Field> = Vec::new();
    for cell in &header.cells {
        let refusal = |what| blame(header.span, cell, what);
        let field = design.field(&field_name(cell));
        let field = field.ok_or_else(|| refusal("is not in the design").hint(design.offer()))?;
        if columns.iter().any(|other| other.name == field.name) {
            return Err(refusal("heads two columns"));
        }
        columns.push(field);
    }
    Ok(columns)
}

/// Rows as lines of CSV.
pub(super) fn write(rows: impl Iterator<Item = Vec<String>>) -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    // Writing to memory fails only for rows of unequal length, and these have one design.
    rows.for_each(|row| drop(writer.write_record(row)));
    String::from_utf8_lossy(&writer.into_inner().or_bug("memory takes any writing")).into_owned()
}

//! The two cellars, with the formula and the symbol that has just arrived.

use tpk_emulators::Picture;

use super::super::symbol::Key;
use super::Computer;

/// How many entries of a cellar are drawn. Of more, the lowest are left out.
const ROWS: usize = 9;
const OPERATOR_WIDTH: usize = 9;
const NUMBER_WIDTHS: (usize, usize) = (14, 33);

/// What the walls and the gap between the cellars take.
const WALLS: usize = 9;

impl Computer {
    pub(super) fn draw(&self, columns: usize) -> Picture {
        let text = &self.script.text;
        let (position, is_typed) = self.arrived.unwrap_or((0, true));
        let key = &text.keys[position];
        let statement = &text.statements[key.statement];
        let origin = match (is_typed, key.is_stored) {
            (true, true) => "typed and stored",
            (true, false) => "typed and not stored",
            (false, _) => "from the formula storage",
        };
        let mut picture = Picture::new("Cellars");
        picture.push(format!("line {}, {origin}", statement.line), false);
        picture.push("", false);
        formula(&mut picture, &statement.text, key, columns);
        picture.push(shortened(&self.caption(key), columns), false);
        picture.push("", false);

        let width =
            columns.saturating_sub(OPERATOR_WIDTH + WALLS).clamp(NUMBER_WIDTHS.0, NUMBER_WIDTHS.1);
        let held = self.store[self.script.storage.cellar..][..self.depth].iter().flatten();
        let numbers = rows(held.map(|word| shortened(&text.written(word), width)).collect());
        let operators = rows(self.operators.iter().map(|sign| sign.glyph().into()).collect());
        for (number, operator) in numbers.iter().zip(&operators).rev() {
            picture.push(format!("│ {number:>width$} │ │ {operator:^OPERATOR_WIDTH$} │"), false);
        }
        let floors = [width, OPERATOR_WIDTH].map(|width| format!("└{}┘", "─".repeat(width + 2)));
        picture.push(floors.join(" "), false);
        let names = format!("{:^1$} operator cellar", "number cellar", width + 2);
        picture.push(names, false);
        picture
    }

    pub(super) fn caption(&self, key: &Key) -> String {
        let performed: Vec<String> =
            self.performed.iter().map(|sign| sign.glyph().into()).collect();
        match self.arrived {
            None => format!("{} will come first", key.text),
            Some(_) if performed.is_empty() => format!("{} has come", key.text),
            Some(_) => format!("{} has come; performed: {}", key.text, performed.join(" ")),
        }
    }
}

/// Adds the statement, or as much around `key` as fits, with a mark under that symbol.
fn formula(picture: &mut Picture, statement: &str, key: &Key, columns: usize) {
    let (length, columns) = (statement.chars().count(), columns.max(NUMBER_WIDTHS.0));
    let middle = key.columns.start.midpoint(key.columns.end);
    let left = middle.saturating_sub(columns / 2).min(length.saturating_sub(columns));
    let left = left.min(key.columns.start.saturating_sub(1));
    let shown: String = match left {
        0 => statement.to_owned(),
        _ => std::iter::once('…').chain(statement.chars().skip(left + 1)).collect(),
    };
    let marked = key.columns.start - left..(key.columns.end - left).min(columns);
    picture.lit.extend([0, 1].map(|row| (picture.lines.len() + row, marked.clone())));
    picture.push(shortened(&shown, columns), false);
    picture.push(" ".repeat(marked.start) + &"▲".repeat(marked.len()), false);
}

/// A cellar's entries from the bottom, made up or cut down to [`ROWS`].
fn rows(mut entries: Vec<String>) -> Vec<String> {
    if entries.len() > ROWS {
        let hidden = entries.len() - ROWS + 1;
        entries.splice(..hidden, [format!("{hidden} more")]);
    }
    entries.resize(ROWS, String::new());
    entries
}

fn shortened(text: &str, width: usize) -> String {
    match text.chars().nth(width) {
        None => text.to_owned(),
        Some(_) => text.chars().take(width.saturating_sub(1)).chain(['…']).collect(),
    }
}

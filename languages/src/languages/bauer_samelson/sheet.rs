//! The program as it is shown: on the typewriter's sheet, in the formula storage, and by symbols.

use tpk_emulators::Medium;
use tpk_emulators::cellar::STORE_SIZE;

use super::storage::{Storage, Variable};
use super::symbol::{Key, Sign, Symbol, Text};
use crate::{Entry, Role};

/// A longer symbol pushes its meaning aside in the listing.
const WIDEST_COLUMN: usize = 13;

/// The keys `↓` and `↑` print nothing, but move the paper.
pub(super) fn typed(text: &Text) -> Medium {
    let mut lines = Vec::new();
    for statement in &text.statements {
        let (mut rows, mut level, mut column) = (vec![(String::new(), 0)], 0, 0);
        for character in statement.text.chars() {
            match character {
                '↓' => level += 1,
                '↑' => level -= 1,
                _ => {
                    rows.resize(rows.len().max(level + 1), (String::new(), 0));
                    let (row, length) = &mut rows[level];
                    row.extend(std::iter::repeat_n(' ', column - *length).chain([character]));
                    column += 1;
                    *length = column;
                }
            }
        }
        lines.extend(rows.into_iter().map(|(row, _)| row));
    }
    Medium::Text {
        title: "The keyboard's sheet, on which ↓ and ↑ shift the line".into(), lines
    }
}

/// The statements that stay in the machine.
pub(super) fn stored(text: &Text) -> String {
    let kept = text.statements.iter().filter_map(|statement| {
        let last = text.keys[statement.keys.clone()].iter().rfind(|key| key.is_stored)?;
        Some(statement.text.chars().take(last.columns.end).chain(['\n']).collect::<String>())
    });
    let kept: String = kept.collect();
    if kept.is_empty() {
        "Nothing: every statement is performed and forgotten.".into()
    } else {
        kept
    }
}

/// An entry for each symbol.
pub(super) fn listing(text: &Text, storage: &Storage) -> Vec<Entry> {
    let width = text.keys.iter().map(|key| key.columns.len()).max().unwrap_or(0).min(WIDEST_COLUMN);
    let entry = |(position, key): (usize, &Key)| {
        let is_target =
            text.keys[..position].last().is_some_and(|it| it.symbol == Symbol::Sign(Sign::Yields));
        let mark = if key.is_stored { "" } else { " (not stored)" };
        Entry {
            address: STORE_SIZE + position,
            word: format!("{:<width$}", key.text),
            text: format!("{}{mark}", meaning(key, is_target, storage)),
            role: Role::Order,
            span: Some(text.statements[key.statement].span),
        }
    };
    text.keys.iter().enumerate().map(entry).collect()
}

fn meaning(key: &Key, is_target: bool, storage: &Storage) -> String {
    let text = &key.text;
    let declares = |variable: &Variable| {
        variable.declaration == Some(key.statement)
            && (variable.pattern.is_some() || key.subscripts > 0)
    };
    match key.symbol {
        Symbol::Letter(letter) if declares(&storage.variables[&letter]) => {
            format!("set aside {text}")
        }
        Symbol::Letter(_) if key.subscripts > 0 => format!("{text} waits for its subscripts"),
        Symbol::Letter(_) if is_target => format!("store in {text}"),
        Symbol::Number(_) | Symbol::Value(_) | Symbol::Letter(_) => {
            format!("{text} into the number cellar")
        }
        Symbol::Tape => "read the tape".to_owned(),
        Symbol::Sign(_) => format!("{text} into the operator cellar"),
        Symbol::Close => "perform back to (".to_owned(),
        Symbol::Comma | Symbol::Up => "perform back to ↓".to_owned(),
        Symbol::Boxes(_) => format!("print as {text}"),
        Symbol::Label(_) => format!("label {text}"),
        Symbol::Target(_) => format!("the jump goes to {text}"),
        Symbol::Immediate => "immediate mode".to_owned(),
    }
}

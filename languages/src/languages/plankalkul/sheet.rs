//! Sets a main row and its V, K and S rows in columns.

use crate::toolkit::padding::{flush_left, flush_right};

const LABELS: [&str; 3] = ["V", "K", "S"];

/// Something on the main row, with its entries for the three rows below.
pub(super) struct Symbol<'a> {
    pub(super) name: &'a str,
    pub(super) below: [&'a str; 3],
}

/// Every character that is written here is one column wide.
#[derive(Default)]
pub(super) struct Group {
    main: Vec<char>,
    below: [Vec<char>; 3],
    last_symbol: usize,
}

impl Group {
    pub(super) fn main(&self) -> String {
        self.main.iter().collect()
    }

    pub(super) fn text(&mut self, text: &str) {
        self.main.extend(text.chars());
    }

    /// Moves the symbol to the right until each of its entries is clear of the one before.
    pub(super) fn symbol(&mut self, symbol: &Symbol<'_>) {
        let rows = || self.below.iter().zip(symbol.below).filter(|(_, entry)| !entry.is_empty());
        let clear = rows().map(|(row, _)| {
            row.len() + usize::from(row.last().is_some_and(|&c| c != '│' && c != '┘'))
        });
        let column = clear.fold(self.main.len(), usize::max);
        self.main.resize(column, ' ');
        self.text(symbol.name);
        for (row, entry) in
            self.below.iter_mut().zip(symbol.below).filter(|(_, entry)| !entry.is_empty())
        {
            row.resize(column, ' ');
            row.extend(entry.chars());
        }
        self.last_symbol = column;
    }

    /// The column of the latest symbol.
    pub(super) fn last_symbol(&self) -> usize {
        self.last_symbol
    }

    /// Draws a line from the K row of the symbol in column `from` up to the main row.
    pub(super) fn bend(&mut self, from: usize) {
        let [numbers, components, _] = &mut self.below;
        let column = (self.main.len() + 1).max(numbers.len()).max(components.len());
        self.main.resize(column, ' ');
        self.main.push('┌');
        numbers.resize(column, ' ');
        numbers.push('│');
        components.resize(components.len().max(from), ' ');
        components.resize(column, '─');
        components.push('┘');
    }

    /// The rows that have anything in them. A blank line follows if there are several.
    pub(super) fn draw(&self, label: &str, margin: usize) -> String {
        let rows = LABELS.iter().zip(&self.below).filter(|(_, row)| !row.is_empty());
        let below: String = rows
            .map(|(label, row)| {
                format!("{} | {}\n", flush_right(label, margin), String::from_iter(row))
            })
            .collect();
        let gap = if below.is_empty() { "" } else { "\n" };
        format!("{} | {}\n{below}{gap}", flush_left(label, margin), self.main())
    }
}

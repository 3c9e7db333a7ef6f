//! His method: take the leftmost pair of parentheses on the highest level, compile what it encloses
//! into a cell Pq, put Pq in its place, and begin again.

use std::fmt::Write;

use super::tree::{Operand, Symbol, Text};
use crate::toolkit::padding::flush_left;

/// A formula on its way down to a single symbol. Each item is one reduction.
pub(super) struct Reducer<T> {
    symbols: Vec<Symbol<T>>,
    done: usize,
}

pub(super) struct Reduction<T> {
    /// How many pairs enclose its symbols, counting the one that `⇒` closes.
    pub(super) level: usize,
    /// The place of the opening parenthesis among the symbols that were left.
    pub(super) open: usize,
    /// They have no parentheses among them.
    pub(super) symbols: Vec<Symbol<T>>,
    /// The q of its Pq. The last reduction has none, since its value is the formula's.
    pub(super) partial: Option<usize>,
}

impl<T> Reducer<T> {
    pub(super) fn new(symbols: Vec<Symbol<T>>) -> Self {
        Self { symbols, done: 0 }
    }

    /// The symbols that are left.
    pub(super) fn symbols(&self) -> &[Symbol<T>] {
        &self.symbols
    }
}

/// The level of each symbol. A parenthesis counts as inside its pair.
fn levels<T>(symbols: &[Symbol<T>]) -> impl Iterator<Item = usize> {
    symbols.iter().scan(0, |level, symbol| {
        *level += usize::from(matches!(symbol, Symbol::Open));
        let own = *level;
        *level -= usize::from(matches!(symbol, Symbol::Close));
        Some(own)
    })
}

impl<T> Iterator for Reducer<T> {
    type Item = Reduction<T>;

    fn next(&mut self) -> Option<Reduction<T>> {
        let level = levels(&self.symbols).max().filter(|&level| level > 0)?;
        let open = levels(&self.symbols).position(|other| other == level)?;
        let length = self.symbols[open..].iter().position(|it| matches!(it, Symbol::Close))?;
        self.done += 1;
        let pair = self.symbols.splice(open..=open + length, [Symbol::Partial(self.done)]);
        let symbols = pair.skip(1).take(length - 1).collect();
        Some(Reduction { level, open, symbols, partial: (level > 1).then_some(self.done) })
    }
}

/// Each formula over the levels of its symbols, and then its reductions with what they leave.
pub(super) fn story(text: &Text) -> String {
    let mut story = String::new();
    for (symbols, target) in text.formulas() {
        let mut reducer = Reducer::new(symbols.to_vec());
        let mut words = spelled(&reducer.symbols, &target.text);
        let heights: String = (words.iter().zip(levels(symbols)))
            .map(|(word, level)| flush_left(&level.to_string(), word.chars().count()) + " ")
            .collect();
        let _ = writeln!(story, "{}\n{}", words.join(" "), heights.trim_end());
        while let Some(Reduction { level, symbols, partial, .. }) = reducer.next() {
            let inside: Vec<String> = symbols.iter().map(spell).collect();
            let result = partial.map_or(target.text.clone(), |q| format!("P{q}"));
            let step = format!("{} ⇒ {result}", inside.join(" "));
            words = spelled(&reducer.symbols, &target.text);
            let _ = match partial {
                Some(_) => {
                    writeln!(story, "  level {level}  {step:<24} leaves {}", words.join(" "))
                }
                None => writeln!(story, "  level {level}  {step}\n"),
            };
        }
    }
    story
}

pub(super) fn spelled(symbols: &[Symbol<Operand>], target: &str) -> Vec<String> {
    let before = symbols.iter().take(symbols.len() - 1).map(spell);
    before.chain(["⇒".to_owned(), target.to_owned()]).collect()
}

pub(super) fn spell(symbol: &Symbol<Operand>) -> String {
    match symbol {
        Symbol::Open => "(".to_owned(),
        Symbol::Close => ")".to_owned(),
        Symbol::Operator(operator) => operator.to_string(),
        Symbol::Operand(operand) => operand.text.clone(),
        Symbol::Partial(q) => format!("P{q}"),
    }
}

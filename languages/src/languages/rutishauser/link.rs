//! The orders in their cells, two to a word, with the constants.

use std::collections::BTreeMap;

use tpk_emulators::rutishauser::{Code, MODEL, Order, ROOT, STORE_SIZE, Word, floating};

use super::block::Key;
use super::compile::Half;
use super::storage::{INDICES, PRIMES, RETURNS, SUM, Storage};
use super::tree::{Kind, Text};
use crate::{Entry, Role, Symbol};

pub(super) struct Object {
    pub(super) halves: Vec<Half>,
    pub(super) start: usize,
}

impl Object {
    /// Each word with its line of the listing. It is credited to the statement of its left order.
    pub(super) fn words(&self, storage: &Storage) -> Vec<(Word, Entry)> {
        let entry = |address, word: Word, text, role, span| {
            (word, Entry { address, word: MODEL.write_word(word.value().into()), text, role, span })
        };
        let orders = (self.start..).zip(self.halves.chunks(2)).map(|(address, pair)| {
            let orders: Vec<Order> = pair.iter().map(|half| half.order).collect();
            let texts: Vec<&str> = pair.iter().map(|half| half.text.as_str()).collect();
            entry(address, Order::word(&orders), texts.join(", "), Role::Order, Some(pair[0].span))
        });
        let constants = storage.blocks.iter().filter_map(|block| match block.key {
            Key::Constant(word) => {
                Some(entry(block.first, word, block.name.clone(), Role::Data, None))
            }
            Key::Variable(_) => None,
        });
        let call = self.halves.iter().find(|half| half.order == Order::new(Code::Jump, ROOT));
        let root = call.map(|_| entry(ROOT, Word::default(), "Sqrt".into(), Role::Host, None));
        orders.chain(constants).chain(root).collect()
    }

    /// The symbolic form of each order, by its place in half words.
    pub(super) fn legend(&self) -> BTreeMap<usize, String> {
        (2 * self.start..).zip(self.halves.iter().map(|half| half.text.clone())).collect()
    }

    /// The orders alone, a word to a line.
    pub(super) fn digits(&self) -> String {
        let line = |pair: &[Half]| {
            pair.iter().map(|half| half.order.to_string()).collect::<Vec<_>>().join(" ") + "\n"
        };
        self.halves.chunks(2).map(line).collect()
    }

    /// The variables, the indices and the compiler's working cells.
    pub(super) fn symbols(&self, text: &Text, storage: &Storage) -> Vec<Symbol> {
        let variables = storage.blocks.iter().filter(|it| matches!(it.key, Key::Variable(_)));
        let mut cells: Vec<(String, usize)> = variables.flat_map(|block| block.cells()).collect();
        cells.extend((1..=storage.partials).map(|q| (format!("P{q}"), STORE_SIZE - q)));
        if self.halves.iter().any(|half| half.order == Order::new(Code::Store, SUM)) {
            cells.push(("T".to_owned(), SUM));
        }
        // Loops of the same depth share their cells.
        let (mut indices, mut depth) = (BTreeMap::<usize, Vec<&str>>::new(), 0);
        for statement in text.statements.iter().filter(|_| !text.unrolls) {
            match &statement.kind {
                Kind::For(values) => {
                    let names = indices.entry(depth).or_default();
                    if !names.contains(&values.index.as_str()) {
                        names.push(&values.index);
                    }
                    depth += 1;
                }
                Kind::End => depth -= 1,
                Kind::Formula(..) | Kind::Finish => {}
            }
        }
        for (depth, names) in indices {
            let primed = PRIMES.map(|primes| names.join("/") + primes);
            cells.extend(primed.into_iter().zip(INDICES + 3 * depth..));
            cells.push((format!("L{}", depth + 1), RETURNS + depth));
        }
        cells.into_iter().map(|(name, cell)| Symbol::new(name, cell, &floating::FORM)).collect()
    }
}

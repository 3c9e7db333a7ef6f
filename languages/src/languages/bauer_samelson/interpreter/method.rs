//! The machine's own work on one formula, a symbol at a time.

use tpk_emulators::{Machine, Trace};

use super::Computer;
use crate::Move;

/// A formula that has not been reached after so many symbols is not waited for.
const MOST_STEPS: u64 = 10_000;

impl Computer {
    /// Runs until it has first passed through the statement on this line.
    pub(in super::super) fn moves(mut self, line: usize) -> Vec<Move> {
        let (script, mut moves) = (std::sync::Arc::clone(&self.script), Vec::new());
        while self.console.may_go_on(MOST_STEPS) {
            let key = &script.text.keys[self.next];
            let statement = &script.text.statements[key.statement];
            if statement.line != line && !moves.is_empty() {
                break;
            }
            self.step(&mut Trace::off());
            if statement.line == line {
                let offset = |column| statement.text.chars().take(column).map(char::len_utf8).sum();
                let held = self.store[script.storage.cellar..][..self.depth].iter().flatten();
                let numbers: Vec<String> = held.map(|word| script.text.written(word)).collect();
                let numbers =
                    if numbers.is_empty() { "none".to_owned() } else { numbers.join("  ") };
                moves.push(Move {
                    formula: statement.text.clone(),
                    marked: offset(key.columns.start)..offset(key.columns.end),
                    action: self
                        .console
                        .stop
                        .as_ref()
                        .filter(|it| !matches!(it, tpk_emulators::Stop::Halted(_)))
                        .map_or_else(|| self.caption(key), ToString::to_string),
                    state: vec![
                        format!("numbers: {numbers}"),
                        format!("operators: {}", self.operator_cellar()),
                    ],
                    looks: 1,
                });
            }
        }
        moves
    }
}

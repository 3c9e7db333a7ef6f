//! Macro expansion: each m-function with its arguments becomes an m-configuration of its own.
//!
//! A table may expand without end, so each one is made only when it is first needed.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use tpk_emulators::turing::BLANK;

use super::table::{Pattern, Table, Test};
use super::tree::Act;

/// The expanded table is shown up to so many m-configurations.
const MOST_SHOWN: usize = 500;

/// A name is cut short after so many bytes. Written out, it may double at every move.
const LONGEST_NAME: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Value {
    Symbol(char),
    Configuration(usize),
}

type Call = (usize, Arc<[Value]>);

/// The m-configurations that have been made so far, numbered from 0.
#[derive(Clone)]
pub(super) struct Expansion {
    pub(super) table: Arc<Table>,
    calls: Vec<Call>,
    numbers: HashMap<Call, usize>,
    pub(super) start: usize,
}

impl Expansion {
    pub(super) fn new(table: Arc<Table>) -> Self {
        let pattern = table.start.clone();
        let mut made = Self { table, calls: Vec::new(), numbers: HashMap::new(), start: 0 };
        made.start = made.configuration(&pattern, &[], BLANK);
        made
    }

    pub(super) fn size(&self) -> usize {
        self.calls.len()
    }

    /// The rows of the skeleton table that `state` comes from.
    pub(super) fn rows(&self, state: usize) -> &[usize] {
        &self.table.functions[self.calls[state].0].rows
    }

    /// The row that applies: one that names the symbol, or else `not`, or else `Any`.
    pub(super) fn row(&self, state: usize, scanned: char) -> Option<usize> {
        let is_scanned = |pattern| self.symbol(pattern, state, scanned) == scanned;
        let ranked = self.rows(state).iter().filter_map(|&row| match &self.table.rows[row].test {
            Test::Is(pattern) => is_scanned(pattern).then_some((0, row)),
            Test::Not(pattern) => (!is_scanned(pattern)).then_some((1, row)),
            Test::Any => Some((2, row)),
        });
        ranked.min().map(|(_, row)| row)
    }

    pub(super) fn symbol(&self, pattern: &Pattern, state: usize, scanned: char) -> char {
        match *pattern {
            Pattern::Symbol(symbol) => symbol,
            Pattern::Parameter(index) => match self.calls[state].1[index] {
                Value::Symbol(symbol) => symbol,
                Value::Configuration(_) => scanned,
            },
            _ => scanned,
        }
    }

    /// The final m-configuration of a row.
    pub(super) fn next(&mut self, row: usize, state: usize, scanned: char) -> usize {
        let (table, arguments) = (self.table.clone(), self.calls[state].1.clone());
        self.configuration(&table.rows[row].next, &arguments, scanned)
    }

    fn configuration(&mut self, pattern: &Pattern, arguments: &[Value], scanned: char) -> usize {
        match self.value(pattern, arguments, scanned) {
            Value::Configuration(state) => state,
            // The table has been checked for this.
            Value::Symbol(_) => self.start,
        }
    }

    fn value(&mut self, pattern: &Pattern, arguments: &[Value], scanned: char) -> Value {
        match pattern {
            Pattern::Symbol(symbol) => Value::Symbol(*symbol),
            Pattern::Scanned => Value::Symbol(scanned),
            Pattern::Parameter(index) => arguments[*index],
            Pattern::Call(function, inner) => {
                let values = inner.iter().map(|one| self.value(one, arguments, scanned)).collect();
                let number = self.numbers.entry((*function, values)).or_insert_with_key(|call| {
                    self.calls.push(call.clone());
                    self.calls.len() - 1
                });
                Value::Configuration(*number)
            }
        }
    }

    /// `f(found, missing, a)`.
    pub(super) fn name(&self, state: usize) -> String {
        let mut name = String::new();
        self.write(state, &mut name);
        name
    }

    fn write(&self, state: usize, out: &mut String) {
        let (function, arguments) = &self.calls[state];
        let mut letters = self.table.functions[*function].name.chars();
        out.extend(letters.by_ref().take(LONGEST_NAME));
        out.extend(letters.next().map(|_| '…'));
        for (place, argument) in arguments.iter().enumerate() {
            out.push_str(if place == 0 { "(" } else { ", " });
            match *argument {
                Value::Symbol(symbol) => out.push_str(&spelled(symbol)),
                Value::Configuration(_) if out.len() > LONGEST_NAME => out.push('…'),
                Value::Configuration(inner) => self.write(inner, out),
            }
        }
        out.extend((!arguments.is_empty()).then_some(')'));
    }

    /// The behaviour column of a row: `P0, R`.
    pub(super) fn behaviour(&self, row: usize, state: usize, scanned: char) -> String {
        let acts = self.table.rows[row].acts.iter().map(|act| match act {
            Act::Left => "L".to_owned(),
            Act::Right => "R".to_owned(),
            Act::Erase => "E".to_owned(),
            Act::Print(pattern) => format!("P{}", spelled(self.symbol(pattern, state, scanned))),
        });
        acts.collect::<Vec<_>>().join(", ")
    }

    /// The table with no m-functions left, for these symbols. It is itself a program.
    pub(super) fn complete_table(mut self, alphabet: &BTreeSet<char>) -> String {
        let (mut order, mut numbers) = (vec![self.start], HashMap::from([(self.start, 1)]));
        let (mut text, mut done) = (String::new(), 0);
        while let Some(&state) = order.get(done).filter(|_| done < MOST_SHOWN) {
            done += 1;
            let mut head = format!("q{done}");
            text += &format!("// {head} is {}\n", self.name(state));
            if self.rows(state).is_empty() {
                text += &format!("%stop {head}\n");
            }
            for &scanned in alphabet {
                let Some(row) = self.row(state, scanned) else { continue };
                let next = self.next(row, state, scanned);
                let number = *numbers.entry(next).or_insert_with(|| {
                    order.push(next);
                    order.len()
                });
                let (head, acts) = (std::mem::take(&mut head), self.behaviour(row, state, scanned));
                text += &format!("{head:<6} {:<6} {acts:<12} q{number}\n", spelled(scanned));
            }
        }
        if done < order.len() {
            text += "// The table goes on, perhaps for ever. A run expands as much as it needs.\n";
        }
        text
    }
}

/// A symbol as the table writes it.
pub(super) fn spelled(symbol: char) -> String {
    if symbol == BLANK { "None".to_owned() } else { symbol.to_string() }
}

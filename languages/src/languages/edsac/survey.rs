//! Where each word of a tape goes.
//!
//! A tape may steer its own loading with orders of its own, so the only way to tell is to load it.

use std::collections::BTreeMap;

use tpk_emulators::edsac::{
    self, BLANK, InitialOrders, MODEL, Note, Processor, STORE_SIZE, letter,
};
use tpk_emulators::{Machine, Stop, Trace};

use super::tape::Row;
use crate::{Diagnostic, Entry, Role, Span, Symbol};

/// How long a program may run without reading before the rest of its tape is taken for data.
const PATIENCE: usize = 100_000;

/// No tape of a program needs more steps than this to load.
const MOST_STEPS: usize = 2_000_000;

const PARAMETERS: std::ops::RangeInclusive<usize> = 44..=55;

/// What loading a tape showed.
pub(super) struct Survey {
    set: InitialOrders,
    pub(super) entries: BTreeMap<usize, Entry>,
    pub(super) notes: BTreeMap<usize, Note>,
    pub(super) diagnostics: Vec<Diagnostic>,
    /// Whether the program may want more tape than it has.
    pub(super) wants_data: bool,
    /// The preset parameters that some order has written.
    is_set: [bool; *PARAMETERS.end() + 1],
}

impl Survey {
    pub(super) fn of(rows: &[Row], set: InitialOrders) -> Self {
        let mut survey = Self {
            set,
            entries: BTreeMap::new(),
            notes: BTreeMap::new(),
            diagnostics: Vec::new(),
            wants_data: false,
            is_set: [false; _],
        };
        let mut machine = Processor::new(set, rows.iter().map(|row| row.code).collect());
        let (mut last, mut idle, mut has_started): (&[Row], _, _) = (&[], 0, false);
        for _ in 0..MOST_STEPS {
            let (location, start) = (machine.location(), machine.position());
            let (order, is_loading) = (machine.short(location), machine.is_loading());
            machine.step(&mut Trace::off());
            let read = &rows[start..machine.position()];
            has_started |= !is_loading;
            idle = if read.is_empty() { idle + 1 } else { 0 };
            if let Some(stop) = &machine.console().stop {
                survey.wants_data = matches!(stop, Stop::OutOfInput(_));
                if is_loading {
                    let culprit = if survey.wants_data && !read.is_empty() { read } else { last };
                    survey.fail(stop, span(culprit), has_started);
                }
                break;
            }
            let is_store = matches!(order.function(), Some(b'T' | b'U'));
            if is_loading && !read.is_empty() {
                last = read;
                survey.check(read);
            } else if is_store && is_loading && location == set.transfer() {
                if order.number() >= STORE_SIZE {
                    let message =
                        "the program is too big for the store: this word would go beyond cell 1023";
                    let hint = "load the program lower, or shorten it";
                    survey.diagnostics.push(Diagnostic::error(span(last), message).hint(hint));
                    break;
                }
                survey.enter(order.number(), &machine, last);
            }
            if let Some(is_set) = survey.is_set.get_mut(order.number()) {
                *is_set |= is_store;
            }
            if idle > PATIENCE {
                let mut cells = survey.entries.keys();
                survey.wants_data = cells.any(|&it| machine.short(it).function() == Some(b'I'));
                break;
            }
        }
        survey
    }

    /// The preset parameters that the tape loads.
    pub(super) fn symbols(&self) -> Vec<Symbol> {
        let named = (0..32).filter_map(|code| Some((letter(code), self.set.parameter(code)?)));
        let loaded = named.filter(|(_, cell)| self.entries.contains_key(cell));
        loaded.map(|(name, cell)| Symbol::new(name, cell, &edsac::SHORT)).collect()
    }

    fn enter(&mut self, address: usize, machine: &Processor, rows: &[Row]) {
        let order = machine.short(address);
        let text = self.set.write(order);
        let role = if order.function().is_some() { Role::Order } else { Role::Data };
        let word = MODEL.write_word(order.bits().into());
        self.entries.insert(address, Entry { address, word, text, role, span: Some(span(rows)) });
        match rows.last().and_then(|row| row.note) {
            Some(note) => self.notes.insert(address, note),
            None => self.notes.remove(&address),
        };
    }

    /// Warns of an order that the initial orders accept, though it is probably a slip.
    fn check(&mut self, rows: &[Row]) {
        let [function, address @ .., closing] = rows else { return };
        // J is the only way to write the digit ten.
        let is_letter = |row: &&Row| row.key.is_ascii_alphabetic() && letter(row.code) != 'J';
        let closer = letter(closing.code);
        let is_unset = |cell| PARAMETERS.contains(&cell) && !self.is_set[cell];
        let (message, hint) = if function.code == BLANK {
            return;
        } else if function.key.is_ascii_digit() {
            let hint = "the order before it may lack its closing letter";
            ("this order has a digit for its function letter".to_owned(), hint)
        } else if let Some(row) = address.iter().find(is_letter) {
            let hint = "close each order with a letter, such as F for a short word or D for a long";
            (format!("`{}` is read as part of this order's address", row.key), hint)
        } else if self.set == InitialOrders::First && !matches!(closer, 'S' | 'L') {
            let hint = "a tape that opens with `T n S` closes each order with S or L";
            (format!("the first initial orders have no closing letter {closer}"), hint)
        } else if self.set.parameter(closing.code).is_some_and(is_unset) {
            let hint = "`T 44 K` loads φ, H, N, M, Δ, L, X, G, A, B, C and V, in that order";
            (format!("the preset parameter {closer} has not been set"), hint)
        } else {
            return;
        };
        self.diagnostics.push(Diagnostic::warning(span(rows), message).hint(hint));
    }

    /// Reports a stop in the initial orders. If a program has run, that may be what it meant.
    fn fail(&mut self, stop: &Stop, span: Span, has_started: bool) {
        let (message, hint) = match (stop, self.set) {
            (Stop::OutOfInput(_), InitialOrders::First) => (
                "the tape ends before the last word that its first order promises".to_owned(),
                "in `T n S`, n is 31 plus the number of words, that order among them",
            ),
            (Stop::OutOfInput(_), InitialOrders::Second) => (
                "the tape ends while the initial orders are still reading it".to_owned(),
                "end it with `E Z P F` to start at θ, or with `E 64 K P F` to start at 64",
            ),
            _ if has_started => return,
            _ => (
                format!("loading cannot go on from here; {stop}"),
                "`T 64 K` says where words go, and `E 64 K P F` starts the program there",
            ),
        };
        let report = if has_started { Diagnostic::warning } else { Diagnostic::error };
        self.diagnostics.push(report(span, message).hint(hint));
    }
}

fn span(rows: &[Row]) -> Span {
    rows.first().zip(rows.last()).map(|(first, last)| first.span.to(last.span)).unwrap_or_default()
}

//! The RG, RS and CN lines, which give an operation its arguments, results and exits.

use std::collections::BTreeMap;

use super::parse::{check_address, check_number_address};
use super::syntax::{Node, Rule, fields};
use super::tree::Call;
use crate::{Diagnostic, Span};

/// For each slot such as `1RG`, the address or operation that it names, and its line.
#[derive(Default)]
pub(super) struct Slots(BTreeMap<String, (usize, Span)>);

pub(super) fn is_exit(slot: &str) -> bool {
    slot.ends_with("CN")
}

impl Slots {
    /// Takes a line of operation `number`.
    pub(super) fn add(&mut self, line: &Node<'_>, number: usize) -> Result<(), Diagnostic> {
        let (slot, span) = (line.child(Rule::slot)?.text(), line.span());
        let [spare, owner, value] = fields(line);
        if self.0.insert(slot.to_owned(), (value, span)).is_some() {
            return Err(Diagnostic::error(span, format!("operation {number} has {slot} twice")));
        }
        // The first argument must repeat the number of its operation, and other lines may.
        let proper = if slot == "1RG" { number } else { 0 };
        let hint = format!("write `{slot}000 {proper:03}{value:03}`");
        if owner != number && owner != proper {
            let message =
                format!("this line names operation {owner}, but is in operation {number}");
            return Err(Diagnostic::error(span, message).hint(hint));
        }
        if spare != 0 {
            return Err(Diagnostic::error(span, format!("three zeros follow {slot}")).hint(hint));
        }
        if is_exit(slot) { Ok(()) } else { check_address(value, span) }
    }

    pub(super) fn get(&self, slot: &str) -> Option<(usize, Span)> {
        self.0.get(slot).copied()
    }

    /// The `count` exits of the call `name`, whose first line is `head`.
    pub(super) fn exits(
        &self,
        name: &str,
        count: usize,
        head: Span,
    ) -> Result<Vec<(usize, Span)>, Diagnostic> {
        let wanted: Vec<String> = (1..=count).map(|exit| format!("{exit}CN")).collect();
        self.refuse(name, |slot| is_exit(slot) && !wanted.iter().any(|exit| exit == slot))?;
        let exit = |slot: &String| {
            let hint = format!("`{slot}000 000010` would send it to operation 10");
            self.required(name, slot, head).map_err(|error| error.hint(hint))
        };
        wanted.iter().map(exit).collect()
    }

    /// A generator has only the 1RG that repeats its number, and a call word has not even that.
    pub(super) fn check_no_arguments(&self, name: &str, is_word: bool) -> Result<(), Diagnostic> {
        self.refuse(name, |slot| !is_exit(slot) && (is_word || slot != "1RG"))
    }

    /// ALL, which is given each word of each number on a line of its own.
    pub(super) fn step(&self, head: Span) -> Result<Call, Diagnostic> {
        const NUMBERS: [[&str; 2]; 4] =
            [["1RG", "2RG"], ["3RG", "4RG"], ["5RG", "6RG"], ["1RS", "2RS"]];
        self.refuse("ALL", |slot| !is_exit(slot) && !NUMBERS.as_flattened().contains(&slot))?;
        let required = |slot| {
            let hint = "1RG to 6RG are the words of the counter, the step and the limit; \
                        1RS and 2RS are those of the result";
            self.required("ALL", slot, head).map_err(|error| error.hint(hint))
        };
        let [counter, step, limit, result] = NUMBERS.map(|[first, second]| {
            let ((address, line), (next, next_line)) = (required(first)?, required(second)?);
            check_number_address(address, line)?;
            if next == address + 1 {
                return Ok(address);
            }
            let message = format!("{second} must be the word after {first}, {:03}", address + 1);
            Err(Diagnostic::error(next_line, message))
        });
        Ok(Call::Step { counter: counter?, step: step?, limit: limit?, result: result? })
    }

    fn required(&self, name: &str, slot: &str, head: Span) -> Result<(usize, Span), Diagnostic> {
        self.get(slot).ok_or_else(|| Diagnostic::error(head, format!("{name} needs a {slot} line")))
    }

    fn refuse(&self, name: &str, is_extra: impl Fn(&str) -> bool) -> Result<(), Diagnostic> {
        match self.0.iter().find(|(slot, _)| is_extra(slot)) {
            Some((slot, &(_, span))) => {
                Err(Diagnostic::error(span, format!("{name} has no {slot}")))
            }
            None => Ok(()),
        }
    }
}

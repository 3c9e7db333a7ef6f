//! The number cellar: what goes into it, what is done in it, and what comes out.

use std::sync::Arc;

use tpk_emulators::cellar::{LONGEST, Word};
use tpk_emulators::words::FloatError;
use tpk_emulators::{Computation, Item, Operation, Place, Stop, Trace, Value, power};

use super::super::storage::Variable;
use super::super::symbol::{Key, Sign, Symbol, Text};
use super::{Computer, Script};
use crate::toolkit::data::Converted;
use crate::toolkit::io_trace;
use crate::toolkit::padding::flush_right;

/// A number that keeps its value but for the rounding to the places of `result`.
fn rounding(operation: Operation, from: (Place, Word), to: Place, result: Word) -> Computation {
    Computation::new(operation, [(from.0, from.1.exact())], to, result.exact())
        .with_unit(power(10, -(result.length().1 as i32)))
}

impl Computer {
    pub(super) fn push(&mut self, word: Word) -> Place {
        let cell = self.script.storage.cellar + self.depth;
        self.store[cell] = Some(word);
        self.depth += 1;
        Place::Cell(cell)
    }

    /// The number that has `count` others on top of it.
    pub(super) fn below(&self, count: usize) -> Result<(Place, Word), Stop> {
        let cell =
            self.depth.checked_sub(count + 1).map(|level| self.script.storage.cellar + level);
        let number = cell.and_then(|cell| Some((Place::Cell(cell), self.store[cell]?)));
        number.ok_or_else(|| Stop::Fault("the number cellar is empty".into()))
    }

    pub(super) fn read_tape(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        let tape = Arc::clone(&self.tape);
        let number = tape.punched.get(self.numbers_read).ok_or_else(|| {
            let count = self.numbers_read;
            Stop::OutOfInput(format!("`•` asks for number {}, and the tape has {count}", count + 1))
        })?;
        self.numbers_read += 1;
        self.enter(number, trace);
        Ok(())
    }

    pub(super) fn enter(&mut self, number: &Converted<Word>, trace: &mut Trace) {
        let to = self.push(number.word);

        trace.computed(|| {
            io_trace::reading(number.input, &number.given, to, number.word.exact())
                .with_unit(number.word.finest_unit())
        });
    }

    /// Replaces the operands of `sign` by its result.
    pub(super) fn perform(&mut self, sign: Sign, trace: &mut Trace) -> Result<(), Stop> {
        let count = if sign.is_prefix() { 1 } else { 2 };
        let operands = [self.below(count - 1)?, self.below(0)?];
        let [a, b] = operands.map(|(_, word)| word);
        let (operation, result) = match sign {
            Sign::Add => (Operation::Add, a.plus(b)),
            Sign::Subtract => (Operation::Subtract, a.plus(-b)),
            Sign::Multiply => (Operation::Multiply, a.times(b)),
            Sign::Divide => (Operation::Divide, a.over(b)),
            Sign::Root => (Operation::Root(2), a.root()),
            Sign::Absolute => (Operation::Absolute, Ok(a.abs())),
            _ => (Operation::Negate, Ok(-a)),
        };
        let result = result.map_err(|error| {
            Stop::Fault(match error {
                FloatError::Overflow => {
                    format!("overflow: a result has more than {LONGEST} whole digits")
                }
                FloatError::NegativeRoot => "√ of a negative number".to_owned(),
                _ => error.to_string(),
            })
        })?;
        self.depth -= count;
        let to = self.push(result);
        trace.computed(|| {
            let operands = operands[..count].iter().map(|&(place, word)| (place, word.exact()));
            Computation::new(operation, operands, to, result.exact())
                .with_unit(result.finest_unit())
        });
        Ok(())
    }

    /// A variable is complete: it takes the number if `⇒` is waiting, and else gives its own.
    pub(super) fn transfer(
        &mut self,
        script: &Script,
        letter: char,
        key: &Key,
        trace: &mut Trace,
    ) -> Result<(), Stop> {
        let variable = &script.storage.variables[&letter];
        let offset = self.take_subscripts(letter, variable)?;
        let (cell, name) = (variable.first + offset, || variable.element(letter, offset));
        if self.operators.last() != Some(&Sign::Yields) {
            let word = self.store[cell];
            let word = word.ok_or_else(|| Stop::Fault(format!("`{}` has no value yet", name())))?;
            trace.moved([Place::Cell(cell)], self.push(word));
            return Ok(());
        }
        let number @ (from, word) = self.below(0)?;
        let kept = variable.pattern.map_or(Ok(word), |pattern| {
            word.like(pattern).ok_or_else(|| {
                let [word, pattern] = [word.decimal().trimmed().positional(), pattern.to_string()]
                    .map(|number| script.text.written(number));
                Stop::Fault(format!(
                    "overflow: `{}` is declared as {pattern}, and cannot hold {word}",
                    name()
                ))
            })
        })?;
        let is_declaration = variable.declaration == Some(key.statement);
        for cell in if is_declaration { variable.first } else { cell }..=cell {
            self.store[cell] = Some(kept);
            self.work.add(1, &mut self.console);
            match trace.is_on() && kept.compare(word).is_ne() {
                true => {
                    trace.computed(|| rounding(Operation::Convert, number, Place::Cell(cell), kept))
                }
                false => trace.moved([from], Place::Cell(cell)),
            }
        }
        self.depth -= 1;
        self.performed.extend(self.operators.pop());
        Ok(())
    }

    /// Takes the subscripts from the cellar, and gives the offset of the word that they choose.
    fn take_subscripts(&mut self, letter: char, variable: &Variable) -> Result<usize, Stop> {
        let mut offset = 0;
        for (count, &bound) in variable.bounds.iter().rev().enumerate().rev() {
            let (_, word) = self.below(count)?;
            let subscript = word.to_whole().filter(|n| (1..=bound as i128).contains(n));
            let subscript = subscript.ok_or_else(|| {
                let given = self.script.text.written(word.decimal().trimmed());
                Stop::Fault(format!(
                    "a subscript of `{letter}` is {given}, and not one of 1 to {bound}"
                ))
            })?;
            offset = offset * bound + subscript as usize - 1;
        }
        self.depth -= variable.bounds.len();
        Ok(offset)
    }

    /// Types the formula and its value. A number that is too long leaves the boxes empty.
    pub(super) fn print(
        &mut self,
        text: &Text,
        key: &Key,
        pattern: Word,
        trace: &mut Trace,
    ) -> Result<(), Stop> {
        let (number, statement) = (self.below(0)?, &text.statements[key.statement]);
        let keys = text.keys[statement.keys.clone()].iter();
        let mut formula =
            keys.filter(|it| !matches!(it.symbol, Symbol::Label(_) | Symbol::Immediate));
        let start = formula.next().map_or(0, |first| first.columns.start);
        let formula: String = statement.text.chars().take(key.columns.start).skip(start).collect();
        let shown = number.1.like(pattern);
        let figures =
            shown.map_or(key.text.clone(), |word| text.written(word.decimal().positional()));
        let field = flush_right(&figures, key.columns.len() + 1);
        self.console.page.print(&format!("{formula}{field}\n"))?;
        self.console.page.record(match shown {
            Some(word) => Item::new(Value::Number(word.decimal())),
            None => Item::new(Value::Text(figures)).clipped(true),
        });
        match shown {
            Some(word) => trace.computed(|| rounding(Operation::Print, number, Place::Page, word)),
            None => trace.moved([number.0], Place::Page),
        }
        // The number stays for a `⇒`, if one follows.
        self.depth -= usize::from(self.next + 1 == statement.keys.end);
        Ok(())
    }
}

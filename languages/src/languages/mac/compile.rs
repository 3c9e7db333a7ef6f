//! From formulas to the coded program.
//!
//! The drum holds the plain variables, constants and working cells from 0, then the orders. The
//! arrays are at the top.

use std::collections::HashMap;

use tpk_emulators::ibm650::floating::{BUILT_IN, BUILT_IN_FORM};
use tpk_emulators::ibm650::{DRUM_SIZE, Word};

use super::cards::{Line, too_big};
use super::code::{Code, Order};
use super::parse;
use super::tree::{Atom, Formula, Variable};
use crate::api::diagnostic::quoted;
use crate::toolkit::formula::Shape;
use crate::toolkit::mistakes::blame;
use crate::{Constant, Diagnostic, Entry, Limits, Role, Span, Symbol};

/// Each of two subscripts is less than this.
pub(super) const SIDE: usize = 10;

/// The cells of an array. A lone subscript is less than this.
pub(super) const ARRAY: usize = SIDE * SIDE;

#[derive(Default)]
pub(super) struct Object {
    pub(super) orders: Vec<(Order, Option<Span>)>,
    /// The first cell of each variable, and how many subscripts it has.
    pub(super) variables: HashMap<String, (usize, usize)>,
    /// The name of each cell below the orders, and its word if it is a constant.
    pub(super) cells: Vec<(String, Option<Word>)>,
    /// The name of each array and its number of subscripts, from the top of the drum down.
    arrays: Vec<(String, usize)>,
    pub(super) constants: Vec<Constant>,
    unnamed: HashMap<String, usize>,
    statement: Option<Span>,
}

pub(super) fn compile(lines: &[Line], limits: &Limits, mistakes: &mut Vec<Diagnostic>) -> Object {
    let mut object = Object::default();
    for line in lines {
        object.statement = Some(line.span);
        let outcome = parse::statement(line, limits)
            .and_then(|(target, value)| object.assign(&target, &value));
        mistakes.extend(outcome.err().map(|m| Diagnostic { span: line.source(m.span), ..m }));
        if object.cells.len() + object.orders.len() + object.arrays.len() * ARRAY >= DRUM_SIZE {
            let hint = format!("each name with subscripts takes {ARRAY} words");
            mistakes.push(too_big(line.span).hint(hint));
            break;
        }
    }
    object.statement = None;
    object.emit(Code::Stop, None);
    object
}

impl Object {
    /// The address of the first order.
    pub(super) fn origin(&self) -> usize {
        self.cells.len()
    }

    /// What a cell of data is called.
    pub(super) fn name(&self, cell: usize) -> String {
        match (self.cells.get(cell), self.arrays.get((DRUM_SIZE - 1 - cell) / ARRAY)) {
            (Some((name, _)), _) => name.clone(),
            (_, Some((name, 1))) => format!("{name}({})", cell % ARRAY),
            (_, Some((name, _))) => format!("{name}({},{})", cell % ARRAY / SIDE, cell % SIDE),
            _ => format!("{cell:04}"),
        }
    }

    pub(super) fn describe(&self, Order { code, cell }: Order) -> String {
        cell.map_or(code.name().to_owned(), |cell| format!("{} {}", code.name(), self.name(cell)))
    }

    pub(super) fn listing(&self) -> Vec<Entry> {
        let constants = self.cells.iter().enumerate().filter_map(|(address, (name, word))| {
            let (word, text) = ((*word)?.to_string(), name.clone());
            Some(Entry { address, word, text, role: Role::Data, span: None })
        });
        let orders = self.orders.iter().zip(self.origin()..).map(|(&(order, span), address)| {
            let (word, text) = (order.word().to_string(), self.describe(order));
            Entry { address, word, text, role: Role::Order, span }
        });
        constants.chain(orders).collect()
    }

    pub(super) fn symbols(&self) -> Vec<Symbol> {
        let extent = |&(first, rank): &(usize, usize)| first..first + ARRAY.pow(rank.min(1) as u32);
        let cells = self.variables.values().flat_map(extent);
        cells.map(|cell| Symbol::new(self.name(cell), cell, &BUILT_IN_FORM)).collect()
    }

    fn emit(&mut self, code: Code, cell: Option<usize>) {
        self.orders.push((Order { code, cell }, self.statement));
    }

    fn cell(&mut self, name: String, word: Option<Word>) -> usize {
        *self.unnamed.entry(name).or_insert_with_key(|name| {
            self.cells.push((name.clone(), word));
            self.cells.len() - 1
        })
    }

    fn variable(&mut self, variable: &Variable) -> Result<usize, Diagnostic> {
        let (name, rank) = (&variable.name, variable.subscripts.len());
        let counts = ["no subscript", "one subscript", "two subscripts"];
        let Some(here) = counts.get(rank) else {
            return Err(blame(variable.span, name, "has more than two subscripts"));
        };
        let (first, known) = *self.variables.entry(name.clone()).or_insert_with(|| {
            if rank == 0 {
                self.cells.push((name.clone(), None));
                return (self.cells.len() - 1, rank);
            }
            self.arrays.push((name.clone(), rank));
            (DRUM_SIZE.saturating_sub(self.arrays.len() * ARRAY), rank)
        });
        if known != rank {
            let message = format!("{} has {here} here, but {} before", quoted(name), counts[known]);
            return Err(Diagnostic::error(variable.span, message).hint("look at the S lines"));
        }
        Ok(first)
    }

    fn assign(&mut self, target: &Variable, value: &Formula) -> Result<(), Diagnostic> {
        let cell = self.variable(target)?;
        if target.subscripts.is_empty() {
            self.evaluate(value, 0)?;
            self.emit(Code::Assign, Some(cell));
        } else {
            let value = self.operand(value, 0)?;
            self.index(target, 1)?;
            self.emit(Code::Load, Some(value));
            self.emit(Code::AssignElement, Some(cell));
        }
        Ok(())
    }

    fn index(&mut self, variable: &Variable, depth: usize) -> Result<(), Diagnostic> {
        let second = variable.subscripts.get(1).map(|one| self.operand(one, depth)).transpose()?;
        self.evaluate(&variable.subscripts[0], depth + 1)?;
        self.emit(if second.is_some() { Code::IndexPair } else { Code::Index }, second);
        Ok(())
    }

    /// A cell that holds the value of `formula`. The working cells below `depth` are in use.
    fn operand(&mut self, formula: &Formula, depth: usize) -> Result<usize, Diagnostic> {
        match &formula.shape {
            Shape::Atom(Atom::Number(number)) => {
                let word = BUILT_IN.convert(&number.exact()).map_err(|error| {
                    Diagnostic::error(formula.span, format!("this number is {error} for a word"))
                })?;
                let cell = self.cell(number.to_string(), Some(word));
                self.constants.push(Constant { cell, written: number.exact(), span: formula.span });
                Ok(cell)
            }
            Shape::Atom(Atom::Variable(plain)) if plain.subscripts.is_empty() => {
                self.variable(plain)
            }
            _ => {
                self.evaluate(formula, depth)?;
                let cell = self.cell(format!("work {}", depth + 1), None);
                self.emit(Code::Keep, Some(cell));
                Ok(cell)
            }
        }
    }

    /// Leaves the value of `formula` in the accumulator.
    fn evaluate(&mut self, formula: &Formula, depth: usize) -> Result<(), Diagnostic> {
        let (code, cell) = match &formula.shape {
            Shape::Atom(Atom::Variable(element)) if !element.subscripts.is_empty() => {
                self.index(element, depth)?;
                (Code::LoadElement, Some(self.variable(element)?))
            }
            Shape::Atom(_) => (Code::Load, Some(self.operand(formula, depth)?)),
            Shape::Binary(code, left, right) => {
                let right = self.operand(right, depth)?;
                self.evaluate(left, depth + 1)?;
                (*code, Some(right))
            }
            Shape::Apply(code, operands) => {
                operands.iter().try_for_each(|operand| self.evaluate(operand, depth))?;
                (*code, None)
            }
        };
        self.emit(code, cell);
        Ok(())
    }
}

//! Checks the types of a tree and codes it.

mod formula;
mod plan;
mod statement;
mod value;

use std::collections::HashMap;

use tpk_emulators::zuse::{self, MODEL, STORE_SIZE, floating};

use super::code::{Code, Order, Slot};
use super::store::Store;
use super::tree::{Tree, Variable};
use super::types::{Type, Types};
use crate::api::diagnostic::verdict;
use crate::toolkit::mistakes::OrNote;
use crate::{Constant, Diagnostic, Entry, Limits, Role, Span, Symbol};

/// The most words of one variable, and components of one list, that the workbench names.
const MOST_SYMBOLS: usize = 2048;
const LIST_SYMBOLS: usize = 32;

pub(super) struct Object {
    pub(super) code: Code,
    pub(super) listing: Vec<Entry>,
    pub(super) symbols: Vec<Symbol>,
    pub(super) numerals: Vec<Constant>,
    pub(super) warnings: Vec<Diagnostic>,
}

#[derive(Default)]
struct Compiler {
    types: Types,
    code: Code,
    store: Store,
    /// The statement of each order, and the one in hand.
    spans: Vec<Span>,
    span: Span,
    plans: HashMap<String, usize>,
    /// A variable that cannot be used has the reason, so that it is reported once.
    variables: HashMap<Variable, Result<Slot, Diagnostic>>,
    loops: Vec<statement::Loop>,
    /// The label at the end of the plan in hand.
    end: usize,
    constants: HashMap<(String, bool), Slot>,
    numerals: Vec<Constant>,
    temporaries: usize,
    /// What the names of the plan's variables begin with in the workbench.
    prefix: String,
    symbols: Vec<Symbol>,
    diagnostics: Vec<Diagnostic>,
    overfull: Option<Diagnostic>,
}

pub(super) fn compile(tree: &Tree, limits: &Limits) -> Result<Object, Vec<Diagnostic>> {
    let mut compiler = Compiler { types: Types::new(*limits), ..Compiler::default() };
    for declaration in &tree.declarations {
        compiler.diagnostics.extend(compiler.types.declare(declaration).err());
    }
    compiler.diagnostics = verdict(compiler.diagnostics)?;
    for plan in &tree.plans {
        compiler.attempt(|compiler| compiler.heading(plan));
    }
    compiler.diagnostics = verdict(compiler.diagnostics)?;
    compiler.refuse_recursion(&tree.plans);
    compiler.start(&tree.plans);
    for (index, plan) in tree.plans.iter().enumerate() {
        compiler.prefix =
            if tree.plans.len() > 1 { format!("P{}.", plan.number) } else { String::new() };
        compiler.attempt(|compiler| compiler.plan(index, plan));
    }
    compiler.attempt(|compiler| compiler.allocate(0).map(drop));
    compiler.finish()
}

impl Compiler {
    /// Does `work`, and keeps its mistake if it makes one.
    fn attempt<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T, Diagnostic>) -> Option<T> {
        work(self).or_note(&mut self.diagnostics)
    }

    fn emit(&mut self, order: Order) {
        self.code.orders.push(order);
        self.spans.push(self.span);
    }

    fn label(&mut self) -> usize {
        self.code.labels.push(0);
        self.code.labels.len() - 1
    }

    fn place(&mut self, label: usize) {
        self.code.labels[label] = self.code.orders.len();
    }

    fn allocate(&mut self, cells: usize) -> Result<usize, Diagnostic> {
        let first = self.store.0.len();
        if first + self.code.orders.len() + cells > STORE_SIZE {
            let message = format!(
                "the program is too big for the store: it needs more than {STORE_SIZE} words"
            );
            let error = Diagnostic::error(self.span, message).hint("use smaller arrays, or fewer");
            return Err(self.overfull.get_or_insert(error).clone());
        }
        self.store.0.resize(first + cells, 0);
        Ok(first)
    }

    fn slot(&mut self, of: Type, name: &str) -> Result<Slot, Diagnostic> {
        Ok(Slot::at(self.allocate(of.cells())?, of, name))
    }

    fn temporary(&mut self, of: Type) -> Result<Slot, Diagnostic> {
        self.temporaries += 1;
        self.slot(of, &format!("t{}", self.temporaries))
    }

    /// The constant that is written `name`. `set` stores it when it is first met.
    fn constant(
        &mut self,
        name: &str,
        of: Type,
        set: impl FnOnce(&mut Store, &Slot),
    ) -> Result<Slot, Diagnostic> {
        let key = (name.to_owned(), of == Type::Floating);
        if let Some(known) = self.constants.get(&key) {
            return Ok(known.clone());
        }
        let slot = self.slot(of, name)?;
        set(&mut self.store, &slot);
        self.constants.insert(key, slot.clone());
        Ok(slot)
    }

    /// Gives a symbol to each number in a variable.
    fn name(&mut self, variable: &Slot) {
        let (mut waiting, most) = (vec![variable.clone()], self.symbols.len() + MOST_SYMBOLS);
        while let Some(slot) = waiting.pop().filter(|_| self.symbols.len() < most) {
            let (name, cell) = (format!("{}{}", self.prefix, slot.name), slot.cell());
            let count = match slot.of {
                Type::Floating => {
                    self.symbols.push(Symbol::new(name, cell, &floating::FORM));
                    0
                }
                Type::Bits(width) if slot.of.cells() > 1 => {
                    let words = (0..width).step_by(zuse::WORD_BITS).zip(cell..).take(MOST_SYMBOLS);
                    let word =
                        |(bit, at)| Symbol::new(format!("{name}[{bit}…]"), at, &zuse::NATURAL);
                    self.symbols.extend(words.map(word));
                    0
                }
                Type::Bits(_) | Type::Whole { .. } => {
                    let form = if slot.of.is_signed() { &zuse::WHOLE } else { &zuse::NATURAL };
                    self.symbols.push(Symbol::new(name, cell, form));
                    0
                }
                Type::List(..) => {
                    self.symbols.push(Symbol::new(format!("N({name})"), cell, &zuse::NATURAL));
                    LIST_SYMBOLS
                }
                _ => slot.of.count().min(MOST_SYMBOLS),
            };
            waiting.extend((0..count).rev().filter_map(|number| slot.component(number)));
        }
    }

    fn finish(self) -> Result<Object, Vec<Diagnostic>> {
        let warnings = verdict(self.diagnostics)?;
        let code = Code { store: self.store.0, ..self.code };
        let constants = self.constants.values().map(|slot| Entry {
            address: slot.cell(),
            word: MODEL.write_word(code.store[slot.cell()].into()),
            text: format!("{}, as {}", slot.name, slot.of),
            role: Role::Data,
            span: None,
        });
        let orders = code.addresses().zip(&code.orders).zip(self.spans);
        let orders = orders.map(|((address, order), span)| Entry {
            address,
            word: String::new(),
            text: code.text(order),
            role: Role::Order,
            span: Some(span),
        });
        let listing = constants.chain(orders).collect();
        Ok(Object { code, listing, symbols: self.symbols, numerals: self.numerals, warnings })
    }
}

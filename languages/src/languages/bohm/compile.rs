//! Tree to three-address orders: the same orders that Böhm's method gives, and that
//! `programs/compiler.bohm` punches.

use std::collections::BTreeMap;
use std::ops::Range;

use tpk_emulators::bohm::{COUNTER, MODEL, NATURAL, Operand, Order, WORLD, Word};
use tpk_emulators::bug;

use super::pass::{self, Pass, Step};
use super::tree::{Name, PresetCell, Statement, Text};
use crate::toolkit::assembler::{Assembler, Assembly, Label};
use crate::{Diagnostic, Entry, Role, Symbol};

const LOWER_CASE: usize = 2;
const UPPER_CASE: usize = 28;
const OMEGA: usize = 998;
pub(super) const NEXT_FREE: usize = 999;

/// The cells that have no fixed use.
const FREE: Range<usize> = 54..OMEGA;

/// A program in its cells.
pub(super) struct Object {
    pub(super) start: usize,
    /// What the cells hold before the labels are read: constants and presets.
    pub(super) presets: Vec<(usize, Word)>,
    assembly: Assembly<Word>,
    cells: BTreeMap<Name, usize>,
    /// The cell of each label, with the address that it holds.
    labels: Vec<(usize, usize)>,
    code_end: usize,
}

/// Unless the operator says otherwise, the program goes at the very top of the store, which leaves
/// the most room below for the cells that it reaches through ↓.
pub(super) fn compile(text: &Text) -> Result<Object, Diagnostic> {
    let start = match text.origin {
        Some((origin, _)) if FREE.contains(&origin) => origin,
        Some((_, span)) => {
            return Err(Diagnostic::error(span, "a program starts in a cell from 054 to 997"));
        }
        None => FREE.end - assemble(text, FREE.start)?.assembly.words.len(),
    };
    let mut object = assemble(text, start)?;
    let taken = start..start + object.assembly.words.len();
    for preset in &text.presets {
        let address = match preset.cell {
            PresetCell::Named(name) => object.address(name),
            PresetCell::Address(cell) => {
                let is_free = |cell: &usize| FREE.contains(cell) && !taken.contains(cell);
                usize::try_from(cell).ok().filter(is_free).ok_or_else(|| {
                    let hint = format!(
                        "cells 054 to 997 are free, less the program at {:03} to {:03}",
                        taken.start,
                        taken.end - 1
                    );
                    Diagnostic::error(preset.span, format!("cell {cell:03} is not free")).hint(hint)
                })?
            }
        };
        object.presets.push((address, preset.value));
    }
    Ok(object)
}

fn assemble(text: &Text, start: usize) -> Result<Object, Diagnostic> {
    let mut compiler = Compiler { assembler: Assembler::new(start), cells: BTreeMap::new() };
    let mut labels = Vec::new();
    for statement in &text.statements {
        compiler.assembler.source(statement.span);
        match statement.label() {
            Some(label) => labels.push((compiler.cell(label.name), compiler.assembler.here())),
            None => compiler.statement(statement),
        }
    }
    for preset in &text.presets {
        if let PresetCell::Named(name) = preset.cell {
            compiler.cell(name);
        }
    }

    let Compiler { mut assembler, cells } = compiler;
    let code_end = assembler.here();
    assembler.source(None);
    assembler.word(Role::Order, Word::default());
    let mut presets = Vec::new();
    for (&name, &label) in &cells {
        if let Some(address) = fixed_address(name) {
            assembler.place_at(label, address);
            continue;
        }
        let word = if let Name::Numeral(word) = name { word } else { Word::default() };
        presets.extend(matches!(name, Name::Numeral(_)).then_some((assembler.here(), word)));
        assembler.place(label);
        assembler.word(Role::Data, word);
    }
    let assembly = assembler.finish(FREE.end, "the store of 1000 cells")?;
    let address = |label| assembly.addresses.of(label);
    let cells = cells.into_iter().map(|(name, label)| (name, address(label))).collect();
    let labels = labels.into_iter().map(|(label, place)| (address(label), place)).collect();
    Ok(Object { start, presets, assembly, cells, labels, code_end })
}

fn fixed_address(name: Name) -> Option<usize> {
    match name {
        Name::Counter => Some(COUNTER),
        Name::World => Some(WORLD),
        Name::Omega => Some(OMEGA),
        Name::NextFree => Some(NEXT_FREE),
        Name::Letter(letter @ 'a'..='z') => Some(LOWER_CASE + (letter as usize - 'a' as usize)),
        Name::Letter(letter) => Some(UPPER_CASE + (letter as usize - 'A' as usize)),
        Name::Primed(_) | Name::Numeral(_) | Name::Scratch(_) => None,
    }
}

struct Compiler {
    assembler: Assembler<Word>,
    cells: BTreeMap<Name, Label>,
}

impl Compiler {
    fn statement(&mut self, statement: &Statement) {
        let mut pass = Pass::default();
        pass::symbols(statement).into_iter().for_each(|symbol| pass.take(symbol));
        pass.steps.into_iter().for_each(|step| self.order(step));
    }

    fn order(&mut self, (first, code, second, result): Step) {
        let fields = [first, second, result].map(|field| (self.cell(field.name), field.indirect));
        self.assembler.refer(Role::Order, move |addresses| {
            let [first, second, result] =
                fields.map(|(label, indirect)| Operand { address: addresses.of(label), indirect });
            Order { first, code, second, result }.encode()
        });
    }

    fn cell(&mut self, name: Name) -> Label {
        *self.cells.entry(name).or_insert_with(|| self.assembler.label())
    }
}

impl Object {
    /// The cell of a name that the program uses.
    pub(super) fn address(&self, name: Name) -> usize {
        self.cells
            .get(&name)
            .copied()
            .or(fixed_address(name))
            .unwrap_or_else(|| bug("a name has no cell", OMEGA))
    }

    /// Böhm's m: bracket number f keeps its result in cell m + f.
    pub(super) fn scratch_base(&self) -> usize {
        let scratch = self.cells.iter().find_map(|(name, &cell)| match *name {
            Name::Scratch(number) => Some(cell - number),
            _ => None,
        });
        // A program that has no partial results never uses it.
        scratch.unwrap_or(OMEGA - 1)
    }

    /// The store as the loader leaves it.
    pub(super) fn store(&self) -> Vec<(usize, Word)> {
        let words = self.assembly.words.iter().map(|placed| (placed.address, placed.word));
        let places = self.labels.iter().copied().chain([(NEXT_FREE, self.code_end)]);
        let places = places.map(|(cell, place)| (cell, Word::wrapping(place as u128)));
        words.chain(self.presets.iter().copied()).chain(places).collect()
    }

    pub(super) fn listing(&self) -> Vec<Entry> {
        let names: BTreeMap<usize, Name> = self.cells.iter().map(|(&n, &cell)| (cell, n)).collect();
        let name = |address| names.get(&address).map(Name::to_string).unwrap_or_default();
        let store: BTreeMap<usize, Word> = self.store().into_iter().collect();
        let labels: BTreeMap<usize, usize> =
            self.labels.iter().map(|&(cell, at)| (at, cell)).collect();
        self.assembly.listing(&MODEL, |placed| {
            let word = store.get(&placed.address).copied().unwrap_or(placed.word);
            let text = match (names.get(&placed.address), Order::decode(word)) {
                (Some(Name::Numeral(_)), _) => format!("the number {}", word.value()),
                (Some(Name::Scratch(number)), _) => format!("#{number}, a partial result"),
                (Some(variable), _) => format!("the variable {variable}"),
                (None, Some(order)) => order.formula(name),
                (None, None) => "stop".to_owned(),
            };
            let label = labels.get(&placed.address).map(|&cell| name(cell) + ":");
            (word.value().into(), format!("{:<3} {text}", label.unwrap_or_default()))
        })
    }

    pub(super) fn symbols(&self) -> Vec<Symbol> {
        let shown = |name: Name| name.is_variable() || matches!(name, Name::Scratch(_));
        let cells = self.cells.iter().filter(|&(&name, _)| shown(name));
        cells.map(|(name, &address)| Symbol::new(name, address, &NATURAL)).collect()
    }
}

//! The cells of variables and constants: those that the programmer gave, and ours for the rest.

use std::collections::BTreeMap;

use tpk_emulators::Exact;
use tpk_emulators::rutishauser::{ROOT, STORE_SIZE};

use super::block::{Block, Key, word_of};
use super::linear::Linear;
use super::tree::{Meaning, Operand, Symbol, Text};
use crate::api::diagnostic::quoted;
use crate::toolkit::mistakes::blame;
use crate::{Constant, Diagnostic, Span};

/// The outermost loop has its index, its step and its last value here, and each other the next three.
pub(super) const INDICES: usize = 50;
/// What follows the name of an index in the names of those three cells.
pub(super) const PRIMES: [&str; 3] = ["", "′", "″"];
/// L1, which holds the address of the outermost loop's first statement. L2 follows.
pub(super) const RETURNS: usize = 81;
/// T, where an address is added up.
pub(super) const SUM: usize = 99;
/// Pq is cell 1000 − q.
pub(super) const MOST_PARTIALS: usize = STORE_SIZE - 1 - ROOT;

/// A line such as `a ≡ 100`.
pub(super) struct Placing {
    pub(super) key: Key,
    pub(super) subscripts: Vec<Linear>,
    pub(super) cell: i128,
    pub(super) span: Span,
}

pub(super) struct Storage {
    /// In order of appearance.
    pub(super) blocks: Vec<Block>,
    pub(super) partials: usize,
    positions: BTreeMap<Key, usize>,
    /// Each numeral, after the position of its block.
    numerals: Vec<(usize, Exact, Span)>,
    owners: Vec<Owner>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Owner {
    Nobody,
    Compiler,
    Block(usize),
}

impl Storage {
    /// What `text` needs, with no cells yet.
    pub(super) fn survey(text: &Text, diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut storage = Self {
            blocks: Vec::new(),
            partials: 0,
            positions: BTreeMap::new(),
            owners: vec![Owner::Nobody; STORE_SIZE],
            numerals: Vec::new(),
        };
        for (symbols, target) in text.formulas() {
            let pairs = symbols.iter().filter(|symbol| matches!(symbol, Symbol::Open)).count();
            storage.partials = storage.partials.max(pairs - 1);
            let read = symbols.iter().filter_map(Symbol::operand).map(|operand| (operand, false));
            for (operand, is_assigned) in read.chain([(target, true)]) {
                diagnostics.extend(storage.note(operand, is_assigned).err());
            }
        }
        let partials = STORE_SIZE - storage.partials..STORE_SIZE;
        for cell in [0, ROOT].into_iter().chain(INDICES..=SUM).chain(partials) {
            storage.owners[cell] = Owner::Compiler;
        }
        storage
    }

    /// The numerals, once the blocks have their cells.
    pub(super) fn constants(&self) -> Vec<Constant> {
        let numerals = self.numerals.iter().cloned();
        numerals
            .map(|(position, written, span)| Constant {
                cell: self.blocks[position].first,
                written,
                span,
            })
            .collect()
    }

    fn note(&mut self, operand: &Operand, is_assigned: bool) -> Result<(), Diagnostic> {
        let span = operand.span;
        let (key, name, ranges) = match &operand.meaning {
            Meaning::Address(_) => return Ok(()),
            Meaning::Constant(number) => (Key::constant(number, span)?, &operand.text, Vec::new()),
            Meaning::Variable(name, subscripts) => {
                (Key::Variable(name.clone()), name, subscripts.iter().map(|it| it.range).collect())
            }
        };
        let position = *self.positions.entry(key.clone()).or_insert(self.blocks.len());
        if let Meaning::Constant(number) = &operand.meaning {
            self.numerals.push((position, number.exact(), span));
        }
        let Some(block) = self.blocks.get_mut(position) else {
            self.blocks.push(Block {
                key,
                name: name.clone(),
                span,
                ranges,
                first: 0,
                is_assigned,
            });
            return Ok(());
        };
        if block.ranges.len() != ranges.len() {
            return Err(block.other_rank(span));
        }
        for ([low, high], [least, greatest]) in block.ranges.iter_mut().zip(ranges) {
            (*low, *high) = (least.min(*low), greatest.max(*high));
        }
        block.is_assigned |= is_assigned;
        Ok(())
    }

    /// Gives each block its cells: first those in `placings`, and then the others from 100 on.
    pub(super) fn assign(&mut self, placings: &[Placing], diagnostics: &mut Vec<Diagnostic>) {
        let mut is_placed = vec![false; self.blocks.len()];
        for placing in placings {
            let Some(&position) = self.positions.get(&placing.key) else {
                diagnostics
                    .push(Diagnostic::warning(placing.span, "the program does not use this"));
                continue;
            };
            diagnostics.extend(match std::mem::replace(&mut is_placed[position], true) {
                true => Some(Diagnostic::error(placing.span, "this has been given a cell already")),
                false => self.place(position, placing).unwrap_or_else(Some),
            });
        }
        for position in (0..self.blocks.len()).filter(|&position| !is_placed[position]) {
            let block = &self.blocks[position];
            let Some(first) = self.gap(SUM, block.size()) else {
                let message = format!("the store has no room for {}", quoted(&block.name));
                let hint = "it has 1000 cells, and the longest free run is from 100 to 799";
                return diagnostics.push(Diagnostic::error(block.span, message).hint(hint));
            };
            self.take(position, first);
        }
    }

    /// `Ok` may have a warning.
    fn place(&mut self, position: usize, line: &Placing) -> Result<Option<Diagnostic>, Diagnostic> {
        let block = &self.blocks[position];
        let outside = || blame(line.span, &block.name, "would not fit the store");
        if block.size() > STORE_SIZE {
            return Err(outside());
        }
        let first = line.cell - block.named(&line.subscripts, line.span)?;
        let first = usize::try_from(first).map_err(|_| outside())?;
        let owners = self.owners.get(first..first + block.size()).ok_or_else(outside)?;
        let mut warning = None;
        for (offset, &owner) in owners.iter().enumerate() {
            let lies = || {
                format!(
                    "{} lies in cell {}",
                    quoted(&block.element(offset as i128)),
                    first + offset
                )
            };
            match owner {
                Owner::Compiler => {
                    let message = format!("{}, which the compiler uses", lies());
                    return Err(Diagnostic::error(line.span, message).hint(
                        "it keeps 0, 50 to 99, 800, and the last cells for partial results",
                    ));
                }
                Owner::Block(other) if warning.is_none() => {
                    let other = &self.blocks[other];
                    let name = other.element((first + offset - other.first) as i128);
                    let message = format!("{}, and so does {}", lies(), quoted(&name));
                    warning = Some(Diagnostic::warning(line.span, message));
                }
                _ => {}
            }
        }
        self.take(position, first);
        Ok(warning)
    }

    fn take(&mut self, position: usize, first: usize) {
        self.blocks[position].first = first;
        self.owners[first..first + self.blocks[position].size()].fill(Owner::Block(position));
    }

    /// The start of the first `size` free cells in a row, from `from` on.
    pub(super) fn gap(&self, from: usize, size: usize) -> Option<usize> {
        self.free_runs().find(|&(start, length)| start >= from && length >= size).map(|run| run.0)
    }

    /// The start and length of each run of free cells.
    pub(super) fn free_runs(&self) -> impl Iterator<Item = (usize, usize)> {
        let runs = self
            .owners
            .chunk_by(|a, b| a == b)
            .scan(0, |next, run| Some((std::mem::replace(next, *next + run.len()), run)));
        runs.filter(|(_, run)| run[0] == Owner::Nobody).map(|(start, run)| (start, run.len()))
    }

    pub(super) fn block(&self, key: &Key) -> Option<&Block> {
        self.positions.get(key).map(|&position| &self.blocks[position])
    }

    /// The block of an operand that has one.
    pub(super) fn block_of(&self, operand: &Operand) -> Option<&Block> {
        self.block(&match &operand.meaning {
            Meaning::Address(_) => return None,
            Meaning::Constant(number) => Key::Constant(word_of(number).ok()?),
            Meaning::Variable(name, _) => Key::Variable(name.clone()),
        })
    }

    /// α + Σ cⱼiⱼ for an operand.
    pub(super) fn address(&self, operand: &Operand) -> Linear {
        let subscripts = match &operand.meaning {
            Meaning::Address(address) => return *address,
            Meaning::Constant(_) => &[][..],
            Meaning::Variable(_, subscripts) => subscripts,
        };
        self.block_of(operand).map_or_else(Linear::default, |block| {
            block.offset(subscripts.iter().map(|it| it.form)).plus(1, (block.first as i128).into())
        })
    }
}

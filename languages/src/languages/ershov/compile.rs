//! Gives each quantity its cell, and makes the loops move the addresses of their own orders.
//!
//! An order with moving addresses belongs to the innermost loop on which they depend. That loop
//! builds it afresh from a pattern at `[`, and adds the coefficients to it at `]`.

use std::collections::{BTreeMap, HashMap};

use tpk_emulators::three_address::{Code, Order, Word};
use tpk_emulators::{Exact, OrBug, besm};

use super::lower::{Named, Step, lower};
use super::table::{Element, Kind, Table};
use super::tree::Statement;
use crate::backends::three_address::{Address, Emitter, Operand as Cell};
use crate::toolkit::assembler::Label;
use crate::{Constant, Diagnostic, Entry, Span, Symbol};

/// Cell 0 always holds zero.
pub(super) const ORIGIN: usize = 1;

pub(super) struct Assembled {
    pub(super) words: Vec<(usize, Word)>,
    pub(super) listing: Vec<Entry>,
    pub(super) symbols: Vec<Symbol>,
    pub(super) constants: Vec<Constant>,
}

/// An order whose addresses move.
struct Site {
    label: Label,
    /// By each index's place in the table, its coefficients in the three addresses.
    coefficients: BTreeMap<usize, [i64; 3]>,
}

struct Loop {
    index: usize,
    /// The first value, if that is a number. The patterns then have it in them already.
    start: Option<i64>,
    sites: Vec<Site>,
}

struct Assembler<'a> {
    table: &'a Table,
    emitter: Emitter,
    arrays: Vec<Label>,
    /// By its place in the table, the cell of each quantity that is not an element.
    cells: HashMap<usize, Address>,
    working: Vec<Label>,
}

pub(super) fn assemble(scheme: &[Statement], table: &Table) -> Result<Assembled, Diagnostic> {
    let mut assembler = Assembler::new(table)?;
    let steps = lower(scheme, table, &mut assembler.emitter);
    let (loops, sites) = assembler.find_sites(&steps);
    let (mut ahead, mut open) = (loops.iter(), Vec::new());
    for (at, (span, step)) in steps.iter().enumerate() {
        assembler.emitter.source(*span);
        match step {
            Step::Place(label) => assembler.emitter.place(*label),
            Step::Order(order) => {
                assembler.order(*order, sites.get(&at).map(|&(label, it)| (label, &loops[it])));
            }
            Step::Open(_) => open.extend(ahead.next().inspect(|it| assembler.set_addresses(it))),
            Step::Advance => open.pop().into_iter().for_each(|it| assembler.move_addresses(it)),
        }
    }
    assembler.finish()
}

impl<'a> Assembler<'a> {
    fn new(table: &'a Table) -> Result<Self, Diagnostic> {
        let (mut emitter, mut cells) = (Emitter::new(&besm::DESIGN), HashMap::new());
        let arrays = table.arrays.iter().map(|it| emitter.cells(it.size, &it.name.text)).collect();
        for (place, quantity) in table.quantities.iter().enumerate() {
            let name = &quantity.name.text;
            match quantity.name.word().transpose()?.zip(quantity.name.number.as_ref()) {
                Some((word, number)) => cells
                    .insert(place, emitter.numeral(word, name, number.exact(), quantity.name.span)),
                None if matches!(quantity.kind, Kind::Element(_)) => None,
                None => cells.insert(place, emitter.cells(1, name).into()),
            };
        }
        Ok(Self { table, emitter, arrays, cells, working: Vec::new() })
    }

    /// The loops in the order in which they open; and by its step, each site's label and loop.
    fn find_sites(
        &mut self,
        steps: &[(Span, Step)],
    ) -> (Vec<Loop>, HashMap<usize, (Label, usize)>) {
        let (mut loops, mut sites) = (Vec::<Loop>::new(), HashMap::new());
        // An element is used only inside its loops, so each is the latest loop on its index.
        let mut latest = HashMap::new();
        for (at, (_, step)) in steps.iter().enumerate() {
            match *step {
                Step::Open(index) => {
                    let bounds = self.table.bounds(&self.table.quantities[index].name);
                    let start = bounds.and_then(|[from, _]| from.whole());
                    latest.insert(index, loops.len());
                    loops.push(Loop { index, start, sites: Vec::new() });
                }
                Step::Order(order) => {
                    let coefficients = self.coefficients(order);
                    if let Some(&owner) = coefficients.keys().filter_map(|it| latest.get(it)).max()
                    {
                        let label = self.emitter.label();
                        loops[owner].sites.push(Site { label, coefficients });
                        sites.insert(at, (label, owner));
                    }
                }
                Step::Place(_) | Step::Advance => {}
            }
        }
        (loops, sites)
    }

    fn coefficients(&self, order: Order<Cell<Named>>) -> BTreeMap<usize, [i64; 3]> {
        let mut coefficients = BTreeMap::<_, [i64; 3]>::new();
        for (field, cell) in order.addresses.into_iter().enumerate() {
            for (index, coefficient) in self.element(cell).iter().flat_map(|it| &it.1.terms) {
                if let Some(index) = self.table.place(&index.key) {
                    coefficients.entry(index).or_default()[field] = *coefficient;
                }
            }
        }
        coefficients
    }

    fn order(&mut self, order: Order<Cell<Named>>, site: Option<(Label, &Loop)>) {
        let mut addresses = order.addresses.map(|cell| self.address(cell));
        if let Some((label, owner)) = site {
            self.emitter.place(label);
            let steps = self.coefficients(order).remove(&owner.index).unwrap_or_default();
            for (address, step) in addresses.iter_mut().zip(steps) {
                if let Address::After(_, offset) = address {
                    *offset += step * owner.start.unwrap_or(0);
                }
            }
        }
        self.emitter.order(order.code, addresses);
        let names = order.addresses.map(|cell| self.element(cell).map(|(name, _)| name.to_owned()));
        self.emitter.alias(names);
    }

    fn set_addresses(&mut self, owner: &Loop) {
        for site in &owner.sites {
            let (mut base, label) = (self.emitter.original(site.label), site.label.into());
            for (&index, &steps) in &site.coefficients {
                if index != owner.index || owner.start.is_none() {
                    let steps = self.emitter.steps(steps);
                    let [index, shift] = [Cell::Named(Named::Quantity(index)), Cell::Work(0)]
                        .map(|cell| self.address(cell));
                    self.emitter.order(Code::MultiplyAddresses, [steps, index, shift]);
                    self.emitter.order(Code::AddAddresses, [base, shift, label]);
                    base = label;
                }
            }
            if base != label {
                self.emitter.restore(site.label);
            }
        }
    }

    fn move_addresses(&mut self, owner: &Loop) {
        for site in &owner.sites {
            let steps = site.coefficients.get(&owner.index).copied().unwrap_or_default();
            self.emitter.modify(site.label, steps);
        }
    }

    fn element(&self, cell: Cell<Named>) -> Option<(&'a str, &'a Element)> {
        let Cell::Named(Named::Quantity(place)) = cell else { return None };
        let name = &self.table.quantities[place].name;
        Some((&name.text, self.table.element(name)?))
    }

    /// For an element, its address when all its indices are 0.
    fn address(&mut self, cell: Cell<Named>) -> Address {
        match (cell, self.element(cell)) {
            (_, Some((_, element))) => Address::After(self.arrays[element.array], element.offset),
            (Cell::Zero, _) => Address::ZERO,
            (Cell::Named(Named::Quantity(place)), _) => self.cells[&place],
            (Cell::Named(Named::Plain(address)), _) => address,
            (Cell::Named(Named::One), _) => {
                let one = besm::DESIGN.number(&Exact::from_integer(1.into()));
                self.emitter.constant(one.or_bug("the BESM holds 1"), "1")
            }
            (Cell::Work(number), _) => {
                for next in self.working.len()..=number {
                    self.working.push(self.emitter.cells(1, format!("r{}′", next + 1)));
                }
                self.working[number].into()
            }
        }
    }

    fn finish(self) -> Result<Assembled, Diagnostic> {
        let object = self.emitter.finish(ORIGIN, besm::MODEL.store_size, "the BESM's store")?;
        let mut symbols = Vec::new();
        for (array, &label) in self.table.arrays.iter().zip(&self.arrays) {
            let (name, first) = (&array.name.text, object.address(label));
            let cell = |n| Symbol::new(format!("{name}[{n}]"), first + n, &besm::FLOATING);
            symbols.extend((0..array.size).map(cell));
        }
        for (&place, &address) in &self.cells {
            let name = &self.table.quantities[place].name;
            if name.number.is_none() {
                symbols.push(Symbol::new(&name.text, object.address(address), &besm::FLOATING));
            }
        }
        Ok(Assembled {
            words: object.words,
            listing: object.listing,
            symbols,
            constants: object.constants,
        })
    }
}

//! The static coding: orders for each box that has a Roman numeral, and none for any other.

use std::collections::{BTreeMap, BTreeSet};

use tpk_emulators::ias::{self, Code, Location};

use super::arithmetic::{Coder, Operand};
use super::check::{landing, outright, working_cell};
use super::holdings::{self, Form, meant};
use super::linear::Linear;
use super::plan::{Mark, Plan, Planner};
use super::tree::{Cell, Diagram, Kind, Node, Transfer, stated_scale};
use crate::api::diagnostic::verdict;
use crate::backends::ias::{Address, Finished, Image};
use crate::toolkit::assembler::Label;
use crate::{Constant, Diagnostic, Entry, Role, Symbol};

/// A diagram, and where its parts have come to lie.
pub(super) struct Coded {
    pub(super) diagram: Diagram,
    pub(super) image: Image,
    /// The address of each cell, and its scale if it always has the same.
    pub(super) cells: BTreeMap<Cell, (usize, Option<i32>)>,
    /// The address of cell 0 of each array.
    pub(super) origins: BTreeMap<char, usize>,
    /// For each node, the first order from there on.
    pub(super) landings: Vec<Location>,
    /// The order that finishes the work of each box, and the box.
    pub(super) last_orders: BTreeMap<Location, usize>,
    /// Each order whose address changes, and the array that it must stay within.
    pub(super) modified: BTreeMap<Location, char>,
}

pub(super) fn compile(
    diagram: Diagram,
) -> Result<(Coded, Vec<Entry>, Vec<Constant>), Vec<Diagnostic>> {
    let (mut coder, mut mistakes) = (Coder::new(), Vec::new());
    let scales = allocate(&diagram, &mut coder);
    let tables = holdings::tables(&diagram);
    let target = |node| landing(&diagram, node).unwrap_or(node);
    let coded: Vec<usize> =
        (0..diagram.nodes.len()).filter(|&it| diagram.nodes[it].is_coded()).collect();
    let starts: BTreeMap<usize, Label> =
        coded.iter().map(|&it| (it, coder.object.label())).collect();
    if coded[0] != target(diagram.start) {
        coder.object.jump(starts[&target(diagram.start)]);
    }
    let mut last_orders = Vec::new();
    for pair in coded.windows(2) {
        let (index, node) = (pair[0], &diagram.nodes[pair[0]]);
        let (planner, last) =
            (Planner { diagram: &diagram, table: &tables[index] }, coder.object.label());
        coder.object.place(starts[&index]);
        if let Kind::Alternative(_, plus) = node.kind {
            mistakes.extend(alternative(node, &planner, &mut coder).err());
            coder.object.place(last);
            coder.object.branch(starts[&target(plus)]).note(name(&diagram.nodes[target(plus)]));
        } else if let Err(found) = operation(node.transfers(), &planner, &mut coder, last) {
            mistakes.extend(found);
        }
        last_orders.push((last, index));
        if target(node.next) != pair[1] {
            coder
                .object
                .jump(starts[&target(node.next)])
                .note(name(&diagram.nodes[target(node.next)]));
        }
    }
    verdict(mistakes)?;
    coder.object.source(None);
    coder.object.place(starts[&(diagram.nodes.len() - 1)]);
    coder.object.halt();

    let Finished { image, mut listing, addresses, constants, .. } = coder.object.finish()?;
    listing.extend(diagram.nodes.iter().enumerate().filter_map(uncoded_entry));
    let cell = |(cell, address): (Cell, Address)| (cell, (addresses.of(address), scales[&cell]));
    let coded = Coded {
        image,
        cells: coder.cells.into_iter().map(cell).collect(),
        origins: coder
            .origins
            .into_iter()
            .map(|(area, label)| (area, addresses.of(label)))
            .collect(),
        landings: (0..diagram.nodes.len())
            .map(|node| addresses.location(starts[&target(node)]))
            .collect(),
        last_orders: last_orders
            .into_iter()
            .map(|(at, node)| (addresses.location(at), node))
            .collect(),
        modified: coder
            .modified
            .into_iter()
            .map(|(at, area)| (addresses.location(at), area))
            .collect(),
        diagram,
    };
    Ok((coded, listing, constants))
}

impl Coded {
    pub(super) fn symbols(&self) -> Vec<Symbol> {
        let symbol = |(cell, &(address, scale)): (&Cell, &(usize, Option<i32>))| {
            Symbol::new(cell, address, scale.map_or(&ias::FRACTION, ias::scaled))
        };
        self.cells.iter().map(symbol).collect()
    }
}

fn name(node: &Node) -> String {
    if matches!(node.kind, Kind::End) { "the end".into() } else { format!("box {}", node.label) }
}

/// A box or table that has no orders stands in the source map at a place beyond the store, so
/// that a run can pause or fail there.
pub(super) fn uncoded_entry((index, node): (usize, &Node)) -> Option<Entry> {
    let what = match node.kind {
        Kind::Substitution(_) => "substitution",
        Kind::Assertion(_) => "assertion",
        Kind::Interval(_) if !node.lines.is_empty() => "storage table",
        _ => return None,
    };
    let (address, span) = (ias::STORE_SIZE + index, Some(node.span));
    let text = format!("{what} {} (no order)", node.lines.join("; "));
    Some(Entry { address, word: String::new(), text, role: Role::Note, span })
}

/// Gives every cell its word, and says which have one scale throughout.
fn allocate(diagram: &Diagram, coder: &mut Coder) -> BTreeMap<Cell, Option<i32>> {
    let mut forms: BTreeMap<Cell, BTreeSet<Form>> = BTreeMap::new();
    for transfer in diagram.transfers() {
        if let Some(cell) = working_cell(diagram, transfer) {
            forms.entry(cell).or_default().insert(meant(&transfer.value).0);
        }
    }
    coder.cells.extend(forms.keys().map(|&cell| (cell, coder.object.block(1).into())));
    for storage in &diagram.storage {
        let origin = coder.object.block(storage.indices.as_ref().map_or(1, |all| all.end() + 1));
        coder.origins.insert(storage.area, origin);
        for cell in storage.cells() {
            coder.cells.insert(cell, Address::After(origin, cell.index.unwrap_or(0)));
            forms.insert(cell, [Form::Scaled(storage.scale)].into());
        }
    }
    let scale = |forms: BTreeSet<Form>| match Vec::from_iter(forms)[..] {
        [Form::Scaled(scale)] => Some(scale),
        _ => None,
    };
    forms.into_iter().map(|(cell, forms)| (cell, scale(forms))).collect()
}

/// Only the sign matters, so a quantity with no scale takes the largest among its parts.
fn alternative(node: &Node, planner: &Planner<'_>, coder: &mut Coder) -> Result<(), Diagnostic> {
    let Kind::Alternative(quantity, _) = &node.kind else { return Ok(()) };
    coder.object.source(node.span);
    coder.in_use = 0;
    let stated = stated_scale(quantity);
    let plan = planner.value(stated.as_ref().map_or(quantity, |(_, meant)| meant))?;
    let scale = stated.map(|(scale, _)| scale).or(plan.largest_scale()).unwrap_or(ias::BITS);
    coder.value(&plan, scale, scale)
}

/// A transfer, planned.
struct Line<'a> {
    transfer: &'a Transfer,
    value: Result<(Plan, i32), Mark>,
    destination: Result<Cell, Mark>,
}

impl<'a> Line<'a> {
    fn new(transfer: &'a Transfer, planner: &Planner<'_>) -> Result<Self, Diagnostic> {
        let (form, quantity) = meant(&transfer.value);
        let storage = planner.diagram.area(transfer.area);
        if let Some(storage) = storage.filter(|it| form != Form::Scaled(it.scale)) {
            let (area, scale) = (storage.area, -storage.scale);
            let is_zero = Linear::of(&quantity) == Linear::default();
            if !is_zero || form == Form::Mark {
                let message = format!(
                    "{area} keeps its numbers at the scale 2^{scale}, and this has another"
                );
                let hint = format!(
                    "write `2^{scale}` before the whole formula, with brackets round a sum"
                );
                return Err(Diagnostic::error(transfer.value.span, message).hint(hint));
            }
        }
        let value = match form {
            Form::Scaled(scale) => Ok((planner.value(&quantity)?, scale)),
            Form::Mark => Err(planner.mark(&quantity)?),
        };
        let cell = outright(transfer.area, transfer.index.as_ref());
        let destination = match (cell, storage.zip(transfer.index.as_ref())) {
            (None, Some((storage, subscript))) => Err(planner.mark_of(storage, subscript)?),
            _ => Ok(cell.unwrap_or(Cell { area: transfer.area, index: None })),
        };
        Ok(Self { transfer, value, destination })
    }

    /// Whether it reads anything that `earlier` overwrites.
    fn needs_old(&self, earlier: &Self, diagram: &Diagram) -> bool {
        let area = earlier.transfer.area;
        let is_changed = |cell: Cell| match earlier.destination {
            Ok(filled) if diagram.area(area).is_none() => cell == filled,
            _ => cell.area == area,
        };
        let mut marks =
            [self.value.as_ref().err(), self.destination.as_ref().err()].into_iter().flatten();
        self.value.iter().any(|(plan, _)| plan.reads(&is_changed))
            || marks.any(|it| it.reads(&is_changed))
    }
}

/// All the lines of a box speak of the store as it was on entry, so a value waits until the end
/// if its cell is still needed. `last` is placed on the final order.
fn operation(
    transfers: &[Transfer],
    planner: &Planner<'_>,
    coder: &mut Coder,
    last: Label,
) -> Result<(), Vec<Diagnostic>> {
    let (mut lines, mut mistakes) = (Vec::new(), Vec::new());
    for transfer in transfers {
        Line::new(transfer, planner).map_or_else(|it| mistakes.push(it), |it| lines.push(it));
    }
    let (mut waiting, mut stores) = (Vec::new(), lines.len());
    let mut store = |coder: &mut Coder, (order, cell): (Label, Operand), is_number: bool| {
        stores -= 1;
        [order]
            .into_iter()
            .chain((stores == 0).then_some(last))
            .for_each(|it| coder.object.place(it));
        match is_number {
            true => coder.on(Code::Store, &cell),
            false => drop(coder.object.order(Code::Store, cell.address).note(cell.name)),
        }
    };
    coder.in_use = 0;
    for (index, line) in lines.iter().enumerate() {
        coder.object.source(line.transfer.span);
        let is_needed =
            lines[index + 1..].iter().any(|later| later.needs_old(line, planner.diagram));
        match compute(line, coder) {
            Err(mistake) => mistakes.push(mistake),
            Ok(to) if is_needed => waiting.push((line, coder.keep(to.1.scale), to)),
            Ok(to) => store(coder, to, line.value.is_ok()),
        }
    }
    for (line, kept, to) in waiting {
        coder.object.source(line.transfer.span);
        coder.on(Code::Load, &kept);
        store(coder, to, line.value.is_ok());
    }
    verdict(mistakes).map(drop)
}

/// Leaves the line's value in A, and gives the label and operand of the order that is to store it.
fn compute(line: &Line<'_>, coder: &mut Coder) -> Result<(Label, Operand), Diagnostic> {
    let (area, scale) = (line.transfer.area, line.value.as_ref().map_or(0, |(_, scale)| *scale));
    let destination = match &line.destination {
        Ok(cell) => (coder.object.label(), coder.cell(*cell, scale)),
        Err(mark) => {
            let operand =
                Operand { address: Address::Number(0), scale, name: format!("{area}.…") };
            (coder.aim(mark, area)?, operand)
        }
    };
    match &line.value {
        Ok((plan, _)) => coder.value(plan, scale, scale)?,
        Err(mark) => coder.mark(mark)?,
    }
    Ok(destination)
}

//! What each working cell holds on the way into each box, in the notation that is then in force.
//!
//! This is the storage table of every constancy interval. The coder works it out, and adds what
//! the programmer's own tables say, since the run will check those.

use std::collections::BTreeSet;
use std::rc::Rc;

use tpk_emulators::OrBug;

use super::check::{outright, working_cell};
use super::linear::Linear;
use super::tree::{Cell, Claim, Diagram, Kind, Node, Operator, Term, marked, stated_scale};
use crate::toolkit::formula::Shape;
use crate::toolkit::relation::Relation;

/// How a word stands for a quantity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Form {
    /// It is the quantity divided by 2 to this power.
    Scaled(i32),
    /// It is the position mark of the quantity.
    Mark,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Holding {
    pub(super) cell: Cell,
    pub(super) form: Form,
    pub(super) quantity: Linear,
}

pub(super) type Table = BTreeSet<Rc<Holding>>;

/// The quantity that a word is written to stand for. With no scale stated it is a plain fraction.
pub(super) fn meant(word: &Term) -> (Form, Term) {
    match (marked(word), stated_scale(word)) {
        (Some(address), _) => (Form::Mark, address.clone()),
        (None, Some((scale, quantity))) => (Form::Scaled(scale), quantity),
        (None, None) => (Form::Scaled(0), word.clone()),
    }
}

/// A table for each node: what holds along every arrow into it.
pub(super) fn tables(diagram: &Diagram) -> Vec<Table> {
    let mut tables: Vec<Option<Table>> = vec![None; diagram.nodes.len()];
    tables[diagram.start] = Some(Table::new());
    let mut changed = BTreeSet::from([diagram.start]);
    while let Some(index) = changed.pop_first() {
        let node = &diagram.nodes[index];
        let leaving =
            after(diagram, node, tables[index].clone().or_bug("a node that changed has a table"));
        for exit in node.exits() {
            let common = tables[exit].as_ref().map_or(leaving.clone(), |known| known & &leaving);
            if tables[exit].as_ref().is_none_or(|known| known.len() > common.len()) {
                tables[exit] = Some(common);
                changed.insert(exit);
            }
        }
    }
    tables.into_iter().map(Option::unwrap_or_default).collect()
}

fn after(diagram: &Diagram, node: &Node, mut table: Table) -> Table {
    if let Kind::Substitution(changes) = &node.kind {
        // After `n → i`, the storage of n holds i as well.
        let is_taken =
            |name| changes.iter().any(|(meaning, _)| Linear::of(meaning) == Linear::name(name));
        for storage in diagram.storage.iter().filter(|it| it.indices.is_none() && is_taken(it.name))
        {
            let (cell, form) =
                (Cell { area: storage.area, index: None }, Form::Scaled(storage.scale));
            table.insert(Rc::new(Holding { cell, form, quantity: Linear::name(storage.name) }));
        }
        return substituted(&table, changes);
    }
    table.extend(node.claims().iter().filter_map(|claim| stated(diagram, claim)));
    for transfer in node.transfers() {
        if let Some(cell) = working_cell(diagram, transfer) {
            table.retain(|held| held.cell != cell);
            table.insert(holding(cell, &transfer.value));
        }
    }
    // A name that has storage of its own means whatever is there now.
    for storage in node.transfers().iter().filter_map(|transfer| diagram.area(transfer.area)) {
        table.retain(|held| match storage.indices {
            Some(_) => !held.quantity.encloses(storage.name),
            None => !held.quantity.mentions(storage.name) && held.cell.area != storage.area,
        });
    }
    table
}

fn holding(cell: Cell, word: &Term) -> Rc<Holding> {
    let (form, quantity) = meant(word);
    Rc::new(Holding { cell, form, quantity: Linear::of(&quantity) })
}

fn stated(diagram: &Diagram, claim: &Claim) -> Option<Rc<Holding>> {
    let Shape::Apply(Operator::Cell(area), subscript) = &claim.left.shape else { return None };
    let is_entry = claim.relation == Relation::Equal && diagram.area(*area).is_none();
    Some(holding(outright(*area, subscript.first()).filter(|_| is_entry)?, &claim.right))
}

/// The same words in the new notation. What cannot be said in it is forgotten.
fn substituted(table: &Table, changes: &[(Term, char)]) -> Table {
    let changes: Vec<_> =
        changes.iter().map(|(meaning, name)| (Linear::of(meaning), *name)).collect();
    let mut new = Table::new();
    for held in table {
        let mut restate = |quantity| new.insert(Rc::new(Holding { quantity, ..(**held).clone() }));
        for (_, name) in changes.iter().filter(|(meaning, _)| *meaning == held.quantity) {
            restate(Linear::name(*name));
        }
        // After `i - 1 → i`, what was i is i + 1.
        let mut mentioned = changes.iter().filter(|(_, name)| held.quantity.mentions(*name));
        let stepped = mentioned.try_fold(held.quantity.clone(), |mut quantity, (meaning, name)| {
            let step =
                meaning.excess_over(&Linear::name(*name)).filter(|_| !quantity.encloses(*name))?;
            quantity.constant -= step * quantity.multiple_of(*name);
            Some(quantity)
        });
        stepped.map(restate);
    }
    new
}

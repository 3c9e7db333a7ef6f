//! The IAS machine, and a reader who follows its way through the diagram.
//!
//! Passing a substitution, an assertion or a table is a step of the run that takes no time and
//! changes no word.

use std::sync::Arc;

use tpk_emulators::ias::{self, Processor};
use tpk_emulators::{Decimal, Machine, Picture, Stop, Trace};

use super::compile::{Coded, uncoded_entry};
use super::draw;
use super::notation::{Meanings, Notation};
use super::tree::{Cell, Kind, Node};
use crate::backends::ias::Operator;
use crate::toolkit::monitor::forward_to;

const SHOWN_DIGITS: u32 = 7;

#[derive(Clone)]
pub(super) struct Monitor {
    processor: Processor<Operator>,
    coded: Arc<Coded>,
    /// The node that the run is in, or is on its way to.
    at: usize,
    meanings: Meanings,
}

impl Monitor {
    pub(super) fn new(processor: Processor<Operator>, coded: Arc<Coded>) -> Self {
        let start = coded.diagram.start;
        let mut monitor = Self { processor, coded, at: start, meanings: Meanings::new() };
        monitor.go_to(start);
        monitor
    }

    /// Follows an arrow, past any intervals that have no table.
    fn go_to(&mut self, node: usize) {
        let nodes = &self.coded.diagram.nodes;
        self.at = node;
        while !nodes[self.at].is_coded() && nodes[self.at].lines.is_empty() {
            self.at = nodes[self.at].next;
        }
    }

    /// The node to pass next, once the machine has made the jumps that lead beyond it.
    fn passing(&self) -> Option<&Node> {
        let has_landed = self.processor.core().location == self.coded.landings[self.at];
        Some(&self.coded.diagram.nodes[self.at]).filter(|node| !node.is_coded() && has_landed)
    }

    fn pass(&self, node: &Node) -> Result<Meanings, Stop> {
        let store = &self.processor.core().store;
        let notation = Notation { coded: &self.coded, store, meanings: &self.meanings };
        for claim in node.claims() {
            let what =
                if matches!(node.kind, Kind::Assertion(_)) { "assertion" } else { "table's entry" };
            let fail = |why| Stop::Fault(format!("the {what} {} does not hold: {why}", claim.text));
            notation.check(claim).map_err(fail)?;
        }
        let mut meanings = self.meanings.clone();
        if let Kind::Substitution(changes) = &node.kind {
            for (meaning, name) in changes {
                meanings.remove(name);
                meanings.extend(notation.value(meaning).map(|value| (*name, value)));
            }
        }
        Ok(meanings)
    }

    /// Refuses an order whose address a position mark has carried out of its array.
    fn check_address(&self) -> Result<(), Stop> {
        let core = self.processor.core();
        let Some(&area) = self.coded.modified.get(&core.location) else { return Ok(()) };
        let index = core.order().address() as i64 - self.coded.origins[&area] as i64;
        let cell = usize::try_from(index).map(|index| Cell { area, index: Some(index) });
        match cell.is_ok_and(|cell| self.coded.cells.contains_key(&cell)) {
            true => Ok(()),
            false => Err(Stop::Fault(format!("{area}.{index} is beyond the storage of {area}"))),
        }
    }
}

impl Machine for Monitor {
    forward_to!(processor);

    fn obey(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        if let Some(node) = self.passing() {
            let next = node.next;
            self.meanings = self.pass(node)?;
            self.go_to(next);
            return Ok(());
        }
        self.check_address()?;
        let core = self.processor.core();
        let finished =
            self.coded.last_orders.get(&core.location).map(|&it| &self.coded.diagram.nodes[it]);
        let next = finished.map(|node| match node.kind {
            Kind::Alternative(_, plus) if !core.unit.a.is_negative() => plus,
            _ => node.next,
        });
        self.processor.obey(trace)?;
        next.into_iter().for_each(|next| self.go_to(next));
        Ok(())
    }

    fn location(&self) -> usize {
        self.passing().map_or(self.processor.location(), |_| ias::STORE_SIZE + self.at)
    }

    fn order(&self) -> String {
        let entry = self.passing().and_then(|node| uncoded_entry((self.at, node)));
        entry.map_or_else(|| self.processor.order(), |entry| entry.text)
    }

    fn picture(&self, columns: usize) -> Option<Picture> {
        let meaning =
            |(name, value)| format!("{name} = {}", Decimal::significant(value, SHOWN_DIGITS));
        let meanings: Vec<String> = self.meanings.iter().map(meaning).collect();
        Some(draw::picture(&self.coded.diagram, columns, Some((self.at, &meanings.join("\n")))))
    }
}

//! Operators F and O, which change the addresses in the orders of other operators.
//!
//! F adds a parameter's steps to each order that has an address depending on it. O undoes that.
//! Where only one parameter moves an order, O copies the order as it was loaded. Where several do,
//! the others' changes must stay, so each F also keeps a tally, which O subtracts.

use std::collections::{BTreeSet, HashMap};

use tpk_emulators::three_address::Code;

use super::lower::{Cell, Site};
use super::tree::{Action, Number, Reach, Text};
use crate::backends::three_address::{Address, Emitter, Operand};
use crate::toolkit::assembler::Label;

pub(super) struct Modifier<'a> {
    text: &'a Text,
    /// Each order, with its operator.
    sites: Vec<(Number, &'a Site)>,
    /// The parameters that move each order.
    movers: HashMap<Label, BTreeSet<Number>>,
    tallies: HashMap<(Label, Number), Address>,
}

impl<'a> Modifier<'a> {
    pub(super) fn new(
        text: &'a Text,
        orders: &'a HashMap<Number, Vec<Site>>,
        emitter: &mut Emitter,
    ) -> Self {
        let sites = text.operators.keys().flat_map(|&number| {
            orders.get(&number).into_iter().flatten().map(move |site| (number, site))
        });
        let (movers, tallies) = (HashMap::new(), HashMap::new());
        let mut modifier = Self { text, sites: sites.collect(), movers, tallies };
        for operator in text.operators.values() {
            if let Action::Modification(parameter, reach) = operator.content {
                for (site, _) in modifier.dependent(parameter.number, reach) {
                    modifier.movers.entry(site).or_default().insert(parameter.number);
                }
            }
        }
        for operator in text.operators.values() {
            if let Action::Restoration(parameter, reach) = operator.content {
                for site in modifier.moved(parameter.number, reach) {
                    if modifier.movers.get(&site).is_some_and(|movers| movers.len() > 1) {
                        let tally = || emitter.cells(1, format!("tally of {parameter}")).into();
                        modifier.tallies.entry((site, parameter.number)).or_insert_with(tally);
                    }
                }
            }
        }
        modifier
    }

    pub(super) fn modify(&self, parameter: Number, reach: Reach, emitter: &mut Emitter) {
        for (site, steps) in self.dependent(parameter, reach) {
            emitter.modify(site, steps);
            if let Some(&tally) = self.tallies.get(&(site, parameter)) {
                let steps = emitter.steps(steps);
                emitter.order(Code::AddAddresses, [tally, steps, tally]);
            }
        }
    }

    pub(super) fn restore(&self, parameter: Number, reach: Reach, emitter: &mut Emitter) {
        for site in self.moved(parameter, reach) {
            match self.tallies.get(&(site, parameter)) {
                None => emitter.restore(site),
                Some(&tally) => {
                    emitter.order(Code::SubtractAddresses, [site.into(), tally, site.into()]);
                    emitter.order(Code::Copy, [Address::ZERO, Address::ZERO, tally]);
                }
            }
        }
    }

    /// The orders within `reach` that depend on `parameter`, each with the steps of its addresses.
    fn dependent(&self, parameter: Number, reach: Reach) -> Vec<(Label, [i64; 3])> {
        let Some(dependence) = self.text.dependences.get(&parameter) else { return Vec::new() };
        let step = |address| match address {
            Operand::Named(Cell::Variable(number)) => dependence.content.get(&number).copied(),
            _ => None,
        };
        let within = self.sites.iter().filter(|(operator, _)| reach.covers(*operator));
        within
            .map(|(_, site)| (site.label, site.order.addresses.map(|it| step(it).unwrap_or(0))))
            .filter(|(_, steps)| *steps != [0; 3])
            .collect()
    }

    /// Those of them that some F does move by `parameter`.
    fn moved(&self, parameter: Number, reach: Reach) -> Vec<Label> {
        let sites = self.dependent(parameter, reach).into_iter().map(|(site, _)| site);
        sites
            .filter(|site| self.movers.get(site).is_some_and(|by| by.contains(&parameter)))
            .collect()
    }
}

//! The errors of a whole run in a few dozen bytes an operation, and their effects on one value.
//!
//! Each entry has its own error and a slope to each entry that it used. A slope is that of the chord
//! from the machine's operand to the exact one, so the effects add up to the whole error however
//! large that is.

use std::collections::HashMap;

use tpk_emulators::Operation;

use crate::explain::Site;
use crate::operation::Mishap;

/// An entry's place in the ledger.
pub(crate) type Id = u32;

/// What many entries have in common.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Kind {
    pub(crate) site: Site,
    pub(crate) location: Option<usize>,
    pub(crate) operation: Operation,
    pub(crate) mishap: Option<Mishap>,
    /// Whether it only passed a number on, as by adding 0.
    pub(crate) is_idle: bool,
}

/// A kind of entry, and how its links are kept.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Shape {
    kind: Kind,
    links: u8,
    /// If not, every slope is 1, as in a sum or a copy, and none is kept.
    has_slopes: bool,
}

struct Entry {
    error: f64,
    step: u32,
    shape: u32,
}

/// An entry that went into a value.
#[derive(Clone, Copy)]
pub(crate) struct Part<'a> {
    pub(crate) id: Id,
    pub(crate) kind: &'a Kind,
    /// What its own error adds to the value.
    pub(crate) effect: f64,
}

#[derive(Default)]
pub(crate) struct Ledger {
    entries: Vec<Entry>,
    /// The links of all entries, in order: the entry that was used, and the slope from it.
    used: Vec<Id>,
    slopes: Vec<f64>,
    shapes: Vec<Shape>,
    shape_numbers: HashMap<Shape, u32>,
}

impl Ledger {
    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }

    /// The memory that it takes, with what [`Ledger::parts`] will need.
    pub(crate) fn bytes(&self) -> usize {
        self.entries.len() * (size_of::<Entry>() + size_of::<f64>())
            + size_of_val(&self.used[..])
            + size_of_val(&self.slopes[..])
            + 3 * size_of_val(&self.shapes[..])
    }

    /// `None` if the host has no memory for it, or the run has more steps than can be counted.
    pub(crate) fn add(
        &mut self,
        kind: Kind,
        step: u64,
        error: f64,
        links: &[(Id, f64)],
    ) -> Option<Id> {
        let (id, step) = (Id::try_from(self.entries.len()).ok()?, u32::try_from(step).ok()?);
        self.entries.try_reserve(1).ok()?;
        self.used.try_reserve(links.len()).ok()?;
        self.slopes.try_reserve(links.len()).ok()?;
        let has_slopes = links.iter().any(|&(_, slope)| slope != 1.0);
        let shape = Shape { kind, links: u8::try_from(links.len()).ok()?, has_slopes };
        let shape = *self.shape_numbers.entry(shape).or_insert_with(|| {
            self.shapes.push(shape);
            self.shapes.len() as u32 - 1
        });
        self.entries.push(Entry { error, step, shape });
        self.used.extend(links.iter().map(|&(id, _)| id));
        self.slopes.extend(links.iter().filter(|_| has_slopes).map(|&(_, slope)| slope));
        Some(id)
    }

    pub(crate) fn set_error(&mut self, id: Id, error: f64) {
        self.entries[id as usize].error = error;
    }

    /// The step of the run that made an entry, and the first entry of that step.
    pub(crate) fn step_of(&self, id: Id) -> (u64, Id) {
        let step = self.entries[id as usize].step;
        (step.into(), self.entries.partition_point(|entry| entry.step < step) as Id)
    }

    /// Entry `last` and all that went into it, from the last back to the first.
    pub(crate) fn parts(&self, last: Id) -> impl Iterator<Item = Part<'_>> {
        // The weight of an entry that is not yet known to be used is not a number.
        let mut weights = vec![f64::NAN; last as usize + 1];
        weights[last as usize] = 1.0;
        let (mut used, mut slopes) = (&self.used[..], &self.slopes[..]);
        self.entries.iter().enumerate().rev().filter_map(move |(id, entry)| {
            let Shape { ref kind, links, has_slopes } = self.shapes[entry.shape as usize];
            let own_used = used.split_off(used.len() - usize::from(links)..)?;
            let own_slopes =
                slopes.split_off(slopes.len() - usize::from(links) * usize::from(has_slopes)..)?;
            let weight = *weights.get(id).filter(|weight| !weight.is_nan())?;
            for (&used, &slope) in
                own_used.iter().zip(own_slopes.iter().chain(std::iter::repeat(&1.0)))
            {
                let so_far = &mut weights[used as usize];
                let more = if slope == 0.0 || weight == 0.0 { 0.0 } else { weight * slope };
                let total = if so_far.is_nan() { more } else { *so_far + more };
                *so_far = if total.is_nan() { f64::INFINITY } else { total };
            }
            let effect = if entry.error == 0.0 { 0.0 } else { entry.error * weight };
            Some(Part { id: id as Id, kind, effect })
        })
    }
}

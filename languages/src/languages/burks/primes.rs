//! Primed subexpressions, and where the value that was saved for each is sure to be still good.

use std::collections::{HashMap, HashSet};

use super::flow::Flow;
use super::tree::{Instruction, outer_parts};
use crate::Span;
use crate::families::algebra::{Formula, Sign};

pub(super) struct Prime {
    pub(super) spelling: String,
    pub(super) span: Span,
    /// The first instruction that saves it.
    pub(super) first: usize,
    /// For each instruction, whether every way to it saves this and then leaves its terms alone.
    pub(super) is_good: Vec<bool>,
}

/// The primed parts that an instruction computes, with what is under each prime.
pub(super) fn primed(instruction: &Instruction) -> Vec<(Span, &Formula)> {
    let parts = instruction.computed().into_iter().flat_map(outer_parts);
    parts.filter_map(|part| Some((part.span, part.under(Sign::Primed)?))).collect()
}

pub(super) fn find(instructions: &[Instruction], flow: &Flow) -> Vec<Prime> {
    let (mut found, mut known) = (Vec::new(), HashMap::new());
    for (index, instruction) in instructions.iter().enumerate() {
        for (span, formula) in primed(instruction) {
            let at = *known.entry(formula.spelling()).or_insert(found.len());
            if at == found.len() {
                found.push((span, formula, index, vec![false; instructions.len()]));
            }
            found[at].3[index] = true;
        }
    }
    let prime = |(span, formula, first, saves): (Span, &Formula, usize, Vec<bool>)| {
        let is_good = goodness(formula, &saves, instructions, flow);
        Prime { spelling: formula.spelling(), span, first, is_good }
    };
    found.into_iter().map(prime).collect()
}

fn goodness(
    formula: &Formula,
    saves: &[bool],
    instructions: &[Instruction],
    flow: &Flow,
) -> Vec<bool> {
    let parts = formula.parts();
    let names: HashSet<&str> = parts.iter().filter_map(|part| part.as_name()).collect();
    let reads_array = parts.iter().any(|part| part.under(Sign::Contents).is_some());
    let spoils = |instruction: &Instruction| {
        let place = instruction.place();
        place.is_some_and(|place| place.as_name().map_or(reads_array, |name| names.contains(name)))
    };
    let spoilers = instructions.iter().zip(&flow.next).filter(|(it, _)| spoils(it));
    let mut ahead: Vec<usize> = spoilers.flat_map(|(_, next)| next).copied().chain([0]).collect();
    let mut is_good = vec![true; instructions.len()];
    while let Some(index) = ahead.pop() {
        if std::mem::take(&mut is_good[index]) && !saves[index] {
            ahead.extend(&flow.next[index]);
        }
    }
    is_good
}

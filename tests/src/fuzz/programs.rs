//! The fuzzer of a language: mutants of its programs and their input.

use std::collections::HashSet;

use fastrand::Rng;
use tpk_languages::Language;

use super::mutate::{self, Mutator};
use super::trial::Kind;
use super::{Fuzzer, Outcome, Trial, one_in, pick, seeds};

/// The most mutants that are kept in each pool.
const POOL: usize = 400;

/// A mutant that is longer than this is not kept, since its offspring would be slow.
const LONGEST_KEPT: usize = 5_000;

/// One trial in so many is flooded. Each takes as long as some dozens of others.
const FLOOD_RARITY: u32 = 100;

pub(super) struct Programs {
    rng: Rng,
    mutator: Mutator,
    shipped: Vec<Trial>,
    /// The shipped programs, and those of the tests.
    seeds: Vec<Trial>,
    /// Mutants that were accepted.
    accepted: Vec<Trial>,
    /// Those that were accepted and then gave a new kind of message or stop.
    novel: Vec<Trial>,
    /// Those that were refused with a new kind of message.
    refused: Vec<Trial>,
    shapes: HashSet<String>,
}

impl Programs {
    pub(super) fn new(language: &'static dyn Language, rng: Rng) -> Self {
        let shipped = seeds::shipped(language);
        let seeds = [shipped.clone(), seeds::filed(language)].concat();
        Self {
            rng,
            mutator: Mutator::new(seeds.iter().flat_map(|seed| [&*seed.text, &*seed.input])),
            accepted: shipped.clone(),
            novel: shipped.clone(),
            refused: seeds.clone(),
            shipped,
            seeds,
            shapes: HashSet::new(),
        }
    }

    fn change_input(&mut self, trial: &mut Trial) {
        let rng = &mut self.rng;
        let other = pick(rng, &self.seeds);
        match rng.u8(..8) {
            0 => (trial.kind, trial.input) = (other.kind, other.input.clone()),
            1 => trial.switches = (0..rng.u8(..3)).map(|_| rng.u8(..8)).collect(),
            2..=4 => {
                let (count, rarity) = (*pick(rng, &[0, 1, 3, 11, 11, 11, 11, 40]), rng.u32(1..12));
                let value = |_| match one_in(rng, rarity) {
                    true => mutate::value(rng),
                    false => rng.u8(..10).to_string(),
                };
                let values: Vec<String> = (0..count).map(value).collect();
                (trial.kind, trial.input) = (Kind::Values, values.join(" "));
            }
            _ => trial.input = self.mutator.mutate(rng, &trial.input, &other.input),
        }
    }
}

impl Fuzzer for Programs {
    fn invent(&mut self) -> Trial {
        let rng = &mut self.rng;
        let pool = match rng.u8(..10) {
            0 => &self.shipped,
            1 => &self.seeds,
            2 | 3 => &self.refused,
            4..=6 => &self.novel,
            _ => &self.accepted,
        };
        let mut trial = pick(rng, pool).clone();
        trial.steps = *pick(rng, &[300, 300, 300, 300, 300, 2_000, 2_000, 30_000]);
        if one_in(rng, FLOOD_RARITY) {
            let is_input = one_in(rng, 4) && !trial.input.is_empty();
            let part = if is_input { &mut trial.input } else { &mut trial.text };
            *part = self.mutator.flood(rng, part);
            return trial;
        }
        let change = rng.u8(..8);
        if change > 0 {
            let other = &pick(rng, &self.seeds).text;
            trial.text = self.mutator.mutate(rng, &trial.text, other);
        }
        if change < 2 {
            self.change_input(&mut trial);
        }
        trial
    }

    fn learn(&mut self, trial: Trial, outcome: Outcome) {
        if trial.text.len() + trial.input.len() > LONGEST_KEPT {
            return;
        }
        let known = self.shapes.len();
        self.shapes.extend(outcome.shapes);
        let pool = match (self.shapes.len() > known, outcome.accepted) {
            (true, true) => &mut self.novel,
            (true, false) => &mut self.refused,
            // Were short ones kept, the pool would dwindle to programs that do nothing.
            (false, true) if outcome.obeyed.len() > 8 => &mut self.accepted,
            _ => return,
        };
        if pool.len() == POOL {
            pool.swap_remove(self.rng.usize(..POOL));
        }
        pool.push(trial);
    }
}

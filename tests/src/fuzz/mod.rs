//! The fuzzer's engine: it makes trials for a target, checks them and learns from them.
//!
//! The quick tests here and the long run in `examples/fuzz` both drive it. See `docs/fuzzing.md`.

mod check;
mod finding;
mod images;
mod mutate;
mod programs;
mod run;
mod seeds;
mod shrink;
mod trial;
mod words;

use std::fmt;
use std::str::FromStr;

pub use check::{Outcome, check};
use fastrand::Rng;
pub use finding::{Finding, stage};
pub use shrink::shrink;
use tpk_emulators::{MODELS, Model};
use tpk_languages::{LANGUAGES, Language};
pub use trial::Trial;

/// The trials of a quick test, and the steps of each.
const QUICK: (usize, u64) = (120, 400);

/// As much stack as a command has, which is more than a test has.
const STACK_BYTES: usize = 8 << 20;

/// What is fuzzed. It is written as a language's id, or as `machine:ID`.
#[derive(Clone, Copy)]
pub enum Target {
    /// A translator, and the programs that it makes.
    Language(&'static dyn Language),
    /// A machine's orders, words and numbers.
    Machine(&'static Model),
}

impl Target {
    /// Every language, and then every machine.
    pub fn all() -> Vec<Self> {
        let languages = LANGUAGES.iter().copied().map(Self::Language);
        languages.chain(MODELS.iter().copied().map(Self::Machine)).collect()
    }
}

impl fmt::Display for Target {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Language(language) => formatter.pad(language.about().id),
            Self::Machine(model) => formatter.pad(&format!("machine:{}", model.id)),
        }
    }
}

impl FromStr for Target {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let names = || Self::all().iter().map(Self::to_string).collect::<Vec<_>>().join(", ");
        let target = Self::all().into_iter().find(|target| target.to_string() == text);
        target.ok_or_else(|| format!("the targets are {}", names()))
    }
}

/// An endless source of trials.
pub trait Fuzzer {
    /// The next trial.
    fn invent(&mut self) -> Trial;

    /// Takes note of how the last trial went.
    fn learn(&mut self, trial: Trial, outcome: Outcome);
}

/// The fuzzer for a target. The same seed gives the same trials.
pub fn fuzzer(target: Target, seed: u64) -> Box<dyn Fuzzer> {
    let rng = Rng::with_seed(seed);
    match target {
        Target::Language(language) => Box::new(programs::Programs::new(language, rng)),
        Target::Machine(model) => Box::new(images::Images::new(model, rng)),
    }
}

/// The quick seeded test of a target, which fails at the first finding.
pub fn survives_mutation(target: &str) {
    let target: Target = target.parse().expect("a target");
    let test = move || {
        let (mut fuzzer, mut ran) = (fuzzer(target, 1977), 0);
        for _ in 0..QUICK.0 {
            let trial = Trial { steps: QUICK.1, ..fuzzer.invent() };
            let outcome = match check(&trial) {
                Ok(outcome) => outcome,
                Err(finding) => {
                    let (trial, finding) = shrink(trial, finding, |_| true);
                    panic!("{}", trial.write(&finding))
                }
            };
            ran += usize::from(outcome.ran);
            fuzzer.learn(trial, outcome);
        }
        assert!(ran > 0, "no trial of {target} got as far as running");
    };
    let thread = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(test);
    thread.expect("a thread").join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
}

/// One of `items`, of which there must be some.
fn pick<'a, T>(rng: &mut Rng, items: &'a [T]) -> &'a T {
    &items[rng.usize(..items.len())]
}

/// True once in so many times.
fn one_in(rng: &mut Rng, times: u32) -> bool {
    rng.u32(..times) == 0
}

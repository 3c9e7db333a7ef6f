//! The limits that guard the host, and belong to no machine or language.
//!
//! Numbers are read and phrases are parsed in too many places to hand each its limit, so these
//! belong to the process. The command sets them once, before it reads anything.

use std::sync::atomic::{AtomicUsize, Ordering};

/// The digits of one number.
pub static DIGITS: Ceiling = Ceiling::new("--max-digits", 100, 1000, 100_000);

/// The size of the power of ten that is written with a number.
pub static EXPONENT: Ceiling = Ceiling::new("--max-exponent", 400, 1000, 100_000);

/// How deep brackets, blocks and loops lie in one another.
pub static NESTING: Ceiling = Ceiling::new("--max-nesting", 20, 100, 10_000);

/// The stack machine's cells for the frames of procedures.
pub static FRAMES: Ceiling = Ceiling::new("--max-recursion", 1000, 32_000_000, 1_000_000_000);

/// The stack machine's cells for arrays and `new` variables.
pub static HEAP: Ceiling = Ceiling::new("--max-heap", 1000, 24_000_000, 1_000_000_000);

/// One such limit.
#[derive(Debug)]
pub struct Ceiling {
    flag: &'static str,
    value: AtomicUsize,
    /// The least that it can be set to.
    pub lowest: usize,
    /// What it is unless it is set.
    pub usual: usize,
    /// The most that it can be set to.
    pub highest: usize,
}

impl Ceiling {
    const fn new(flag: &'static str, lowest: usize, usual: usize, highest: usize) -> Self {
        Self { flag, value: AtomicUsize::new(usual), lowest, usual, highest }
    }

    /// The limit as it stands.
    #[inline]
    pub fn get(&self) -> usize {
        self.value.load(Ordering::Relaxed)
    }

    /// Sets it for the whole process.
    pub fn set(&self, value: usize) {
        self.value.store(value.clamp(self.lowest, self.highest), Ordering::Relaxed);
    }

    /// What a message adds when the limit is passed: "--max-digits raises the limit".
    pub fn advice(&self) -> String {
        match self.get() < self.highest {
            true => format!("{} raises the limit", self.flag),
            false => format!("{} goes no higher", self.flag),
        }
    }
}

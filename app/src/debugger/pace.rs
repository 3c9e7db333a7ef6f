//! Playing a machine against the clock on the wall.

use std::fmt;
use std::time::Duration;

use tpk_emulators::{Machine, Printer};

/// A machine that was never built has no speed, so it plays at twenty steps a second.
const UNTIMED_STEP: u64 = 50_000_000;

/// In slow motion no single step is watched for longer than this, in seconds, or its true time.
const LONGEST_WAIT: f64 = 1.5;

/// A multiple of the true speed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Speed(usize);

impl Speed {
    const FACTORS: [f64; 12] =
        [1e-5, 1e-4, 1e-3, 1e-2, 0.1, 1.0 / 3.0, 1.0, 3.0, 10.0, 30.0, 100.0, 1000.0];
    pub const TRUE: Self = Self(6);

    pub fn faster(self) -> Self {
        Self((self.0 + 1).min(Self::FACTORS.len() - 1))
    }

    pub fn slower(self) -> Self {
        Self(self.0.saturating_sub(1))
    }

    fn factor(self) -> f64 {
        Self::FACTORS[self.0]
    }

    /// The simulated nanoseconds that pass in `elapsed`.
    pub fn scale(self, elapsed: Duration) -> f64 {
        elapsed.as_secs_f64() * 1e9 * self.factor()
    }
}

impl fmt::Display for Speed {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.factor() {
            _ if *self == Self::TRUE => write!(out, "true speed"),
            factor @ 1.0.. => write!(out, "{factor:.0}× speed"),
            factor => write!(out, "1/{:.0} speed", 1.0 / factor),
        }
    }
}

/// The simulated moment that a viewer has reached.
///
/// A step is taken when its time begins. What it prints then appears while that time passes.
#[derive(Clone, Copy, Debug)]
pub struct Pace {
    now: f64,
    step_began: u64,
    characters_before: usize,
    /// Whether input and output take their time.
    with_transfers: bool,
}

impl Pace {
    pub fn new(machine: &dyn Machine) -> Self {
        Self::counting(machine, true)
    }

    /// A pace in which input and output take no time, unless `with_transfers`.
    pub fn counting(machine: &dyn Machine, with_transfers: bool) -> Self {
        let mut pace = Self { now: 0.0, step_began: 0, characters_before: 0, with_transfers };
        pace.begin_step(machine);
        Self { now: pace.step_began as f64, ..pace }
    }

    /// Lets time pass. A machine that has fallen behind is not asked to catch up.
    pub fn pass(&mut self, elapsed: Duration, speed: Speed, machine: &dyn Machine) {
        let step = (self.clock(machine) - self.step_began) as f64;
        let least = (step / LONGEST_WAIT * elapsed.as_secs_f64()).min(Speed::TRUE.scale(elapsed));
        self.now = self.now.min(self.clock(machine) as f64) + speed.scale(elapsed).max(least);
    }

    /// Sets the moment, for machines that share one clock.
    pub fn set(&mut self, nanoseconds: f64) {
        self.now = nanoseconds;
    }

    /// Whether the time of the last step has passed.
    pub fn is_due(&self, machine: &dyn Machine) -> bool {
        self.clock(machine) as f64 <= self.now
    }

    /// To be called before each step.
    pub fn begin_step(&mut self, machine: &dyn Machine) {
        self.step_began = self.clock(machine);
        self.characters_before = machine.console().page.characters();
    }

    /// The simulated time to show.
    pub fn seconds(&self, machine: &dyn Machine) -> Option<f64> {
        machine.seconds().map(|_| self.now.min(self.clock(machine) as f64) / 1e9)
    }

    /// How many characters at the end of the page the printer has yet to reach.
    pub fn unprinted(&self, machine: &dyn Machine) -> usize {
        let characters = machine.console().page.characters() - self.characters_before;
        if self.is_due(machine) {
            0
        } else if machine.model().printer == Printer::Typewriter {
            let end = self.clock(machine) as f64;
            let left = (end - self.now) / (end - self.step_began as f64);
            ((characters as f64 * left).ceil() as usize).min(characters)
        } else {
            characters
        }
    }

    fn clock(&self, machine: &dyn Machine) -> u64 {
        match machine.seconds() {
            Some(_) if self.with_transfers => machine.console().nanoseconds,
            Some(_) => machine.console().computing_nanoseconds(),
            None => machine.console().steps.saturating_mul(UNTIMED_STEP),
        }
    }
}

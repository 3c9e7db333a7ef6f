//! What a run cost its machine: time, with and without input and output, and room.

use serde::Serialize;
use tpk::Outcome;
use tpk_emulators::{Machine, Timing};
use tpk_languages::{About, Level, Program};

use crate::view::text::duration;

/// The times are simulated. A machine that was never built has none.
#[derive(Clone, Copy, Default, Serialize)]
pub struct Measures {
    /// With input and output.
    pub machine_seconds: Option<f64>,
    pub computing_seconds: Option<f64>,
    /// The part of the computing that host routines were charged.
    pub host_seconds: Option<f64>,
    /// Whether the times rest on anything but documented timings.
    pub estimated: bool,
    /// With constants and library. A program that was refused has none.
    pub object_words: Option<usize>,
}

/// An interpreter's steps are charged what we reckon that they took, whatever is known of its machine.
pub fn is_estimated(about: &About) -> bool {
    match about.machine.timing {
        Timing::Documented => about.level != Level::Orders,
        Timing::Estimated => true,
        Timing::NeverBuilt => false,
    }
}

impl Measures {
    pub fn of_tpk(outcome: &Outcome) -> Self {
        Self {
            machine_seconds: outcome.seconds,
            computing_seconds: outcome.computing_seconds,
            host_seconds: outcome.host_seconds,
            estimated: is_estimated(outcome.about),
            object_words: Some(outcome.object_words),
        }
    }

    /// Those of a bare machine.
    pub fn of_machine(machine: &dyn Machine) -> Self {
        Self {
            machine_seconds: machine.seconds(),
            computing_seconds: machine.computing_seconds(),
            host_seconds: machine.host_seconds(),
            estimated: machine.model().timing == Timing::Estimated,
            object_words: None,
        }
    }

    pub fn of_run(about: &About, program: &Program, machine: &dyn Machine) -> Self {
        let (estimated, object_words) = (is_estimated(about), Some(program.words()));
        Self { estimated, object_words, ..Self::of_machine(machine) }
    }

    /// The whole time in words. `~` marks an estimate.
    pub fn total(&self) -> String {
        self.time(self.machine_seconds)
    }

    pub fn computing(&self) -> String {
        self.time(self.computing_seconds)
    }

    pub fn size(&self) -> String {
        self.object_words.map_or("-".into(), |words| words.to_string())
    }

    pub fn time(&self, seconds: Option<f64>) -> String {
        let mark = if self.estimated { "~" } else { "" };
        seconds.map_or("no clock".into(), |seconds| format!("{mark}{}", duration(seconds)))
    }
}

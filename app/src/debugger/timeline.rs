//! A run that can be wound back.
//!
//! Machines are deterministic, so the state at any step is an earlier copy run forward. Copies are
//! taken at a fixed interval; when there are too many, every other one is dropped and the interval
//! doubles. Memory is therefore bounded however long the run.

use tpk_emulators::{Machine, Trace};

const FIRST_INTERVAL: u64 = 1024;
const MOST_CHECKPOINTS: usize = 64;

/// A machine whose store has grown large gets fewer checkpoints, down to the first and one more.
const MOST_BYTES: usize = 40 << 20;

pub(super) struct Timeline {
    machine: Box<dyn Machine>,
    /// The states at steps 0, `interval`, 2 × `interval`, and so on.
    checkpoints: Vec<Box<dyn Machine>>,
    interval: u64,
    /// A state shortly before the last one sought, so that a series of back steps is quick.
    nearby: Box<dyn Machine>,
}

impl Timeline {
    /// `machine` has taken no steps.
    pub(super) fn new(machine: Box<dyn Machine>) -> Self {
        let (checkpoints, nearby) = (vec![machine.clone()], machine.clone());
        Self { machine, checkpoints, interval: FIRST_INTERVAL, nearby }
    }

    pub(super) fn machine(&self) -> &dyn Machine {
        &*self.machine
    }

    pub(super) fn copy(&self) -> Box<dyn Machine> {
        self.machine.clone()
    }

    pub(super) fn now(&self) -> u64 {
        self.machine.console().steps
    }

    pub(super) fn work(&self) -> u64 {
        self.machine.console().work()
    }

    pub(super) fn has_stopped(&self) -> bool {
        self.machine.console().stop.is_some()
    }

    pub(super) fn step(&mut self, trace: &mut Trace) {
        self.machine.step(trace);
        self.keep();
    }

    /// Runs at full speed until it has done so much work in all, or the machine stops.
    pub(super) fn run_to(&mut self, work: u64) {
        while self.machine.console().may_go_on(work) {
            self.machine.run_until(self.next_checkpoint(), work);
            self.keep();
        }
    }

    /// Goes back to `step`.
    pub(super) fn rewind(&mut self, step: u64) {
        self.machine = self.state_at(step);
    }

    /// A copy of the machine as it was at `step`, which is not in the future.
    pub(super) fn state_at(&mut self, step: u64) -> Box<dyn Machine> {
        let index = usize::try_from(step / self.interval).unwrap_or(usize::MAX);
        let checkpoint = &self.checkpoints[index.min(self.checkpoints.len() - 1)];
        if !(checkpoint.console().steps..=step).contains(&self.nearby.console().steps) {
            self.nearby = checkpoint.clone();
        }
        self.nearby.run(
            (step - self.nearby.console().steps).saturating_sub(FIRST_INTERVAL) / FIRST_INTERVAL
                * FIRST_INTERVAL,
        );
        let mut state = self.nearby.clone();
        state.run(step - state.console().steps);
        state
    }

    fn next_checkpoint(&self) -> u64 {
        self.checkpoints.len() as u64 * self.interval
    }

    fn keep(&mut self) {
        if self.now() != self.next_checkpoint() {
            return;
        }
        self.checkpoints.push(self.machine.clone());
        let is_bulky = |all: &[Box<dyn Machine>]| {
            all.len() > 2 && all.iter().map(|state| state.bytes()).sum::<usize>() > MOST_BYTES
        };
        while self.checkpoints.len() > MOST_CHECKPOINTS || is_bulky(&self.checkpoints) {
            self.checkpoints = self.checkpoints.drain(..).step_by(2).collect();
            self.interval *= 2;
        }
    }
}

#[cfg(test)]
mod tests {
    use tpk_emulators::bohm;

    use super::*;

    #[test]
    fn a_long_run_keeps_few_checkpoints_and_every_state() {
        // Adds 1 to cell 200 for ever: two steps to a pass.
        let image = "100 02000102010200\n101 00000502020000\n201 1\n202 100\nstart 100";
        let mut timeline = Timeline::new(bohm::MODEL.load_image(image).unwrap());
        timeline.run_to(300_000);
        assert!(
            timeline.checkpoints.len() <= MOST_CHECKPOINTS && timeline.interval > FIRST_INTERVAL
        );
        for step in [299_998, 65_536, 65_534, 200_000, 2, 0] {
            assert_eq!(timeline.state_at(step).word(200), Some((step / 2).into()));
        }
    }
}

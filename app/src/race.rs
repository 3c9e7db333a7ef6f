//! Every system that ever ran does TPK at once, each at its own speed.

use std::time::Duration;

use tpk::{Inputs, Outcome, Tpk};
use tpk_emulators::{Machine, Stop, Trace, counted};
use tpk_languages::About;

use crate::debugger::{Pace, SLICE, Speed};
use crate::measures::Measures;
use crate::story;
use crate::view::step::page_tail;
use crate::view::{Role, Span};

pub struct Race {
    pub lanes: Vec<Lane>,
    /// Whether input and output take their time.
    pub with_printers: bool,
    nanoseconds: f64,
}

pub struct Lane {
    pub about: &'static About,
    machine: Box<dyn Machine>,
    pace: Pace,
    measures: Measures,
    /// How long its whole run takes.
    seconds: f64,
}

impl Lane {
    /// Whether it has steps to take before more time passes.
    pub fn is_due(&self) -> bool {
        self.machine.console().stop.is_none() && self.pace.is_due(&*self.machine)
    }

    pub fn is_done(&self) -> bool {
        self.machine.console().stop.is_some() && self.pace.is_due(&*self.machine)
    }

    fn elapsed(&self) -> f64 {
        self.pace.seconds(&*self.machine).unwrap_or(0.0)
    }

    /// How far it has got, from 0 to 1.
    pub fn progress(&self) -> f64 {
        if self.seconds > 0.0 { self.elapsed() / self.seconds } else { 1.0 }
    }

    /// The foot of its page, as far as the printer has got.
    pub fn page(&self, lines: usize) -> Vec<&str> {
        let (page, hidden) = (&self.machine.console().page, self.pace.unprinted(&*self.machine));
        let mut tail = page_tail(page, hidden, 0, lines + 1);
        tail.pop_if(|line| line.is_empty());
        tail.split_off(tail.len().saturating_sub(lines))
    }
}

impl Race {
    /// Each entrant comes with its outcome on `inputs`. One that never ran has no lane.
    pub fn new<'a>(
        entrants: impl Iterator<Item = (&'a Tpk, &'a Outcome)>,
        inputs: &Inputs,
        with_printers: bool,
    ) -> Self {
        let ran = entrants.filter(|(tpk, _)| story::facts(tpk.about()).system.is_some());
        let lanes = ran.filter_map(|(tpk, outcome)| {
            let (measures, machine) = (Measures::of_tpk(outcome), tpk.load(inputs)?);
            let seconds =
                if with_printers { measures.machine_seconds } else { measures.computing_seconds }?;
            let pace = Pace::counting(&*machine, with_printers);
            Some(Lane { about: tpk.about(), pace, machine, measures, seconds })
        });
        Self { lanes: lanes.collect(), with_printers, nanoseconds: 0.0 }
    }

    /// The simulated time since the start.
    pub fn seconds(&self) -> f64 {
        self.nanoseconds / 1e9
    }

    pub fn is_over(&self) -> bool {
        self.lanes.iter().all(Lane::is_done)
    }

    pub fn pass(&mut self, elapsed: Duration, speed: Speed) {
        if !self.is_over() {
            self.nanoseconds += speed.scale(elapsed);
            self.lanes.iter_mut().for_each(|lane| lane.pace.set(self.nanoseconds));
        }
    }

    /// Takes a slice of the steps that are due.
    pub fn work(&mut self) {
        for lane in &mut self.lanes {
            for _ in 0..SLICE {
                if !lane.is_due() {
                    break;
                }
                lane.pace.begin_step(&*lane.machine);
                lane.machine.step(&mut Trace::off());
            }
        }
    }

    /// A lane's place and time, or its steps so far.
    pub fn standing(&self, lane: &Lane) -> Span {
        let time = lane.measures.time(Some(lane.elapsed()));
        match &lane.machine.console().stop {
            Some(Stop::Halted(_)) if lane.is_done() => {
                let ahead = self.lanes.iter().filter(|other| other.seconds < lane.seconds).count();
                Span::new(format!("no. {}, {time}", ahead + 1), Role::Right)
            }
            Some(_) if lane.is_done() => Span::new(format!("stopped, {time}"), Role::Wrong),
            _ => Span::new(counted(lane.machine.console().steps, "step"), Role::Aside),
        }
    }
}

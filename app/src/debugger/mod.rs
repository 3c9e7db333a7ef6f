//! Stepping, running, playing and rewinding any machine, through the shared traits alone.
//!
//! A run has a goal and is pursued in slices by [`Debugger::work`], so keys stay live.

mod pace;
mod statement;
#[cfg(test)]
mod tests;
mod timeline;

use std::collections::BTreeSet;
use std::ops::Range;
use std::time::Duration;

use tpk_emulators::{Event, Machine, Place, RawWord, Trace};
use tpk_languages::{About, Level, Program, Role, Source, Span};

pub use self::pace::{Pace, Speed};
pub use self::statement::last_statement;
use self::statement::{Extent, StatementWatch};
use self::timeline::Timeline;
use crate::view::step::{self, Names};

/// The steps in one slice of work: a millisecond or so of the slowest interpreter.
pub const SLICE: u64 = 2_000;

/// How many steps are searched for the start of the previous statement.
const LONGEST_STATEMENT: u64 = 1 << 22;

pub struct Debugger {
    pub program: Program,
    pub about: &'static About,
    timeline: Timeline,
    /// The run pauses before the order at any of these addresses.
    pub breakpoints: BTreeSet<usize>,
    /// The run pauses after any of these cells, or the variable that starts there, changes.
    pub watches: BTreeSet<usize>,
    goal: Option<Goal>,
    /// Where a run of one statement began, and that statement.
    start: Option<(u64, Span)>,
    last_step: LastStep,
    pause: Option<Pause>,
}

enum Goal {
    End,
    Statement(StatementWatch),
    Beyond(Extent),
    Addresses(BTreeSet<usize>),
    Play(Pace),
}

/// Why a run paused short of its goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pause {
    Breakpoint,
    Watch(usize),
    /// It has taken as many steps as a run is usually allowed.
    StepLimit,
}

/// What the step that led to the present state did.
#[derive(Default)]
pub struct LastStep {
    /// The statement that it belongs to, unless it is in library code.
    pub span: Option<Span>,
    /// Empty if this tells of a whole statement.
    pub order: String,
    pub effects: Vec<String>,
    pub registers: Vec<&'static str>,
    pub cells: Vec<usize>,
}

impl Debugger {
    pub fn new(about: &'static About, program: Program, machine: Box<dyn Machine>) -> Self {
        Self {
            program,
            about,
            timeline: Timeline::new(machine),
            breakpoints: BTreeSet::new(),
            watches: BTreeSet::new(),
            goal: None,
            start: None,
            last_step: LastStep::default(),
            pause: None,
        }
    }

    pub fn machine(&self) -> &dyn Machine {
        self.timeline.machine()
    }

    pub fn last_step(&self) -> &LastStep {
        &self.last_step
    }

    pub fn pause_reason(&self) -> Option<Pause> {
        self.pause
    }

    /// If the machine has stopped in library code, the statement that called it.
    pub fn stopped_caller(&mut self) -> Option<Span> {
        let entry = self.program.entry_at(self.machine().location());
        if !self.timeline.has_stopped() || entry.is_some_and(|entry| entry.span.is_some()) {
            return None;
        }
        last_statement(&self.program, self.timeline.now(), |step| self.timeline.state_at(step))
    }

    pub fn is_running(&self) -> bool {
        self.goal.is_some()
    }

    /// The viewer's clock, while playing.
    pub fn pace(&self) -> Option<&Pace> {
        match &self.goal {
            Some(Goal::Play(pace)) => Some(pace),
            _ => None,
        }
    }

    /// Whether [`Debugger::work`] has anything to do just now.
    pub fn is_busy(&self) -> bool {
        self.is_running() && self.pace().is_none_or(|pace| pace.is_due(self.machine()))
    }

    pub fn step(&mut self) {
        self.start = None;
        self.timeline.step(&mut Trace::off());
        self.settle(None);
    }

    pub fn step_back(&mut self) {
        self.go_back_to(self.timeline.now().saturating_sub(1));
    }

    pub fn step_statement(&mut self) {
        let mut watch = StatementWatch::default();
        let now = self.timeline.now();
        // Inside a library routine, the statement that called it is the present one.
        let start = self.statement_start(now + 1).unwrap_or(now);
        watch.begins(&self.program, self.timeline.state_at(start).location());
        watch.begins(&self.program, self.machine().location());
        self.pursue(Goal::Statement(watch));
        self.start = self.statement_at(start).map(|span| (now, span));
    }

    /// Runs the present statement with any loop that it governs or closes, as far as the next one
    /// further down the source.
    pub fn step_over(&mut self) {
        let now = self.timeline.now();
        let start = self.statement_start(now + 1).unwrap_or(now);
        let Some(span) = self.statement_at(start) else { return self.step_statement() };
        self.pursue(Goal::Beyond(Extent::of(&self.program, span)));
        self.start = Some((now, span));
    }

    fn statement_at(&mut self, step: u64) -> Option<Span> {
        self.program.entry_at(self.timeline.state_at(step).location())?.span
    }

    pub fn step_statement_back(&mut self) {
        let now = self.timeline.now();
        let start = self.statement_start(now).unwrap_or(now.saturating_sub(LONGEST_STATEMENT));
        self.go_back_to(start);
    }

    pub fn restart(&mut self) {
        self.go_back_to(0);
    }

    pub fn run(&mut self) {
        self.pursue(Goal::End);
    }

    pub fn run_to(&mut self, addresses: BTreeSet<usize>) {
        self.pursue(Goal::Addresses(addresses));
    }

    pub fn play(&mut self) {
        self.pursue(Goal::Play(Pace::new(self.machine())));
    }

    pub fn pause(&mut self) {
        self.start = None;
        self.settle(None);
    }

    pub fn pass(&mut self, elapsed: Duration, speed: Speed) {
        if let Some(Goal::Play(pace)) = &mut self.goal {
            pace.pass(elapsed, speed, self.timeline.machine());
        }
    }

    /// Takes one slice of steps towards the goal.
    pub fn work(&mut self) {
        let Some(mut goal) = self.goal.take() else { return };
        // Both count work, so that costly orders neither lengthen a slice nor put off the limit.
        let limit = (self.timeline.work() / self.about.step_limit + 1) * self.about.step_limit;
        let end = limit.min(self.timeline.work() + SLICE);
        if matches!(goal, Goal::End) && self.breakpoints.is_empty() && self.watches.is_empty() {
            self.timeline.run_to(end);
        }
        let watched = self.watched_words();
        while self.machine().console().may_go_on(end) {
            if let Goal::Play(pace) = &mut goal {
                if !pace.is_due(self.machine()) {
                    break;
                }
                pace.begin_step(self.machine());
            }
            let from = self.machine().location();
            self.timeline.step(&mut Trace::off());
            let (machine, at) = (self.machine(), self.machine().location());
            // An interpreter takes several steps in one word; only the first arrives there.
            let arrived = at != from || self.about.level == Level::Orders;
            if let Some(&(first, ..)) =
                watched.iter().find(|&&(_, cell, word)| machine.word(cell) != word)
            {
                return self.settle(Some(Pause::Watch(first)));
            }
            if arrived && self.breakpoints.contains(&at) && !self.timeline.has_stopped() {
                return self.settle(Some(Pause::Breakpoint));
            }
            let is_reached = match &mut goal {
                Goal::Statement(watch) => watch.begins(&self.program, at),
                Goal::Beyond(extent) => {
                    extent.is_left(&self.program, machine, || self.timeline.copy())
                }
                Goal::Addresses(addresses) => arrived && addresses.contains(&at),
                Goal::End | Goal::Play(_) => false,
            };
            if is_reached {
                return self.settle(None);
            }
        }
        let is_mid_step = matches!(&goal, Goal::Play(pace) if !pace.is_due(self.machine()));
        if is_mid_step {
            self.review();
        } else if self.timeline.has_stopped() {
            return self.settle(None);
        } else {
            self.last_step = LastStep::default();
        }
        if self.timeline.work() >= limit {
            return self.settle(Some(Pause::StepLimit));
        }
        self.goal = Some(goal);
    }

    /// The addresses at which the statements of a source line begin.
    pub fn addresses_of(&self, source: &Source, line: usize) -> BTreeSet<usize> {
        let orders = self.program.listing().iter().filter(|entry| entry.role != Role::Data);
        let mut previous = None;
        let firsts = orders.filter(|entry| {
            previous.replace(entry.span) != Some(entry.span)
                && entry.span.is_some_and(|span| source.lines_of(span).contains(&line))
        });
        firsts.map(|entry| entry.address).collect()
    }

    /// The cells of the variable that starts at `address`, or else that cell alone.
    pub fn cells_at(&self, address: usize) -> Range<usize> {
        address..address + self.program.symbol_at(address).map_or(1, |symbol| symbol.form.cells)
    }

    /// For each watched cell: its watch, its address and its present word.
    fn watched_words(&self) -> Vec<(usize, usize, Option<RawWord>)> {
        let cells = self
            .watches
            .iter()
            .flat_map(|&first| self.cells_at(first).map(move |cell| (first, cell)));
        cells.map(|(first, cell)| (first, cell, self.machine().word(cell))).collect()
    }

    fn pursue(&mut self, goal: Goal) {
        (self.goal, self.pause, self.start) = (Some(goal), None, None);
    }

    fn go_back_to(&mut self, step: u64) {
        self.timeline.rewind(step);
        self.start = None;
        self.settle(None);
    }

    /// The last step before `before` at which a statement began.
    fn statement_start(&mut self, before: u64) -> Option<u64> {
        let mut window = 256;
        loop {
            let from = before.saturating_sub(window);
            let mut machine = self.timeline.state_at(from);
            let (mut watch, mut found) = (StatementWatch::default(), None);
            for step in from..before {
                // The first statement seen may have begun before the window did.
                let is_sure = from == 0 || watch.is_primed();
                if watch.begins(&self.program, machine.location()) && is_sure {
                    found = Some(step);
                }
                machine.step(&mut Trace::off());
            }
            if found.is_some() || from == 0 || window >= LONGEST_STATEMENT {
                return found;
            }
            window *= 4;
        }
    }

    fn settle(&mut self, pause: Option<Pause>) {
        (self.goal, self.pause) = (None, pause);
        self.review();
        if let Some((step, span)) = self.start.take().filter(|_| pause.is_none()) {
            let before = self.timeline.state_at(step);
            let (cells, effects) = statement::effects(&self.program, &*before, self.machine());
            let registers = std::mem::take(&mut self.last_step.registers);
            self.last_step =
                LastStep { span: Some(span), order: String::new(), effects, registers, cells };
        }
    }

    /// Takes the last step again on a copy, with the trace on, to see what it did.
    fn review(&mut self) {
        let Some(previous) = self.timeline.now().checked_sub(1) else {
            self.last_step = LastStep::default();
            return;
        };
        let mut machine = self.timeline.state_at(previous);
        let order = step::next_order(self.about, &self.program, &*machine);
        let span = self.program.entry_at(machine.location()).and_then(|entry| entry.span);
        let (before, printed) = (machine.registers(), machine.console().page.characters());
        let mut trace = Trace::on();
        machine.step(&mut trace);
        let events = trace.take();

        let mut effects = Names::new(&self.program, &*machine).effects(&events);
        effects.extend(step::typed_since(&machine.console().page, printed));
        let registers = machine.registers().into_iter().zip(before).filter(|(new, old)| new != old);
        let cell = |event: &Event| match event.target() {
            Place::Cell(address) => Some(address),
            _ => None,
        };
        self.last_step = LastStep {
            span,
            order,
            effects,
            registers: registers.map(|(register, _)| register.name).collect(),
            cells: events.iter().filter_map(cell).flat_map(|first| self.cells_at(first)).collect(),
        };
    }
}

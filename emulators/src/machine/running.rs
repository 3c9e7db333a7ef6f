//! A running machine, as the commands and the debugger see it.

use std::fmt;

use dyn_clone::DynClone;

use crate::machine::ceiling::{Ceiling, Remedy};
use crate::machine::model::Model;
use crate::machine::page::Page;
use crate::machine::picture::Picture;
use crate::machine::trace::Trace;
use crate::machine::trap::Trap;
use crate::number::exact::Exact;
use crate::number::word::RawWord;
use crate::wording::abridged;

/// A machine with a program in it.
///
/// It is deterministic and holds all its state, input included, so a clone is a checkpoint.
///
/// ```
/// use tpk_emulators::{Stop, find};
///
/// // Copy cell 200 to cell 001, which prints it.
/// let image = "100 00000502000001\n200 42\nstart 100";
/// let mut machine = find("bohm").ok_or("no such machine")?.load_image(image)?;
/// let checkpoint = machine.clone();
/// assert!(matches!(machine.finish(10), Stop::Halted(_)));
/// assert_eq!(machine.console().page.text(), "42\n");
/// assert_eq!((checkpoint.location(), checkpoint.console().steps), (100, 0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Machine: DynClone + Send + Sync {
    /// The kind of computer that it is.
    fn model(&self) -> &'static Model;

    /// Its counters, its page, and why it stopped.
    fn console(&self) -> &Console;

    /// Its console, to change.
    fn console_mut(&mut self) -> &mut Console;

    /// Obeys one order and charges its time. Callers use [`Machine::step`], which keeps the count.
    fn obey(&mut self, trace: &mut Trace) -> Result<(), Stop>;

    /// The address of the next order. After a stop, that of the order that stopped.
    fn location(&self) -> usize;

    /// The order at [`Machine::location`], in the manual's notation.
    fn order(&self) -> String;

    /// Whether a word holds several orders, so that the listing of a word is not that of a step.
    fn packs_orders(&self) -> bool {
        false
    }

    /// Its registers, always the same ones in the same order.
    fn registers(&self) -> Vec<Register>;

    /// The contents of a cell, or `None` past the end of the store.
    fn word(&self, address: usize) -> Option<RawWord>;

    /// A drawing of its state for about so many columns, if it has one. It has one always or never.
    fn picture(&self, _columns: usize) -> Option<Picture> {
        None
    }

    /// About how much memory a copy of it takes, if that can grow during a run.
    fn bytes(&self) -> usize {
        0
    }

    /// Gives a machine that waits for input another line, or with `None` the end of its input, so
    /// that it can go on. False if it was not waiting.
    fn feed(&mut self, _more: Option<&str>) -> bool {
        false
    }

    /// Takes one step, unless it has stopped. The order that stops it counts as a step.
    #[inline]
    fn step(&mut self, trace: &mut Trace) {
        if self.console().stop.is_none() {
            self.console_mut().steps += 1;
            if let Err(stop) = self.obey(trace) {
                self.console_mut().stop = Some(stop);
            }
        }
    }

    /// Takes `steps` steps, or fewer if it stops.
    fn run(&mut self, steps: u64) {
        self.run_until(self.console().steps.saturating_add(steps), u64::MAX);
    }

    /// Runs until it stops, has taken `steps` steps in all, or has done so much [`Console::work`].
    #[doc(hidden)]
    fn run_until(&mut self, steps: u64, work: u64) {
        while self.console().may_go_on(work) && self.console().steps < steps {
            self.step(&mut Trace::off());
        }
    }

    /// Runs until it stops or has done the [work](Console::work) of `max_steps` steps in all, and
    /// says which.
    fn finish(&mut self, max_steps: u64) -> Stop {
        self.run_until(u64::MAX, max_steps);
        self.console().ending(max_steps)
    }

    /// Simulated seconds so far, or `None` if the machine was never built.
    fn seconds(&self) -> Option<f64> {
        self.model().is_timed().then(|| self.console().nanoseconds as f64 / 1e9)
    }

    /// Those seconds less the ones of input and output.
    #[doc(hidden)]
    fn computing_seconds(&self) -> Option<f64> {
        self.model().is_timed().then(|| self.console().computing_nanoseconds() as f64 / 1e9)
    }

    /// The part of the computing seconds that was charged for host routines.
    #[doc(hidden)]
    fn host_seconds(&self) -> Option<f64> {
        self.model().is_timed().then(|| self.console().host_nanoseconds as f64 / 1e9)
    }
}

dyn_clone::clone_trait_object!(Machine);

/// The first three methods of a [`Machine`], from its model and the field that is its console.
#[doc(hidden)]
#[macro_export]
macro_rules! model_and_console {
    ($model:path, $($field:ident).+) => {
        fn model(&self) -> &'static $crate::Model {
            &$model
        }

        fn console(&self) -> &$crate::Console {
            &self.$($field).+
        }

        fn console_mut(&mut self) -> &mut $crate::Console {
            &mut self.$($field).+
        }
    };
}

/// What every machine keeps besides its registers and store.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Console {
    /// Steps taken.
    pub steps: u64,
    /// Simulated time, input and output included.
    pub nanoseconds: u64,
    /// The part of that time that went to readers, printers, punches and tapes, with the host
    /// routines that convert for them.
    #[doc(hidden)]
    pub transfer_nanoseconds: u64,
    /// The part of the rest that was charged for host routines.
    #[doc(hidden)]
    pub host_nanoseconds: u64,
    /// What has been printed.
    pub page: Page,
    /// Why the machine stopped, once it has.
    pub stop: Option<Stop>,
    /// What would get past that stop, where the stop itself does not say.
    #[doc(hidden)]
    pub remedy: Option<Remedy>,
    /// What costly orders have counted for beyond their own steps.
    #[doc(hidden)]
    pub extra_work: u64,
    /// What has gone wrong without stopping the run, each with the location of its order.
    #[doc(hidden)]
    pub traps: Vec<(usize, Trap)>,
}

impl Console {
    /// The steps taken, with an order that does much, such as copying a large array, counted as the
    /// steps that would take as long. It exceeds `steps` only after about a second of such orders. A
    /// limit on steps bounds this count, and so bounds the time of a run.
    #[inline]
    pub fn work(&self) -> u64 {
        self.steps.saturating_add(self.extra_work)
    }

    /// The limit that stopped the run, if it is one that can be raised.
    pub fn ceiling(&self) -> Option<Ceiling> {
        match self.stop {
            Some(Stop::Limit(Limit::Frames(_))) => Some(Ceiling::Recursion),
            Some(Stop::Limit(Limit::Heap(_) | Limit::Operations(_))) => Some(Ceiling::Heap),
            _ => self.remedy?.ceiling(),
        }
    }

    /// Whether the machine has not stopped, and is within a limit of `max_steps`.
    #[doc(hidden)]
    #[inline]
    pub fn may_go_on(&self, max_steps: u64) -> bool {
        self.stop.is_none() && self.work() < max_steps
    }

    /// Why a run with a limit of `max_steps` has ended.
    #[doc(hidden)]
    pub fn ending(&self, max_steps: u64) -> Stop {
        self.stop.clone().unwrap_or(Stop::Limit(Limit::Steps(max_steps)))
    }

    /// Advances the simulated clock, which stops at its end rather than start again.
    #[doc(hidden)]
    #[inline]
    pub fn charge(&mut self, nanoseconds: u64) {
        self.nanoseconds = self.nanoseconds.saturating_add(nanoseconds);
    }

    /// Advances the clock for input or output.
    #[doc(hidden)]
    #[inline]
    pub fn charge_transfer(&mut self, nanoseconds: u64) {
        self.charge(nanoseconds);
        self.transfer_nanoseconds = self.transfer_nanoseconds.saturating_add(nanoseconds);
    }

    /// Advances the clock for a host routine that computes.
    #[doc(hidden)]
    #[inline]
    pub fn charge_host(&mut self, nanoseconds: u64) {
        self.charge(nanoseconds);
        self.host_nanoseconds = self.host_nanoseconds.saturating_add(nanoseconds);
    }

    /// The simulated time less that of input and output.
    #[doc(hidden)]
    pub fn computing_nanoseconds(&self) -> u64 {
        self.nanoseconds.saturating_sub(self.transfer_nanoseconds)
    }
}

/// Why a run ended. Each text is a phrase in the machine's own terms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The program ended as it meant to.
    Halted(String),
    /// The real machine or system would have stopped, or its result is undefined.
    Fault(String),
    /// The program asked for input that is not there.
    OutOfInput(String),
    /// The real machine would have gone on. The limit is ours.
    Limit(Limit),
}

/// A bound of the emulator, not of the machine.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// The [work](Console::work) of this many steps was allowed.
    Steps(u64),
    /// This many characters of output were allowed.
    Output(usize),
    /// This many cells were allowed for the frames of procedures.
    Frames(usize),
    /// This many cells were allowed for arrays and records that are made during the run.
    Heap(usize),
    /// An explanation had room to keep this many operations of the run.
    Operations(usize),
    /// The program used a part of the machine that the model lacks.
    Model(String),
}

impl fmt::Display for Stop {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Halted(text) => write!(formatter, "halted: {}", abridged(text.clone())),
            Self::Fault(text) => {
                write!(formatter, "the machine stopped: {}", abridged(text.clone()))
            }
            Self::OutOfInput(text) => write!(formatter, "out of input: {}", abridged(text.clone())),
            Self::Limit(Limit::Steps(steps)) => {
                write!(formatter, "still running at the limit of {steps} steps")
            }

            Self::Limit(Limit::Output(characters)) => {
                write!(formatter, "still printing at the limit of {characters} characters")
            }
            Self::Limit(Limit::Frames(cells)) => {
                write!(
                    formatter,
                    "still calling at the limit on recursion, {cells} cells of frames"
                )
            }
            Self::Limit(Limit::Heap(cells)) => {
                write!(formatter, "at the limit of {cells} cells for arrays and new variables")
            }
            Self::Limit(Limit::Operations(count)) => {
                write!(formatter, "at the limit of {count} operations that an explanation keeps")
            }
            Self::Limit(Limit::Model(text)) => {
                write!(formatter, "beyond this model: {}", abridged(text.clone()))
            }
        }
    }
}

/// A register as it stands.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Register {
    /// The manual's name for it.
    pub name: &'static str,
    /// Its contents in the machine's radix.
    pub digits: String,
    /// What those contents mean, where that is clear.
    pub value: Option<Exact>,
}

impl Register {
    /// A register that holds `digits`.
    pub fn new(name: &'static str, digits: impl ToString) -> Self {
        Self { name, digits: digits.to_string(), value: None }
    }

    /// The register, with the meaning of its digits as a number.
    pub fn with_value(self, value: impl Into<Option<Exact>>) -> Self {
        Self { value: value.into(), ..self }
    }
}

//! The operator, who fills cells before the run and copies cells out after it, since the machine
//! has no orders for either.

use std::sync::Arc;

use tpk_emulators::ias::{self, BITS, Core, Host, Location, Processor, Scaling, Store, Word};
use tpk_emulators::{
    Decimal, Exact, Item, NumberForm, Page, Place, Rounding, Stop, Trace, Value, power,
};

use super::Routine;
use crate::toolkit::data::Converted;
use crate::toolkit::io_trace;
use crate::toolkit::mistakes::blame;
use crate::{Diagnostic, Span};

/// What the word in a cell stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Meaning {
    /// Its fraction times this power of two.
    Scaled(i32),
    /// A whole number, with no scale in mind.
    Whole,
}

impl Meaning {
    pub(crate) fn form(self) -> &'static NumberForm {
        match self {
            Self::Scaled(scale) => ias::scaled(scale),
            Self::Whole => &ias::INTEGER,
        }
    }

    pub(crate) fn scaling(self) -> Scaling {
        match self {
            Self::Scaled(scale) => Scaling::at(scale),
            Self::Whole => Scaling::WHOLE,
        }
    }

    pub(crate) fn value(self, word: Word) -> Exact {
        ias::meant(word, self.scaling().after)
    }

    /// The nearest word. The error completes "1e99 …".
    pub(crate) fn word(self, number: &Decimal) -> Result<Word, String> {
        let (value, scale) = (number.exact(), self.scaling().after);
        let bound = || Decimal::significant(&power(2, scale), 12);
        match (self, ias::nearest(&value, scale)) {
            (Self::Whole, _) if !value.is_integer() => Err("is not a whole number".into()),
            (_, Some(word)) => Ok(word),
            (Self::Whole, None) => {
                Err(format!("is too large for a word, whose numbers are below {}", bound()))
            }
            (_, None) => Err(format!(
                "is too large for the scale 2^{scale}, whose numbers are below {}",
                bound()
            )),
        }
    }

    /// The word for a number that stands in the source.
    pub(crate) fn constant(self, number: &Decimal, span: Span) -> Result<Word, Diagnostic> {
        self.word(number).map_err(|reason| blame(span, &number.to_string(), reason))
    }

    /// A word with as many decimal places as the bits after its point can fill.
    pub(crate) fn digits(self, word: Word) -> Decimal {
        // 30103/100000 is the decimal logarithm of 2, near enough for any scale.
        let places = (BITS - self.scaling().after).max(0) * 30103 / 100_000;
        Decimal::with_places(&self.value(word), places, Rounding::HalfUp)
    }
}

/// A number that is put in a cell before the run.
#[derive(Clone, Debug)]
pub(crate) struct Preset {
    pub(crate) address: usize,
    pub(crate) meaning: Meaning,
    pub(crate) datum: Converted<Word>,
}

impl Preset {
    /// How many of the run's numbers they reach to.
    pub(crate) fn taken(presets: &[Self]) -> usize {
        presets.iter().filter_map(|preset| preset.datum.input).max().map_or(0, |last| last + 1)
    }

    pub(crate) fn put(&self, store: &mut Store, trace: &mut Trace) {
        let (Converted { input, given, word }, cell) = (&self.datum, Place::Cell(self.address));
        store.set(self.address, *word);

        trace.computed(|| {
            let read = io_trace::reading(*input, given, cell, self.meaning.value(*word));
            self.meaning.scaling().mark(read)
        });
    }
}

/// A cell that is copied out after the halt, on a line of its own.
#[derive(Clone, Debug)]
pub(crate) struct Report {
    pub(crate) name: String,
    pub(crate) address: usize,
    pub(crate) meaning: Meaning,
    /// Whether it is passed over if nothing was ever put there.
    pub(crate) only_if_filled: bool,
}

impl Report {
    /// The first of `reports` from number `from` on that is to be printed, with its number.
    pub(crate) fn next<'a>(
        reports: &'a [Self],
        from: usize,
        store: &Store,
    ) -> Option<(usize, &'a Self)> {
        let mut ahead = reports.iter().enumerate().skip(from);
        ahead.find(|(_, report)| !report.only_if_filled || store.is_filled(report.address))
    }

    pub(crate) fn print(
        &self,
        store: &Store,
        page: &mut Page,
        trace: &mut Trace,
    ) -> Result<(), Stop> {
        let word = store.get(self.address);
        let digits = self.meaning.digits(word);
        page.print(&format!("{:<7} {:>14}\n", self.name, digits.positional()))?;
        trace.computed(|| {
            io_trace::printing(Place::Cell(self.address), self.meaning.value(word), &digits)
        });
        page.record(Item::new(Value::Number(digits)));
        Ok(())
    }
}

/// A finished program, which can be started any number of times.
pub(crate) struct Image {
    pub(super) store: Store,
    pub(super) scalings: Arc<[Option<Scaling>]>,
    pub(super) routines: Arc<[(Location, Routine)]>,
    /// In order.
    pub(super) halts: Arc<[Location]>,
}

impl Image {
    /// A machine that is about to obey the first order. After its halt, each report takes a step.
    pub(crate) fn start(
        &self,
        presets: &[Preset],
        reports: impl Into<Arc<[Report]>>,
        trace: &mut Trace,
    ) -> Processor<Operator> {
        let mut store = self.store.clone();
        presets.iter().for_each(|preset| preset.put(&mut store, trace));
        let (routines, halts) = (Arc::clone(&self.routines), Arc::clone(&self.halts));
        let operator = Operator { routines, halts, reports: reports.into(), reported: 0 };
        Processor::new(Core::new(store, 0), Arc::clone(&self.scalings), operator)
    }
}

/// Tells a call from a halt, and both from an accident.
#[derive(Clone)]
pub(crate) struct Operator {
    routines: Arc<[(Location, Routine)]>,
    halts: Arc<[Location]>,
    reports: Arc<[Report]>,
    reported: usize,
}

impl Operator {
    fn routine(&self, core: &Core) -> Option<Routine> {
        self.routines.iter().find(|(entry, _)| *entry == core.location).map(|&(_, routine)| routine)
    }

    fn is_halted(&self, core: &Core) -> bool {
        self.halts.binary_search(&core.location).is_ok()
    }
}

impl Host for Operator {
    fn task(&self, core: &Core) -> Option<String> {
        if let Some(routine) = self.routine(core) {
            return Some(format!("{} (host routine)", routine.name()));
        }
        let next = Report::next(&self.reports, self.reported, &core.store);
        next.filter(|_| self.is_halted(core)).map(|(_, it)| format!("halt; report {}", it.name))
    }

    fn attend(&mut self, core: &mut Core, trace: &mut Trace) -> Result<(), Stop> {
        if let Some(routine) = self.routine(core) {
            return routine.run(core, trace);
        }
        let place = format!("{:03X}", core.location.word);
        if !self.is_halted(core) {
            return Err(Stop::Fault(format!("the word at {place} holds no order of the program")));
        }
        let next = Report::next(&self.reports, self.reported, &core.store);
        let (index, report) = next.ok_or_else(|| Stop::Halted(format!("halt at {place}")))?;
        self.reported = index + 1;
        report.print(&core.store, &mut core.console.page, trace)
    }
}

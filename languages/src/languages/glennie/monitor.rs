//! The Mark I with an AUTOCODE program in it.
//!
//! The machine knows nothing of numbers on tape or paper, nor of which lines are orders. The
//! monitor looks on at a few marked orders. It tells the trace of each number read or printed, and
//! stops a program that is about to destroy itself. It changes nothing in the machine.

use std::ops::Range;
use std::sync::Arc;

use tpk_emulators::ferranti::{Accumulator, LINES, Long, MODEL, Processor, upper_line};
use tpk_emulators::{
    Computation, Decimal, Exact, Machine, Operation, Place, Stop, Trace, Trap, power,
};

use super::report::meant;
use super::scales::{Gloss, PLACES};
use super::system::{LINK, PERMANENT, POINTER};
use super::tape::scale_of;
use super::tree::{Index, Scale};
use crate::toolkit::io_trace;
use crate::toolkit::monitor::forward_to;

const A: Place = Place::Register("A");

/// Where a trace is told that the library keeps the number whose root it is finding.
const RADICAND: Place = Place::Register("radicand");

/// What is about to happen at a marked order.
#[derive(Clone, Copy, Debug)]
pub(super) enum Watch {
    /// An element of the array at `base` is used.
    Element {
        letter: char,
        index: Index,
        base: usize,
        stores: bool,
    },
    /// A call takes a new link.
    Deeper,
    Root(Scale),
    /// The reading of a number begins.
    Reading(Scale),
    /// It is done, and the number is in the accumulator.
    Read(Scale),
    /// A number has been printed. It is at `line`: L, and for a fraction M after it.
    Printed {
        scale: Scale,
        line: usize,
    },
}

/// What the monitor knows of a program, by the address of each line.
#[derive(Debug)]
pub(super) struct Marks {
    pub(super) watches: Vec<Option<Watch>>,
    pub(super) glosses: Vec<Option<Gloss>>,
    /// The lines that hold the programmer's own orders.
    pub(super) is_own: Vec<bool>,
    /// The lines that hold orders or belong to the system.
    pub(super) guarded: Vec<bool>,
    /// The link list.
    pub(super) links: Range<usize>,
}

#[derive(Clone, Debug)]
pub(super) struct Monitor {
    machine: Processor,
    marks: Arc<Marks>,
    /// The numbers on the tape, as they were given.
    numbers: Arc<[Decimal]>,
    numbers_read: usize,
    /// The number whose root the library is finding.
    radicand: Option<(Scale, i128)>,
}

impl Monitor {
    pub(super) fn new(machine: Processor, marks: Arc<Marks>, numbers: Vec<Decimal>) -> Self {
        Self { machine, marks, numbers: numbers.into(), numbers_read: 0, radicand: None }
    }

    fn watch(&mut self, watch: Watch, trace: &mut Trace) -> Result<(), Stop> {
        match watch {
            Watch::Element { letter, index, base, stores } => {
                let offset = self.machine.b_lines()[index.b_line()].signed();
                self.check_element(base as i128 + offset, stores).map_err(|trouble| {
                    Stop::Fault(format!("with {index} = {offset}, `{letter}{index}` {trouble}"))
                })?;
            }
            Watch::Deeper => self.check_depth()?,
            Watch::Root(scale) => {
                self.check_root(scale)?;
                self.radicand = Some((scale, self.lower()));
                trace.moved([A], RADICAND);
            }
            Watch::Reading(scale) => self.check_tape(scale)?,
            Watch::Read(scale) => {
                trace.computed(|| self.reading(scale));
                self.numbers_read += 1;
            }
            Watch::Printed { scale, line } => {
                if let Some(event) = trace.is_on().then(|| self.printing(scale, line)).flatten() {
                    trace.computed(|| event);
                }
            }
        }
        Ok(())
    }

    fn check_element(&self, line: i128, stores: bool) -> Result<(), String> {
        let Some(line) = usize::try_from(line).ok().filter(|&line| line < LINES) else {
            return Err(format!("is line {line}, and the store runs from 0 to 511"));
        };
        let is_guarded = |line| self.marks.guarded.get(self.machine.known_as(line)) == Some(&true);
        let is_constant = !stores && PERMANENT.contains(&line);
        if is_constant || !(is_guarded(line) || is_guarded(upper_line(line))) {
            return Ok(());
        }
        let (address, deed) =
            (MODEL.write_address(line), if stores { "overwrite" } else { "read" });
        Err(format!("would {deed} the program itself, at line {address}"))
    }

    fn check_depth(&self) -> Result<(), Stop> {
        let (link, links) =
            (self.machine.b_lines()[POINTER].bits() as usize % LINES, &self.marks.links);
        if link + 2 * LINK <= links.end {
            return Ok(());
        }
        let levels = links.len() / LINK - 1;
        Err(Stop::Fault(format!("the link list is full, with {levels} routines unfinished")))
    }

    fn lower(&self) -> i128 {
        Long::from_signed(self.machine.accumulator().signed()).signed()
    }

    /// Obeys an order of a sum or a store.
    fn obey_glossed(&mut self, gloss: Gloss, trace: &mut Trace) -> Result<(), Stop> {
        let (location, sum) = (self.machine.location(), self.machine.accumulator().signed());
        if let Gloss::Lower(places) = gloss
            && self.machine.whole_sum() != self.lower()
        {
            let trap = if places == 0 { Trap::WholeOverflow } else { Trap::ScaleOverflow };
            self.console_mut().note(location, trap);
        }
        let mut own = if trace.is_on() { Trace::on() } else { Trace::off() };
        self.machine.obey(&mut own)?;
        // Two fractions of one sign may have a sum of the other.
        let after = self.machine.accumulator().signed();
        if gloss == (Gloss::Term { places: 2 * PLACES, is_complemented: false })
            && (after - sum).unsigned_abs() > 1 << (2 * PLACES - 1)
        {
            self.console_mut().note(location, Trap::ScaleOverflow);
        }
        own.take().into_iter().for_each(|event| trace.pass_on(meant(event, gloss, sum)));
        Ok(())
    }

    /// Tells of the library's root as one operation, once control is back in the program.
    fn report_root(&mut self, trace: &mut Trace) {
        let is_back = |_: &mut _| self.marks.is_own.get(self.machine.location()) == Some(&true);
        if let Some((scale, radicand)) = self.radicand.take_if(is_back) {
            trace.computed(|| {
                let root = Computation::new(
                    Operation::Root(2),
                    [(RADICAND, value(radicand, scale))],
                    A,
                    value(self.lower(), scale),
                );
                if scale == Scale::Whole { root } else { root.with_unit(value(1, scale)) }
            });
        }
    }

    fn check_root(&self, scale: Scale) -> Result<(), Stop> {
        let lower = self.lower();
        let trouble = match scale {
            _ if lower < 0 => "a negative number has no square root",
            Scale::Fraction if lower >= 1 << 38 => {
                "the root of ¼ or more is too large for a fraction"
            }
            _ => return Ok(()),
        };
        Err(Stop::Fault(trouble.into()))
    }

    fn check_tape(&self, scale: Scale) -> Result<(), Stop> {
        let count = self.numbers_read;
        let number = self.numbers.get(count).ok_or_else(|| {
            Stop::OutOfInput(format!(
                "the program asks for number {}, and the tape has {count}",
                count + 1
            ))
        })?;
        let wanted = match (scale, scale_of(number)) {
            (Scale::Whole, Some(Scale::Fraction)) => "a whole number",
            (Scale::Fraction, Some(Scale::Whole)) => "a fraction",
            _ => return Ok(()),
        };
        Err(Stop::Fault(format!("number {} on the tape is {number}, and not {wanted}", count + 1)))
    }

    fn reading(&self, scale: Scale) -> Computation {
        let index = self.numbers_read;
        let result = value(self.machine.accumulator().signed(), scale);
        io_trace::reading(index, &self.numbers[index], A, result).with_unit(value(1, scale))
    }

    /// The result is read from the page, where it is the last word so far.
    fn printing(&self, scale: Scale, line: usize) -> Option<Computation> {
        let word = self.console().page.lines().next_back()?.split(' ').next_back()?;
        let printed: Decimal = word.parse().ok()?;
        let count = if scale == Scale::Whole { 2 } else { 4 };
        let lines = (line..line + count).rev().filter_map(|line| self.machine.word(line));
        let bits = lines.fold(0, |bits, line| bits << 20 | line);
        let shift = 20 * (4 - count);
        let held = value(Accumulator::wrapping(bits << shift).signed() >> shift, scale);
        Some(io_trace::printing(Place::Cell(self.machine.known_as(line)), held, &printed))
    }
}

fn value(count: i128, scale: Scale) -> Exact {
    power(2, if scale == Scale::Whole { 0 } else { -40 }) * Exact::from_integer(count.into())
}

impl Machine for Monitor {
    forward_to!(machine);

    #[inline]
    fn obey(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        if let Some(&Some(watch)) = self.marks.watches.get(self.machine.location()) {
            self.watch(watch, trace)?;
        }
        match self.marks.glosses.get(self.machine.location()) {
            Some(&Some(gloss)) => self.obey_glossed(gloss, trace)?,
            _ => self.machine.obey(trace)?,
        }
        self.report_root(trace);
        Ok(())
    }

    fn location(&self) -> usize {
        self.machine.location()
    }

    fn order(&self) -> String {
        self.machine.order()
    }
}

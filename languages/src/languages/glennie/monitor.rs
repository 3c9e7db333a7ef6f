//! The Mark I with an AUTOCODE program in it.
//!
//! The machine knows nothing of numbers on tape or paper, nor of which lines are orders. The
//! monitor looks on at a few marked orders. It tells the trace of each number read or printed, and
//! stops a program that is about to destroy itself. It changes nothing in the machine.

use std::ops::Range;
use std::sync::Arc;

use tpk_emulators::ferranti::{Accumulator, LINES, Long, MODEL, Processor, upper_line};
use tpk_emulators::{Computation, Decimal, Exact, Machine, Place, Stop, Trace, power};

use super::system::{LINK, PERMANENT, POINTER};
use super::tape::scale_of;
use super::tree::{Index, Scale};
use crate::toolkit::io_trace;
use crate::toolkit::monitor::forward_to;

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
}

impl Monitor {
    pub(super) fn new(machine: Processor, marks: Arc<Marks>, numbers: Vec<Decimal>) -> Self {
        Self { machine, marks, numbers: numbers.into(), numbers_read: 0 }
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
            Watch::Root(scale) => self.check_root(scale)?,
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

    fn check_root(&self, scale: Scale) -> Result<(), Stop> {
        let lower = Long::from_signed(self.machine.accumulator().signed()).signed();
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
        io_trace::reading(index, &self.numbers[index], Place::Register("A"), result)
            .with_unit(value(1, scale))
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
        self.machine.obey(trace)
    }

    fn location(&self) -> usize {
        self.machine.location()
    }

    fn order(&self) -> String {
        self.machine.order()
    }
}

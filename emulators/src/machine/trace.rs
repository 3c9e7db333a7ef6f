//! What a step did: where each value came from, where it went, and what was lost on the way.
//!
//! A machine reports every register and cell that a step writes, apart from its program counter.
//! A reader can then follow any printed number back to the inputs without knowing the machine.

use num_traits::One;

use crate::number::exact::Exact;

/// Collects events, or ignores them. When it is off no event is even built.
///
/// ```
/// use tpk_emulators::{Place, Trace, find};
///
/// // Copy cell 200 to cell 001, which prints it.
/// let image = "100 00000502000001\n200 42\nstart 100";
/// let mut machine = find("bohm").ok_or("no such machine")?.load_image(image)?;
/// let mut trace = Trace::on();
/// machine.step(&mut trace);
/// let events = trace.take();
/// assert_eq!(events[0].sources(), [Place::Cell(200)]);
/// assert_eq!(events[0].target(), Place::Page);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Trace(Option<Vec<Event>>);

/// Somewhere that a value can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Place {
    /// A register, by the name that [`Machine::registers`](crate::Machine::registers) gives it.
    Register(&'static str),
    /// A cell of the store; for a number of several cells, the first.
    Cell(usize),
    /// The run's `n`th input value, counted from 0.
    Input(usize),
    /// The printed page.
    Page,
}

impl Place {
    /// Where a number comes from that stands in a program's own data, and is no input of the run.
    #[doc(hidden)]
    pub const DATA: Self = Self::Register("data");
}

/// One thing that a step did.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// A place was written with no arithmetic worth reporting: a load, a store, a mask, a count.
    Moved {
        /// The places that the new contents depend on. None, for clearing.
        from: Vec<Place>,
        /// The place written.
        to: Place,
    },
    /// A number was computed or converted.
    Computed(Box<Computation>),
}

/// An operation on numbers, with what the machine made of it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Computation {
    /// What was meant.
    pub operation: Operation,
    /// The operands and where each was.
    pub operands: Vec<(Place, Exact)>,
    /// Where the result went.
    pub to: Place,
    /// The result as it was stored or printed.
    pub result: Exact,
    /// What a one in the result's last place is worth.
    pub unit: Exact,
    /// Whether the true result was beyond the range of its place.
    pub overflow: bool,
    /// For a scaled word, the power of two by which the fraction stored falls short of the result.
    pub scale: Option<i32>,
    /// For an operation that is meant to give a whole number, how it gets rid of any fraction.
    #[doc(hidden)]
    pub cut: Option<Cut>,
}

/// How a whole number is made of one that has a fraction. What goes is no error.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cut {
    TowardZero,
    Down,
    /// A half goes up.
    Nearest,
}

/// The mathematical operation that a [`Computation`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Operation {
    /// Decimal input became a word. The operand is the number as it was given.
    Read,
    /// A word became decimal digits. The result is the number as it stands on the page.
    Print,
    /// A value went into another form, such as a shorter word.
    Convert,
    /// A value was shifted to another scale.
    Shift,
    /// a + b.
    Add,
    /// a − b.
    Subtract,
    /// a × b.
    Multiply,
    /// a + b × c, in one order.
    AddProduct,
    /// a − b × c, in one order.
    SubtractProduct,
    /// a / b.
    Divide,
    /// −a.
    Negate,
    /// |a|.
    Absolute,
    /// a to this power.
    Power(i32),
    /// The root of a of this degree.
    Root(u8),
    /// Any other function or operator, by name. The error of a function is known to readers if it
    /// has its usual name in lower case, such as `sin`, `atan`, `exp`, `ln`, `log10` or `power`.
    Other(&'static str),
}

impl Event {
    /// The places that it read.
    pub fn sources(&self) -> Vec<Place> {
        match self {
            Self::Moved { from, .. } => from.clone(),
            Self::Computed(step) => step.operands.iter().map(|(place, _)| *place).collect(),
        }
    }

    /// The place that it wrote.
    pub fn target(&self) -> Place {
        match self {
            Self::Moved { to, .. } => *to,
            Self::Computed(step) => step.to,
        }
    }
}

impl Computation {
    /// An operation on whole numbers that did not overflow.
    pub fn new(
        operation: Operation,
        operands: impl IntoIterator<Item = (Place, Exact)>,
        to: Place,
        result: Exact,
    ) -> Self {
        let operands = operands.into_iter().collect();
        let (unit, cut) = (Exact::one(), Some(Cut::TowardZero));
        Self { operation, operands, to, result, unit, overflow: false, scale: None, cut }
    }

    /// Says that the last place of the result is worth `unit`.
    pub fn with_unit(self, unit: Exact) -> Self {
        Self { unit, cut: None, ..self }
    }

    /// Says how the result was made a whole number, if it was meant to be one.
    #[doc(hidden)]
    pub fn with_cut(self, cut: Option<Cut>) -> Self {
        Self { cut, ..self }
    }

    /// Says that the result is kept as a fraction that is to be multiplied by 2^`scale`.
    pub fn with_scale(self, scale: i32) -> Self {
        Self { scale: Some(scale), ..self }
    }

    /// Says whether the result overflowed.
    pub fn with_overflow(self, overflow: bool) -> Self {
        Self { overflow, ..self }
    }
}

impl Trace {
    /// A trace that keeps nothing.
    pub const fn off() -> Self {
        Self(None)
    }

    /// A trace that keeps every event.
    pub const fn on() -> Self {
        Self(Some(Vec::new()))
    }

    /// Whether events are kept.
    #[inline]
    pub fn is_on(&self) -> bool {
        self.0.is_some()
    }

    /// Reports that `to` was written from the places in `from`.
    #[inline]
    pub fn moved<const N: usize>(&mut self, from: [Place; N], to: Place) {
        if let Some(events) = &mut self.0 {
            events.push(Event::Moved { from: from.to_vec(), to });
        }
    }

    /// Reports a computation. `describe` is called only if the trace is on.
    #[inline]
    pub fn computed(&mut self, describe: impl FnOnce() -> Computation) {
        if let Some(events) = &mut self.0 {
            events.push(Event::Computed(Box::new(describe())));
        }
    }

    /// Reports an event that was taken from another trace.
    #[doc(hidden)]
    pub fn pass_on(&mut self, event: Event) {
        if let Some(events) = &mut self.0 {
            events.push(event);
        }
    }

    /// Hands over the events kept so far.
    pub fn take(&mut self) -> Vec<Event> {
        self.0.as_mut().map(std::mem::take).unwrap_or_default()
    }
}

//! How an object program calls a routine that is written in Rust, and what such routines share.
//!
//! A call is `R ADD` of itself, then `TR` to the routine, then the parameters, a half word each.

use std::sync::Arc;

use num_traits::Signed;
use tpk_emulators::ibm701::{self, BITS, Core, FRAME, HALF_BITS, HalfWord, Host, MQ, Order, Word};
use tpk_emulators::{
    Computation, Decimal, Exact, Item, Place, Rounding, Stop, Trace, Value, power,
};

use super::decimal::printed;
use super::functions::{Function, microseconds};
use crate::toolkit::data::Converted;
use crate::toolkit::io_trace;

/// The reader took 150 cards a minute, and the printer 150 lines.
const CARD_OR_LINE_MICROSECONDS: u64 = 400_000;

/// The columns of the page that one number has.
const FIELD: usize = 14;

/// The name of a routine in some library.
pub(crate) trait Routine: Copy + Eq + Send + Sync + 'static {
    fn name(self) -> &'static str;
}

/// The routines of one system, with the input that they have yet to read.
pub(crate) trait Library: Clone + Send + Sync + 'static {
    type Routine: Routine;

    /// Runs a routine, which must take all its parameters from `call`.
    fn run(&mut self, routine: Self::Routine, call: &mut Call<'_>) -> Result<(), Stop>;
}

/// The addresses of the STOP orders that the translator wrote.
pub(super) struct Stops<R> {
    pub(super) routines: Vec<(usize, R)>,
    pub(super) halts: Vec<usize>,
}

/// Tells a call from a halt, and both from an accident.
#[derive(Clone)]
pub(super) struct Operator<L: Library> {
    pub(super) library: L,
    pub(super) stops: Arc<Stops<L::Routine>>,
}

impl<L: Library> Operator<L> {
    fn routine(&self, address: u16) -> Option<L::Routine> {
        let entry = self.stops.routines.iter().find(|(entry, _)| *entry == usize::from(address));
        entry.map(|&(_, routine)| routine)
    }
}

impl<L: Library> Host for Operator<L> {
    fn routine_at(&self, address: u16) -> Option<&'static str> {
        self.routine(address).map(Routine::name)
    }

    fn attend(&mut self, core: &mut Core, trace: &mut Trace) -> Result<(), Stop> {
        let Some(routine) = self.routine(core.location) else {
            let stop = format!("STOP at {:04o}", core.location);
            return Err(match self.stops.halts.contains(&core.location.into()) {
                true => Stop::Halted(stop),
                false => Stop::Fault(format!("{stop}, where the program has overwritten itself")),
            });
        };
        // A stop within the routine is laid at the door of the TR that called it.
        let link = Order::from(HalfWord::wrapping(core.unit.stored().bits() >> HALF_BITS));
        core.location = following(link.address);
        let mut call = Call { next: following(core.location), core, trace };
        self.library.run(routine, &mut call)?;
        call.core.location = call.next;
        Ok(())
    }
}

fn following(address: u16) -> u16 {
    (address + 1) % FRAME as u16
}

/// The machine during a call.
pub(crate) struct Call<'a> {
    pub(crate) core: &'a mut Core,
    pub(crate) trace: &'a mut Trace,
    /// The address of the next parameter, and in the end that of the return.
    next: u16,
}

/// A number on a data card, as a routine will store it.
pub(crate) type Datum = Converted<Word>;

impl Datum {
    /// Its conversion into the word at `cell`, whose value is `result`.
    pub(crate) fn conversion(&self, cell: usize, result: Exact) -> Computation {
        io_trace::reading(self.input, &self.given, Place::Cell(cell), result)
    }
}

impl Call<'_> {
    /// Takes a parameter that is a number.
    pub(crate) fn number(&mut self) -> i32 {
        self.parameter().signed() as i32
    }

    /// Takes a parameter that is an address.
    pub(crate) fn address(&mut self) -> u16 {
        Order::from(self.parameter()).address
    }

    /// Takes a parameter that names a full word, and gives its first cell.
    pub(crate) fn cell(&mut self) -> usize {
        let order = self.parameter().into();
        self.core.store.cell(order)
    }

    fn parameter(&mut self) -> HalfWord {
        let half = self.core.store.half(self.next.into());
        self.next = following(self.next);
        half
    }

    pub(crate) fn charge(&mut self, microseconds: u64) {
        self.core.console.charge_host(microseconds * 1000);
    }

    pub(crate) fn charge_cards(&mut self, cards: usize) {
        self.core.console.charge_transfer(cards as u64 * CARD_OR_LINE_MICROSECONDS * 1000);
    }

    /// Stores a number from a card as a scaled fraction.
    pub(crate) fn read_scaled(&mut self, datum: &Datum, cell: usize, scale: i32) {
        self.core.store.set_word(cell, datum.word);
        self.trace
            .computed(|| scaled(datum.conversion(cell, ibm701::meant(datum.word, scale)), scale));
    }

    /// Prints the scaled fraction that starts at `cell`.
    pub(crate) fn print_scaled(&mut self, cell: usize, scale: i32) -> Result<(), Stop> {
        let value = ibm701::meant(self.core.store.word(cell), scale);
        self.print_number(cell, &printed(&value, scale), value)
    }

    /// Prints `digits` in the next field, for the word at `cell`.
    pub(crate) fn print_number(
        &mut self,
        cell: usize,
        digits: &Decimal,
        value: Exact,
    ) -> Result<(), Stop> {
        self.print_item(&digits.to_string())?;
        self.trace.computed(|| io_trace::printing(Place::Cell(cell), value, digits));
        Ok(())
    }

    /// Prints an item in the next field.
    pub(crate) fn print_item(&mut self, text: &str) -> Result<(), Stop> {
        self.print_field(text)?;
        self.core.console.page.record(Item::new(Value::read(text)));
        Ok(())
    }

    /// Fills the next field with something that is no item.
    pub(crate) fn print_field(&mut self, text: &str) -> Result<(), Stop> {
        self.core.console.page.print(&format!(" {text:>width$}", width = FIELD - 1))
    }

    pub(crate) fn end_line(&mut self) -> Result<(), Stop> {
        self.charge_cards(1);
        self.core.console.page.print("\n")
    }

    /// Puts a function of the scaled fraction in MQ into AC. The parameters are the scales of the
    /// argument and the result. A result that is too large keeps its low bits, like a sum.
    pub(crate) fn scaled_function(&mut self, function: Function) -> Result<(), Stop> {
        let (argument_scale, scale) = (self.scale(), self.scale());
        let argument = ibm701::meant(self.core.unit.mq, argument_scale);
        let value = function.of(&argument)?;
        let size = Rounding::HalfUp.magnitude(&value, 2, BITS - scale);
        let word =
            Word::from_parts(value.is_negative(), size.iter_u64_digits().next().unwrap_or(0));
        let overflow = size.bits() > BITS as u64;
        if overflow {
            self.core.signal_overflow();
        }
        self.core.unit.load(word);
        self.charge(microseconds(function));
        self.trace.computed(|| {
            let (to, result) = (Place::Register("AC"), ibm701::meant(word, scale));
            scaled(Computation::new(function.operation(), [(MQ, argument)], to, result), scale)
                .with_overflow(overflow)
        });
        Ok(())
    }

    /// Takes a parameter that is a scale. Only an overwritten one is out of range.
    pub(crate) fn scale(&mut self) -> i32 {
        self.number().clamp(-WIDEST_SCALE, WIDEST_SCALE)
    }
}

/// No scale is further from 0 than this.
pub(crate) const WIDEST_SCALE: i32 = 140;

fn scaled(computation: Computation, scale: i32) -> Computation {
    computation.with_unit(power(2, scale - BITS)).with_scale(scale)
}

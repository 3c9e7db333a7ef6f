//! The cycle, the console, and the way out to routines that are written in Rust.

use std::mem::take;
use std::sync::Arc;

use super::report::{self, Scaling};
use super::{ADDRESS, Code, FRAME, HALF_BITS, HalfWord, MODEL, Order, Store, Word, meant};
use crate::machine::image::{Image, Setting};
use crate::machine::notation::read_digits;
use crate::machines::ibm704::{Accumulator, Unit};
use crate::{
    Console, ImageError, Limit, Machine, RawWord, Register, Stop, Trace, Trap, model_and_console,
};

const CYCLE_NANOSECONDS: u64 = 12_000;

/// The address of SENSE that puts the lights out. The four lights and six switches follow it.
const LIGHTS_OFF: u16 = 0o100;
const LIGHTS: u16 = 4;
const SWITCHES: u16 = 6;

/// What stands beside the 701: library routines written in Rust, and an operator.
///
/// The first word of a routine is a STOP, at which the host takes over.
pub trait Host: Clone + Send + Sync + 'static {
    /// The name of the routine that starts at an address.
    fn routine_at(&self, address: u16) -> Option<&'static str>;

    /// Attends to the STOP at [`Core::location`]. `Ok` goes on from wherever that is left.
    fn attend(&mut self, core: &mut Core, trace: &mut Trace) -> Result<(), Stop>;
}

/// The host of a memory image, which leaves the machine halted.
impl Host for () {
    fn routine_at(&self, _: u16) -> Option<&'static str> {
        None
    }

    fn attend(&mut self, core: &mut Core, _: &mut Trace) -> Result<(), Stop> {
        Err(Stop::Halted(format!("STOP at {:04o}", core.location)))
    }
}

/// The machine as a [`Host`] sees it.
#[derive(Clone, Debug)]
pub struct Core {
    /// The store.
    pub store: Store,
    /// AC and MQ.
    pub unit: Unit,
    /// The address of the order that is being obeyed.
    pub location: u16,
    /// The page and the counters.
    pub console: Console,
    /// Bit n is set if light n + 1 is on.
    lights: u8,
    /// Bit n is set if switch n + 1 is down.
    switches: u8,
}

impl Core {
    /// Turns the overflow indicator on, for a host routine whose result does not fit its scale.
    pub fn signal_overflow(&mut self) {
        self.console.note(self.location.into(), Trap::ScaleOverflow);
        self.unit.ac_overflow = true;
    }

    /// Obeys any order but STOP.
    #[inline]
    fn execute(&mut self, order: Order) -> Result<(), Stop> {
        let y = self.store.read(order);
        let mut next = self.location + 1;
        let mut transfer_if = |condition| next = if condition { order.address } else { next };
        let unit = &mut self.unit;
        match order.code {
            Code::Stop | Code::NoOperation => {}
            Code::Transfer => transfer_if(true),
            Code::TransferOnOverflow => transfer_if(take(&mut unit.ac_overflow)),
            Code::TransferOnPlus => transfer_if(!unit.ac.is_negative()),
            Code::TransferOnZero => transfer_if(unit.ac.magnitude() == 0),
            Code::ResetAdd => unit.load(y),
            Code::ResetSubtract => unit.load(-y),
            Code::Add | Code::Subtract | Code::AddAbsolute | Code::SubtractAbsolute => {
                unit.add(addend(order.code, y));
            }
            Code::Store => self.store.write(order, unit.stored()),
            Code::StoreAddress if order.full => {
                self.store.write(order, Word::wrapping(y.bits() & unit.stored().bits()));
            }
            Code::StoreAddress => {
                let field = u64::from(ADDRESS) << HALF_BITS;
                self.store.write(order, Word::wrapping(y.bits() & !field | unit.ac.bits() & field));
            }
            Code::StoreMq => self.store.write(order, unit.mq),
            Code::LoadMq => unit.mq = y,
            Code::Multiply => unit.multiply(y),
            Code::MultiplyRound => {
                unit.multiply(y);
                unit.round();
            }
            Code::Divide if unit.divide(y) => {}
            Code::Divide => return Err(divide_check(y)),
            Code::Round => unit.round(),
            Code::LongLeft => unit.long_left(order.places()),
            Code::LongRight => unit.long_right(order.places()),
            Code::Left => unit.shift_left(order.places()),
            Code::Right => unit.shift_right(order.places()),
            Code::Sense => next += u16::from(self.sense(order)?),
            Code::Read
            | Code::ReadBackward
            | Code::Write
            | Code::WriteEndOfFile
            | Code::Rewind
            | Code::SetDrum
            | Code::Copy => return Err(unmodelled(order)),
        }
        self.location = next & ADDRESS;
        Ok(())
    }

    /// Tells whether the next order is skipped.
    fn sense(&mut self, order: Order) -> Result<bool, Stop> {
        match order.address.wrapping_sub(LIGHTS_OFF) {
            0 => self.lights = 0,
            light @ 1..=LIGHTS => self.lights |= 1 << (light - 1),
            n if n <= LIGHTS + SWITCHES => return Ok(self.switches >> (n - LIGHTS - 1) & 1 == 1),
            _ => return Err(unmodelled(order)),
        }
        Ok(false)
    }

    /// Obeys a `set` line, whose word is written as [`Machine::registers`] writes it.
    fn set(&mut self, setting: &Setting) -> Result<(), ImageError> {
        let digits = |radix: u32, bits: u16| {
            let value = read_digits(&setting.word, radix, 1 << bits);
            value.map(|value| value as u64).ok_or_else(|| setting.misfit())
        };
        match setting.register.as_str() {
            "ac" => self.unit.ac = Accumulator::wrapping(digits(8, 38)?),
            "mq" => self.unit.mq = Word::wrapping(digits(8, 36)?),
            "ov" => self.unit.ac_overflow = digits(2, 1)? == 1,
            "switches" => {
                self.switches = (digits(2, SWITCHES)? as u8).reverse_bits() >> (8 - SWITCHES);
            }
            _ => return Err(setting.unknown("ac, mq, ov or switches")),
        }
        Ok(())
    }
}

/// What one of the four adding orders adds to AC.
pub(super) fn addend(code: Code, y: Word) -> Word {
    match code {
        Code::Subtract => -y,
        Code::AddAbsolute => Word::from_parts(false, y.magnitude()),
        Code::SubtractAbsolute => Word::from_parts(true, y.magnitude()),
        _ => y,
    }
}

fn divide_check(divisor: Word) -> Stop {
    let reason = match divisor.magnitude() {
        0 => "the divisor is zero",
        _ => "the quotient is too large for its scale",
    };
    Stop::Fault(format!("divide check: {reason}"))
}

fn unmodelled(order: Order) -> Stop {
    Stop::Limit(Limit::Model(format!("{order} needs a unit that is not modelled")))
}

/// An IBM 701 with a program in it.
#[derive(Clone, Debug)]
pub struct Processor<H> {
    core: Core,
    host: H,
    scalings: Arc<[Option<Scaling>]>,
}

impl<H: Host> Processor<H> {
    /// A machine about to obey the order at `start`. `scalings` says, by address, what the numbers
    /// of each order mean. It changes only the trace, in which an order with none just moves bits.
    pub fn new(store: Store, start: u16, scalings: Arc<[Option<Scaling>]>, host: H) -> Self {
        let (unit, console) = (Unit::default(), Console::default());
        let core = Core { store, unit, location: start & ADDRESS, console, lights: 0, switches: 0 };
        Self { core, host, scalings }
    }

    fn next_order(&self) -> Order {
        self.core.store.half(self.location()).into()
    }
}

/// An image has the second frame if it puts a word there.
pub(super) fn boot(image: &Image) -> Result<Box<dyn Machine>, ImageError> {
    if image.start >= FRAME {
        return Err(ImageError::whole("orders are obeyed from the first frame, below 10000"));
    }
    let mut store = Store::new(image.words.keys().any(|&cell| cell >= FRAME));
    for (&cell, &half) in &image.words {
        store.set_half(cell, HalfWord::wrapping(half as u64));
    }
    let fractions = vec![Some(Scaling::default()); FRAME].into();
    let mut processor = Processor::new(store, image.start as u16, fractions, ());
    image.settings.iter().try_for_each(|setting| processor.core.set(setting))?;
    Ok(Box::new(processor))
}

impl<H: Host> Machine for Processor<H> {
    model_and_console!(MODEL, core.console);

    #[inline]
    fn obey(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        let order = self.next_order();
        self.core.console.charge(order.code.cycles() * CYCLE_NANOSECONDS);
        if order.code == Code::Stop {
            return self.host.attend(&mut self.core, trace);
        }
        let location = self.location();
        let scaling = || self.scalings.get(location).copied().flatten();
        let step = trace.is_on().then(|| report::Step::new(order, &self.core));
        // The indicator is turned off for one order, to see whether that turns it on.
        let was_on =
            order.code != Code::TransferOnOverflow && take(&mut self.core.unit.ac_overflow);
        let outcome = self.core.execute(order);
        if self.core.unit.ac_overflow && scaling().is_some() {
            self.core.console.note(location, Trap::ScaleOverflow);
        }
        self.core.unit.ac_overflow |= was_on;
        outcome?;
        if let Some(step) = step {
            step.report(scaling(), &self.core.unit, trace);
        }
        Ok(())
    }

    fn location(&self) -> usize {
        self.core.location.into()
    }

    fn order(&self) -> String {
        match self.host.routine_at(self.core.location) {
            Some(name) => format!("{name} (host routine)"),
            None => self.next_order().to_string(),
        }
    }

    fn registers(&self) -> Vec<Register> {
        let Core { unit, lights, switches, .. } = &self.core;
        let row = |bits: u8, count: u16| -> String {
            (0..count).map(|n| if bits >> n & 1 == 1 { '1' } else { '0' }).collect()
        };
        vec![
            Register::new("AC", format!("{:013o}", unit.ac.bits()))
                .with_value(report::accumulator(unit, 0)),
            Register::new("MQ", format!("{:012o}", unit.mq.bits())).with_value(meant(unit.mq, 0)),
            Register::new("OV", u8::from(unit.ac_overflow)),
            Register::new("DVCK", u8::from(unit.divide_check)),
            Register::new("lights", row(*lights, LIGHTS)),
            Register::new("switches", row(*switches, SWITCHES)),
        ]
    }

    fn word(&self, address: usize) -> Option<RawWord> {
        self.core.store.has(address).then(|| self.core.store.half(address).bits().into())
    }
}

//! The whole machine: the processor with its cards, its stops and its host routines.

use std::mem::take;

use super::arithmetic::Accumulator;
use super::cards::{self, Card, Hopper};
use super::cycle::{Cpu, Drum, Refusal};
use super::{Code, DRUM_SIZE, MODEL, Order, Word, report};
use crate::machine::image::Image;
use crate::{
    Console, ImageError, Machine, Place, RawWord, Register, Stop, Trace, Trap, model_and_console,
};

const WORD_MICROSECONDS: u32 = 96;
/// The 533 reads 200 cards a minute, and punches 100.
const READ_MILLISECONDS: u32 = 300;
const PUNCH_MILLISECONDS: u32 = 600;

/// Library routines that are written in Rust.
///
/// A program calls one as it would any subroutine: by `LDD`, with the order that is to follow as
/// its data and the routine's entry as its next order. The entry is a word whose code is
/// [`Code::Host`] and whose data address is the routine's number.
pub trait Host: Clone + Send + Sync + 'static {
    /// The name of a routine, if there is one with this number.
    fn name(&self, routine: u16) -> Option<&'static str>;

    /// Runs a routine that has a name, and charges its time.
    fn call(&mut self, routine: u16, core: &mut Core, trace: &mut Trace) -> Result<(), Stop>;

    /// A likely reason, in the program's own terms, for an address that does not exist.
    fn address_advice(&self) -> Option<&'static str> {
        None
    }
}

/// The host of a memory image, which has no routines.
#[derive(Clone, Debug)]
struct Unattended;

impl Host for Unattended {
    fn name(&self, _: u16) -> Option<&'static str> {
        None
    }

    fn call(&mut self, _: u16, core: &mut Core, _: &mut Trace) -> Result<(), Stop> {
        Err(core.no_order())
    }
}

pub(super) fn boot(image: &Image) -> Result<Box<dyn Machine>, ImageError> {
    let words = image.words.iter().map(|(&address, &raw)| (address, Word::from_raw(raw)));
    let mut core = Core::new(words, image.start as u16);
    let (cpu, mut cards) = (&mut core.cpu, Vec::new());
    for setting in &image.settings {
        let (text, misfit) = (setting.word.as_str(), || setting.misfit());
        let word = || Word::read(text).ok_or_else(misfit);
        let Accumulator { upper, lower } = cpu.accumulator;
        // The accumulator has one sign, which is minus if either half is given as minus.
        let joined = |upper: Word, lower: Word| {
            let negative = upper.is_negative() || lower.is_negative();
            Accumulator::new(negative, upper.magnitude(), lower.magnitude())
        };
        match setting.register.as_str() {
            "acc" => cpu.accumulator = Accumulator::read(text).ok_or_else(misfit)?,
            "upper" => cpu.accumulator = joined(word()?, lower),
            "lower" => cpu.accumulator = joined(upper, word()?),
            "distributor" => cpu.distributor = word()?,
            "console" => cpu.switches = word()?,
            "overflow" if matches!(text, "0" | "1") => cpu.overflow = text == "1",
            "overflow" => return Err(misfit()),
            kind @ ("card" | "load") => {
                cards.push(Card::read(text, kind == "load").ok_or_else(misfit)?);
            }
            _ => {
                let known = "`acc`, `upper`, `lower`, `distributor`, `overflow`, `console`, \
                             `card` or `load`";
                return Err(setting.unknown(known));
            }
        }
    }
    core.hopper = Hopper::new(cards);
    Ok(Box::new(Processor::new(core, Unattended)))
}

/// The machine as a [`Host`] sees it.
#[derive(Clone, Debug)]
pub struct Core {
    /// The page and the counters.
    pub console: Console,
    drum: Box<Drum>,
    cpu: Cpu,
    hopper: Hopper,
}

impl Core {
    /// Where the trace finds the lower half of the accumulator.
    pub const LOWER: Place = report::LOWER;

    /// A machine about to obey the word at `start`. Words beyond the drum are ignored.
    pub fn new(words: impl IntoIterator<Item = (usize, Word)>, start: u16) -> Self {
        let mut cpu = Cpu { previous: start, location: start, ..Cpu::default() };
        cpu.clock.wait_for(start);
        cpu.clock.elapsed = 0;
        let drum = Box::new([Word::default(); DRUM_SIZE]);
        let mut core = Self { console: Console::default(), drum, cpu, hopper: Hopper::default() };
        words.into_iter().for_each(|(address, word)| core.write(address, word));
        core
    }

    /// The word in a cell of the drum, or in a register that has an address.
    pub fn read(&self, address: usize) -> Option<Word> {
        self.cpu.read(&self.drum, address.try_into().ok()?)
    }

    /// Stores a word, if the drum has such a cell.
    pub fn write(&mut self, address: usize, word: Word) {
        if let Some(cell) = self.drum.get_mut(address) {
            *cell = word;
        }
    }

    /// The lower half of the accumulator.
    pub fn lower(&self) -> Word {
        self.cpu.accumulator.lower
    }

    /// Clears the accumulator and puts `word` into lower.
    pub fn set_lower(&mut self, word: Word, trace: &mut Trace) {
        self.cpu.accumulator = Accumulator::with_lower(word);
        trace.moved([], report::UPPER);
    }

    /// Sets the console switches.
    pub fn set_switches(&mut self, word: Word) {
        self.cpu.switches = word;
    }

    /// Lets the drum turn while a host routine computes.
    pub fn charge(&mut self, milliseconds: u32) {
        self.console.host_nanoseconds += self.turn(milliseconds);
    }

    /// Lets the drum turn for whole word times, and gives their nanoseconds.
    fn turn(&mut self, milliseconds: u32) -> u64 {
        let words = milliseconds.saturating_mul(1000) / WORD_MICROSECONDS;
        self.cpu.clock.pass(words);
        u64::from(words * WORD_MICROSECONDS) * 1000
    }

    /// Lets the reader take a card.
    pub fn charge_card_read(&mut self) {
        self.console.transfer_nanoseconds += self.turn(READ_MILLISECONDS);
    }

    /// Lets the punch make a card.
    pub fn charge_card_punched(&mut self) {
        self.console.transfer_nanoseconds += self.turn(PUNCH_MILLISECONDS);
    }

    fn settle_clock(&mut self) {
        let word_time = u64::from(WORD_MICROSECONDS) * 1000;
        let elapsed = take(&mut self.cpu.clock.elapsed).saturating_mul(word_time);
        self.console.charge(elapsed);
    }

    fn current_word(&self) -> Option<Word> {
        self.cpu.read(&self.drum, self.cpu.location)
    }

    fn no_order(&self) -> Stop {
        let (word, at) = (self.current_word().unwrap_or_default(), self.cpu.location);
        Stop::Fault(format!("the word {word} at {at:04} is no order"))
    }
}

/// An IBM 650 with a program in it.
#[derive(Clone, Debug)]
pub struct Processor<H> {
    core: Core,
    host: H,
}

impl<H: Host> Processor<H> {
    /// The machine, with its host routines.
    pub fn new(core: Core, host: H) -> Self {
        Self { core, host }
    }

    /// Tells it that the program keeps each number in lower alone, so that digits in upper are lost.
    /// That changes only the trace and the notes of a run.
    pub fn single_length(mut self) -> Self {
        self.core.cpu.is_single_length = true;
        self
    }

    fn cycle(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        let before = self.core.cpu;
        let word = self.core.current_word().ok_or_else(|| self.no_address(before.location))?;
        let order = Order::decode(word).ok_or_else(|| self.core.no_order())?;
        if before.drops_upper(order) {
            self.core.console.note(before.location.into(), Trap::WholeOverflow);
            report::dropped_upper(&before, trace);
        }
        let Core { cpu, drum, .. } = &mut self.core;
        let fault = |trouble: &str| Err(Stop::Fault(format!("{order} {trouble}")));
        match cpu.obey(order, drum) {
            Ok(()) => {
                if trace.is_on() {
                    report::report(order, &before, cpu, trace);
                }
                Ok(())
            }
            Err(Refusal::Outside) => self.attend(order, trace),
            Err(Refusal::Address) if cpu.read(drum, order.data).is_some() => {
                fault("needs an address on the drum")
            }
            Err(Refusal::Address) => Err(self.no_address(order.data)),
            Err(Refusal::Quotient) => {
                cpu.overflow = true;
                trace.moved([], report::OVERFLOW);
                match cpu.read(drum, order.data).map(Word::magnitude) {
                    Some(1..) if order.code != Code::Fdv => {
                        fault("gives a quotient of more than ten digits")
                    }
                    _ => fault("is a division by zero"),
                }
            }
            Err(Refusal::Digit) => fault("tests a digit that is neither 8 nor 9"),
            Err(Refusal::EndOfTable) => fault("finds no entry before the end of the drum"),
        }
    }

    /// Obeys an order that concerns the operator, the cards or the host.
    fn attend(&mut self, order: Order, trace: &mut Trace) -> Result<(), Stop> {
        let Order { code, data, next } = order;
        if matches!(code, Code::Rd1 | Code::Pch) && usize::from(data) >= DRUM_SIZE {
            return Err(self.no_address(data));
        }
        let core = &mut self.core;
        let next = match code {
            Code::Rd1 => {
                let is_load_card = core.hopper.read(&mut core.drum, data, trace)?;
                core.charge_card_read();
                if is_load_card { data } else { next }
            }
            Code::Pch => {
                cards::punch(&core.drum, data, &mut core.console.page, trace)?;
                core.charge_card_punched();
                next
            }
            Code::Host => return self.call(data, trace),
            _ => return Err(Stop::Halted(format!("HLT at {:04}", core.cpu.location))),
        };
        core.cpu.go_to(next);
        Ok(())
    }

    fn call(&mut self, routine: u16, trace: &mut Trace) -> Result<(), Stop> {
        let core = &mut self.core;
        let caller = core.cpu.previous;
        let call = core.read(caller.into()).and_then(Order::decode);
        let (Some(call), Some(_)) = (call, self.host.name(routine)) else {
            return Err(core.no_order());
        };
        // A stop within the routine is shown at the order that called it.
        core.cpu.location = caller;
        self.host.call(routine, core, trace)?;
        core.cpu.go_to(call.data);
        Ok(())
    }

    fn no_address(&self, address: u16) -> Stop {
        let advice = self.host.address_advice().map(|advice| format!("; {advice}"));
        Stop::Fault(format!("there is no address {address:04}{}", advice.unwrap_or_default()))
    }
}

impl<H: Host> Machine for Processor<H> {
    model_and_console!(MODEL, core.console);

    fn obey(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        let outcome = self.cycle(trace);
        self.core.settle_clock();
        outcome
    }

    fn run_until(&mut self, steps: u64, work: u64) {
        // No order is costly, so its steps are all its work.
        let mut steps = steps.min(work).saturating_sub(self.core.console.steps);
        while steps > 0 && self.core.console.stop.is_none() {
            let obeyed = self.core.cpu.run(&mut self.core.drum, steps);
            self.core.console.steps += obeyed;
            steps -= obeyed;
            if steps > 0 {
                self.step(&mut Trace::off());
                steps -= 1;
            }
        }
        self.core.settle_clock();
    }

    /// It may be the address of a register. A stop there is shown at the last order from the drum.
    fn location(&self) -> usize {
        let Cpu { location, previous, .. } = self.core.cpu;
        let has_strayed = usize::from(location) >= DRUM_SIZE && self.core.console.stop.is_some();
        if has_strayed { previous.into() } else { location.into() }
    }

    fn order(&self) -> String {
        let at = self.core.cpu.location;
        let Some(order) = self.core.current_word().and_then(Order::decode) else {
            return "no order".into();
        };
        match self.host.name(order.data) {
            Some(name) if order.code == Code::Host => format!("host: {name}"),
            _ if usize::from(at) >= DRUM_SIZE => format!("{order} in {at}"),
            _ => order.to_string(),
        }
    }

    fn registers(&self) -> Vec<Register> {
        let Cpu { accumulator, distributor, overflow, .. } = self.core.cpu;
        vec![
            Register::new("upper", accumulator.upper),
            Register::new("lower", accumulator.lower),
            Register::new("distributor", distributor),
            Register::new("overflow", u8::from(overflow)),
            Register::new("acc", accumulator),
        ]
    }

    fn word(&self, address: usize) -> Option<RawWord> {
        self.core.drum.get(address).map(|word| word.raw())
    }
}

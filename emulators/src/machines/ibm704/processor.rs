//! The whole machine: the processor with its units, its stops and its host routines.

use std::mem::take;
use std::sync::Arc;

use super::chain::Cpu;
use super::channel::Channel;
use super::cycle::ADDRESS_FIELD;
use super::numbers::word;
use super::report::Before;
use super::spill::Spill;
use super::{ADDRESS, Code, Gloss, Glosses, MODEL, Order, STORE_SIZE, Store, Tape, Unit, sense};
use crate::machine::image::Image;
use crate::{
    Console, ImageError, Machine, Place, RawWord, Register, Stop, Trace, Trap, model_and_console,
};

const CYCLE_NANOSECONDS: u64 = 12_000;

/// The index register through which subroutines return.
pub(super) const LINK: u8 = 4;

/// What stands beside the 704: library routines written in Rust, and an operator.
///
/// A program reaches a routine by `TSX` with tag 4 to a word whose code is [`Code::Host`] and whose
/// address is the routine's number. Control comes back as if by `TRA 1,4`.
pub trait Host: Clone + Send + Sync + 'static {
    /// The name of a routine, if there is one with this number.
    fn name(&self, routine: u16) -> Option<&'static str>;

    /// Runs a routine that has a name, and charges its time.
    fn call(&mut self, routine: u16, core: &mut Core, trace: &mut Trace) -> Result<(), Stop>;

    /// Judges the HTR or HPR at [`Core::location`]. `Ok` presses the start button.
    fn halt(&self, order: Order, core: &Core) -> Result<(), Stop>;
}

/// The host of a memory image: it has no routines, and leaves the machine halted.
#[derive(Clone, Debug)]
struct Unattended;

impl Host for Unattended {
    fn name(&self, _: u16) -> Option<&'static str> {
        None
    }

    fn call(&mut self, _: u16, core: &mut Core, _: &mut Trace) -> Result<(), Stop> {
        Err(core.no_order())
    }

    fn halt(&self, order: Order, core: &Core) -> Result<(), Stop> {
        Err(Stop::Halted(format!("{order} at {:05o}", core.location())))
    }
}

pub(super) fn boot(image: &Image) -> Result<Box<dyn Machine>, ImageError> {
    let words = image.words.iter().map(|(&address, &raw)| (address as u16, word(raw)));
    let mut processor = Processor::new(Store::new(words), image.start as u16, Unattended);
    let registers = &mut processor.core.cpu.registers;
    image.settings.iter().try_for_each(|setting| registers.set(setting))?;
    Ok(Box::new(processor))
}

/// The machine as a [`Host`] sees it.
#[derive(Clone, Debug)]
pub struct Core {
    /// The store.
    pub store: Store,
    /// The page and the counters.
    pub console: Console,
    pub(super) cpu: Cpu,
    pub(super) channel: Channel,
    /// In this mode every transfer but TTR leaves its location in cell 0, and goes to cell 1.
    trapping: bool,
}

impl Core {
    /// AC and MQ.
    pub fn unit(&mut self) -> &mut Unit {
        &mut self.cpu.registers.unit
    }

    /// The address of the order that is being obeyed.
    pub fn location(&self) -> u16 {
        self.cpu.location
    }

    /// A tape, counted from 1.
    pub fn tape(&mut self, number: u16) -> Option<&mut Tape> {
        self.channel.tapes.get_mut(usize::from(number).checked_sub(1)?)
    }

    /// Keeps a trap of the order that is being obeyed, which for a host routine is its call.
    pub fn note(&mut self, trap: Trap) {
        self.console.note(self.location().into(), trap);
    }

    /// Adds the time of a host routine that computes.
    pub fn charge(&mut self, microseconds: u64) {
        self.console.charge_host(microseconds * 1000);
    }

    /// Adds the time of input or output.
    pub fn charge_transfer(&mut self, microseconds: u64) {
        self.console.charge_transfer(microseconds * 1000);
    }

    fn settle_clock(&mut self) {
        let cycles = take(&mut self.cpu.cycles).saturating_mul(CYCLE_NANOSECONDS);
        self.console.charge(cycles);
        let waited = take(&mut self.channel.microseconds);
        self.charge_transfer(waited);
    }

    fn no_order(&self) -> Stop {
        let (location, word) = (self.location(), self.store.read(self.location()));
        Stop::Fault(format!("the word {:012o} at {location:05o} is no order", word.bits()))
    }

    /// Obeys an order that [`Cpu::execute`] handed back, unless it concerns the host. Tells how
    /// many orders to skip.
    fn attend(&mut self, code: Code, at: u16) -> Result<u16, Stop> {
        let (unit, mut y) = (&mut self.cpu.registers.unit, self.store.read(at));
        let divide_check = || Stop::Fault(format!("divide check in {code}"));
        match (code, at) {
            (Code::Dvh, _) => unit.divide(y).then_some(()).ok_or_else(divide_check)?,
            (Code::Fdh, _) => unit.float_divide(y).then_some(()).ok_or_else(divide_check)?,
            (Code::Pse, sense::ETM) => self.trapping = true,
            (Code::Mse, sense::LTM) => self.trapping = false,
            (Code::Mse, sense::ETT) => return Ok(u16::from(!self.channel.is_at_end_of_tape())),
            (Code::Mse, sense::RTT) => {
                return Ok(u16::from(!take(&mut self.channel.tape_check)));
            }
            (Code::Rds | Code::Wrs, _) => self.channel.select(at, code == Code::Wrs)?,
            (Code::Bst | Code::Wef | Code::Rew, _) => self.channel.control(code, at)?,
            (Code::Lda, _) => self.channel.locate((y.bits() & ADDRESS_FIELD) as usize)?,
            (Code::Cpy | Code::Cad, _) => {
                let skips = self.channel.copy(&mut y)?;
                if skips == 0 {
                    self.store.write(at, y);
                    unit.mq = y;
                    if code == Code::Cad {
                        unit.add_logical(y);
                    }
                }
                return Ok(skips);
            }
            _ => return Err(self.no_order()),
        }
        Ok(0)
    }
}

/// An IBM 704 with a program in it.
#[derive(Clone, Debug)]
pub struct Processor<H> {
    core: Core,
    host: H,
    glosses: Arc<Glosses>,
    /// How many of the store's spills have been passed to the console.
    spills_seen: usize,
}

impl<H: Host> Processor<H> {
    /// A machine about to obey the word at `start`, with its switches up and its tapes blank.
    pub fn new(store: Store, start: u16, host: H) -> Self {
        let cpu = Cpu { location: start & ADDRESS, ..Cpu::default() };
        let (console, channel) = (Console::default(), Channel::default());
        let core = Core { store, console, cpu, channel, trapping: false };
        Self { core, host, glosses: Arc::default(), spills_seen: 0 }
    }

    /// Tells it what the compiler meant by its orders.
    pub fn with_glosses(self, glosses: Arc<Glosses>) -> Self {
        Self { glosses, ..self }
    }

    /// Gives the console each new spill that the programmer would not expect.
    fn note_spills(&mut self) {
        let (core, glosses) = (&mut self.core, &self.glosses);
        while let Some(Spill { location, caller, trap }) = core.store.spills().get(self.spills_seen)
        {
            self.spills_seen += 1;
            let is_expected = match (trap, glosses.orders.get(&location)) {
                (_, Some(Gloss::Bits | Gloss::Truncate)) => true,
                (_, Some(Gloss::Fix)) => false,
                (Trap::DivideCheck, _) => glosses.tests_division,
                _ => glosses.tests_overflow,
            };
            let is_library = glosses.library.is_some_and(|first| location >= first);
            if !is_expected {
                core.console.note(if is_library { caller } else { location }.into(), trap);
            }
        }
    }

    /// What stands beside it.
    pub fn host(&self) -> &H {
        &self.host
    }

    /// Puts a sense switch down. Tells whether there is such a switch: they are 1 to 6.
    pub fn depress(&mut self, switch: u8) -> bool {
        let exists = (1..=6).contains(&switch);
        if exists {
            self.core.cpu.registers.switches |= 1 << switch;
        }
        exists
    }

    /// Obeys any order.
    fn execute(&mut self, mut order: Order, trace: &mut Trace) -> Result<(), Stop> {
        let core = &mut self.core;
        if let Some(trapped) = order.trapped().filter(|_| core.trapping) {
            core.store.frame().cells.insert(0, ADDRESS_FIELD, core.cpu.location.into());
            trace.moved([], Place::Cell(0));
            order = trapped;
        }
        if core.cpu.execute(order, core.store.frame()) {
            return Ok(());
        }
        core.cpu.cycles += order.code.cycles();
        let index = core.cpu.registers.index;
        let at = index.effective(order.address, order.tag);
        let skips = match order.code {
            Code::Htr => return self.host.halt(order, core).map(|()| core.cpu.location = at),
            Code::Hpr => self.host.halt(order, core).map(|()| 0)?,
            Code::Host if self.host.name(order.address).is_some() => {
                // A stop within the routine is laid at the door of the TSX that called it.
                core.cpu.location = index.effective(0, LINK);
                self.host.call(order.address, core, trace).map(|()| 0)?
            }
            code => core.attend(code, at)?,
        };
        core.cpu.location = (core.cpu.location + 1 + skips) & ADDRESS;
        Ok(())
    }
}

impl<H: Host> Machine for Processor<H> {
    model_and_console!(MODEL, core.console);

    fn obey(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        let word = self.core.store.read(self.core.location());
        let order = Order::decode(word).ok_or_else(|| self.core.no_order())?;
        let gloss = || self.glosses.orders.get(&self.core.location()).copied();
        let before = trace.is_on().then(|| Before::new(order, gloss(), &self.core));
        let outcome = self.execute(order, trace);
        self.core.settle_clock();
        self.note_spills();
        if let Some(before) = before {
            before.report(&self.core, trace);
        }
        outcome
    }

    fn run_until(&mut self, steps: u64, work: u64) {
        // No order is costly, so its steps are all its work.
        let mut steps = steps.min(work).saturating_sub(self.core.console.steps);
        while steps > 0 && self.core.console.stop.is_none() {
            let core = &mut self.core;
            if !core.trapping {
                // The last order is left to `step`, like any that is handed back.
                let obeyed = core.cpu.run(core.store.frame(), steps - 1);
                core.console.steps += obeyed;
                core.settle_clock();
                steps -= obeyed;
                self.note_spills();
            }
            self.step(&mut Trace::off());
            steps -= 1;
        }
    }

    fn location(&self) -> usize {
        self.core.location().into()
    }

    fn order(&self) -> String {
        match Order::decode(self.core.store.read(self.core.location())) {
            Some(Order { code: Code::Host, address, .. }) => {
                self.host.name(address).map(|name| format!("{name} (host routine)"))
            }
            order => order.map(|order| order.to_string()),
        }
        .unwrap_or_else(|| "no order".into())
    }

    fn registers(&self) -> Vec<Register> {
        self.core.cpu.registers.show()
    }

    fn word(&self, address: usize) -> Option<RawWord> {
        (address < STORE_SIZE).then(|| self.core.store.read(address as u16).bits().into())
    }
}

//! The control, the store, and the ways out to code that is written in Rust.

use std::sync::Arc;

use super::report::{Scaling, Step};
use super::{Code, Half, Location, MODEL, Order, STORE_SIZE, Unit, Word, meant};
use crate::machine::image::Image;
use crate::{Console, ImageError, Machine, RawWord, Register, Stop, Trace, model_and_console};

/// What stands beside the machine: library routines written in Rust, and an operator.
pub trait Host: Clone + Send + Sync + 'static {
    /// What the host does at the halt order that `core` has come to, if it does more than stop.
    fn task(&self, core: &Core) -> Option<String>;

    /// Attends to that halt order. `Ok` goes on from wherever [`Core::location`] is left.
    fn attend(&mut self, core: &mut Core, trace: &mut Trace) -> Result<(), Stop>;
}

/// The host of a memory image, which leaves the machine halted.
impl Host for () {
    fn task(&self, _: &Core) -> Option<String> {
        None
    }

    fn attend(&mut self, core: &mut Core, _: &mut Trace) -> Result<(), Stop> {
        Err(Stop::Halted(format!("halt at {:03X}", core.location.word)))
    }
}

/// Something that follows a run without taking part in it.
pub trait Watcher: Clone + Send + Sync + 'static {
    /// Sees the machine just before it obeys the order at [`Core::location`], and may stop it.
    /// A halt order at which the host stays for several steps is seen once.
    fn look(&mut self, _core: &Core) -> Result<(), Stop> {
        Ok(())
    }
}

impl Watcher for () {}

/// The 4096 words. An address beyond them counts round from 0 again.
#[derive(Clone, Debug)]
pub struct Store(Vec<Option<Word>>);

impl Default for Store {
    fn default() -> Self {
        Self(vec![None; STORE_SIZE])
    }
}

impl Store {
    /// The word in a cell, which is zero until something is put there.
    #[inline]
    pub fn get(&self, address: usize) -> Word {
        self.0[address % STORE_SIZE].unwrap_or_default()
    }

    /// Fills a cell.
    #[inline]
    pub fn set(&mut self, address: usize, word: Word) {
        self.0[address % STORE_SIZE] = Some(word);
    }

    /// Whether anything has been put in a cell. The machine itself cannot tell.
    pub fn is_filled(&self, address: usize) -> bool {
        self.0[address % STORE_SIZE].is_some()
    }
}

/// The machine as a [`Host`] or a [`Watcher`] sees it.
#[derive(Clone, Debug)]
pub struct Core {
    /// The store.
    pub store: Store,
    /// A and R.
    pub unit: Unit,
    /// The place of the order that is being obeyed.
    pub location: Location,
    /// The page and the counters.
    pub console: Console,
}

impl Core {
    /// A machine about to obey the left order of the word at `start`.
    pub fn new(store: Store, start: usize) -> Self {
        let location = Location::nth(2 * start);
        Self { store, unit: Unit::default(), location, console: Console::default() }
    }

    /// The order at [`Core::location`].
    #[inline]
    pub fn order(&self) -> Order {
        Order::within(self.store.get(self.location.word), self.location.half)
    }

    /// Obeys any order but a halt, and says whether its result overflowed.
    #[inline]
    fn execute(&mut self, code: Code, order: Order) -> Result<bool, Stop> {
        let (address, a) = (order.address(), self.unit.a);
        let operand = self.store.get(address);
        let overflow = self.unit.operate(code, operand)?;
        let mut target = order.target();
        match code {
            Code::Store => self.store.set(address, a),
            Code::SubstituteLeft => self.store.set(address, Half::Left.substitute(operand, a)),
            Code::SubstituteRight => self.store.set(address, Half::Right.substitute(operand, a)),
            Code::BranchLeft | Code::BranchRight if a.is_negative() => target = None,
            _ => {}
        }
        self.location = target.unwrap_or(self.location.next());
        Ok(overflow)
    }
}

/// An IAS machine with a program in it.
#[derive(Clone, Debug)]
pub struct Processor<H, W = ()> {
    core: Core,
    host: H,
    watcher: W,
    scalings: Arc<[Option<Scaling>]>,
    /// Whether the host has stayed at this halt order since the last step.
    is_waiting: bool,
}

impl<H: Host> Processor<H> {
    /// `scalings` says, by [`Location::index`], what the numbers of each order mean. It changes
    /// only the trace, in which an order with none just moves bits.
    pub fn new(core: Core, scalings: Arc<[Option<Scaling>]>, host: H) -> Self {
        Self { core, host, watcher: (), scalings, is_waiting: false }
    }

    /// Gives the machine a watcher.
    pub fn watched<W: Watcher>(self, watcher: W) -> Processor<H, W> {
        let Self { core, host, scalings, is_waiting, .. } = self;
        Processor { core, host, watcher, scalings, is_waiting }
    }
}

impl<H, W> Processor<H, W> {
    /// Its store, registers and location.
    pub fn core(&self) -> &Core {
        &self.core
    }
}

pub(super) fn boot(image: &Image) -> Result<Box<dyn Machine>, ImageError> {
    let mut core = Core::new(Store::default(), image.start);
    for (&address, &word) in &image.words {
        core.store.set(address, Word::wrapping(word as u64));
    }
    for setting in &image.settings {
        let register = match setting.register.as_str() {
            "a" => &mut core.unit.a,
            "r" => &mut core.unit.r,
            _ => return Err(setting.unknown("a or r")),
        };
        let word = MODEL.read_word(&setting.word).ok_or_else(|| setting.misfit())?;
        *register = Word::wrapping(word as u64);
    }
    Ok(Box::new(Processor::new(core, vec![Some(Scaling::at(0)); 2 * STORE_SIZE].into(), ())))
}

impl<H: Host, W: Watcher> Machine for Processor<H, W> {
    model_and_console!(MODEL, core.console);

    #[inline]
    fn obey(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        let (order, location) = (self.core.order(), self.core.location);
        if !self.is_waiting {
            self.watcher.look(&self.core)?;
        }
        let code = order.code().ok_or_else(|| Stop::Fault(format!("{order} is no order")))?;
        if code == Code::Halt {
            self.host.attend(&mut self.core, trace)?;
            self.is_waiting = self.core.location == location;
            return Ok(());
        }
        self.core.console.charge(code.microseconds() * 1000);
        let step = trace.is_on().then(|| Step::new(code, order.address(), &self.core));
        let overflow = self.core.execute(code, order)?;
        let scaling = || self.scalings.get(location.index()).copied().flatten();
        // A product of whole numbers is in R, so all that reaches A is lost.
        let is_cut = code == Code::Multiply
            && self.core.unit.a != Word::default()
            && scaling() == Some(Scaling::WHOLE);
        if (overflow || is_cut)
            && let Some(scaling) = scaling()
        {
            self.core.console.note(location.word, scaling.overflow());
        }
        if let Some(step) = step {
            step.report(scaling(), self.core.unit, overflow || is_cut, trace);
        }
        Ok(())
    }

    fn location(&self) -> usize {
        self.core.location.word
    }

    fn order(&self) -> String {
        let order = self.core.order();
        let task = (order.code() == Some(Code::Halt)).then(|| self.host.task(&self.core));
        task.flatten().unwrap_or_else(|| order.to_string())
    }

    fn packs_orders(&self) -> bool {
        true
    }

    fn registers(&self) -> Vec<Register> {
        let Core { unit, location, .. } = &self.core;
        let register = |name, word: Word| {
            Register::new(name, MODEL.write_word(word.bits().into())).with_value(meant(word, 0))
        };
        let half = if location.half == Half::Left { "left" } else { "right" };
        vec![register("A", unit.a), register("R", unit.r), Register::new("order", half)]
    }

    fn word(&self, address: usize) -> Option<RawWord> {
        (address < STORE_SIZE).then(|| self.core.store.get(address).bits().into())
    }
}

//! The control and the arithmetic unit.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::character::Teleprinter;
use super::loader::{InitialOrders, Loader};
use super::report::{Meanings, Note, Step};
use super::store::{Store, Word, halves, joined};
use super::{MODEL, Order, STORE_SIZE, letter};
use crate::machine::image::Image;
use crate::number::exact::shifted;
use crate::words::Binary;
use crate::{
    Console, Exact, ImageError, Machine, RawWord, Register, Stop, Trace, Trap, model_and_console,
};

pub(super) type Accumulator = Binary<u128, 71>;

/// How many bits of the accumulator lie below a long word.
pub(super) const GUARD_BITS: u32 = 36;

/// What a Y order adds: half the last place of a long word.
pub(super) const HALF_PLACE: i128 = 1 << (GUARD_BITS - 1);

const ORDER_NANOSECONDS: u64 = 1_500_000;
const PRODUCT_NANOSECONDS: u64 = 6_000_000;
const CHARACTER_NANOSECONDS: u64 = 150_000_000;

/// An EDSAC with a tape in its reader.
#[derive(Clone, Debug)]
pub struct Processor {
    pub(super) store: Store,
    pub(super) accumulator: Accumulator,
    pub(super) multiplier: Word,
    pub(super) location: usize,
    pub(super) loader: Loader,
    pub(super) meanings: Meanings,
    pub(super) console: Console,
    printer: Teleprinter,
    tape: Arc<[u8]>,
    position: usize,
}

impl Processor {
    /// A machine whose start button has just been pressed.
    pub fn new(initial_orders: InitialOrders, tape: Arc<[u8]>) -> Self {
        let mut processor = Self { tape, ..Self::cleared() };
        processor.install(initial_orders);
        processor
    }

    /// Tells it the programmer's notes on some cells and the numbers on its data tape.
    /// They change only the trace.
    pub fn annotated(self, notes: Arc<BTreeMap<usize, Note>>, values: Arc<[Exact]>) -> Self {
        Self { meanings: Meanings::new(notes, values), ..self }
    }

    /// How many rows of tape have been read.
    pub fn position(&self) -> usize {
        self.position
    }

    /// The short word in a cell.
    pub fn short(&self, address: usize) -> Order {
        self.store.short(address % STORE_SIZE)
    }

    fn cleared() -> Self {
        Self {
            store: Store::new(),
            accumulator: Accumulator::default(),
            multiplier: Word::default(),
            location: 0,
            loader: Loader::ABSENT,
            meanings: Meanings::new(Arc::default(), Arc::default()),
            console: Console::default(),
            printer: Teleprinter::IDLE,
            tape: Arc::default(),
            position: 0,
        }
    }

    /// The top 35 bits of the accumulator.
    pub(super) fn top(&self) -> Word {
        Word::wrapping((self.accumulator.bits() >> GUARD_BITS) as u64)
    }

    pub(super) fn read_row(&mut self) -> Result<u8, Stop> {
        let code = self.tape.get(self.position).copied();
        let code = code.ok_or_else(|| Stop::OutOfInput("the tape has run out".into()))?;
        self.position += 1;
        self.console.charge_transfer(CHARACTER_NANOSECONDS);
        Ok(code)
    }

    /// Obeys an order, and says whether the accumulator overflowed.
    #[inline]
    fn execute(&mut self, function: u8, order: Order) -> Result<bool, Stop> {
        let (operand, mut sum) = (self.store.read(order), self.accumulator.signed());
        let product = || (operand.signed() * self.multiplier.signed()) << 2;
        let mut next = (self.location + 1) % STORE_SIZE;
        match function {
            b'A' => sum += operand.signed() << GUARD_BITS,
            b'S' => sum -= operand.signed() << GUARD_BITS,
            b'V' => sum += product(),
            b'N' => sum -= product(),
            b'C' => sum += (operand.signed() & self.multiplier.signed()) << GUARD_BITS,
            b'Y' => sum += HALF_PLACE,
            b'R' => sum >>= order.places(),
            b'L' => sum <<= order.places(),
            b'H' => self.multiplier = operand,
            b'U' => self.write(order, self.top()),
            b'T' => {
                self.write(order, self.top());
                sum = 0;
            }
            b'E' if sum >= 0 => next = order.address(),
            b'G' if sum < 0 => next = order.address(),
            b'I' => {
                let code = self.read_row()?;
                self.write(order, joined(code.into(), 0));
            }
            b'O' => {
                let code = Order::new(halves(operand)[1]).code();
                self.printer.send(code, &mut self.console.page)?;
                self.console.charge_transfer(CHARACTER_NANOSECONDS);
            }
            b'F' => self.write(order, joined(u32::from(self.printer.set_up) << 12, 0)),
            b'Z' if !self.waits_for_operator() => return Err(self.halt()),
            _ => {}
        }
        let is_product = matches!(function, b'V' | b'N');
        self.console.charge(if is_product { PRODUCT_NANOSECONDS } else { ORDER_NANOSECONDS });
        (self.accumulator, self.location) = (Accumulator::from_signed(sum), next);
        Ok(self.accumulator.signed() != sum)
    }

    fn write(&mut self, order: Order, word: Word) {
        self.store.write(order, word);
        self.loader.overwrite(order);
    }

    fn halt(&mut self) -> Stop {
        let waiting = self.printer.waiting().filter(|character| !character.is_whitespace());
        if let Some(character) = waiting {
            self.console.note(self.location, Trap::LeftInTeleprinter(character));
        }
        let lost = waiting.map(|it| format!(", with `{it}` set up but not printed"));
        Stop::Halted(format!("Z order at {}{}", self.location, lost.unwrap_or_default()))
    }
}

pub(super) fn boot(image: &Image) -> Result<Box<dyn Machine>, ImageError> {
    let mut processor = Processor { location: image.start, ..Processor::cleared() };
    for (&address, &word) in &image.words {
        processor.store.set_cell(address, word as u32);
    }
    for setting in &image.settings {
        let bits = RawWord::from_str_radix(&setting.word, 8).map_err(|_| setting.misfit());
        match setting.register.as_str() {
            "acc" => {
                processor.accumulator = Accumulator::new(bits?).ok_or_else(|| setting.misfit())?;
            }
            "mult" => {
                let word = u64::try_from(bits?).ok().and_then(Word::new);
                processor.multiplier = word.ok_or_else(|| setting.misfit())?;
            }
            _ => return Err(setting.unknown("acc or mult")),
        }
    }
    Ok(Box::new(processor))
}

impl Machine for Processor {
    model_and_console!(MODEL, console);

    #[inline]
    fn obey(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        if self.loader.holds(self.location) {
            return self.load(trace);
        }
        let (location, order) = (self.location, self.store.short(self.location));
        let function = order.function().ok_or_else(|| {
            let (letter, order) = (letter(order.code()), self.loader.write(order));
            Stop::Fault(format!("cell {location} holds `{order}`, and {letter} is no order"))
        })?;
        self.loader.check_operand(function, order)?;
        let step = Step::new(function, order, self);
        let overflow = self.execute(function, order)?;
        self.loader.pass(location);
        self.report(&step, overflow, trace);
        // Routines shift digits out on purpose, so only a number with a stated scale counts.
        if overflow && self.meanings.is_scaled() && function != b'L' {
            self.console.note(location, Trap::ScaleOverflow);
        }
        Ok(())
    }

    fn location(&self) -> usize {
        self.location
    }

    fn order(&self) -> String {
        match self.loader.holds(self.location) {
            true => "initial orders (host)".to_owned(),
            false => self.loader.write(self.store.short(self.location)),
        }
    }

    fn registers(&self) -> Vec<Register> {
        let (accumulator, multiplier) = (self.accumulator, self.multiplier);
        vec![
            Register::new("acc", format!("{:024o}", accumulator.bits()))
                .with_value(shifted(accumulator.signed(), -70)),
            Register::new("mult", format!("{:012o}", multiplier.bits()))
                .with_value(shifted(multiplier.signed(), -34)),
            Register::new("printer", letter(self.printer.set_up)),
        ]
    }

    fn word(&self, address: usize) -> Option<RawWord> {
        self.store.cell(address).map(RawWord::from)
    }
}

//! The cycle of fetching and obeying, and the arithmetic.

use std::array;

use super::transfer::{Datum, Reader};
use super::{Code, Design, Order, Word};
use crate::machine::image::Image;
use crate::words::{Float, FloatError};
use crate::{
    Computation, Console, Elementary, Exact, Function, ImageError, Machine, Model, NumeralBounds,
    Operation, Place, RawWord, Register, Stop, Trace,
};

const SIGNAL: &str = "ω";
pub(super) const SELECTION: &str = "Ma";

/// A machine of the family, with its input.
#[derive(Clone, Debug)]
pub struct Processor {
    pub(super) design: &'static Design,
    pub(super) console: Console,
    pub(super) store: Vec<Word>,
    pub(super) reader: Reader,
    counter: usize,
    signal: bool,
}

impl Processor {
    /// A machine about to obey the word at `start`. Words beyond the store are ignored.
    pub fn new(
        design: &'static Design,
        words: impl IntoIterator<Item = (usize, Word)>,
        start: usize,
        input: Vec<Datum>,
    ) -> Self {
        let mut store = vec![0; design.model.store_size];
        for (address, word) in words.into_iter().filter(|&(address, _)| address != 0) {
            if let Some(cell) = store.get_mut(address) {
                *cell = word;
            }
        }
        let (console, reader) = (Console::default(), Reader::new(input));
        Self { design, console, store, reader, counter: start, signal: false }
    }

    pub(super) fn check(&self, address: usize) -> Result<(), Stop> {
        if address < self.store.len() {
            return Ok(());
        }
        let [address, last] =
            [address, self.store.len() - 1].map(|cell| self.design.model.write_address(cell));
        Err(Stop::Fault(format!("the address {address} is beyond the store, which ends at {last}")))
    }

    /// Stores at an address that has been checked, and says whether the word was kept.
    pub(super) fn put(&mut self, address: usize, word: Word) -> bool {
        if address != 0 {
            self.store[address] = word;
        }
        address != 0
    }

    fn number(&self, address: usize) -> Float {
        self.design.number.unpack(self.store[address])
    }

    fn set_signal(&mut self, signal: bool, [a, b, _]: [usize; 3], trace: &mut Trace) {
        if self.design.has(Code::Branch) {
            self.signal = signal;
            trace.moved([Place::Cell(a), Place::Cell(b)], Place::Register(SIGNAL));
        }
    }

    /// Obeys `order`, and tells where it jumps to, if it does.
    fn execute(&mut self, order: Order, trace: &mut Trace) -> Result<Option<usize>, Stop> {
        let Order { code, addresses: addresses @ [a, b, c] } = order;
        addresses[..code.operands()].iter().try_for_each(|&address| self.check(address))?;
        if code.stores() {
            self.check(c)?;
        }
        match code {
            Code::Copy => {
                if self.put(c, self.store[a]) {
                    trace.moved([Place::Cell(a)], Place::Cell(c));
                }
            }
            Code::AddAddresses | Code::SubtractAddresses | Code::MultiplyAddresses => {
                self.modify(order, trace);
            }
            Code::Compare => self.set_signal(self.store[a] != self.store[b], addresses, trace),
            Code::Branch => return Ok(Some(if self.signal { b } else { a })),
            Code::Jump => return Ok(Some(c)),
            Code::JumpIfLess => return Ok((self.number(a) < self.number(b)).then_some(c)),
            Code::JumpIfEqual => return Ok((self.number(a) == self.number(b)).then_some(c)),
            Code::Select => self.select(a, c, trace),
            Code::Transfer => self.transfer(b, trace)?,
            Code::Read => self.read(c, trace)?,
            Code::ToDecimal => self.convert(a, c, trace),
            Code::Print => self.print(a, trace)?,
            Code::Stop => {
                let at = self.design.model.write_address(self.counter);
                return Err(Stop::Halted(format!("the stop order at {at}")));
            }
            _ => self.calculate(order, trace)?,
        }
        Ok(None)
    }

    fn modify(&mut self, Order { code, addresses: [a, b, c] }: Order, trace: &mut Trace) {
        let [own, other] = [a, b].map(|cell| self.design.addresses(self.store[cell]));
        let addresses = array::from_fn(|n| match code {
            Code::AddAddresses => own[n] as i64 + other[n] as i64,
            Code::SubtractAddresses => own[n] as i64 - other[n] as i64,
            _ => (own[n] as i64).wrapping_mul(self.whole_part(self.number(b))),
        });
        if self.put(c, self.design.with_addresses(self.store[a], addresses)) {
            trace.moved([Place::Cell(a), Place::Cell(b)], Place::Cell(c));
        }
    }

    /// No exponent is above 63, so the whole part fits.
    fn whole_part(&self, float: Float) -> i64 {
        let size = (u128::from(float.fraction) << float.exponent.max(0))
            >> self.design.number.format.digits;
        if float.negative { -(size as i64) } else { size as i64 }
    }

    fn calculate(&mut self, order: Order, trace: &mut Trace) -> Result<(), Stop> {
        let Order { code, addresses: addresses @ [a, b, c] } = order;
        let format = &self.design.number.format;
        let x = self.number(a);
        let y = if code.operands() == 2 { self.number(b) } else { Float::ZERO };
        let one = Float { negative: false, fraction: 1 << (format.digits - 1), exponent: 1 };
        let outcome = match code {
            Code::Add => format.add(x, y),
            Code::Subtract => format.add(x, -y),
            Code::SubtractSizes => format.add(x.abs(), -y.abs()),
            Code::Multiply => format.multiply(x, y),
            Code::Divide => format.divide(x, y),
            Code::Reciprocal => format.divide(one, x),
            Code::Standard(Function::Root) => format.root(x, 2),
            Code::Standard(function) => format.convert(&function.of(&format.value(x))?),
            _ => format.round(x.negative, self.whole_part(x).unsigned_abs().into(), 0),
        };
        let result = match outcome {
            Ok(result) => result,
            Err(FloatError::Underflow) => Float::ZERO,
            Err(error) => return Err(self.fault(error)),
        };
        if self.put(c, self.design.number.pack(result)) {
            trace.computed(|| {
                let [x, y] = [(a, x), (b, y)].map(|(at, it)| (Place::Cell(at), format.value(it)));
                let (operation, operands) = describe(order, x, y);
                Computation::new(operation, operands, Place::Cell(c), format.value(result))
                    .with_unit(format.unit(result))
            });
        }
        match code {
            Code::Add | Code::Subtract | Code::SubtractSizes => {
                self.set_signal(result.negative, addresses, trace);
            }
            Code::Multiply => self.set_signal(result.abs() < one, addresses, trace),
            _ => {}
        }
        Ok(())
    }

    #[cold]
    fn fault(&self, error: FloatError) -> Stop {
        Stop::Fault(match error {
            FloatError::Overflow => {
                let limit = self.design.number.format.greatest_exponent;
                format!("overflow: the size of a result reached 2^{limit}")
            }
            FloatError::NegativeRoot => "the square root of a negative number".into(),
            other => other.to_string(),
        })
    }
}

type Operand = (Place, Exact);

#[cold]
fn describe(order: Order, x: Operand, y: Operand) -> (Operation, Vec<Operand>) {
    let size = |(place, value): Operand| (place, num_traits::abs(value));
    match (order.code, order.addresses) {
        (Code::Add, _) => (Operation::Add, vec![x, y]),
        (Code::Subtract, [0, ..]) => (Operation::Negate, vec![y]),
        (Code::Subtract, _) => (Operation::Subtract, vec![x, y]),
        (Code::SubtractSizes, [_, 0, _]) => (Operation::Absolute, vec![x]),
        (Code::SubtractSizes, _) => (Operation::Subtract, vec![size(x), size(y)]),
        (Code::Multiply, _) => (Operation::Multiply, vec![x, y]),
        (Code::Divide, _) => (Operation::Divide, vec![x, y]),
        (Code::Reciprocal, _) => (Operation::Power(-1), vec![x]),
        (Code::Standard(function), _) => (function.operation(), vec![x]),
        _ => (Elementary::WholePart.operation(), vec![x]),
    }
}

/// Each `set input N` of an image adds a decimal number to the input.
pub(crate) fn boot(design: &'static Design, image: &Image) -> Result<Box<dyn Machine>, ImageError> {
    let input = image.settings.iter().enumerate().map(|(index, setting)| {
        if setting.register != "input" {
            return Err(setting.unknown("`input`, with a decimal number"));
        }
        let number = NumeralBounds::WIDEST.read(&setting.word).ok();
        let datum = number.and_then(|number| design.datum(Some(index), &number).ok());
        datum.ok_or_else(|| setting.misfit())
    });
    let words = image.words.iter().map(|(&address, &word)| (address, word as Word));
    Ok(Box::new(Processor::new(design, words, image.start, input.collect::<Result<_, _>>()?)))
}

impl Machine for Processor {
    fn model(&self) -> &'static Model {
        self.design.model
    }

    fn console(&self) -> &Console {
        &self.console
    }

    fn console_mut(&mut self) -> &mut Console {
        &mut self.console
    }

    fn obey(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        self.check(self.counter)?;
        let word = self.store[self.counter];
        let Some((order, microseconds)) = self.design.decode(word) else {
            let word = self.design.write_word(word.into());
            let at = self.design.model.write_address(self.counter);
            return Err(Stop::Fault(format!("the word {word} at {at} is no order")));
        };
        self.console.charge(microseconds * 1000);
        self.counter = self.execute(order, trace)?.unwrap_or(self.counter + 1);
        Ok(())
    }

    fn location(&self) -> usize {
        self.counter
    }

    fn order(&self) -> String {
        let name = |_, address| match address {
            0 => "0".to_owned(),
            _ => format!("[{}]", self.design.model.write_address(address)),
        };
        match self.store.get(self.counter).and_then(|&word| self.design.decode(word)) {
            Some((order, _)) if order.code.is_host_routine() => {
                format!("{} (host routine)", order.formula(self.design, name))
            }
            Some((order, _)) => order.formula(self.design, name),
            None => "no order".into(),
        }
    }

    fn registers(&self) -> Vec<Register> {
        let address = |address| self.design.model.write_address(address);
        let mut registers = vec![Register::new("counter", address(self.counter))];
        if self.design.has(Code::Branch) {
            registers.push(Register::new(SIGNAL, u8::from(self.signal)));
        }
        if self.design.has(Code::Select) {
            let [device, cell] = self.reader.selection.unwrap_or_default().map(address);
            registers.push(Register::new(SELECTION, format!("{device}.{cell}")));
        }
        registers
    }

    fn word(&self, address: usize) -> Option<RawWord> {
        self.store.get(address).map(|&word| word.into())
    }
}

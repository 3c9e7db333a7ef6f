//! Obeys the coded program in the Datatron's store.

use num_traits::One;
use tpk_emulators::datatron205::{MODEL, Word, floating};
use tpk_emulators::words::FloatError;
use tpk_emulators::{
    Computation, Console, Decimal, Exact, Item, Machine, Operation, Place, RawWord, Register, Stop,
    Trace, Value,
};

use super::arithmetic::{self, Meaning};
use super::code::{Code, Order};
use super::compile::ORIGIN;
use crate::families::it::data::Reader;
use crate::families::it::storage::Storage;
use crate::families::it::tree::{Bank, Mode};

const A: Place = Place::Register("A");
const B: Place = Place::Register("B");

/// Half a turn of the drum to reach an order, and half to reach its operand.
const ORDER_MILLISECONDS: u64 = 17;
const CHARACTER_MILLISECONDS: u64 = 100;
const DATUM_MILLISECONDS: u64 = 50;

#[derive(Clone)]
pub(super) struct Interpreter {
    console: Console,
    store: Vec<Word>,
    storage: Storage,
    reader: Reader<Word>,
    a: Word,
    b: Word,
    location: usize,
}

impl Interpreter {
    pub(super) fn new(store: Vec<Word>, storage: Storage, reader: Reader<Word>) -> Self {
        let (a, b) = Default::default();
        Self { console: Console::default(), store, storage, reader, a, b, location: ORIGIN }
    }

    fn charge(&mut self, milliseconds: u64) {
        self.console.charge(milliseconds * 1_000_000);
    }

    fn charge_transfer(&mut self, milliseconds: u64) {
        self.console.charge_transfer(milliseconds * 1_000_000);
    }

    fn current(&self) -> Option<Order> {
        self.store.get(self.location).copied().and_then(Order::decode)
    }

    /// The array that starts at `first`, and the cell of its variable whose subscript is in B.
    fn element(&self, first: usize) -> Result<(Bank, usize), Stop> {
        let bank = Bank::ALL.into_iter().find(|&bank| self.storage.first(bank) == first);
        let bank = bank.ok_or_else(|| self.no_order())?;
        Ok((bank, self.storage.cell(bank, self.b.signed()).map_err(Stop::Fault)?))
    }

    fn no_order(&self) -> Stop {
        Stop::Fault(format!("the word at {:04} is no order", self.location))
    }

    fn load(&mut self, cell: usize, trace: &mut Trace) {
        self.a = self.store[cell];
        trace.moved([Place::Cell(cell)], A);
    }

    fn keep(&mut self, cell: usize, trace: &mut Trace) {
        self.store[cell] = self.a;
        trace.moved([A], Place::Cell(cell));
    }

    fn change_sign(&mut self, word: Word, trace: &mut Trace) {
        self.a = if word.signed() == 0 { Word::default() } else { word };
        trace.moved([A], A);
    }

    fn compute(&mut self, Order { code, address }: Order, trace: &mut Trace) -> Result<(), Stop> {
        let (a, b) = (self.a, self.store[address]);
        let (result, Meaning { operation, from, to, milliseconds }) =
            arithmetic::operate(code, a, b).ok_or_else(|| self.no_order())?;
        self.charge(milliseconds);
        self.a = result.map_err(|error| {
            Stop::Fault(match error {
                FloatError::Overflow if to == Mode::Fixed => "overflow of ten digits".into(),
                FloatError::Overflow => "overflow of the exponent".into(),
                other => other.to_string(),
            })
        })?;
        trace.computed(|| {
            let has_second = address != 0 && !matches!(operation, Operation::Power(_));
            let second = has_second.then(|| (Place::Cell(address), measure(b, from).0));
            let (value, unit) = measure(self.a, to);
            let operands = [(A, measure(a, from).0)].into_iter().chain(second);
            Computation::new(operation, operands, A, value).with_unit(unit).with_cut(to.cut())
        });
        Ok(())
    }

    fn output(&mut self, first: usize, trace: &mut Trace) -> Result<(), Stop> {
        let (bank, cell) = self.element(first)?;
        let word = self.store[cell];
        let value = match bank.mode() {
            Mode::Floating if word.signed() != 0 => floating::decimal(word),
            _ => Decimal::from(word.signed()),
        };
        let (name, text) = (self.storage.dialect.name(bank, cell - first), value.to_string());
        let line = format!("{name} = {text}\n");
        self.console.page.print(&line)?;
        self.console.page.record(Item::new(Value::read(&text)));
        self.charge_transfer(line.len() as u64 * CHARACTER_MILLISECONDS);
        trace.computed(|| {
            let (held, unit) = measure(word, bank.mode());
            Computation::new(
                Operation::Print,
                [(Place::Cell(cell), held)],
                Place::Page,
                value.exact(),
            )
            .with_unit(unit)
        });
        Ok(())
    }

    /// The address of the statement whose number is in A.
    fn look_up(&self, table: usize) -> Result<usize, Stop> {
        let (entries, number) = (&self.store[table..self.storage.first(Bank::I)], self.a.signed());
        let entry = usize::try_from(number).ok().and_then(|number| entries.get(number));
        entry.map(|word| word.signed() as usize).filter(|&address| address != 0).ok_or_else(|| {
            Stop::Fault(format!("g goes to {number}, and no statement has that number"))
        })
    }
}

impl Machine for Interpreter {
    tpk_emulators::model_and_console!(MODEL, console);

    fn obey(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        let order = self.current().ok_or_else(|| self.no_order())?;
        let (address, sign, mut next) =
            (order.address, self.a.signed().signum(), self.location + 1);
        let mut jump_if = |taken: bool| next = if taken { address } else { next };
        self.charge(ORDER_MILLISECONDS);
        match order.code {
            Code::Halt => return Err(Stop::Halted("h".into())),
            Code::End => return Err(Stop::Fault("the program ran past its last statement".into())),
            Code::Load => self.load(address, trace),
            Code::Store => self.keep(address, trace),
            Code::Index => {
                self.b = self.a;
                trace.moved([A], B);
            }
            Code::LoadElement => self.load(self.element(address)?.1, trace),
            Code::StoreElement => self.keep(self.element(address)?.1, trace),
            Code::OutputElement => self.output(address, trace)?,
            Code::Read => {
                let write = |cell, word| self.store[cell] = word;
                let count = self.reader.read(&self.storage, measure, trace, write)?;
                self.charge_transfer(count as u64 * DATUM_MILLISECONDS);
            }
            Code::Negate => self.change_sign(-self.a, trace),
            Code::Absolute => self.change_sign(self.a.abs(), trace),
            Code::Jump => jump_if(true),
            Code::JumpUnlessZero => jump_if(sign != 0),
            Code::JumpUnlessPositive => jump_if(sign <= 0),
            Code::JumpIfNegative => jump_if(sign < 0),
            Code::JumpByTable => next = self.look_up(address)?,
            _ => self.compute(order, trace)?,
        }
        self.location = next;
        Ok(())
    }

    fn location(&self) -> usize {
        self.location
    }

    fn order(&self) -> String {
        self.current().map_or_else(|| "no order".into(), |order| order.to_string())
    }

    fn registers(&self) -> Vec<Register> {
        vec![Register::new("A", self.a), Register::new("B", self.b).with_value(self.b.exact())]
    }

    fn word(&self, address: usize) -> Option<RawWord> {
        self.store.get(address).map(|word| word.raw())
    }
}

/// The value of a word, and what its last place is worth.
fn measure(word: Word, mode: Mode) -> (Exact, Exact) {
    match mode {
        Mode::Fixed => (word.exact(), Exact::one()),
        Mode::Floating => (floating::decimal(word).exact(), floating::unit(word)),
    }
}

//! Obeys the coded program, with every value in a word of the 650.

use std::sync::Arc;

use num_traits::ToPrimitive;
use tpk_emulators::ibm650::floating::BUILT_IN;
use tpk_emulators::ibm650::{DRUM_SIZE, MODEL, Word};
use tpk_emulators::{
    Computation, Console, Decimal, Item, Machine, Operation, Place, RawWord, Register, Stop, Trace,
    Value,
};

use super::code::{Code, Order};
use super::compile::{ARRAY, Object, SIDE};
use super::data::Setting;
use crate::InputError;
use crate::toolkit::data::Expansion;
use crate::toolkit::io_trace;

const ACCUMULATOR: Place = Place::Register("upper");
const SUBSCRIPT: Place = Place::Register("subscript");

/// Our estimates: a turn of the drum for an order, and more for a subroutine or a card.
const ORDER_MILLISECONDS: u64 = 5;
const SUBROUTINE_MILLISECONDS: u64 = 150;
const CARD_MILLISECONDS: u64 = 600;

#[derive(Clone)]
pub(super) struct Interpreter {
    console: Console,
    object: Arc<Object>,
    /// A cell that has been given nothing is `None`.
    drum: Vec<Option<Word>>,
    accumulator: Word,
    subscript: usize,
    /// Counted from the first order.
    next: usize,
}

impl Interpreter {
    pub(super) fn new(object: Arc<Object>) -> Self {
        let orders = object.orders.iter().map(|(order, _)| Some(order.word()));
        let mut drum: Vec<_> = object.cells.iter().map(|(_, word)| *word).chain(orders).collect();
        drum.resize(DRUM_SIZE, None);
        let (console, accumulator) = Default::default();
        Self { console, object, drum, accumulator, subscript: 0, next: 0 }
    }

    /// Stores one line of the data.
    pub(super) fn preset<'a>(
        &mut self,
        setting: &'a Setting,
        expansion: &mut Expansion<'a>,
        trace: &mut Trace,
    ) -> Result<(), InputError> {
        let mut cells = setting.first..setting.first + setting.room;
        for given in &setting.values {
            for number in expansion.numbers([given])? {
                let cell = cells.next().ok_or_else(|| {
                    let name = self.object.name(setting.first);
                    InputError::new(format!("the numbers given are too many for {name}"))
                })?;
                let datum = number.convert(|number| {
                    let word = BUILT_IN.convert(&number.exact());
                    word.map_err(|error| format!("is {error} for a word of the 650"))
                })?;
                self.drum[cell] = Some(datum.word);
                trace.computed(|| {
                    let (to, held) = (Place::Cell(cell), BUILT_IN.value(datum.word));
                    io_trace::reading(datum.input, &datum.given, to, held)
                        .with_unit(BUILT_IN.unit(datum.word))
                });
            }
        }
        Ok(())
    }

    fn charge(&mut self, milliseconds: u64) {
        self.console.charge(milliseconds * 1_000_000);
    }

    fn fetch(&self, cell: usize) -> Result<Word, Stop> {
        self.drum[cell].ok_or_else(|| {
            let name = self.object.name(cell);
            Stop::OutOfInput(format!("{name} has no value; give it one in the data: `{name} = 1`"))
        })
    }

    fn load(&mut self, cell: usize, trace: &mut Trace) -> Result<(), Stop> {
        self.accumulator = self.fetch(cell)?;
        trace.moved([Place::Cell(cell)], ACCUMULATOR);
        Ok(())
    }

    fn keep(&mut self, cell: usize, trace: &mut Trace) {
        self.drum[cell] = Some(self.accumulator);
        trace.moved([ACCUMULATOR], Place::Cell(cell));
    }

    fn assign(&mut self, cell: usize, trace: &mut Trace) -> Result<(), Stop> {
        self.keep(cell, trace);
        let (word, value) = (self.accumulator, BUILT_IN.value(self.accumulator));
        let number = if word.signed() == 0 { 0.into() } else { BUILT_IN.decimal(word) };
        self.console.page.print(&format!("{} = {number}\n", self.object.name(cell)))?;
        self.console.page.record(Item::new(Value::Number(number)));
        self.console.charge_transfer(CARD_MILLISECONDS * 1_000_000);
        trace.computed(|| {
            let from = [(Place::Cell(cell), value.clone())];
            Computation::new(Operation::Print, from, Place::Page, value)
                .with_unit(BUILT_IN.unit(word))
        });
        Ok(())
    }

    fn compute(&mut self, Order { code, cell }: Order, trace: &mut Trace) -> Result<(), Stop> {
        let (a, b) = (self.accumulator, cell.map_or(Ok(Word::default()), |at| self.fetch(at))?);
        let (result, operation) = code.operate(a, b)?;
        if matches!(operation, Operation::Root(_) | Operation::Other(_)) {
            self.charge(SUBROUTINE_MILLISECONDS);
        }
        self.accumulator = result;
        trace.computed(|| {
            let second = cell.map(|cell| (Place::Cell(cell), BUILT_IN.value(b)));
            let operands = [(ACCUMULATOR, BUILT_IN.value(a))].into_iter().chain(second);
            Computation::new(operation, operands, ACCUMULATOR, BUILT_IN.value(result))
                .with_unit(BUILT_IN.unit(result))
        });
        Ok(())
    }
}

fn subscript(word: Word, bound: usize) -> Result<usize, Stop> {
    let value = BUILT_IN.value(word);
    let whole = value.to_integer().to_usize().filter(|&whole| value.is_integer() && whole < bound);
    whole.ok_or_else(|| {
        let (value, last) = (Decimal::significant(&value, 8), bound - 1);
        Stop::Fault(format!("the subscript {value} is not a whole number from 0 to {last}"))
    })
}

impl Machine for Interpreter {
    tpk_emulators::model_and_console!(MODEL, console);

    fn obey(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        let order = self.object.orders[self.next].0;
        let cell = order.cell.unwrap_or_default();
        self.charge(ORDER_MILLISECONDS);
        match order.code {
            Code::Stop => return Err(Stop::Halted("the last statement is done".into())),
            Code::Load => self.load(cell, trace)?,
            Code::LoadElement => self.load(cell + self.subscript, trace)?,
            Code::Keep => self.keep(cell, trace),
            Code::Assign => self.assign(cell, trace)?,
            Code::AssignElement => self.assign(cell + self.subscript, trace)?,
            Code::Index => {
                self.subscript = subscript(self.accumulator, ARRAY)?;
                trace.moved([ACCUMULATOR], SUBSCRIPT);
            }
            Code::IndexPair => {
                let row = subscript(self.accumulator, SIDE)?;
                self.subscript = row * SIDE + subscript(self.fetch(cell)?, SIDE)?;
                trace.moved([ACCUMULATOR, Place::Cell(cell)], SUBSCRIPT);
            }
            _ => self.compute(order, trace)?,
        }
        self.next += 1;
        Ok(())
    }

    fn location(&self) -> usize {
        self.object.origin() + self.next
    }

    fn order(&self) -> String {
        self.object.describe(self.object.orders[self.next].0)
    }

    fn registers(&self) -> Vec<Register> {
        vec![
            Register::new("upper", self.accumulator).with_value(BUILT_IN.value(self.accumulator)),
            Register::new("subscript", format!("{:02}", self.subscript)),
        ]
    }

    fn word(&self, address: usize) -> Option<RawWord> {
        self.drum.get(address).map(|word| word.unwrap_or_default().raw())
    }
}

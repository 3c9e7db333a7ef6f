//! Input and output. Neither machine could read or print a letter.

use std::sync::Arc;

use super::processor::SELECTION;
use super::{Design, Processor, Word};
use crate::words::FloatError;
use crate::{Computation, Decimal, Item, Limit, Operation, Place, Stop, Trace, Value, power};

/// The device that `Ma` names to read the input.
pub const READER: usize = 0x80;

/// A number as it was given, and the word that it becomes.
#[derive(Clone, Debug)]
pub struct Datum {
    /// Which of the run's values it is, unless it belongs to the program.
    input: Option<usize>,
    given: Decimal,
    word: Word,
}

#[derive(Clone, Debug)]
pub(super) struct Reader {
    numbers: Arc<[Datum]>,
    taken: usize,
    /// The device and the cell of the last `Ma`.
    pub(super) selection: Option<[usize; 2]>,
}

impl Reader {
    pub(super) fn new(numbers: Vec<Datum>) -> Self {
        Self { numbers: numbers.into(), taken: 0, selection: None }
    }
}

impl Design {
    /// Converts a number for the machine. `input` says which of the run's values it is.
    pub fn datum(&self, input: Option<usize>, given: &Decimal) -> Result<Datum, FloatError> {
        Ok(Datum { input, word: self.number(&given.exact())?, given: given.clone() })
    }
}

impl Processor {
    /// Stores a number, as the operator does before the run.
    pub fn preset(&mut self, address: usize, datum: &Datum, trace: &mut Trace) {
        if address >= self.store.len() || !self.put(address, datum.word) {
            return;
        }

        trace.computed(|| {
            let layout = &self.design.number;
            let given = [(datum.input.map_or(Place::DATA, Place::Input), datum.given.exact())];
            let held = self.design.value(datum.word);
            Computation::new(Operation::Read, given, Place::Cell(address), held)
                .with_unit(layout.format.unit(layout.unpack(datum.word)))
        });
    }

    pub(super) fn read(&mut self, address: usize, trace: &mut Trace) -> Result<(), Stop> {
        let Reader { numbers, taken, .. } = &self.reader;
        let Some(datum) = numbers.get(*taken).cloned() else {
            let wanted = taken + 1;
            let text = format!("the program asks for number {wanted}, and the reader had {taken}");
            return Err(Stop::OutOfInput(text));
        };
        self.reader.taken += 1;
        self.console.charge_transfer(self.design.transfer_microseconds * 1000);
        self.preset(address, &datum, trace);
        Ok(())
    }

    pub(super) fn select(&mut self, device: usize, address: usize, trace: &mut Trace) {
        self.reader.selection = Some([device, address]);
        trace.moved([], Place::Register(SELECTION));
    }

    pub(super) fn transfer(&mut self, count: usize, trace: &mut Trace) -> Result<(), Stop> {
        match self.reader.selection {
            None => Err(Stop::Fault("Mb has no Ma before it".into())),
            Some([READER, first]) => (first..first + count).try_for_each(|address| {
                self.check(address).and_then(|()| self.read(address, trace))
            }),
            Some([device, _]) => {
                let text = format!("Ma chose device {device:03X}; only {READER:03X} is modelled");
                Err(Stop::Limit(Limit::Model(text)))
            }
        }
    }

    /// The digits are settled here, so this is the step that a trace calls printing.
    pub(super) fn convert(&mut self, from: usize, to: usize, trace: &mut Trace) {
        let binary = self.store[from];
        let word = self.design.decimal_word(binary);
        if self.put(to, word) {
            trace.computed(|| {
                let number = self.design.decimal(word).unwrap_or_else(|| 0.into());
                let operand = [(Place::Cell(from), self.design.value(binary))];
                Computation::new(Operation::Print, operand, Place::Cell(to), number.exact())
                    .with_unit(power(10, number.exponent()))
            });
        }
    }

    pub(super) fn print(&mut self, address: usize, trace: &mut Trace) -> Result<(), Stop> {
        let number = self.design.decimal(self.store[address]).ok_or_else(|| {
            Stop::Fault("the word to be printed was not converted to decimal".into())
        })?;
        self.console.charge_transfer(self.design.transfer_microseconds * 1000);
        let sign = if number.is_negative() { "" } else { " " };
        self.console.page.print(&format!("{sign}{number}\n"))?;
        trace.moved([Place::Cell(address)], Place::Page);
        self.console.page.record(Item::new(Value::Number(number)));
        Ok(())
    }
}

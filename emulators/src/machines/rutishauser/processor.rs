//! The cycle of fetching and obeying.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::floating::{self, FORMAT};
use super::{Code, LINK, MODEL, Order, ROOT, STORE_SIZE, Word};
use crate::machine::image::Image;
use crate::words::{Float, FloatError};
use crate::{
    Computation, Console, Elementary, ImageError, Item, Machine, Operation, Place, RawWord,
    Register, Stop, Trace, Value, model_and_console,
};

const OP: Place = Place::Register("Op");
const INDEX_NAMES: [&str; 9] = ["IR1", "IR2", "IR3", "IR4", "IR5", "IR6", "IR7", "IR8", "IR9"];

/// The machine, and the operator who reads its results from the store.
#[derive(Clone, Debug)]
pub struct Processor {
    console: Console,
    store: Vec<Word>,
    op: Word,
    /// An order that names no register adds the first, which stays 0.
    indices: [i64; 10],
    /// The place of the next order, in half words.
    counter: usize,
    /// The symbolic form of orders, by their places in half words.
    legend: Arc<BTreeMap<usize, String>>,
    /// The name and cell of each result.
    report: Arc<[(String, usize)]>,
    /// How many of them have been read out, once the stop has been obeyed.
    reported: Option<usize>,
}

impl Processor {
    /// A machine about to obey the left order at `start`. Words beyond the store are ignored.
    pub fn new(words: impl IntoIterator<Item = (usize, Word)>, start: usize) -> Self {
        let mut store = vec![Word::default(); STORE_SIZE];
        for (address, word) in words.into_iter().filter(|&(address, _)| address < STORE_SIZE) {
            store[address] = word;
        }
        Self {
            console: Console::default(),
            store,
            op: Word::default(),
            indices: [0; 10],
            counter: 2 * start,
            legend: Arc::default(),
            report: Arc::default(),
            reported: None,
        }
    }

    /// Shows names in the orders of a program that does not alter itself.
    pub fn with_legend(self, legend: Arc<BTreeMap<usize, String>>) -> Self {
        Self { legend, ..self }
    }

    /// Gives it cells to be printed after the stop, one a step.
    pub fn with_report(self, report: Arc<[(String, usize)]>) -> Self {
        Self { report, ..self }
    }

    fn fetch(&self) -> Result<Order, Stop> {
        let digits = Order::halves(self.store[cell(self.location() as i64)?])[self.counter % 2];
        Order::decode(digits).ok_or_else(|| Stop::Fault(format!("{digits:06} is no order")))
    }

    fn number(&self, place: Place) -> Result<(Place, Float), Stop> {
        let word = if let Place::Cell(address) = place { self.store[address] } else { self.op };
        let float = floating::unpack(word);
        Ok((place, float.ok_or_else(|| Stop::Fault(format!("the word {word} is no number")))?))
    }

    /// Puts the result of an operation into Op. One that is too small becomes zero.
    fn deliver(
        &mut self,
        operation: Operation,
        operands: &[(Place, Float)],
        result: Result<Float, FloatError>,
        trace: &mut Trace,
    ) -> Result<(), Stop> {
        let result = result.or_else(|error| match error {
            FloatError::Underflow => Ok(Float::ZERO),
            FloatError::Overflow => Err(Stop::Fault("overflow: a result reached 10^49".into())),
            FloatError::NegativeRoot => Err(Stop::Fault("Sqrt of a negative number".into())),
            FloatError::DivisionByZero => Err(Stop::Fault(error.to_string())),
        })?;
        self.op = floating::pack(result);
        trace.computed(|| {
            let operands = operands.iter().map(|&(place, float)| (place, FORMAT.value(float)));
            Computation::new(operation, operands, OP, FORMAT.value(result))
                .with_unit(FORMAT.unit(result))
        });
        Ok(())
    }

    fn combine(&mut self, code: Code, address: usize, trace: &mut Trace) -> Result<(), Stop> {
        let operands = [self.number(OP)?, self.number(Place::Cell(address))?];
        let [a, b] = operands.map(|(_, float)| float);
        let (operation, result) = match code {
            Code::Add => (Operation::Add, FORMAT.add(a, b)),
            Code::Subtract => (Operation::Subtract, FORMAT.add(a, -b)),
            Code::Multiply => (Operation::Multiply, FORMAT.multiply(a, b)),
            Code::Divide => (Operation::Divide, FORMAT.divide(a, b)),
            _ => {
                let (from, chosen) = operands[usize::from((a < b) == (code == Code::Max))];
                self.op = floating::pack(chosen);
                trace.moved([from], OP);
                return Ok(());
            }
        };
        self.deliver(operation, &operands, result, trace)
    }

    fn transform(&mut self, code: Code, trace: &mut Trace) -> Result<(), Stop> {
        let operand @ (_, a) = self.number(OP)?;
        let (operation, result) = match code {
            Code::Absolute => (Operation::Absolute, a.abs()),
            Code::Negate => (Operation::Negate, -a),
            _ => (Elementary::Sign.operation(), floating::from_whole(a.cmp(&Float::ZERO) as i64)),
        };
        self.deliver(operation, &[operand], Ok(result), trace)
    }

    fn set_index(&mut self, register: i64, value: i64) -> Result<Place, Stop> {
        if !(1..=9).contains(&register) {
            return Err(Stop::Fault(format!("there is no index register {register}")));
        }
        self.indices[register as usize] = value;
        Ok(Place::Register(INDEX_NAMES[register as usize - 1]))
    }

    /// Obeys `order`, and gives the place of the next.
    fn execute(&mut self, order: Order, trace: &mut Trace) -> Result<usize, Stop> {
        let n = order.address as i64 + self.indices[order.index];
        match order.code {
            Code::Nothing => {}
            Code::Load => {
                self.op = self.store[cell(n)?];
                trace.moved([Place::Cell(n as usize)], OP);
            }
            Code::Store => {
                self.store[cell(n)?] = self.op;
                trace.moved([OP], Place::Cell(n as usize));
            }
            Code::Add | Code::Subtract | Code::Multiply | Code::Divide | Code::Max | Code::Min => {
                self.combine(order.code, cell(n)?, trace)?;
            }
            Code::Sign | Code::Absolute | Code::Negate => self.transform(order.code, trace)?,
            Code::SetIndex => {
                let (_, float) = self.number(OP)?;
                let whole = floating::to_whole(float).ok_or_else(|| {
                    Stop::Fault(format!(
                        "an index register cannot hold {}",
                        floating::decimal(float)
                    ))
                })?;
                trace.moved([OP], self.set_index(n, whole)?);
            }
            Code::Link => trace.moved([], self.set_index(n, self.location() as i64 + 1)?),
            Code::Address => {
                self.op = floating::pack(floating::from_whole(n));
                match order.index.checked_sub(1) {
                    Some(index) => trace.moved([Place::Register(INDEX_NAMES[index])], OP),
                    None => trace.moved([], OP),
                }
            }
            Code::JumpIfZero if !self.number(OP)?.1.is_zero() => {}
            Code::Jump | Code::JumpIfZero => return Ok(2 * cell(n)?),
            Code::Stop => return self.await_report(0).map(|()| self.counter),
        }
        Ok(self.counter + 1)
    }

    /// Only a return to IR9 + 1 is right from either half of a word.
    fn square_root(&mut self, trace: &mut Trace) -> Result<usize, Stop> {
        let operand = self.number(OP)?;
        self.deliver(Operation::Root(2), &[operand], FORMAT.root(operand.1, 2), trace)?;
        Ok(2 * cell(self.indices[LINK] + 1)?)
    }

    /// Cell 800 is the routine unless an image has put something else there.
    fn is_at_root(&self) -> bool {
        self.counter == 2 * ROOT && self.store[ROOT] == Word::default()
    }

    fn await_report(&mut self, reported: usize) -> Result<(), Stop> {
        if reported == self.report.len() {
            return Err(Stop::Halted("stop".into()));
        }
        self.reported = Some(reported);
        Ok(())
    }

    fn read_out(&mut self, reported: usize, trace: &mut Trace) -> Result<(), Stop> {
        let (name, address) = &self.report[reported];
        let (place, float) = self.number(Place::Cell(*address))?;
        let decimal = floating::decimal(float);
        self.console.page.print(&format!("{name} = {decimal}\n"))?;
        trace.computed(|| {
            let operands = [(place, FORMAT.value(float))];
            Computation::new(Operation::Print, operands, Place::Page, decimal.exact())
                .with_unit(FORMAT.unit(float))
        });
        self.console.page.record(Item::new(Value::Number(decimal)));
        self.await_report(reported + 1)
    }
}

fn cell(address: i64) -> Result<usize, Stop> {
    let cell = usize::try_from(address).ok().filter(|&cell| cell < STORE_SIZE);
    cell.ok_or_else(|| Stop::Fault(format!("there is no cell {address}")))
}

pub(super) fn boot(image: &Image) -> Result<Box<dyn Machine>, ImageError> {
    let words = image.words.iter().map(|(&address, &word)| (address, Word::wrapping(word)));
    let mut machine = Processor::new(words, image.start);
    for setting in &image.settings {
        let is_named = |name: &&str| name.eq_ignore_ascii_case(&setting.register);
        if let Some(index) = INDEX_NAMES.iter().position(is_named) {
            let whole = setting.word.parse::<i32>().map_err(|_| setting.misfit())?;
            machine.indices[index + 1] = whole.into();
        } else if is_named(&"Op") {
            let word = MODEL.read_word(&setting.word).ok_or_else(|| setting.misfit())?;
            machine.op = Word::wrapping(word);
        } else {
            return Err(setting.unknown("`op`, or `ir1` to `ir9`"));
        }
    }
    Ok(Box::new(machine))
}

impl Machine for Processor {
    model_and_console!(MODEL, console);

    fn obey(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        self.counter = match self.reported {
            Some(reported) => return self.read_out(reported, trace),
            None if self.is_at_root() => self.square_root(trace)?,
            None => self.execute(self.fetch()?, trace)?,
        };
        Ok(())
    }

    fn location(&self) -> usize {
        self.counter / 2
    }

    fn order(&self) -> String {
        match (self.reported, self.fetch()) {
            (Some(reported), _) => format!("read out {}", self.report[reported].0),
            _ if self.is_at_root() => "Sqrt Op → Op".to_owned(),
            (_, Ok(order)) => match self.legend.get(&self.counter) {
                Some(text) => format!("{order} {text}"),
                None => format!("{order} {}", order.symbolic(None)),
            },
            (_, Err(_)) => "no order".to_owned(),
        }
    }

    fn packs_orders(&self) -> bool {
        true
    }

    fn registers(&self) -> Vec<Register> {
        let op = Register::new("Op", self.op).with_value(floating::value(self.op));
        let indices = INDEX_NAMES.iter().zip(&self.indices[1..]);
        std::iter::once(op).chain(indices.map(|(name, n)| Register::new(name, n))).collect()
    }

    fn word(&self, address: usize) -> Option<RawWord> {
        self.store.get(address).map(|word| word.value().into())
    }
}

//! The system at work: it reads the tape, and obeys one instruction at each step.

mod indices;
mod variables;

use std::sync::Arc;

use tpk_emulators::ferranti::{FLOATING, Floating, INDEX, MODEL};
use tpk_emulators::{
    Console, Decimal, Exact, Item, Machine, Operation, Place, RawWord, Register, Stop, Trace, Value,
};

use super::compile::{FIRST_INDEX, FIRST_VARIABLE, Object};
use super::tree::{Action, Condition, LAST_INDEX, LAST_LABEL, Operator, Target};
use super::{arithmetic, conversion};
use crate::toolkit::io_trace;

/// Times, in milliseconds.
mod time {
    pub(super) const READ_INSTRUCTION: u64 = 2000;
    pub(super) const READ_TRACK: u64 = 40;
    pub(super) const WRITE_TRACK: u64 = 90;
    pub(super) const PRINT_CHARACTER: u64 = 150;
    /// Two routines from the drum, and a dozen characters of tape.
    pub(super) const READ_NUMBER: u64 = 2 * READ_TRACK + 60;
    /// The few orders that any instruction takes.
    pub(super) const ORDERS: u64 = 8;
}

/// The Mark I with the Autocode in it, and a tape in the reader.
#[derive(Clone, Debug)]
pub(super) struct Interpreter {
    console: Console,
    object: Arc<Object>,
    /// The instruction to be obeyed, counted along the tape.
    current: usize,
    /// How many instructions have been read from the tape.
    read: usize,
    /// How many of them have had their time charged. The clock stands still until the first step.
    timed: usize,
    /// The instruction that each label names, once it has been read.
    labels: [Option<u16>; LAST_LABEL + 1],
    indices: [i64; LAST_INDEX],
    /// As far as the highest that has been written.
    variables: Vec<Floating>,
    /// The last variable to be computed.
    accumulator: Floating,
    numbers: Arc<[Decimal]>,
    numbers_read: usize,
}

impl Interpreter {
    /// The system when it has read as far as the first bracket.
    pub(super) fn new(object: Arc<Object>, numbers: Arc<[Decimal]>) -> Self {
        let mut interpreter = Self {
            console: Console::default(),
            object,
            current: 0,
            read: 0,
            timed: 0,
            labels: [None; LAST_LABEL + 1],
            indices: [0; LAST_INDEX],
            variables: Vec::new(),
            accumulator: Floating::default(),
            numbers,
            numbers_read: 0,
        };
        interpreter.console.stop = interpreter.read_tape().err();
        interpreter
    }

    fn charge(&mut self, milliseconds: u64) {
        self.console.charge(milliseconds * 1_000_000);
    }

    fn charge_transfer(&mut self, milliseconds: u64) {
        self.console.charge_transfer(milliseconds * 1_000_000);
    }

    /// Where a constant of the present instruction is.
    fn here(&self) -> Place {
        Place::Cell(self.location())
    }

    /// Adds instructions to the programme until one comes that is to be obeyed at once.
    fn read_tape(&mut self) -> Result<(), Stop> {
        while let Some(instruction) = self.object.instructions.get(self.read) {
            let (position, at_once) = (self.read, instruction.at_once);
            for label in &instruction.labels {
                self.labels[label.number] = Some(position as u16);
            }
            self.read += 1;
            if at_once {
                self.current = position;
                return Ok(());
            }
        }
        Err(Stop::Halted("the end of the tape".into()))
    }

    /// Goes to the next instruction of the programme, or back to the tape if there is none.
    fn pass_on(&mut self) -> Result<(), Stop> {
        match self.object.following(self.current).filter(|&next| next < self.read) {
            Some(next) => self.current = next,
            None => self.read_tape()?,
        }
        Ok(())
    }

    fn holds(&mut self, condition: Condition) -> Result<bool, Stop> {
        Ok(match condition {
            Condition::Indices(x, relation, y) => {
                relation.holds(self.whole(x).value.cmp(&self.whole(y).value))
            }
            Condition::Variables(x, relation, y) => {
                self.charge(variables::milliseconds(Operator::Subtract));
                relation.holds(arithmetic::compare(self.real(x)?.value, self.real(y)?.value))
            }
        })
    }

    fn jump(&mut self, target: Target) -> Result<(), Stop> {
        let number = match target {
            Target::Label(label) => label.number as i64,
            Target::Computed(index) => self.index(index),
        };
        let position = usize::try_from(number).ok().and_then(|label| *self.labels.get(label)?);
        let missing = || Stop::Fault(format!("no instruction labelled {number} has been read"));
        self.current = position.ok_or_else(missing)?.into();
        self.charge(time::READ_TRACK);
        Ok(())
    }

    /// The next number of the data, and its place.
    fn next_number(&mut self) -> Result<(Place, Decimal), Stop> {
        let count = self.numbers_read;
        let number = self.numbers.get(count).cloned().ok_or_else(|| {
            Stop::OutOfInput(format!("`I` asks for number {}, and the tape has {count}", count + 1))
        })?;
        self.numbers_read += 1;
        self.charge_transfer(time::READ_NUMBER);
        Ok((Place::Input(count), number))
    }

    /// Prints `text` on a new line. It shows what is in `place`, whose value `exact` can give.
    fn print(
        &mut self,
        text: &str,
        place: Place,
        exact: impl FnOnce() -> Option<Exact>,
        trace: &mut Trace,
    ) -> Result<(), Stop> {
        // A figure shift, a carriage return and a line feed go before it, and a space after.
        self.charge_transfer(time::READ_TRACK + (text.len() as u64 + 4) * time::PRINT_CHARACTER);
        self.console.page.print(&format!("\n{text} "))?;
        let value = conversion::meaning(text);
        match (&value, trace.is_on().then(exact).flatten()) {
            (Value::Number(number), Some(exact)) => {
                trace.computed(|| io_trace::printing(place, exact, number))
            }
            _ => trace.moved([place], Place::Page),
        }
        self.console.page.record(Item::new(value));
        Ok(())
    }

    fn variable_line(&self, address: usize) -> Option<RawWord> {
        let offset = address.checked_sub(FIRST_VARIABLE)?;
        let variable = self.variables.get(offset / FLOATING.cells)?;
        Some(variable.lines()[offset % FLOATING.cells].bits().into())
    }

    fn index_line(&self, address: usize) -> Option<RawWord> {
        let offset = address.checked_sub(FIRST_INDEX)?;
        let index = *self.indices.get(offset / INDEX.cells)?;
        Some(INDEX.encode(&indices::exact(index))?[offset % INDEX.cells])
    }
}

/// An operand, and where it came from.
#[derive(Clone, Copy, Debug)]
struct Fetched<T> {
    place: Place,
    value: T,
}

impl From<Operator> for Operation {
    fn from(operator: Operator) -> Self {
        match operator {
            Operator::Add => Self::Add,
            Operator::Subtract => Self::Subtract,
            Operator::Multiply => Self::Multiply,
            Operator::Divide => Self::Divide,
        }
    }
}

impl Machine for Interpreter {
    tpk_emulators::model_and_console!(MODEL, console);

    fn obey(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        let newly_read = self.read - std::mem::replace(&mut self.timed, self.read);
        self.charge_transfer(newly_read as u64 * time::READ_INSTRUCTION);
        self.charge(time::ORDERS);
        match self.object.instructions[self.current].action {
            Action::SetVariable { target, value, prints } => {
                self.set_variable(target, value, prints, trace)?;
            }
            Action::SetIndex { target, value, prints } => {
                self.set_index(target, value, prints, trace)?;
            }
            Action::Apply { target, function, arguments, prints } => {
                self.apply(target, function, arguments, prints, trace)?;
            }
            Action::Jump { target, condition } => {
                if condition.map_or(Ok(true), |condition| self.holds(condition))? {
                    return self.jump(target);
                }
            }
            Action::Halt => return Err(Stop::Halted("H".into())),
            Action::Tape => return self.read_tape(),
        }
        self.pass_on()
    }

    fn location(&self) -> usize {
        self.object.addresses[self.current]
    }

    fn order(&self) -> String {
        self.object.instructions[self.current].text.clone()
    }

    fn registers(&self) -> Vec<Register> {
        let lines = self.accumulator.lines().map(|line| MODEL.write_word(line.bits().into()));
        vec![
            Register::new(variables::ACCUMULATOR, lines.join(" "))
                .with_value(variables::exact(self.accumulator)),
        ]
    }

    fn word(&self, address: usize) -> Option<RawWord> {
        let coded = || self.object.line(address).map(|line| line.bits().into());
        let word = self.variable_line(address).or_else(coded).or_else(|| self.index_line(address));
        (address < MODEL.store_size).then(|| word.unwrap_or(0))
    }
}

//! The system at work: it fetches each coded order from the drum and obeys it.

mod alarms;
mod numbers;

use alarms::{Break, PostMortem};
use tpk_emulators::whirlwind::{CORE_SIZE, MODEL, Mra, Number, Word, character};
use tpk_emulators::{Console, Exact, Item, Machine, Place, RawWord, Register, Stop, Trace, Value};

use super::code::{Code, FOLLOWING, FOUND, INDEXED, spell};
use super::layout::{self, Key, PAIR, PASSES, WEIGHT_WORDS};
use super::tree::{GREATEST_LABEL, Letter};
use crate::toolkit::io_trace;

const MRA: Place = Place::Register("mra");
const INDEX: Place = Place::Register("index");
const FOUND_CELL: Place = Place::Register("found");
const REPEAT: Place = Place::Register("repeat");
const RETURN: Place = Place::Register("return");
const PASS: Place = Place::Register("pass");
const EQUATION: Place = Place::Register("equation");

const VALUES_TO_A_LINE: usize = 6;
/// Half a turn of the drum, to bring in an equation.
const EQUATION_NANOSECONDS: u64 = 8_000_000;

/// Whirlwind with the system and a translated program in it.
#[derive(Clone, Debug)]
pub(super) struct Interpreter {
    console: Console,
    store: Vec<Word>,
    /// The letter whose table took `<input>`, and how many numbers there were.
    input: Option<(Letter, usize)>,
    /// The order that is being obeyed, or was last.
    current: usize,
    next: usize,
    mra: Mra,
    index: usize,
    /// The subscripted variable last found, and its cell.
    found: (Key, usize),
    /// How many more times the next order is to be obeyed, if more than once.
    repeat: usize,
    /// Where to go at the end of an equation that was called.
    link: Option<usize>,
    pass: usize,
    /// The numbers of this equation and of the one before. 0 is none.
    equation: usize,
    previous: usize,
    values_on_line: usize,
    post_mortem: Option<PostMortem>,
}

impl Interpreter {
    pub(super) fn new(store: Vec<Word>, input: Option<(Letter, usize)>) -> Self {
        Self {
            console: Console::default(),
            store,
            input,
            current: CORE_SIZE,
            next: CORE_SIZE,
            mra: Number::ZERO.load(),
            index: 0,
            found: (Key::Free, 0),
            repeat: 0,
            link: None,
            pass: 0,
            equation: 0,
            previous: 0,
            values_on_line: 0,
            post_mortem: None,
        }
    }

    #[inline]
    fn execute(&mut self, trace: &mut Trace) -> Result<(), Break> {
        let word = self.store.get(self.current).copied().unwrap_or_default();
        let code = Code::of(word).ok_or_else(|| Break::alarm("this word is no order"))?;
        let x = word.address();
        match code {
            Code::Function => self.console.charge_host(code.nanoseconds()),
            Code::Type => self.console.charge_transfer(code.nanoseconds()),
            _ => self.console.charge(code.nanoseconds()),
        }
        if self.repeat > 0 {
            self.repeat -= 1;
            trace.moved([], REPEAT);
        }
        if self.repeat == 0 {
            self.next += if code.takes_number() && x == FOLLOWING { 1 + PAIR } else { 1 };
        }
        match code {
            Code::Stop => return Err(Stop::Halted("STOP".into()).into()),
            Code::Begin => self.begin(x, trace),
            Code::End => self.end(trace)?,
            Code::Load | Code::LoadNegative => self.load(code, x, trace)?,
            Code::Add | Code::Subtract | Code::Multiply | Code::Divide => {
                self.combine(code, x, trace)?
            }
            Code::Store => self.store_result(x, trace)?,
            Code::Function => self.apply(x, trace)?,
            Code::Repeat => {
                self.repeat = x;
                trace.moved([], REPEAT);
            }
            Code::SetIndex => {
                self.index = x;
                trace.moved([], INDEX);
            }
            Code::RoundIndex => self.round_index(x, trace)?,
            Code::Find => self.find(Letter::nth(x), trace)?,
            Code::Type => self.type_value(x, trace)?,
            Code::CarriageReturn => self.carriage_return()?,
            Code::JumpOnMinus | Code::CallOnMinus if !self.mra.is_negative() => {}
            Code::Jump | Code::JumpOnMinus => self.next = self.start_of(x)?,
            Code::Call | Code::CallOnMinus => {
                let start = self.start_of(x)?;
                self.link = Some(std::mem::replace(&mut self.next, start));
                trace.moved([], RETURN);
            }
            Code::Weights => self.set_weights(trace),
            Code::NextPass => {
                self.pass = (self.pass + 1) % PASSES;
                trace.moved([], PASS);
                if self.pass > 0 {
                    self.next = self.start_of(x)?;
                }
            }
        }
        Ok(())
    }

    fn begin(&mut self, equation: usize, trace: &mut Trace) {
        self.console.charge(EQUATION_NANOSECONDS);
        if self.equation != 0 {
            self.previous = self.equation;
        }
        self.equation = equation;
        trace.moved([], EQUATION);
    }

    fn end(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        self.end_post_mortem()?;
        if let Some(link) = self.link.take() {
            self.next = link;
            trace.moved([], RETURN);
        }
        Ok(())
    }

    /// Where the equation that a jump names is.
    fn start_of(&self, x: usize) -> Result<usize, Break> {
        let (number, allowed) = match x {
            INDEXED => (self.index, self.index <= GREATEST_LABEL),
            _ => (x, true),
        };
        let start = allowed.then(|| self.directory(number)).flatten();
        start.ok_or_else(|| Break::alarm(format!("no equation has the number {number}")))
    }

    fn directory(&self, equation: usize) -> Option<usize> {
        let start = self.store[layout::DIRECTORY + equation].bits();
        (start != 0).then_some(start.into())
    }

    fn set_weights(&mut self, trace: &mut Trace) {
        let first = layout::ALL_WEIGHTS + WEIGHT_WORDS * self.pass;
        self.store.copy_within(first..first + WEIGHT_WORDS, layout::WEIGHTS);
        for offset in (0..WEIGHT_WORDS).step_by(PAIR) {
            trace.moved([Place::Cell(first + offset)], Place::Cell(layout::WEIGHTS + offset));
        }
    }

    fn type_value(&mut self, x: usize, trace: &mut Trace) -> Result<(), Break> {
        let (cell, number) = self.fetch(x)?;
        match self.values_on_line {
            0 => {}
            VALUES_TO_A_LINE => self.carriage_return()?,
            _ => self.type_text(" ")?,
        }
        self.values_on_line += 1;
        let digits = number.typed();
        self.type_text(&format!("{}={digits}", self.name(x)))?;
        // The typed exponent has no letter before its sign.
        let (fraction, exponent) = digits.split_at(digits.len() - "+00".len());
        let value = Value::read(&format!("{fraction}e{exponent}"));
        if let Value::Number(typed) = &value {
            trace.computed(|| io_trace::printing(cell, number.exact(), typed));
        }
        self.console.page.record(Item::new(value));
        Ok(())
    }

    fn carriage_return(&mut self) -> Result<(), Stop> {
        self.values_on_line = 0;
        self.type_text("\n")
    }

    fn type_text(&mut self, text: &str) -> Result<(), Stop> {
        self.console.charge_transfer(text.chars().map(character::typing_time).sum::<u64>());
        self.console.page.print(text)
    }

    /// The name of the variable that the address `x` stands for.
    fn name(&self, x: usize) -> String {
        match (x, self.found.0) {
            (FOUND, Key::Element(letter, subscript)) => letter.element(subscript),
            _ => layout::name(&self.store, x),
        }
    }
}

impl Machine for Interpreter {
    tpk_emulators::model_and_console!(MODEL, console);

    #[inline]
    fn obey(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        self.current = self.next;
        self.execute(trace).or_else(|reason| self.interrupt(reason))
    }

    fn location(&self) -> usize {
        if self.console.stop.is_some() { self.current } else { self.next }
    }

    fn order(&self) -> String {
        spell(&self.store, self.location())
    }

    fn registers(&self) -> Vec<Register> {
        let count = |name, count: usize| {
            let value = Exact::from_integer(count.into());
            Register::new(name, Word::new(count as u16)).with_value(value)
        };
        let address = |name, address| Register::new(name, MODEL.write_address(address));
        vec![
            Register::new("mra", self.mra).with_value(self.mra.exact()),
            count("index", self.index),
            address("found", self.found.1),
            count("repeat", self.repeat),
            address("return", self.link.unwrap_or(0)),
            count("pass", self.pass),
            count("equation", self.equation),
            address("pc", self.location()),
        ]
    }

    fn word(&self, address: usize) -> Option<RawWord> {
        self.store.get(address).map(|&word| word.into())
    }
}

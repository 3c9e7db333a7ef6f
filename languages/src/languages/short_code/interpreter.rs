//! The interpreter, which takes one packet a step, from right to left.
//!
//! It meets an operator before the quantity on its left, so it holds both *pending* until a `(` or
//! the `=` shows where their formula begins. It then works that formula out from left to right,
//! products before sums. A function is applied at once, as its operand has just been met.
//!
//! | Words | Hold |
//! |---|---|
//! | 000-009 | the address that each label stands for |
//! | 019 | the word that goes round in a shift |
//! | 020-099 | the variables S0 to Z9 |
//! | 100-799 | the program |
//! | 800-999 | the pending quantities |

use tpk_emulators::univac1::{FORMAT, MODEL, STORE_SIZE, Word};
use tpk_emulators::{Console, Machine, Place, RawWord, Register, Stop, Trace};

use super::arithmetic::{Routine, number};
use super::packet::{Order, PACKETS, Packet, Variable};
use super::typewriter;

const SPARE: usize = 19;
pub(super) const PROGRAM: usize = 100;
const PENDING: usize = 800;
pub(super) const MOST_WORDS: usize = PENDING - PROGRAM;
pub(super) const MOST_PENDING: usize = STORE_SIZE - PENDING;

/// The machine's mean time for an order.
const ORDER_NANOSECONDS: u64 = 525_000;

/// The orders that it is reckoned to take to pass over 00, and to fetch any other packet.
const SKIP_ORDERS: u64 = 4;
const PACKET_ORDERS: u64 = 20;

/// Something that has been scanned and not yet used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Held {
    /// Its value is in the pending word that has the same position as this.
    Quantity,
    Packet(Packet),
}

#[derive(Clone, Debug)]
pub(super) struct Interpreter {
    console: Console,
    store: Vec<Word>,
    /// The word being scanned, and the next packet in it, counted from 0 at the right.
    address: usize,
    place: usize,
    /// The address after the program's last word.
    end: usize,
    /// In the order of the scan, so the last is the furthest to the left.
    pending: Vec<Held>,
    numbers_given: usize,
}

impl Interpreter {
    /// `store` holds a program of `length` words that has passed the checks.
    pub(super) fn new(store: Vec<Word>, length: usize, numbers_given: usize) -> Self {
        let (console, pending) = (Console::default(), Vec::new());
        Self {
            console,
            store,
            address: PROGRAM,
            place: 0,
            end: PROGRAM + length,
            pending,
            numbers_given,
        }
    }

    fn packet(&self) -> Option<Packet> {
        Packet::in_word(self.store[self.address], self.place)
    }

    /// Takes a packet. If that ends in a jump, gives the address to go to.
    fn take(&mut self, packet: Packet, trace: &mut Trace) -> Result<Option<usize>, Stop> {
        if packet != Packet::Skip {
            // Unless it is a stop, the operator has started the machine again.
            self.pending.pop_if(|held| *held == Held::Packet(Packet::Pause));
        }
        match packet {
            Packet::Skip => {}
            Packet::Stop => return Err(Stop::Halted("stop".into())),
            Packet::Variable(variable) => return self.variable(variable, trace),
            Packet::Close | Packet::Order(_) | Packet::Pause => {
                self.pending.push(Held::Packet(packet))
            }
            Packet::Plus | Packet::Minus | Packet::Divide => {
                self.apply_sign(trace)?;
                self.pending.push(Held::Packet(packet));
            }
            Packet::Function(function) => {
                self.apply_sign(trace)?;
                self.apply(Routine::Function(function), [self.top(); 2], trace)?;
            }
            Packet::Equals => {
                self.sum(trace)?;
                self.pending.extend([Held::Quantity, Held::Packet(packet)]);
            }
            Packet::Open => {
                let value = self.sum(trace)?;
                self.pending.pop();
                return self.hold(value, trace);
            }
        }
        Ok(None)
    }

    fn variable(&mut self, variable: Variable, trace: &mut Trace) -> Result<Option<usize>, Stop> {
        const SHIFT: Held = Held::Packet(Packet::Order(Order::Shift));
        match self.pending[..] {
            [SHIFT] => {
                self.pending.push(Held::Packet(Packet::Variable(variable)));
                return Ok(None);
            }
            [SHIFT, Held::Packet(Packet::Variable(last))] => {
                self.shift(variable.address(), last.address(), trace);
            }
            [Held::Quantity, Held::Packet(Packet::Equals)] => {
                self.copy(PENDING, variable.address(), trace);
            }
            _ if self.store[variable.address()] == Word::EMPTY => {
                let given = self.numbers_given;
                let message = format!("{variable} has no value, as `<input>` had only {given}");
                return Err(Stop::OutOfInput(message));
            }
            _ => return self.hold(variable.address(), trace),
        }
        self.pending.clear();
        Ok(None)
    }

    /// Holds the word at `address` pending, and obeys an order that was waiting only for that.
    fn hold(&mut self, address: usize, trace: &mut Trace) -> Result<Option<usize>, Stop> {
        self.pending.push(Held::Quantity);
        self.copy(address, self.top(), trace);
        let [Held::Packet(Packet::Order(order)), operands @ ..] = &self.pending[..] else {
            return Ok(None);
        };
        let (order, top) = (*order, self.top());
        if operands.len() != order.operands() || operands.iter().any(|&held| held != Held::Quantity)
        {
            return Ok(None);
        }
        self.pending.clear();
        let (left, right) = (self.store[top], self.store[top - 1]);
        let jumps = match order {
            Order::JumpIfAtMost(_) => number(left)? <= number(right)?,
            Order::JumpIfEqual(_) => left.float().ok_or(left) == right.float().ok_or(right),
            _ => {
                let tab = order == Order::PrintAndTab;
                typewriter::print((top, left), tab, &mut self.console, trace)?;
                false
            }
        };
        let label = order.label().filter(|_| jumps);
        Ok(label.map(|label| address_in(self.store[usize::from(label)])))
    }

    fn shift(&mut self, first: usize, last: usize, trace: &mut Trace) {
        self.copy(first, SPARE, trace);
        (first..last).for_each(|address| self.copy(address + 1, address, trace));
        self.copy(SPARE, last, trace);
    }

    /// Works out the formula that is pending, and gives the word that has its value.
    fn sum(&mut self, trace: &mut Trace) -> Result<usize, Stop> {
        self.apply_sign(trace)?;
        let mut left = self.product(trace)?;
        while let Some(is_minus) = self.take_sign() {
            let right = self.product(trace)?;
            self.apply(
                if is_minus { Routine::Subtract } else { Routine::Add },
                [left, right],
                trace,
            )?;
            left = right;
        }
        Ok(left)
    }

    fn product(&mut self, trace: &mut Trace) -> Result<usize, Stop> {
        let mut left = self.take_quantity();
        loop {
            let divides =
                self.pending.pop_if(|held| *held == Held::Packet(Packet::Divide)).is_some();
            if self.pending.last() != Some(&Held::Quantity) {
                return Ok(left);
            }
            let right = self.take_quantity();
            self.apply(
                if divides { Routine::Divide } else { Routine::Multiply },
                [left, right],
                trace,
            )?;
            left = right;
        }
    }

    /// A sign that proves to have no quantity on its left belongs to the one on its right.
    fn apply_sign(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        match self.take_sign() {
            Some(true) => self.apply(Routine::Negate, [self.top(); 2], trace),
            _ => Ok(()),
        }
    }

    /// Takes a pending sign, and says whether it is minus.
    fn take_sign(&mut self) -> Option<bool> {
        let sign =
            self.pending.pop_if(|held| matches!(held, Held::Packet(Packet::Plus | Packet::Minus)));
        sign.map(|sign| sign == Held::Packet(Packet::Minus))
    }

    fn take_quantity(&mut self) -> usize {
        self.pending.pop();
        PENDING + self.pending.len()
    }

    /// The word of the last thing held.
    fn top(&self) -> usize {
        PENDING + self.pending.len() - 1
    }

    fn apply(
        &mut self,
        routine: Routine,
        words: [usize; 2],
        trace: &mut Trace,
    ) -> Result<(), Stop> {
        self.charge(routine.orders());
        routine.apply(&mut self.store, words, trace)
    }

    fn copy(&mut self, from: usize, to: usize, trace: &mut Trace) {
        self.charge(2);
        self.store[to] = self.store[from];
        trace.moved([Place::Cell(from)], Place::Cell(to));
    }

    fn charge(&mut self, orders: u64) {
        self.console.charge(orders * ORDER_NANOSECONDS);
    }

    /// What is pending, as it stands in the equation.
    fn describe_pending(&self) -> String {
        let describe =
            |(position, held): (usize, &Held)| match (held, self.store[PENDING + position]) {
                (Held::Packet(packet), _) => packet.to_string(),
                (Held::Quantity, word) => {
                    word.decimal().map_or(word.to_string(), |n| n.trimmed().to_string())
                }
            };
        let parts: Vec<String> = self.pending.iter().enumerate().rev().map(describe).collect();
        if parts.is_empty() { "nothing".into() } else { parts.join(" ") }
    }
}

/// The word of the table of labels that leads to `address`.
pub(super) fn label_word(address: usize) -> Option<Word> {
    Word::read(&format!("{address:012}"))
}

fn address_in(word: Word) -> usize {
    let digits = word.glyphs().into_iter().filter_map(|glyph| glyph.to_digit(10));
    digits.fold(0, |address, digit| 10 * address + digit as usize)
}

impl Machine for Interpreter {
    tpk_emulators::model_and_console!(MODEL, console);

    fn obey(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        let packet = self.packet().ok_or_else(|| Stop::Fault("this is not a packet".into()))?;
        self.charge(if packet == Packet::Skip { SKIP_ORDERS } else { PACKET_ORDERS });
        (self.address, self.place) = match self.take(packet, trace)? {
            Some(address) => (address, 0),
            None if self.place + 1 < PACKETS => (self.address, self.place + 1),
            None if self.address + 1 < self.end => (self.address + 1, 0),
            None if self.pending.is_empty() => {
                return Err(Stop::Fault("the program has run off its end".into()));
            }
            None => return Err(Stop::Halted("pause".into())),
        };
        Ok(())
    }

    fn location(&self) -> usize {
        self.address
    }

    fn order(&self) -> String {
        self.packet()
            .map_or_else(|| "no packet".into(), |packet| format!("{}  {packet}", packet.code()))
    }

    fn registers(&self) -> Vec<Register> {
        let last = self.pending.iter().rposition(|&held| held == Held::Quantity);
        let last = last.map_or(Word::ZERO, |position| self.store[PENDING + position]);
        let word = self.store[self.address].glyphs();
        vec![
            Register::new("word", self.store[self.address]),
            Register::new("to scan", String::from_iter(&word[..2 * (PACKETS - self.place)])),
            Register::new("last", last).with_value(last.float().map(|float| FORMAT.value(float))),
            Register::new("pending", self.describe_pending()),
        ]
    }

    fn word(&self, address: usize) -> Option<RawWord> {
        self.store.get(address).map(|word| word.bits())
    }
}

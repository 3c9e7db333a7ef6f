//! What each order does.

use super::arithmetic::{self, Outcome};
use super::{Code, Order, Processor, Word, order};
use crate::{Computation, Operation, Place, Stop, Trace, power};

const RA: Place = Place::Register("rA");
const RX: Place = Place::Register("rX");
const RL: Place = Place::Register("rL");
const RF: Place = Place::Register("rF");
pub(super) const RV: Place = Place::Register("rV");
pub(super) const RY: Place = Place::Register("rY");
pub(super) const RI: Place = Place::Register("rI");

impl Processor {
    #[inline(always)]
    pub(super) fn execute(&mut self, order: Order, trace: &mut Trace) -> Result<(), Stop> {
        let (code, address) = (order.code, order.address());
        let (cell, word) = (Place::Cell(address), self.store[address]);
        match code {
            Code::A | Code::S => {
                let subtracts = code == Code::S;
                self.x = if subtracts { arithmetic::negated(word) } else { word };
                trace.moved([cell], RX);
                return self.add(order, trace);
            }
            Code::X => return self.add(order, trace),
            Code::M | Code::N | Code::P => return self.multiply(order, trace),
            Code::D => return self.divide(order, trace),
            Code::B => {
                (self.a, self.x) = (word, word);
                trace.moved([cell], RA);
                trace.moved([cell], RX);
            }
            Code::L => {
                (self.l, self.x) = (word, word);
                trace.moved([cell], RL);
                trace.moved([cell], RX);
            }
            Code::F => {
                self.f = word;
                trace.moved([cell], RF);
            }
            Code::K => {
                self.l = self.a;
                trace.moved([RA], RL);
                self.clear(trace);
            }
            Code::C => {
                self.empty(RA, &[self.a], address, trace);
                self.clear(trace);
            }
            Code::H => self.empty(RA, &[self.a], address, trace),
            Code::G => self.empty(RF, &[self.f], address, trace),
            Code::J => self.empty(RX, &[self.x], address, trace),
            Code::E => {
                self.a = arithmetic::extract(self.a, word, self.f);
                trace.moved([RA, cell], RA);
            }
            Code::R => {
                let link = Order::new(Code::U, self.counter);
                self.store[address] = Order::new(Code::Skip, 0).before(link);
                trace.moved([], cell);
            }
            Code::Q if self.a != self.l => {}
            Code::T if !arithmetic::is_greater(self.a, self.l) => {}
            Code::Q | Code::T | Code::U => {
                self.counter =
                    order::address(self.pair, true).ok_or_else(|| self.no_order(true))?;
            }
            Code::V => self.fill_v(address, trace),
            Code::W => self.empty(RV, &{ self.v }, address, trace),
            Code::Y => self.fill_y(address, trace),
            Code::Z => self.empty(RY, &{ self.y }, address / 10 * 10, trace),
            Code::RightAll(places) => self.shift(0, places.into(), trace),
            Code::LeftAll(places) => self.shift(0, -isize::from(places), trace),
            Code::Right(places) => self.shift(1, places.into(), trace),
            Code::Left(places) => self.shift(1, -isize::from(places), trace),
            Code::Skip | Code::Breakpoint => {}
            Code::Halt => {
                return Err(Stop::Halted(format!("the order 90 in word {:03}", self.location)));
            }
            Code::Keyboard => self.read_keyboard(address, trace)?,
            Code::Type => self.type_word(address, trace)?,
            Code::Forward(servo) => self.read_block(servo, true, trace)?,
            Code::Backward(servo) => self.read_block(servo, false, trace)?,
            Code::EmptyForward(servo) => self.empty_input(address, servo, true, trace)?,
            Code::EmptyBackward(servo) => self.empty_input(address, servo, false, trace)?,
            Code::Write(servo) | Code::WriteSpaced(servo) => self.write_block(servo, address)?,
            Code::Rewind(servo) => self.rewind(servo, false),
            Code::Lock(servo) => self.rewind(servo, true),
        }
        Ok(())
    }

    fn clear(&mut self, trace: &mut Trace) {
        self.a = Word::ZERO;
        trace.moved([], RA);
    }

    fn shift(&mut self, first: usize, places: isize, trace: &mut Trace) {
        self.a = arithmetic::shift(self.a, first, places);
        trace.moved([RA], RA);
    }

    fn add(&mut self, order: Order, trace: &mut Trace) -> Result<(), Stop> {
        let sum = arithmetic::add(self.a, self.x)?;
        self.accept(order, Operation::Add, [(RA, self.a), (RX, self.x)], sum, trace)
    }

    fn multiply(&mut self, order: Order, trace: &mut Trace) -> Result<(), Stop> {
        let (cell, word) = (Place::Cell(order.address()), self.store[order.address()]);
        let multiplier = if order.code == Code::N { arithmetic::negated(word) } else { word };
        let product = arithmetic::multiply(self.l, multiplier)?;
        let (word, low) = match order.code {
            Code::P => (product.high, product.low),
            _ => (product.rounded, multiplier),
        };
        (self.x, self.f) = (low, product.triple);
        trace.moved([RL, cell], RX);
        trace.moved([RL], RF);
        let (operands, outcome) =
            ([(RL, self.l), (cell, multiplier)], Outcome { word, overflow: false });
        self.accept(order, Operation::Multiply, operands, outcome, trace)
    }

    fn divide(&mut self, order: Order, trace: &mut Trace) -> Result<(), Stop> {
        let (cell, dividend) = (Place::Cell(order.address()), self.store[order.address()]);
        let (quotient, unrounded) = arithmetic::divide(dividend, self.l)?;
        self.x = unrounded;
        trace.moved([cell, RL], RX);
        self.accept(order, Operation::Divide, [(cell, dividend), (RL, self.l)], quotient, trace)
    }

    /// Puts a result into rA, and deals with its overflow.
    #[inline]
    fn accept(
        &mut self,
        order: Order,
        operation: Operation,
        operands: [(Place, Word); 2],
        outcome: Outcome,
        trace: &mut Trace,
    ) -> Result<(), Stop> {
        self.a = outcome.word;
        if trace.is_on() {
            match computation(operation, operands, outcome).filter(|_| self.reports_arithmetic) {
                Some(computation) => trace.computed(|| computation),
                None => trace.moved(operands.map(|(place, _)| place), RA),
            }
        }
        if outcome.overflow && order.stops_on_overflow {
            return Err(Stop::Fault(format!("overflow in `{order}`")));
        }
        self.overflowed |= outcome.overflow;
        Ok(())
    }
}

/// The operation on fractions, unless a word has letters.
fn computation(
    operation: Operation,
    [(first, a), (second, b)]: [(Place, Word); 2],
    outcome: Outcome,
) -> Option<Computation> {
    let operands = [(first, a.fraction()?), (second, b.fraction()?)];
    let computation = Computation::new(operation, operands, RA, outcome.word.fraction()?);
    Some(computation.with_unit(power(10, -11)).with_overflow(outcome.overflow))
}

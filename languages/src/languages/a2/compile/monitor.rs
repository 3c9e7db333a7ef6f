//! The running program: the UNIVAC, with the host routines.
//!
//! The machine adds and multiplies only the parts of floating numbers. The monitor sees each call of
//! the library, and reports it to the trace as one operation when it returns.

use std::sync::Arc;

use tpk_emulators::univac1::{Code, Floating, Processor, STORE_SIZE, Servo, Word};
use tpk_emulators::{Computation, Elementary, Machine, Operation, Place, Stop, Trace, power};

use super::cells::{BOUND, FIRST, OVERFLOW_PAIR, SECOND, SEGMENT};
use super::library::{Alarm, Host, PROGRAM_SERVO, Routine};
use super::link::Object;
use super::reader::Reader;
use super::{cells, functions, typewriter};
use crate::languages::a2::data::Reels;
use crate::languages::a2::tree::Arithmetic;
use crate::toolkit::monitor::forward_to;

pub(super) const RV: Place = Place::Register("rV");
const RA: Place = Place::Register("rA");

/// The time of a function: about ten floating operations.
const FUNCTION_NANOSECONDS: u64 = 200_000_000;

#[derive(Clone)]
pub(super) struct Monitor {
    processor: Processor,
    object: Arc<Object>,
    reader: Reader,
    /// The operation that the library is working on, and the cells of its operands.
    pending: Option<(Operation, &'static [usize])>,
    /// The last word of the program to be obeyed, as it is listed.
    caller: usize,
}

impl Monitor {
    pub(super) fn new(object: Arc<Object>, reels: Reels, main_servo: Option<Servo>) -> Self {
        let mut processor = Processor::new(object.words.iter().copied(), object.area.start);
        let reader = Reader::new(reels, main_servo, &mut processor);
        if !object.tape.is_empty() {
            processor.mount(PROGRAM_SERVO, &object.tape);
        }
        Self { processor, reader, pending: None, caller: object.area.start, object }
    }

    /// An address as the listing has it, with the number of the segment that is in the store.
    fn listed(&self, address: usize) -> usize {
        match !self.object.tape.is_empty() && self.object.area.contains(&address) {
            true => self.whole(SEGMENT) * STORE_SIZE + address,
            false => address,
        }
    }

    fn is_in_library(&self) -> bool {
        let address = self.processor.location();
        address >= cells::LIBRARY || address == OVERFLOW_PAIR
    }

    /// A stop inside a library routine is laid at the call, which is where a reader must look.
    fn stopped_in_library(&self) -> bool {
        self.console().stop.is_some() && self.is_in_library()
    }

    fn whole(&self, cell: usize) -> usize {
        whole(self.processor.store()[cell])
    }

    fn words(&self, cell: usize) -> [Word; 2] {
        [cell, cell + 1].map(|cell| self.processor.store()[cell])
    }

    /// Does what is due at the first order of a routine.
    fn enter(&mut self, routine: Routine, trace: &mut Trace) -> Result<(), Stop> {
        match routine {
            Routine::Arithmetic(arithmetic) => {
                number(self.words(FIRST))?;
                number(*self.processor.two_words())?;
                let operation = match arithmetic {
                    Arithmetic::Add => Operation::Add,
                    Arithmetic::Subtract => Operation::Subtract,
                    Arithmetic::Multiply => Operation::Multiply,
                    Arithmetic::Divide => Operation::Divide,
                };
                self.pending = Some((operation, &[FIRST, SECOND]));
                Ok(())
            }
            Routine::Host(host) => self.serve(host, trace),
            Routine::Whole | Routine::Subscript | Routine::Element | Routine::Transfer => Ok(()),
        }
    }

    fn serve(&mut self, host: Host, trace: &mut Trace) -> Result<(), Stop> {
        let (operand, request) =
            (*self.processor.two_words(), whole(*self.processor.accumulator()));
        match host {
            Host::Function(function) => {
                let result = functions::apply(function, number(operand)?)?;
                self.give(result, (functions::operation(function), &[SECOND]), trace);
            }
            Host::Power => {
                let result = functions::power(number(self.words(FIRST))?, number(operand)?)?;
                self.give(result, (Elementary::Power.operation(), &[FIRST, SECOND]), trace);
            }
            Host::Root => {
                let degree = number(operand)?;
                let result = functions::root(number(self.words(FIRST))?, degree)?;
                let meaning: (_, &[usize]) = match functions::small_whole(degree) {
                    Some(degree) => (Operation::Root(degree), &[FIRST]),
                    None => (Elementary::Root.operation(), &[FIRST, SECOND]),
                };
                self.give(result, meaning, trace);
            }
            Host::Print { typed, ends_line } => {
                typewriter::print(operand, typed, ends_line, self.processor.console_mut(), trace)?;
            }
            Host::Read => {
                let [servo, count, to] =
                    [request / 1_000_000, request / 1000 % 1000, request % 1000];
                self.reader.read(Servo::new(servo), count, to, &mut self.processor, trace)?;
            }
            Host::Sentinel => {
                let has_more = self.reader.has_more(Servo::new(request));
                *self.processor.accumulator() = Word::from_integer(has_more.into());
                trace.moved([], RA);
            }
            Host::Rewind => self.reader.rewind(Servo::new(request)),
            Host::Alarm(alarm) => return Err(self.alarm(alarm)),
        }
        Ok(())
    }

    /// Ends a host routine as the others end: the operand is kept, and the result is in rV.
    fn give(
        &mut self,
        result: Floating,
        meaning: (Operation, &'static [usize]),
        trace: &mut Trace,
    ) {
        let operand = std::mem::replace(self.processor.two_words(), result.words());
        for (cell, word) in (SECOND..).zip(operand) {
            self.processor.store_mut()[cell] = word;
            trace.moved([RV], Place::Cell(cell));
        }
        trace.moved([RV], RV);
        self.processor.console_mut().charge_host(FUNCTION_NANOSECONDS);
        self.pending = Some(meaning);
    }

    fn alarm(&self, alarm: Alarm) -> Stop {
        Stop::Fault(match alarm {
            Alarm::TooLarge => return functions::too_large(),
            Alarm::DivisionByZero => "division by zero".into(),
            Alarm::Subscript => {
                let (subscript, bound) = (typewriter::quote(self.words(SECOND)), self.whole(BOUND));
                format!("the subscript {subscript} is not a whole number from 1 to {bound}")
            }
            Alarm::Overflow => "overflow, and the program has put no orders into word 000".into(),
            Alarm::RanOff => "the program ran past its end without stopping".into(),
        })
    }

    /// Reports the operation that has just returned.
    fn report(&mut self, operation: Operation, cells: &[usize], trace: &mut Trace) -> Option<()> {
        let value = |words| Floating::from_words(words).map(Floating::decimal);
        let operand = |&cell: &usize| Some((Place::Cell(cell), value(self.words(cell))?.exact()));
        let operands: Vec<_> = cells.iter().map(operand).collect::<Option<_>>()?;
        let result = value(*self.processor.two_words())?;
        let computation = Computation::new(operation, operands, RV, result.exact());
        trace.computed(|| computation.with_unit(power(10, result.exponent())));
        Some(())
    }

    /// Obeys an order with the trace on. Only OWN CODE means its arithmetic as it stands.
    fn obey_traced(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        let order = self.processor.next_order();
        let origin = self.processor.input_origin();
        self.processor.report_arithmetic(self.object.own_code.contains(&self.location()));
        self.processor.obey(trace)?;
        if let Some((order, origin)) = order.zip(origin)
            && matches!(order.code(), Code::EmptyForward(_) | Code::EmptyBackward(_))
        {
            self.reader.report_block(origin, order.address(), trace);
        }
        Ok(())
    }
}

fn whole(word: Word) -> usize {
    word.integer().and_then(|value| usize::try_from(value).ok()).unwrap_or(0)
}

/// What the library would make of anything but a number is undefined.
fn number(words: [Word; 2]) -> Result<Floating, Stop> {
    Floating::from_words(words).ok_or_else(|| {
        Stop::Fault(format!("arithmetic on {}, which is not a number", typewriter::quote(words)))
    })
}

impl Machine for Monitor {
    forward_to!(processor);

    fn obey(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        if !self.processor.is_halfway() {
            let address = self.processor.location();
            if let Some(routine) = self.object.routines[address] {
                self.enter(routine, trace)?;
            } else if !self.is_in_library() {
                self.caller = self.listed(address);
                if let Some((operation, cells)) = self.pending.take().filter(|_| trace.is_on()) {
                    self.report(operation, cells, trace);
                }
            }
        }
        if trace.is_on() { self.obey_traced(trace) } else { self.processor.obey(trace) }
    }

    fn location(&self) -> usize {
        match self.stopped_in_library() {
            true => self.caller,
            false => self.listed(self.processor.location()),
        }
    }

    fn order(&self) -> String {
        match self.stopped_in_library() {
            true => {
                format!("a call of the library, stopped in word {:03}", self.processor.location())
            }
            false => self.processor.order(),
        }
    }
}

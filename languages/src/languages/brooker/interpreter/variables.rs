//! Instructions on variables, each of which is fetched from the drum and written back.

use num_traits::Zero;
use tpk_emulators::ferranti::Floating;
use tpk_emulators::{Computation, Elementary, Exact, Operation, Place, Stop, Trace};

use super::{Fetched, Interpreter, time};
use crate::languages::brooker::compile::variable_address;
use crate::languages::brooker::conversion::{self, WIELDY_EXPONENT};
use crate::languages::brooker::tree::{
    Expression, Function, LAST_VARIABLE, Operator, Real, Variable,
};
use crate::languages::brooker::{arithmetic, functions};

/// The floating binary accumulator.
pub(super) const ACCUMULATOR: &str = "f.b.a.";
const RESULT: Place = Place::Register(ACCUMULATOR);

/// A difference that should be zero comes out just below it. Up to this exponent F1 lets that pass.
const NEARLY_ZERO: i32 = -19;

/// The value of `x` for a reader of the trace: zero if it is unwieldy and small, none if large.
pub(super) fn exact(x: Floating) -> Option<Exact> {
    let value = || if x.exponent < -WIELDY_EXPONENT { Exact::zero() } else { x.exact() };
    (x.exponent <= WIELDY_EXPONENT).then(value)
}

pub(super) fn milliseconds(operator: Operator) -> u64 {
    match operator {
        Operator::Add | Operator::Subtract => 50,
        Operator::Multiply => 40,
        Operator::Divide => 100,
    }
}

impl Interpreter {
    pub(super) fn real(&mut self, operand: Real) -> Result<Fetched<Floating>, Stop> {
        Ok(match operand {
            Real::Constant(value) => Fetched { place: self.here(), value },
            Real::Variable(variable) => {
                let number = self.number_of(variable)?;
                self.charge(time::READ_TRACK);
                let value = self.variables.get(number).copied().unwrap_or_default();
                Fetched { place: Place::Cell(variable_address(number)), value }
            }
        })
    }

    pub(super) fn set_variable(
        &mut self,
        target: Variable,
        expression: Expression<Real>,
        prints: bool,
        trace: &mut Trace,
    ) -> Result<(), Stop> {
        match expression {
            Expression::Copy(x) => {
                let x = self.real(x)?;
                self.accumulator = x.value;
                trace.moved([x.place], RESULT);
            }
            Expression::Input => {
                let (place, number) = self.next_number()?;
                self.accumulator = conversion::read(&number);
                self.report(Operation::Read, || Some(vec![(place, number.exact())]), trace);
            }
            Expression::Binary(x, operator, y) => {
                let (x, y) = (self.real(x)?, self.real(y)?);
                let result = match operator {
                    Operator::Add => arithmetic::add(x.value, y.value),
                    Operator::Subtract => arithmetic::subtract(x.value, y.value),
                    Operator::Multiply => arithmetic::multiply(x.value, y.value),
                    Operator::Divide => arithmetic::divide(x.value, divisor(y.value)?),
                };
                self.charge(milliseconds(operator));
                self.accept(result, operator.into(), &[x, y], trace)?;
            }
        }
        self.store(target, prints, trace)
    }

    pub(super) fn apply(
        &mut self,
        target: Variable,
        function: Function,
        (first, second): (Real, Option<Real>),
        prints: bool,
        trace: &mut Trace,
    ) -> Result<(), Stop> {
        let first = self.real(first)?;
        let operands = [first, second.map_or(Ok(first), |second| self.real(second))?];
        let [x, y] = operands.map(|operand| operand.value);
        let fault = |text: &str| Err(Stop::Fault(text.into()));

        let (result, operation, milliseconds) = match function {
            Function::SquareRoot if x.fraction < 0 && x.exponent > NEARLY_ZERO => {
                return fault("F1 is asked for the root of a negative number");
            }
            Function::Logarithm if x.fraction <= 0 || x == Floating::ZERO => {
                return fault("F4 is asked for the logarithm of a number that is not positive");
            }
            Function::Cosine if x.exponent >= 40 => {
                return fault("F2 is asked for the cosine of 2^38 turns or more");
            }
            Function::SquareRoot => (functions::square_root(x), Operation::Root(2), 130),
            Function::Cosine => (functions::cosine(x), Elementary::CosineOfTurns.operation(), 70),
            Function::Exponential => {
                (functions::exponential(x), Elementary::Exponential.operation(), 42)
            }
            Function::Logarithm => {
                (functions::logarithm(x), Elementary::Logarithm.operation(), 100)
            }
            Function::Arctangent => {
                (functions::arctangent(x), Elementary::ArctangentOverPi.operation(), 100)
            }
            Function::Modulus => (arithmetic::modulus(x), Operation::Absolute, 0),
            Function::Radius => (functions::radius(x, y), Elementary::Radius.operation(), 300),
            Function::Angle => (functions::angle(divisor(x)?, y), Operation::Other("angle"), 320),
        };
        self.charge(time::READ_TRACK + milliseconds);
        self.accept(result, operation, &operands[..function.arguments()], trace)?;
        self.store(target, prints, trace)
    }

    fn number_of(&self, variable: Variable) -> Result<usize, Stop> {
        let (name, value) = match variable {
            Variable::Numbered(number) => return Ok(number),
            Variable::Indexed(index) => (index.0, self.index(index)),
        };
        usize::try_from(value).ok().filter(|&number| number <= LAST_VARIABLE).ok_or_else(|| {
            let range = format!("the variables run from v0 to v{LAST_VARIABLE}");
            Stop::Fault(format!("vn{name} is used with n{name} = {value}, but {range}"))
        })
    }

    /// Puts the `result` of an operation in the accumulator, if it is not too large.
    fn accept(
        &mut self,
        result: Floating,
        operation: Operation,
        operands: &[Fetched<Floating>],
        trace: &mut Trace,
    ) -> Result<(), Stop> {
        if result.exponent > Floating::GREATEST_EXPONENT {
            return Err(Stop::Fault("a variable has passed 2^262141".into()));
        }
        let exponent = result.exponent.max(Floating::LEAST_EXPONENT);
        self.accumulator = Floating { exponent, ..result };
        let known = |x: &Fetched<Floating>| Some((x.place, exact(x.value)?));
        if !self.report(operation, || operands.iter().map(known).collect(), trace) {
            let last = operands.len() - 1;
            trace.moved([operands[0].place, operands[last].place], RESULT);
        }
        Ok(())
    }

    /// Reports how the accumulator was computed, if the trace is on and the numbers are wieldy.
    fn report(
        &self,
        operation: Operation,
        operands: impl FnOnce() -> Option<Vec<(Place, Exact)>>,
        trace: &mut Trace,
    ) -> bool {
        let computation = || {
            let exponent = self.accumulator.exponent.max(-WIELDY_EXPONENT);
            let computation =
                Computation::new(operation, operands()?, RESULT, exact(self.accumulator)?);
            Some(computation.with_unit(Floating { fraction: 1, exponent }.exact()))
        };
        let computation = trace.is_on().then(computation).flatten();
        computation.map(|computation| trace.computed(|| computation)).is_some()
    }

    fn store(&mut self, target: Variable, prints: bool, trace: &mut Trace) -> Result<(), Stop> {
        let (number, value) = (self.number_of(target)?, self.accumulator);
        if number >= self.variables.len() {
            self.variables.resize(number + 1, Floating::default());
        }
        self.variables[number] = value;
        self.charge(time::WRITE_TRACK);
        trace.moved([RESULT], Place::Cell(variable_address(number)));
        if prints {
            self.print(&conversion::write(value), RESULT, || exact(value), trace)?;
        }
        Ok(())
    }
}

/// `x`, unless it is the constant 0 or has never been given a value.
fn divisor(x: Floating) -> Result<Floating, Stop> {
    match x.fraction == 0 || x == Floating::ZERO {
        true => Err(Stop::Fault("a variable is divided by zero".into())),
        false => Ok(x),
    }
}

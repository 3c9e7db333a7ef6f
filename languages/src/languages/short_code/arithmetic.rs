//! The interpreter's floating-point routines, which work on words of the store.

use tpk_emulators::univac1::{FORMAT, Word};
use tpk_emulators::words::{Float, FloatError};
use tpk_emulators::{Computation, Operation, Place, Stop, Trace};

use super::packet::Function;

#[derive(Clone, Copy, Debug)]
pub(super) enum Routine {
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Function(Function),
}

impl Routine {
    /// Puts the result into word `right`. A routine of one operand has `left` the same.
    pub(super) fn apply(
        self,
        store: &mut [Word],
        [left, right]: [usize; 2],
        trace: &mut Trace,
    ) -> Result<(), Stop> {
        let [a, b] = [number(store[left])?, number(store[right])?];
        let result = match self.result(a, b) {
            Ok(result) => result,
            Err(FloatError::Underflow) => Float::ZERO,
            Err(FloatError::Overflow) => {
                return Err(Stop::Fault("overflow: a result is 1e49 or more in size".into()));
            }
            Err(error) => return Err(Stop::Fault(error.to_string())),
        };
        store[right] = result.into();
        trace.computed(|| {
            let operands =
                [(left, a), (right, b)].map(|(at, x)| (Place::Cell(at), FORMAT.value(x)));
            let operands = operands.into_iter().skip(usize::from(left == right));
            Computation::new(self.operation(), operands, Place::Cell(right), FORMAT.value(result))
                .with_unit(FORMAT.unit(result))
        });
        Ok(())
    }

    /// How many of the machine's orders it is reckoned to take.
    pub(super) fn orders(self) -> u64 {
        match self {
            Self::Negate | Self::Function(Function::Absolute) => 5,
            Self::Add | Self::Subtract => 40,
            Self::Multiply => 30,
            Self::Divide => 35,
            Self::Function(Function::Power(degree)) => {
                u64::from(degree - 1) * Self::Multiply.orders()
            }
            Self::Function(Function::Root(degree)) => 200 * u64::from(degree),
        }
    }

    fn result(self, a: Float, b: Float) -> Result<Float, FloatError> {
        match self {
            Self::Add => FORMAT.add(a, b),
            Self::Subtract => FORMAT.add(a, -b),
            Self::Multiply => FORMAT.multiply(a, b),
            Self::Divide => FORMAT.divide(a, b),
            Self::Negate => Ok(-a),
            Self::Function(Function::Absolute) => Ok(a.abs()),
            Self::Function(Function::Power(degree)) => {
                (1..degree).try_fold(a, |power, _| FORMAT.multiply(power, a))
            }
            Self::Function(Function::Root(degree)) => FORMAT.root(a, degree),
        }
    }

    fn operation(self) -> Operation {
        match self {
            Self::Add => Operation::Add,
            Self::Subtract => Operation::Subtract,
            Self::Multiply => Operation::Multiply,
            Self::Divide => Operation::Divide,
            Self::Negate => Operation::Negate,
            Self::Function(Function::Absolute) => Operation::Absolute,
            Self::Function(Function::Power(degree)) => Operation::Power(degree.into()),
            Self::Function(Function::Root(degree)) => Operation::Root(degree),
        }
    }
}

pub(super) fn number(word: Word) -> Result<Float, Stop> {
    word.float().ok_or_else(|| Stop::Fault(format!("the word {word} is text, and not a number")))
}

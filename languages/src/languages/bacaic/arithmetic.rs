//! The floating-point routines. Each gives the true result, rounded once to 27 bits.

use num_traits::{Signed, ToPrimitive, Zero};
use tpk_emulators::ibm701::FLOAT_FORMAT;
use tpk_emulators::words::{Float, FloatError};
use tpk_emulators::{Elementary, Exact, Operation, Stop};

use super::tree::Operator;
use crate::backends::ibm701::functions::{Function, microseconds};

/// A whole power up to this is found exactly, and a larger one through its logarithm.
const HIGHEST_EXACT_POWER: i32 = 16;

impl Operator {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Add => "add",
            Self::Subtract => "subtract",
            Self::Multiply => "multiply",
            Self::Divide => "divide",
            Self::Power => "power",
            Self::Negate => "negate",
            Self::Square => "square",
            Self::Function(function) => function.name(),
        }
    }

    pub(super) fn is_binary(self) -> bool {
        !matches!(self, Self::Negate | Self::Square | Self::Function(_))
    }

    pub(super) fn operation(self) -> Operation {
        match self {
            Self::Add => Operation::Add,
            Self::Subtract => Operation::Subtract,
            Self::Multiply => Operation::Multiply,
            Self::Divide => Operation::Divide,
            Self::Power => Elementary::Power.operation(),
            Self::Negate => Operation::Negate,
            Self::Square => Operation::Power(2),
            Self::Function(function) => function.operation(),
        }
    }

    /// An estimate: some forty orders to unpack, work and pack again.
    pub(super) fn microseconds(self) -> u64 {
        match self {
            Self::Power => microseconds(Function::Logarithm) + microseconds(Function::Exponential),
            Self::Function(function) => microseconds(function),
            _ => 2_500,
        }
    }

    /// The result for `a`, and for `b` if it takes two. One that is too small is zero.
    pub(super) fn apply(self, a: Float, b: Float) -> Result<Float, Stop> {
        let format = &FLOAT_FORMAT;
        let result = match self {
            Self::Add => format.add(a, b),
            Self::Subtract => format.add(a, -b),
            Self::Multiply => format.multiply(a, b),
            Self::Divide => format.divide(a, b),
            Self::Negate => Ok(-a),
            Self::Square => format.multiply(a, a),
            Self::Power => format.convert(&power(&format.value(a), &format.value(b))?),
            Self::Function(function) => format.convert(&function.of(&format.value(a))?),
        };
        match result {
            Ok(result) => Ok(result),
            Err(FloatError::Underflow) => Ok(Float::ZERO),
            Err(FloatError::Overflow) => Err(Stop::Fault("floating-point overflow".into())),
            Err(error) => Err(Stop::Fault(error.to_string())),
        }
    }
}

fn power(base: &Exact, exponent: &Exact) -> Result<Exact, Stop> {
    if base.is_zero() && exponent.is_negative() {
        return Err(Stop::Fault("zero to a negative power".into()));
    }
    if base.is_negative() && !exponent.is_integer() {
        return Err(Stop::Fault("a negative number to a power that is not whole".into()));
    }
    let small = exponent.to_i32().filter(|n| n.unsigned_abs() <= HIGHEST_EXACT_POWER as u32);
    match small.filter(|_| exponent.is_integer()) {
        Some(n) => Ok(base.pow(n)),
        None if base.is_zero() => Ok(Exact::zero()),
        None => {
            let logarithm = Function::Logarithm.of(&base.abs())?;
            // Reducing so long a fraction would take longer than all the rest.
            let product = Exact::new_raw(
                logarithm.numer() * exponent.numer(),
                logarithm.denom() * exponent.denom(),
            );
            let size = Function::Exponential.of(&product)?;
            Ok(if base.is_negative() && exponent.numer().bit(0) { -size } else { size })
        }
    }
}

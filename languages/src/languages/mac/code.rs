//! The coded program, which is our own, and what its operations do in the 653's arithmetic.

use num_traits::Signed;
use tpk_emulators::ibm650::Word;
use tpk_emulators::ibm650::floating::{self, BUILT_IN};
use tpk_emulators::words::FloatError;
use tpk_emulators::{Elementary, Exact, Function, Operation, Stop, power};

/// An operation on the accumulator and, for some, a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Code {
    Stop,
    Load,
    Keep,
    /// Stores and prints.
    Assign,
    /// Takes the accumulator as a lone subscript.
    Index,
    /// Takes the accumulator as a first subscript, and the cell as a second.
    IndexPair,
    LoadElement,
    AssignElement,
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Negate,
    Absolute,
    Root,
    Sine,
    Cosine,
    Arctangent,
    Exponential,
    Logarithm,
}

pub(super) const FUNCTIONS: [Code; 7] = {
    use Code::*;
    [Absolute, Root, Sine, Cosine, Arctangent, Exponential, Logarithm]
};

#[derive(Clone, Copy)]
pub(super) struct Order {
    pub(super) code: Code,
    pub(super) cell: Option<usize>,
}

impl Order {
    /// `OO DDDD 0000`.
    pub(super) fn word(self) -> Word {
        let digits = (self.code as u128 * 10_000 + self.cell.unwrap_or(0) as u128) * 10_000;
        Word::wrapping(false, digits)
    }
}

impl Code {
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Stop => "stop",
            Self::Load => "load",
            Self::Keep => "keep in",
            Self::Assign => "assign to",
            Self::Index => "subscript",
            Self::IndexPair => "subscript, with",
            Self::LoadElement => "load from the array at",
            Self::AssignElement => "assign in the array at",
            Self::Add => "add",
            Self::Subtract => "subtract",
            Self::Multiply => "multiply by",
            Self::Divide => "divide by",
            Self::Power => "raise to",
            Self::Negate => "negate",
            Self::Absolute => "ABS",
            Self::Root => "SQRT",
            Self::Sine => "SIN",
            Self::Cosine => "COS",
            Self::Arctangent => "ARCTAN",
            Self::Exponential => "EXP",
            Self::Logarithm => "LOG",
        }
    }

    /// The result of an arithmetic order on the accumulator `a` and the operand `b`.
    pub(super) fn operate(self, a: Word, b: Word) -> Result<(Word, Operation), Stop> {
        let function = |function: Function| {
            let argument = BUILT_IN.value(a);
            if matches!(self, Self::Sine | Self::Cosine) && argument.abs() >= power(10, 8) {
                return Err(Stop::Fault("so large an angle has no figures after its point".into()));
            }
            Ok((BUILT_IN.convert(&function.of(&argument)?), function.operation()))
        };
        let (result, operation) = match self {
            Self::Add => (floating::add(a, b), Operation::Add),
            Self::Subtract => (floating::add(a, -b), Operation::Subtract),
            Self::Multiply => (BUILT_IN.multiply(a, b), Operation::Multiply),
            Self::Divide => (BUILT_IN.divide(a, b), Operation::Divide),
            Self::Power => (raise(a, b)?, Elementary::Power.operation()),
            Self::Negate => (Ok(if a.signed() == 0 { a } else { -a }), Operation::Negate),
            Self::Root => (BUILT_IN.square_root(a), Operation::Root(2)),
            Self::Sine => function(Function::Sine)?,
            Self::Cosine => function(Function::Cosine)?,
            Self::Arctangent => function(Function::Arctangent)?,
            Self::Exponential => function(Function::Exponential)?,
            Self::Logarithm => function(Function::Logarithm)?,
            _ => (Ok(a.abs()), Operation::Absolute),
        };
        let word = result.map_err(|error| {
            Stop::Fault(match error {
                FloatError::Overflow | FloatError::Underflow => {
                    format!("a result is {error} for a word")
                }
                other => other.to_string(),
            })
        })?;
        Ok((word, operation))
    }
}

/// A whole exponent multiplies, and any other goes by way of the logarithm.
fn raise(base: Word, exponent: Word) -> Result<Result<Word, FloatError>, Stop> {
    let (x, y): (Exact, Exact) = (BUILT_IN.value(base), BUILT_IN.value(exponent));
    Ok(match BUILT_IN.whole_part(exponent).filter(|_| y.is_integer()) {
        Some(whole) => whole_power(base, whole.signed()),
        None if x.is_negative() => {
            let reason = "a negative number needs a whole exponent of at most ten figures";
            return Err(Stop::Fault(reason.into()));
        }
        None if base.signed() == 0 && y.is_negative() => Err(FloatError::DivisionByZero),
        None if base.signed() == 0 => Ok(base),
        None => BUILT_IN.convert(&Function::Exponential.of(&(Function::Logarithm.of(&x)? * y))?),
    })
}

fn whole_power(base: Word, exponent: i64) -> Result<Word, FloatError> {
    let (one, bits) = (BUILT_IN.round(1, 0)?, exponent.unsigned_abs());
    let mut result = one;
    for bit in (0..u64::BITS - bits.leading_zeros()).rev() {
        result = BUILT_IN.multiply(result, result)?;
        if bits >> bit & 1 == 1 {
            result = BUILT_IN.multiply(result, base)?;
        }
    }
    if exponent < 0 { BUILT_IN.divide(one, result) } else { Ok(result) }
}

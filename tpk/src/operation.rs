//! What an operation should have given, and how it passes on the errors of its operands.

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive, Zero};
use tpk_emulators::{Computation, Elementary, Exact, Operation};

use crate::reference::root;

/// A larger power of a full word would be slow to compute exactly, and overflows every machine.
const LARGEST_POWER: u32 = 1000;

/// The true result for the operands that the machine had, if it is known.
///
/// Roots are good to 40 digits. Other functions come from the host, and are good to about 15.
pub(crate) fn ideal(step: &Computation) -> Option<Exact> {
    let operands: Vec<&Exact> = step.operands.iter().map(|(_, value)| value).collect();
    Some(match (step.operation, operands.as_slice()) {
        (Operation::Read | Operation::Print | Operation::Convert | Operation::Shift, &[a]) => {
            a.clone()
        }
        (Operation::Add, &[a, b]) => a + b,
        (Operation::Subtract, &[a, b]) => a - b,
        (Operation::Multiply, &[a, b]) => a * b,
        (Operation::AddProduct, &[a, b, c]) => a + b * c,
        (Operation::SubtractProduct, &[a, b, c]) => a - b * c,
        (Operation::Divide, &[a, b]) if !b.is_zero() => a / b,
        (Operation::Negate, &[a]) => -a,
        (Operation::Absolute, &[a]) => a.abs(),
        (Operation::Power(n), &[a])
            if n.unsigned_abs() <= LARGEST_POWER && (n >= 0 || !a.is_zero()) =>
        {
            a.pow(n)
        }
        (Operation::Root(n @ 1..), &[a]) if n % 2 == 1 || !a.is_negative() => {
            root(a, n.into()) * BigInt::from(if a.is_negative() { -1 } else { 1 })
        }
        (Operation::Other(_), _) => match function(step.operation, &approximate(step)) {
            Some(value) => Exact::from_float(value)?,
            // An operator on whole numbers, such as a remainder, has nothing to round.
            None if step.unit.is_one() && operands.iter().all(|a| a.is_integer()) => {
                step.result.clone()
            }
            None => return None,
        },
        _ => return None,
    })
}

/// How much the result moves when operand number `operand` does.
pub(crate) fn slope(step: &Computation, operand: usize) -> f64 {
    let values = approximate(step);
    let sign = if step.operation == Operation::SubtractProduct { -1.0 } else { 1.0 };
    let slope = match (step.operation, values.as_slice(), operand) {
        (Operation::Subtract, _, 1) | (Operation::Negate, ..) => -1.0,
        (Operation::Multiply, &[a, b], _) => {
            if operand == 0 {
                b
            } else {
                a
            }
        }
        (Operation::AddProduct | Operation::SubtractProduct, &[_, b, c], 1..) => {
            sign * if operand == 1 { c } else { b }
        }
        (Operation::Divide, &[a, b], _) => {
            if operand == 0 {
                1.0 / b
            } else {
                -a / (b * b)
            }
        }
        (Operation::Absolute, &[a], _) => a.signum(),
        (Operation::Power(n), &[a], _) => f64::from(n) * a.powi(n.saturating_sub(1)),
        (Operation::Root(n), &[a], _) => float(&step.result) / (f64::from(n) * a),
        (operation @ Operation::Other(_), ..) => {
            let step = values[operand] * 1e-6;
            let shifted = |by: f64| {
                let mut values = values.clone();
                values[operand] += by;
                function(operation, &values)
            };
            shifted(step)
                .zip(shifted(-step))
                .map_or(1.0, |(above, below)| (above - below) / (2.0 * step))
        }
        _ => 1.0,
    };
    if slope.is_finite() { slope } else { 0.0 }
}

pub(crate) fn float(value: &Exact) -> f64 {
    value.to_f64().unwrap_or(f64::NAN)
}

fn approximate(step: &Computation) -> Vec<f64> {
    step.operands.iter().map(|(_, value)| float(value)).collect()
}

/// The value of the function that `operation` reports, in the host's arithmetic.
fn function(operation: Operation, arguments: &[f64]) -> Option<f64> {
    let (function, x) = match (Elementary::reported_by(operation)?, arguments) {
        (Elementary::Power, &[x, y]) => return Some(x.powf(y)),
        (function, &[x]) => (function, x),
        _ => return None,
    };
    Some(match function {
        Elementary::Sine => x.sin(),
        Elementary::Cosine => x.cos(),
        Elementary::CosineOfTurns => (x * std::f64::consts::TAU).cos(),
        Elementary::Tangent => x.tan(),
        Elementary::Secant => x.cos().recip(),
        Elementary::Cosecant => x.sin().recip(),
        Elementary::Cotangent => x.tan().recip(),
        Elementary::Arcsine => x.asin(),
        Elementary::Arccosine => x.acos(),
        Elementary::Arctangent => x.atan(),
        Elementary::ArctangentOverPi => x.atan() / std::f64::consts::PI,
        Elementary::Exponential => x.exp(),
        Elementary::PowerOfTen => 10f64.powf(x),
        Elementary::ExponentialOfMinus => (-x).exp(),
        Elementary::HyperbolicSine => x.sinh(),
        Elementary::HyperbolicCosine => x.cosh(),
        Elementary::HyperbolicTangent => x.tanh(),
        Elementary::HyperbolicSecant => x.cosh().recip(),
        Elementary::HyperbolicCosecant => x.sinh().recip(),
        Elementary::HyperbolicCotangent => x.tanh().recip(),
        Elementary::Logarithm => x.ln(),
        Elementary::BinaryLogarithm => x.log2(),
        Elementary::CommonLogarithm => x.log10(),
        Elementary::Sign => {
            if x == 0.0 {
                0.0
            } else {
                x.signum()
            }
        }
        Elementary::Power => return None,
    })
}

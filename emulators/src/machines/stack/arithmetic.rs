//! Operations on values. Real arithmetic is IEEE double, rounded to the nearest even.

use super::trouble::Trouble;
use super::{Function, Relation, Value};

type Outcome = Result<Value, Trouble>;

const DIVISION_BY_ZERO: Trouble = Trouble::Undefined("division by zero");

fn number(value: Value) -> Result<f64, Trouble> {
    value.real().ok_or(Trouble::Needs("a number", value))
}

fn integer(value: Value) -> Result<i64, Trouble> {
    if let Value::Integer(it) = value { Ok(it) } else { Err(Trouble::Needs("an integer", value)) }
}

pub(super) fn truth(value: Value) -> Result<bool, Trouble> {
    if let Value::Truth(it) = value { Ok(it) } else { Err(Trouble::Needs("a truth value", value)) }
}

fn finite(result: f64) -> Outcome {
    if result.is_finite() { Ok(Value::Real(result)) } else { Err(Trouble::RealOverflow) }
}

fn fitting(result: Option<i64>) -> Outcome {
    result.map(Value::Integer).ok_or(Trouble::IntegerOverflow)
}

/// A sum, difference or product, which is whole if both operands are.
pub(super) fn combine(
    (a, b): (&Value, &Value),
    whole: impl Fn(i64, i64) -> Option<i64>,
    real: impl Fn(f64, f64) -> f64,
) -> Outcome {
    match (a, b) {
        (&Value::Integer(a), &Value::Integer(b)) => fitting(whole(a, b)),
        (&Value::Real(a), &Value::Real(b)) => finite(real(a, b)),
        _ => finite(real(number(*a)?, number(*b)?)),
    }
}

pub(super) fn divide((a, b): (&Value, &Value)) -> Outcome {
    let (a, b) = (number(*a)?, number(*b)?);
    if b == 0.0 { Err(DIVISION_BY_ZERO) } else { finite(a / b) }
}

pub(super) fn quotient((a, b): (&Value, &Value)) -> Outcome {
    let (a, b) = (integer(*a)?, integer(*b)?);
    if b == 0 { Err(DIVISION_BY_ZERO) } else { fitting(a.checked_div(b)) }
}

pub(super) fn modulo((a, b): (&Value, &Value)) -> Outcome {
    match (integer(*a)?, integer(*b)?) {
        (_, 0) => Err(DIVISION_BY_ZERO),
        (_, ..0) => Err(Trouble::Undefined("the right operand of mod is negative")),
        (a, b) => Ok(Value::Integer(a.rem_euclid(b))),
    }
}

pub(super) fn power((base, exponent): (&Value, &Value)) -> Outcome {
    let (x, y) = (number(*base)?, number(*exponent)?);
    match (*base, *exponent) {
        _ if x == 0.0 && y <= 0.0 => Err(Trouble::Undefined("zero has only positive powers")),
        (Value::Integer(base @ -1..=1), Value::Integer(count @ 1..)) => {
            Ok(Value::Integer(if count % 2 == 0 { base.abs() } else { base }))
        }
        (Value::Integer(base), Value::Integer(count @ 0..)) => {
            fitting(count.try_into().ok().and_then(|count| base.checked_pow(count)))
        }
        (_, Value::Integer(count)) => {
            let (mut product, mut square, mut left) = (1.0, x, count.unsigned_abs());
            while left > 0 {
                product *= if left % 2 == 1 { square } else { 1.0 };
                (square, left) = (square * square, left / 2);
            }
            finite(if count < 0 { 1.0 / product } else { product })
        }
        _ if x < 0.0 => Err(Trouble::Undefined("a negative number has only integer powers")),
        _ => finite(libm::pow(x, y)),
    }
}

pub(super) fn compare(relation: Relation, (a, b): (&Value, &Value)) -> Result<bool, Trouble> {
    match (a, b) {
        (Value::Integer(a), Value::Integer(b)) => Ok(relation.holds(a, b)),
        (Value::Real(a), Value::Real(b)) => Ok(relation.holds(a, b)),
        (Value::Truth(a), _) => Ok(relation.holds(*a, truth(*b)?)),
        (Value::Pointer(_, a), Value::Pointer(_, b)) => Ok(relation.holds(a, b)),
        (Value::Pointer(..), _) => Err(Trouble::Needs("a pointer", *b)),
        _ => Ok(relation.holds(number(*a)?, number(*b)?)),
    }
}

/// Whether (variable − limit) × sign(step) ≤ 0.
pub(super) fn is_within(
    variable_and_limit: (&Value, &Value),
    step: Value,
) -> Result<bool, Trouble> {
    let step = number(step)?;
    let relation = if step > 0.0 { Relation::AtMost } else { Relation::AtLeast };
    Ok(compare(relation, variable_and_limit)? || step == 0.0)
}

pub(super) fn function(function: Function, a: Value) -> Outcome {
    match (function, a) {
        (Function::Make(kind), _) => a.made(kind),
        (Function::Not, _) => Ok(Value::Truth(!truth(a)?)),
        (Function::Negate, Value::Integer(a)) => fitting(a.checked_neg()),
        (Function::Absolute, Value::Integer(a)) => fitting(a.checked_abs()),
        (Function::Floor | Function::Truncate | Function::Round, Value::Integer(_)) => Ok(a),
        (Function::Ordinal, _) => {
            a.ordinal().map(Value::Integer).ok_or(Trouble::Needs("an integer", a))
        }
        _ => real_function(function, number(a)?),
    }
}

/// The elementary functions come from `libm`, so that every host gives the same digits.
fn real_function(function: Function, x: f64) -> Outcome {
    finite(match function {
        Function::Sign => return Ok(Value::Integer(i64::from(x > 0.0) - i64::from(x < 0.0))),
        Function::Floor => return Value::whole(x.floor()),
        Function::Truncate => return Value::whole(x.trunc()),
        Function::Round => return Value::whole(x.round()),
        Function::Root if x < 0.0 => {
            return Err(Trouble::Undefined("the square root of a negative number"));
        }
        Function::Logarithm if x <= 0.0 => {
            return Err(Trouble::Undefined("the logarithm of a number that is not positive"));
        }
        Function::Negate => 0.0 - x,
        Function::Absolute => x.abs(),
        Function::Root => x.sqrt(),
        Function::Sine => libm::sin(x),
        Function::Cosine => libm::cos(x),
        Function::Arctangent => libm::atan(x),
        Function::Logarithm => libm::log(x),
        Function::Exponential => libm::exp(x),
        Function::Make(_) | Function::Not | Function::Ordinal => x,
    })
}

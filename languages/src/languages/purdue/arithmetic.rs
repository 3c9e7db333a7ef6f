//! The operations of the coded program, made of the Datatron's own. Nothing is ever rounded.

use tpk_emulators::Operation;
use tpk_emulators::datatron205::{Word, floating};
use tpk_emulators::words::FloatError;

use super::code::Code;
use crate::families::it::tree::Mode::{self, Fixed, Floating};

/// What an operation means.
pub(super) struct Meaning {
    pub(super) operation: Operation,
    /// The mode of A before and after.
    pub(super) from: Mode,
    pub(super) to: Mode,
    pub(super) milliseconds: u64,
}

/// The result of an arithmetic `code` on A and its operand, or `None` for any other code.
pub(super) fn operate(code: Code, a: Word, b: Word) -> Option<(Result<Word, FloatError>, Meaning)> {
    let (x, y) = (i128::from(a.signed()), i128::from(b.signed()));
    let power = Operation::Power(y.clamp(i32::MIN.into(), i32::MAX.into()) as i32);
    let (result, operation, from, to, milliseconds) = match code {
        Code::Add => (whole(x + y), Operation::Add, Fixed, Fixed, 0),
        Code::Subtract => (whole(x - y), Operation::Subtract, Fixed, Fixed, 0),
        Code::Multiply => (whole(x * y), Operation::Multiply, Fixed, Fixed, 8),
        Code::Divide => (quotient(a, b), Operation::Divide, Fixed, Fixed, 11),
        Code::Power => (fixed_power(a, b.signed()), power, Fixed, Fixed, 200),
        Code::FloatingAdd => (floating::add(a, b), Operation::Add, Floating, Floating, 1),
        Code::FloatingMultiply => (product(a, b), Operation::Multiply, Floating, Floating, 8),
        Code::FloatingDivide => (ratio(a, b), Operation::Divide, Floating, Floating, 11),
        Code::FloatingPower => (floating_power(a, b.signed()), power, Floating, Floating, 200),
        Code::Root => (square_root(a), Operation::Root(2), Floating, Floating, 300),
        Code::Float => (floating::truncate(x, 0), Operation::Convert, Fixed, Floating, 50),
        Code::Fix => (fix(a), Operation::Convert, Floating, Fixed, 50),
        _ => return None,
    };
    Some((result, Meaning { operation, from, to, milliseconds }))
}

fn whole(value: i128) -> Result<Word, FloatError> {
    Word::whole(value).ok_or(FloatError::Overflow)
}

fn quotient(a: Word, b: Word) -> Result<Word, FloatError> {
    whole(a.signed().checked_div(b.signed()).ok_or(FloatError::DivisionByZero)?.into())
}

fn product(a: Word, b: Word) -> Result<Word, FloatError> {
    floating::multiply(a, b).map(|registers| registers.a)
}

fn ratio(a: Word, b: Word) -> Result<Word, FloatError> {
    floating::divide(a, b).map(|registers| registers.a)
}

type Binary = fn(Word, Word) -> Result<Word, FloatError>;

/// Squares from the highest bit of the exponent down. A negative exponent then divides `one`.
fn power(
    one: Word,
    base: Word,
    exponent: i64,
    times: Binary,
    over: Binary,
) -> Result<Word, FloatError> {
    let bits = exponent.unsigned_abs();
    let mut power = one;
    for bit in (0..u64::BITS - bits.leading_zeros()).rev() {
        power = times(power, power)?;
        if bits >> bit & 1 == 1 {
            power = times(power, base)?;
        }
    }
    if exponent < 0 { over(one, power) } else { Ok(power) }
}

fn fixed_power(base: Word, exponent: i64) -> Result<Word, FloatError> {
    let times = |a: Word, b: Word| whole(i128::from(a.signed()) * i128::from(b.signed()));
    power(whole(1)?, base, exponent, times, quotient)
}

fn floating_power(base: Word, exponent: i64) -> Result<Word, FloatError> {
    power(floating::truncate(1, 0)?, base, exponent, product, ratio)
}

/// The first eight digits of the true root.
fn square_root(a: Word) -> Result<Word, FloatError> {
    let (mantissa, scale) = floating::unpack(a);
    let shift = 16 + scale.rem_euclid(2);
    let root = (i128::from(mantissa) * 10i128.pow(shift as u32)).checked_isqrt();
    floating::truncate(root.ok_or(FloatError::NegativeRoot)?, (scale - shift) / 2)
}

fn fix(a: Word) -> Result<Word, FloatError> {
    let (mantissa, scale) = floating::unpack(a);
    // Twenty places either way are as good as more, for they leave nothing or too much.
    let shift = 10i128.pow(scale.unsigned_abs().min(20));
    whole(if scale < 0 { i128::from(mantissa) / shift } else { i128::from(mantissa) * shift })
}

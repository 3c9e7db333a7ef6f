//! Arithmetic on IAS words that all have the one scale.

use tpk_emulators::Stop;
use tpk_emulators::ias::{BITS, Word};

use super::code::Operator;
use super::tree::SCALE;

/// How many bits a number has after its point.
pub(super) const PLACES: i32 = BITS - SCALE;

/// The result, which wraps round as the machine's sums do, and whether it did.
pub(super) fn operate(operator: Operator, a: Word, b: Word) -> Result<(Word, bool), Stop> {
    let (a, b) = (a.signed(), b.signed());
    let result = match operator {
        Operator::Add => a + b,
        Operator::Subtract => a - b,
        Operator::Negate => -a,
        Operator::Absolute => a.abs(),
        Operator::Multiply => halved((a * b) >> (PLACES - 1)),
        Operator::Divide if b == 0 => return Err(Stop::Fault("division by zero".into())),
        Operator::Divide => halved(((a * b.signum()) << (PLACES + 1)).div_euclid(b.abs())),
        Operator::Root if a < 0 => {
            return Err(Stop::Fault("the square root of a negative number".into()));
        }
        Operator::Root => halved((a << (PLACES + 2)).isqrt()),
        _ => a,
    };
    let word = Word::from_signed(result);
    Ok((word, word.signed() != result))
}

/// Rounds off one extra bit as the multiplier does, by adding half of the last place.
fn halved(twice: i128) -> i128 {
    (twice + 1) >> 1
}

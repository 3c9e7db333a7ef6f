//! The arithmetic organ.

use super::{BITS, Code, Word};
use crate::Stop;

/// The two registers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Unit {
    /// The accumulator.
    pub a: Word,
    /// The register that holds a multiplier, the low half of a product, or a quotient.
    pub r: Word,
}

impl Unit {
    /// Obeys an order that changes only the registers, and says whether its true result was
    /// beyond the word. The machine itself takes no notice of that.
    #[inline]
    pub(super) fn operate(&mut self, code: Code, operand: Word) -> Result<bool, Stop> {
        let (a, s) = (self.a.signed(), operand.signed());
        let result = match code {
            Code::Load => s,
            Code::LoadNegative => -s,
            Code::LoadAbsolute => s.abs(),
            Code::LoadNegativeAbsolute => -s.abs(),
            Code::Add => a + s,
            Code::Subtract => a - s,
            Code::AddAbsolute => a + s.abs(),
            Code::SubtractAbsolute => a - s.abs(),
            Code::FromR => self.r.signed(),
            Code::Double => 2 * a,
            Code::Halve => a >> 1,
            Code::LoadR => {
                self.r = operand;
                a
            }
            Code::Multiply => {
                let high;
                (high, self.r) = product(self.r, operand);
                high
            }
            Code::Divide => {
                let remainder;
                (self.r, remainder) = quotient(self.a, operand)?;
                remainder.signed()
            }
            _ => a,
        };
        self.a = Word::from_signed(result);
        Ok(self.a.signed() != result)
    }
}

/// The rounded high half of a product, in last places, and a low half that makes it exact again.
/// Only (−1)(−1) has a high half that no word holds.
fn product(multiplier: Word, multiplicand: Word) -> (i128, Word) {
    let exact = multiplier.signed() * multiplicand.signed();
    let high = (exact + (1 << (BITS - 1))) >> BITS;
    (high, Word::from_signed(exact - (high << BITS)))
}

/// The quotient and remainder by the non-restoring method, whose last digit is always 1.
fn quotient(dividend: Word, divisor: Word) -> Result<(Word, Word), Stop> {
    let (mut rest, divisor) = (dividend.signed(), divisor.signed());
    if divisor == 0 {
        return Err(Stop::Fault("division by zero".into()));
    }
    if rest.abs() >= divisor.abs() {
        return Err(Stop::Fault("the quotient is too large for its scale".into()));
    }
    let mut digits = 0;
    for _ in 0..BITS {
        let digit = if (rest < 0) == (divisor < 0) { 1 } else { -1 };
        (digits, rest) = (2 * digits + digit, 2 * rest - digit * divisor);
    }
    Ok((Word::from_signed(digits), Word::from_signed(rest)))
}

//! Numbers as they are written: constants, and the runs of a table.

use num_traits::{Signed, ToPrimitive, Zero};
use tpk_emulators::whirlwind::Number;
use tpk_emulators::words::FloatError;
use tpk_emulators::{Decimal, Exact, Rounding};

use super::syntax::Node;
use super::tree::GREATEST_SUBSCRIPT;
use crate::toolkit::mistakes::blame;
use crate::{Diagnostic, Reason, Span};

/// 2⁶³ − 2³⁹, which the digits of a constant may not pass even without their point.
const GREATEST: u64 = (1 << 63) - (1 << 39);

/// The digits kept of a number that has too many to be gathered.
const MOST_DIGITS: u32 = 18;

/// A number in the source.
pub(super) struct Written {
    pub(super) decimal: Decimal,
    pub(super) span: Span,
}

impl Written {
    pub(super) fn new(negative: bool, digits: &Node<'_>, span: Span) -> Result<Self, Diagnostic> {
        let text = digits.text();
        let refuse = |trouble: Reason| blame(span, text, trouble);
        let size = digits.limits().number(text).map_err(refuse)?;
        if !is_gatherable(&size) {
            let trouble = "is beyond 2⁶³ - 2³⁹ (about 9.2e18) when read without a point";
            return Err(refuse(trouble.into()).hint("the machine keeps only 8 digits of a number"));
        }
        Ok(Self { decimal: Decimal::new(negative, size.digits().clone(), size.exponent()), span })
    }

    pub(super) fn number(&self) -> Result<Number, Diagnostic> {
        let refuse = |reason| Diagnostic::error(self.span, format!("{} {reason}", self.decimal));
        convert(&self.decimal).map_err(refuse)
    }

    /// The values that follow this one, a `step` apart, up to `limit`. If the last is not the limit
    /// itself, a warning says so.
    pub(super) fn run(
        &self,
        step: &Self,
        limit: &Self,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Vec<Self>, Diagnostic> {
        let span = step.span.to(limit.span);
        let (start, stride) = (self.decimal.exact(), step.decimal.exact());
        let distance = limit.decimal.exact() - &start;
        if stride.is_zero() || (&distance * &stride).is_negative() {
            let (step, start, limit) = (&step.decimal, &self.decimal, &limit.decimal);
            let message = format!("steps of {step} never lead from {start} to {limit}");
            return Err(Diagnostic::error(span, message));
        }
        let steps = distance / &stride;
        let count = steps.to_integer().to_usize().filter(|&count| count < GREATEST_SUBSCRIPT);
        let count = count.ok_or_else(|| too_many_values(span))?;
        let places = -self.decimal.exponent().min(step.decimal.exponent());
        let nth = |n: usize| {
            let value = &start + &stride * Exact::from_integer(n.into());
            Decimal::with_places(&value, places, Rounding::Truncate).trimmed()
        };
        if !steps.is_integer() {
            let message = format!("the steps miss {}, and end at {}", limit.decimal, nth(count));
            warnings.push(Diagnostic::warning(span, message));
        }
        Ok((1..=count).map(|n| Self { decimal: nth(n), span }).collect())
    }
}

/// The stored form of a number, or the words that complete "1e99 …".
pub(super) fn convert(decimal: &Decimal) -> Result<Number, &'static str> {
    let outcome = match is_gatherable(decimal) {
        true => Number::read(decimal),
        false => Number::read(&Decimal::significant(&decimal.exact(), MOST_DIGITS)),
    };
    outcome.map_err(|error| match error {
        FloatError::Underflow => "is below 2⁻⁶⁴ (about 5.4e-20), the least size of a (24,6) number",
        _ => "is beyond 2⁶³ - 2³⁹ (about 9.2e18), the greatest size of a (24,6) number",
    })
}

pub(super) fn too_many_values(span: Span) -> Diagnostic {
    let message = format!("a table has at most {GREATEST_SUBSCRIPT} values, and this has more");
    Diagnostic::error(span, message)
}

fn is_gatherable(decimal: &Decimal) -> bool {
    decimal.digits().to_u64().is_some_and(|digits| digits <= GREATEST)
}

//! One result of one language, and the verdict on it.

use std::fmt;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use tpk_emulators::{Decimal, Item, Stop, Value};
use tpk_languages::Bound;

use crate::{Accuracy, Reference};

/// What a language gave for one input.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Row {
    /// The index, from 10 down to 0.
    pub i: usize,
    /// aᵢ as this language was given it.
    pub input: Decimal,
    /// The true result for that input.
    pub reference: Reference,
    /// What the machine printed, if it got so far.
    pub answer: Option<Answer>,
    /// Whether that is within the machine's bound.
    pub verdict: Verdict,
    /// Why not.
    pub cause: Option<Cause>,
}

/// A result as it is read from the page.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// A value of f, with the digits that were printed.
    Number(Decimal),
    /// The words TOO LARGE, Zuse's +∞, or 999 from a machine that prints no letters.
    TooLarge,
}

/// The judgement on a [`Row`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It is within the bound.
    Agrees,
    /// It is wrong, or the machine stopped while working on it.
    Differs,
    /// The machine never tried it, or never came to print it.
    NotRun,
}

/// Why a [`Row`] does not agree, as the run itself shows.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause {
    /// A result was too large for its word.
    Overflow,
    /// A result was too small for its word, and became a wrong one.
    Underflow,
    /// The input is so small that it became zero.
    InputLost,
    /// The first digit is wrong, because the machine keeps too few places for so small a result.
    TooFewPlaces,
    /// The first digit is wrong, because the two terms cancel and leave their errors.
    Cancellation,
    /// The true value is so near 400 that rounding took it to the other side.
    Threshold,
    /// The print field lost characters.
    NarrowField,
    /// The run ended here.
    Stopped(Stop),
    /// The run had ended at an earlier row.
    AfterStop,
    /// The program prints at its end, and a later row stopped it.
    Unprinted,
    /// The machine cannot hold the input.
    Unfit(String),
    /// The page does not have this index and a result where they belong.
    Unreadable,
    /// The error is beyond the bound, and the run shows no single reason.
    BeyondBound,
}

impl fmt::Display for Cause {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Overflow => write!(out, "overflow: a result was too large for its word"),
            Self::Underflow => write!(out, "underflow: a result was too small for its word"),
            Self::InputLost => write!(out, "the input is too small for the word, and became zero"),
            Self::TooFewPlaces => {
                write!(out, "no digit is right, as too few places are kept for so small a result")
            }
            Self::Cancellation => {
                write!(out, "no digit is right, as √|a| and 5a³ cancel and leave their errors")
            }
            Self::Threshold => {
                write!(out, "rounding carried the result across the threshold of 400")
            }
            Self::NarrowField => write!(out, "the print field is too narrow"),
            Self::Stopped(stop) => write!(out, "{stop}"),
            Self::AfterStop => write!(out, "the run had already stopped"),
            Self::Unprinted => write!(out, "the run stopped before it printed this"),
            Self::Unfit(message) => write!(out, "{message}"),
            Self::Unreadable => write!(out, "the page does not have this index and its result"),
            Self::BeyondBound => write!(out, "the error is beyond the language's tolerance"),
        }
    }
}

impl Row {
    /// A row with no answer.
    pub(crate) fn blank(i: usize, input: Decimal, reference: Reference) -> Self {
        Self { i, input, reference, answer: None, verdict: Verdict::Agrees, cause: None }
    }

    pub(crate) fn failed(self, verdict: Verdict, cause: Cause) -> Self {
        Self { verdict, cause: Some(cause), ..self }
    }

    /// Judges the two items that the machine printed for this row.
    pub(crate) fn judged(self, index: &Item, result: &Item, bound: Bound) -> Self {
        let answer = match &result.value {
            Value::Text(text) => {
                (text.contains("LARGE") || text == "+∞").then_some(Answer::TooLarge)
            }
            value if is_about(value, 999) && !result.clipped => Some(Answer::TooLarge),
            Value::Number(number) => Some(Answer::Number(number.clone())),
        };
        let truth = &self.reference;
        let cause = match &answer {
            Some(_) if !is_about(&index.value, self.i) => Some(Cause::Unreadable),
            Some(Answer::TooLarge) if truth.too_large => None,
            Some(Answer::Number(number)) if !truth.too_large && truth.allows(number, bound) => {
                let cause = if truth.cancels() { Cause::Cancellation } else { Cause::TooFewPlaces };
                starts_wrong(number, truth, bound).then_some(cause)
            }
            _ if result.clipped => Some(Cause::NarrowField),
            None => Some(Cause::Unreadable),
            Some(answer)
                if (*answer == Answer::TooLarge) != truth.too_large
                    && truth.is_near_threshold(bound) =>
            {
                Some(Cause::Threshold)
            }
            Some(_) => Some(Cause::BeyondBound),
        };
        let verdict = if cause.is_some() { Verdict::Differs } else { Verdict::Agrees };
        Self { answer, verdict, cause, ..self }
    }

    /// How many of the printed digits are right, if a number was printed.
    pub fn accuracy(&self) -> Option<Accuracy> {
        match &self.answer {
            Some(Answer::Number(number)) => Some(Accuracy::of(number, &self.reference.value)),
            _ => None,
        }
    }
}

/// Whether the first digit is wrong, and not by fair rounding to the print field. A true value of zero
/// has no first digit. A floating zero has no last place, so nothing is fairly rounded to it.
fn starts_wrong(number: &Decimal, truth: &Reference, bound: Bound) -> bool {
    let is_floating_zero = number.digits().is_zero() && bound.absolute == 0.0;
    match Accuracy::of(number, &truth.value) {
        Accuracy::Digits { correct: 0, first_wrong } if !truth.value.is_zero() => {
            first_wrong.is_some() || is_floating_zero
        }
        _ => false,
    }
}

/// A floating-point machine may print a whole number a little off: 999 as 999.00004.
fn is_about(value: &Value, whole: usize) -> bool {
    let Value::Number(number) = value else { return false };
    let (value, whole) = (number.exact(), BigInt::from(whole));
    (value.numer() - whole * value.denom()).abs() * 100u8 < *value.denom()
}

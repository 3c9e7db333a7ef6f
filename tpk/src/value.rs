//! A number of a run, beside what the same steps give in exact arithmetic.

use std::borrow::Cow;

use num_traits::Zero;
use tpk_emulators::{Computation, Exact};

use crate::fraction::{are_equal, difference, float, product, quotient, shortened};
use crate::ledger::Id;
use crate::operation;

/// An exact value with more bits than this has passed the range of every machine.
const MOST_BITS: u64 = 1 << 15;

/// What a step gave, or what a constant became.
pub(crate) struct Value {
    /// Its entry in the ledger.
    pub(crate) id: Id,
    /// The number that the machine has.
    pub(crate) held: Exact,
    pub(crate) truth: Truth,
    /// Bit n is set if input n, of the first 64, went into it.
    pub(crate) inputs: u64,
}

/// What exact arithmetic gives in the place of a number.
#[derive(Clone)]
pub(crate) enum Truth {
    /// The machine's own number.
    Held,
    /// This number, give or take so much.
    Other(Exact, f64),
    /// A step had no exact value, or none that can be worked out.
    Unknown,
}

/// An operand of a step, as the run's earlier values account for it.
pub(crate) struct Operand<'a> {
    pub(crate) truth: Cow<'a, Truth>,
    /// The value that it is, times a sign or a change of scale. Without one it is taken to be exact.
    pub(crate) source: Option<(Id, f64)>,
}

impl Value {
    pub(crate) fn depends_on(&self, input: usize) -> bool {
        self.inputs & bit(input) != 0
    }

    /// `operand` as this value, if it is that with its sign changed or its point moved.
    pub(crate) fn account_for(&self, operand: &Exact) -> Option<Operand<'_>> {
        if are_equal(operand, &self.held) {
            return Some(Operand {
                truth: Cow::Borrowed(&self.truth),
                source: Some((self.id, 1.0)),
            });
        }
        let ratio = quotient(operand, &self.held)?;
        let factor = float(&ratio);
        let is_power_of_two = factor.is_normal() && factor.to_bits() << 12 == 0;
        let ratio =
            Exact::from_float(factor).filter(|it| is_power_of_two && are_equal(it, &ratio))?;
        let truth = match &self.truth {
            Truth::Other(value, doubt) => {
                Truth::Other(product(value, &ratio), doubt * factor.abs())
            }
            same => same.clone(),
        };
        Some(Operand { truth: Cow::Owned(truth), source: Some((self.id, factor)) })
    }
}

pub(crate) fn bit(input: usize) -> u64 {
    if input < 64 { 1 << input } else { 0 }
}

impl Truth {
    /// `held` less this, if that is known to a few digits or known to be nothing.
    pub(crate) fn error(&self, held: &Exact) -> Option<Exact> {
        let (value, doubt) = match self {
            Self::Held => return Some(Exact::zero()),
            Self::Other(value, doubt) => (value, *doubt),
            Self::Unknown => return None,
        };
        let error = difference(held, value).reduced();
        let size = float(&error).abs();
        match doubt {
            0.0 => Some(error),
            _ if doubt < size * 1e-6 => Some(error),
            _ => (doubt < float(held).abs().max(1e-9) * 1e-25).then(Exact::zero),
        }
    }
}

/// What is made of one step: its truth, its own error, and the slope from each operand.
pub(crate) struct Worked {
    pub(crate) truth: Truth,
    pub(crate) error: f64,
    pub(crate) slopes: Vec<f64>,
}

/// Does a step again, putting each operand's truth in the place of the machine's number in turn.
pub(crate) fn work(step: &Computation, operands: &[Operand<'_>]) -> Worked {
    let exact = operation::exact(step);
    let error = exact.as_ref().map_or(0.0, |exact| float(&difference(&step.result, exact)));
    let mut values: Vec<&Exact> = step.operands.iter().map(|(_, value)| value).collect();
    let (mut so_far, mut doubt, mut slopes) = (exact, 0.0, Vec::new());
    for (position, operand) in operands.iter().enumerate() {
        let mut slope = operation::fixed_slope(step, position);

        match &*operand.truth {
            Truth::Held => {}
            Truth::Unknown => so_far = None,
            Truth::Other(value, own_doubt) => {
                let held = std::mem::replace(&mut values[position], value);
                let passed_on = if *own_doubt == 0.0 {
                    0.0
                } else {
                    own_doubt
                        * slope.unwrap_or_else(|| operation::slope(step, &values, position)).abs()
                };
                let next = so_far.as_ref().and_then(|_| {
                    operation::with_operands(step, &values, passed_on.max(*own_doubt))
                });
                if let (None, Some(before), Some(after)) = (slope, &so_far, &next) {
                    slope = quotient(&difference(before, after), &difference(held, value))
                        .map(|it| float(&it));
                }
                doubt += passed_on;
                so_far = next;
            }
        }
        slopes.push(match operand.source {
            Some((_, factor)) => {
                factor * slope.unwrap_or_else(|| operation::slope(step, &values, position))
            }
            None => 0.0,
        });
    }
    let is_wieldy = |value: &Exact| value.numer().bits().abs_diff(value.denom().bits()) < MOST_BITS;
    let truth = match so_far.filter(is_wieldy) {
        None => Truth::Unknown,
        Some(value) => {
            doubt += operation::doubt(step, &value);
            let (value, part) = shortened(value, doubt == 0.0);
            doubt += if part == 0.0 { 0.0 } else { part * float(&value).abs() };
            match doubt == 0.0 && are_equal(&value, &step.result) {
                true => Truth::Held,
                false => Truth::Other(value, doubt),
            }
        }
    };
    Worked { truth, error, slopes }
}

//! Many inputs through one language: its errors, and where its threshold lies.

use num_traits::Zero;
use rayon::prelude::*;
use tpk_emulators::{Decimal, OrBug, Rounding, bug};
use tpk_languages::{About, Domain};

use crate::{Answer, Cause, Inputs, Reference, Row, Tpk, Verdict};

/// The threshold is found to this many decimal places, which is beyond every machine's precision.
const THRESHOLD_PLACES: u32 = 12;

/// The inputs between two reports of progress.
const BATCH: usize = 20 * Inputs::COUNT;

/// One language over a [`Range`].
///
/// ```
/// use tpk::{Range, Tpk, languages};
///
/// let tpk = Tpk::new(languages::find("it").ok_or("no such language")?)?;
/// let errors = tpk.sweep(&Range::new(&1.into(), &2.into(), 22), 1, |_| {}).whole();
/// assert_eq!((errors.tried, errors.failed), (22, 0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sweep {
    /// The language.
    pub about: &'static About,
    /// The numbers that it can read. Each input was cut down to one of them.
    pub domain: Domain,
    /// Its errors in each part of the range, in order.
    pub parts: Vec<Errors>,
    /// The least input, to twelve decimal places, that the machine calls TOO LARGE.
    pub threshold: Option<Decimal>,
}

impl Sweep {
    /// Its errors over the whole range.
    pub fn whole(&self) -> Errors {
        self.parts.iter().cloned().fold(Errors::default(), Errors::merge)
    }
}

/// The least input, to twelve decimal places, for which f is truly above 400.
pub fn true_threshold() -> Decimal {
    let too_large = |t: &Decimal| Reference::new(&t.exact(), Domain::Reals).too_large;
    least_too_large(|probes| Some(probes.iter().map(too_large).collect()))
        .unwrap_or_else(|| bug("f does not cross 400 between 4 and 5", Decimal::from(5)))
}

/// Narrows the interval from 4 to 5 tenfold at a time, assuming that the verdict changes once in it.
fn least_too_large(verdicts: impl Fn(&[Decimal]) -> Option<Vec<bool>>) -> Option<Decimal> {
    let number = |units: u64| Decimal::new(false, units, -(THRESHOLD_PLACES as i32)).trimmed();
    let mut below = 4 * 10u64.pow(THRESHOLD_PLACES);
    for stride in (0..THRESHOLD_PLACES).rev().map(|place| 10u64.pow(place)) {
        let probes: Vec<Decimal> = (0..=10).map(|n| number(below + n * stride)).collect();
        let first = verdicts(&probes)?.iter().position(|&too_large| too_large)?;
        below += (first as u64).checked_sub(1)? * stride;
    }
    Some(number(below + 1))
}

/// Evenly spaced inputs, from one number to another.
#[derive(Clone, Debug)]
pub struct Range {
    first: i128,
    span: i128,
    count: u64,
    places: i32,
}

/// The errors of one language over some inputs.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Errors {
    /// The inputs tried.
    pub tried: u64,
    /// Those whose result differs or was not run.
    pub failed: u64,
    /// The greatest absolute error, and the input that gave it.
    pub worst: Option<(f64, Decimal)>,
    /// The greatest error as a part of √|t| + 5|t|³.
    pub worst_relative: f64,
    numbers: u64,
    total: f64,
}

impl Range {
    /// `count` numbers from `from` to `to`, each rounded to nine digits of the larger end.
    pub fn new(from: &Decimal, to: &Decimal, count: u64) -> Self {
        let leading = |end: &Decimal| end.exponent() + end.digits().to_string().len() as i32;
        let ends = [from, to].into_iter().filter(|end| !end.digits().is_zero());
        let places = 9 - ends.map(leading).max().unwrap_or(0);
        let scaled = |end: &Decimal| {
            let magnitude = i128::try_from(Rounding::HalfUp.magnitude(&end.exact(), 10, places))
                .or_bug("an end has at most ten digits");
            if end.is_negative() { -magnitude } else { magnitude }
        };
        Self { first: scaled(from), span: scaled(to) - scaled(from), count, places }
    }

    /// The `n`th number, counted from 0.
    fn nth(&self, n: u64) -> Decimal {
        let units = self.first + self.span * i128::from(n) / i128::from(self.count.max(2) - 1);
        Decimal::new(units < 0, units.unsigned_abs(), -self.places).trimmed()
    }
}

impl Errors {
    /// The mean absolute error of the numbers printed.
    pub fn mean(&self) -> Option<f64> {
        (self.numbers > 0).then(|| self.total / self.numbers as f64)
    }

    /// The errors over both sets of inputs.
    fn merge(self, other: Self) -> Self {
        let worst = [self.worst, other.worst]
            .into_iter()
            .flatten()
            .reduce(|a, b| if b.0 > a.0 { b } else { a });
        Self {
            tried: self.tried + other.tried,
            failed: self.failed + other.failed,
            worst,
            worst_relative: self.worst_relative.max(other.worst_relative),
            numbers: self.numbers + other.numbers,
            total: self.total + other.total,
        }
    }

    fn of(row: Row) -> Self {
        let mut errors =
            Self { tried: 1, failed: (row.verdict != Verdict::Agrees).into(), ..Self::default() };
        if let Some(Answer::Number(number)) = &row.answer {
            let error = row.reference.error(number);
            errors.worst_relative =
                if row.reference.size > 0.0 { error / row.reference.size } else { 0.0 };
            (errors.numbers, errors.total, errors.worst) = (1, error, Some((error, row.input)));
        }
        errors
    }
}

impl Tpk {
    /// Runs the program on every input of `range`, on all cores, and gathers its errors in at most
    /// `parts` parts. `progress` is told each time that some more inputs are done.
    pub fn sweep(&self, range: &Range, parts: u64, progress: impl Fn(u64) + Sync) -> Sweep {
        let parts = parts.min(range.count);
        let start =
            |part: u64| (u128::from(range.count) * u128::from(part) / u128::from(parts)) as u64;
        let errors_in = |part: u64| {
            let end = start(part + 1);
            let batches = (start(part)..end).step_by(BATCH).flat_map(|first| {
                let inputs: Vec<Decimal> = (first..end).take(BATCH).map(|n| range.nth(n)).collect();
                progress(inputs.len() as u64);
                self.rows(&inputs)
            });
            batches.map(Errors::of).fold(Errors::default(), Errors::merge)
        };
        let verdict = |row: Row| Some(row.answer? == Answer::TooLarge);
        Sweep {
            about: self.about(),
            domain: self.domain(),
            parts: (0..parts).into_par_iter().map(errors_in).collect(),
            threshold: least_too_large(|probes| {
                self.rows(probes).into_iter().map(verdict).collect()
            }),
        }
    }

    /// A row for each input, in their order. A stop spoils only the row that caused it.
    fn rows(&self, inputs: &[Decimal]) -> Vec<Row> {
        let mut rows = Vec::with_capacity(inputs.len());
        while rows.len() < inputs.len() {
            let next = inputs[rows.len()..].iter().take(Inputs::COUNT);
            let count = next.len();
            // TPK starts with its last input.
            let mut values: Vec<Decimal> = next.cloned().collect();
            values.resize(Inputs::COUNT, Decimal::from(0));
            values.reverse();
            let Ok(set) = Inputs::new(values) else { break };
            let judged = self.judge(&set).rows;
            let unprinted = judged.iter().take_while(|row| row.cause == Some(Cause::Unprinted));
            match unprinted.count() {
                lost if (1..count).contains(&lost) => {
                    rows.extend(self.rows(&inputs[rows.len()..][..lost]));
                }
                _ => rows.extend(
                    (judged.into_iter().take(count))
                        .take_while(|row| row.cause != Some(Cause::AfterStop)),
                ),
            }
        }
        rows
    }
}

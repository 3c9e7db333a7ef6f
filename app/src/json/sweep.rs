//! The errors of each language over a range.

use serde::Serialize;
use tpk::Sweep;
use tpk_emulators::Decimal;

use super::Number;

#[derive(Serialize)]
pub struct Report {
    from: Number,
    to: Number,
    count: u64,
    languages: Vec<Summary>,
}

#[derive(Serialize)]
struct Summary {
    id: &'static str,
    worst_error: Option<f64>,
    worst_input: Option<Number>,
    worst_relative_error: f64,
    mean_error: Option<f64>,
    differing: u64,
    least_too_large: Option<Number>,
}

impl Report {
    pub fn new(from: Decimal, to: Decimal, count: u64, sweeps: &[Sweep]) -> Self {
        let languages = sweeps.iter().map(summary).collect();
        Self { from: Number(from), to: Number(to), count, languages }
    }
}

fn summary(sweep: &Sweep) -> Summary {
    let errors = sweep.whole();
    Summary {
        id: sweep.about.id,
        mean_error: errors.mean(),
        worst_error: errors.worst.as_ref().map(|(error, _)| *error),
        worst_input: errors.worst.map(|(_, input)| Number(input)),
        worst_relative_error: errors.worst_relative,
        differing: errors.failed,
        least_too_large: sweep.threshold.clone().map(Number),
    }
}

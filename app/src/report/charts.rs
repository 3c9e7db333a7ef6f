//! The geometry of the report's drawings, in SVG units.

use tpk::Outcome;
use tpk_languages::Domain;

use crate::measures::Measures;
use crate::view::cell;

/// A drawing is this wide, so that its text is still legible on a telephone.
const WIDTH: u32 = 400;
const ROW: u32 = 24;
const LABEL: u32 = 110;
const FIGURE: u32 = 64;

pub(super) struct Bars {
    pub(super) title: &'static str,
    pub(super) height: u32,
    pub(super) bars: Vec<Bar>,
}

pub(super) struct Bar {
    pub(super) name: &'static str,
    pub(super) x: u32,
    pub(super) y: u32,
    pub(super) length: u32,
    pub(super) figure: String,
}

pub(super) struct Timeline {
    pub(super) height: u32,
    pub(super) years: Vec<(u16, u32)>,
    pub(super) marks: Vec<Mark>,
}

pub(super) struct Mark {
    pub(super) about: &'static tpk_languages::About,
    pub(super) x: u32,
    pub(super) y: u32,
    /// Whether the name stands before the dot, to stay inside the drawing.
    pub(super) is_late: bool,
}

impl Bars {
    pub(super) fn of_digits(outcomes: &[Outcome]) -> Self {
        Self::new("Correct digits in the worst result", outcomes, |outcome| {
            match outcome.least_accuracy().map(cell::count) {
                Some(cell::EXACT) if outcome.domain != Domain::Reals => {
                    (0.0, "exact, in whole numbers only".into())
                }
                Some(cell::EXACT) => (0.0, "exact".into()),
                digits => (digits.unwrap_or(0).into(), cell::digits(digits)),
            }
        })
    }

    pub(super) fn of_time(outcomes: &[Outcome]) -> Self {
        Self::new("Computing time, without input and output", outcomes, |outcome| {
            (outcome.computing_seconds.unwrap_or(0.0), Measures::of_tpk(outcome).computing())
        })
    }

    fn new(
        title: &'static str,
        outcomes: &[Outcome],
        measure: impl Fn(&Outcome) -> (f64, String),
    ) -> Self {
        let longest =
            outcomes.iter().map(|outcome| measure(outcome).0).fold(f64::MIN_POSITIVE, f64::max);
        let bars = outcomes.iter().zip(0..).map(|(outcome, row)| {
            let (size, figure) = measure(outcome);
            let length = (size / longest * f64::from(WIDTH - LABEL - FIGURE)).ceil() as u32;
            Bar { name: outcome.about.name, x: LABEL, y: row * ROW, length, figure }
        });
        Self { title, height: outcomes.len() as u32 * ROW, bars: bars.collect() }
    }
}

impl Timeline {
    pub(super) fn new(outcomes: &[Outcome]) -> Self {
        const MARGIN: u32 = 20;
        let years = || outcomes.iter().map(|outcome| outcome.about.year);
        let first = years().min().unwrap_or(1950);
        let last = years().max().unwrap_or(first).max(first + 1);
        let x = |year: u16| {
            MARGIN + u32::from(year - first) * (WIDTH - 2 * MARGIN) / u32::from(last - first)
        };
        let marks = outcomes.iter().zip(1..).map(|(outcome, row)| {
            let about = outcome.about;
            Mark {
                about,
                x: x(about.year),
                y: row * ROW + ROW / 2,
                is_late: x(about.year) > WIDTH / 2,
            }
        });
        let labelled = (first..=last).step_by(usize::from(last - first) / 10 + 1);
        Self {
            height: (outcomes.len() as u32 + 1) * ROW,
            years: labelled.map(|year| (year, x(year))).collect(),
            marks: marks.collect(),
        }
    }
}

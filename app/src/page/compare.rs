//! The comparison, the explanation of one result, and the race.

use std::time::Duration;

use serde::{Deserialize, Serialize};
use tpk::{Inputs, Outcome, Reference, Tpk, Verdict};
use tpk_languages::{Domain, LANGUAGES, Wanted};
use ts_rs::TS;

use super::{Reply, Service, bounded};
use crate::debugger::Speed;
use crate::measures::Measures;
use crate::race::{Lane, Race};
use crate::view::cell::{self, AnswerView};
use crate::view::explanation::Telling;
use crate::view::text::escape_controls;
use crate::view::{Line, Role, Span, summary, table};

const TRUE_DIGITS: u32 = 12;
/// A width at which no line is folded, since the page does that.
const UNFOLDED: usize = 10_000;
const RACE_LINES: usize = 3;
/// The slices of work in one tick of the race.
const RACE_SLICES: usize = 20;

/// Every TPK, and its run on the last inputs.
pub(super) struct Comparison {
    programs: Vec<Tpk>,
    inputs: Inputs,
    outcomes: Vec<Outcome>,
}

pub(super) struct Running {
    race: Race,
    speed: Speed,
}

/// Each list of eleven is in the order of the inputs.
#[derive(Serialize, TS)]
pub(super) struct Table {
    inputs: Vec<String>,
    exact: Vec<String>,
    /// The input that best shows how the machines differ.
    telling: usize,
    rows: Vec<Row>,
    /// What was passed over or assumed in reading the inputs.
    notes: Vec<String>,
    causes: Vec<String>,
}

#[derive(Serialize, TS)]
struct Row {
    id: &'static str,
    results: Vec<Figure>,
    /// The correct digits of its worst result: in words, and as a length to draw.
    digits: (String, u32),
    /// Its time without input and output, likewise.
    computing: (String, f64),
}

#[derive(Serialize, TS)]
struct Figure {
    right: String,
    wrong: String,
    differs: bool,
    /// The input, if it is not the one given.
    input: Option<String>,
}

#[derive(Deserialize, TS)]
pub(super) struct Choice {
    values: String,
    id: String,
    index: usize,
}

#[derive(Serialize, TS)]
pub(super) struct Explanation {
    /// The number that the language was given.
    input: String,
    finding: Line,
    findings: Vec<String>,
    /// The steps that led to it, a line each.
    path: Vec<Line>,
}

#[derive(Deserialize, TS)]
pub(super) struct Start {
    values: String,
    with_printers: bool,
}

#[derive(Deserialize, TS)]
pub(super) struct Tick {
    milliseconds: u32,
    /// Above 0 for a faster speed, and below for a slower.
    change: i8,
}

#[derive(Serialize, TS)]
pub(super) struct RaceState {
    seconds: f64,
    speed: String,
    is_over: bool,
    lanes: Vec<LaneState>,
}

#[derive(Serialize, TS)]
struct LaneState {
    id: &'static str,
    progress: f64,
    standing: Span,
    page: String,
}

fn row(outcome: &Outcome, inputs: &Inputs) -> Row {
    let result = |row: &tpk::Row| {
        let AnswerView { right, wrong, verdict } = AnswerView::new(row);
        let is_other = row.input.exact() != inputs.values()[row.i].exact();
        let input = is_other.then(|| cell::input(&row.input));
        Figure { right, wrong, differs: verdict == Verdict::Differs, input }
    };
    let digits = match outcome.least_accuracy().map(cell::count) {
        Some(cell::EXACT) if outcome.domain != Domain::Reals => ("whole numbers only".into(), 0),
        Some(cell::EXACT) => ("exact".into(), 0),
        count => (cell::digits(count), count.unwrap_or(0)),
    };
    Row {
        id: outcome.about.id,
        results: outcome.rows.iter().rev().map(result).collect(),
        digits,
        computing: (
            Measures::of_tpk(outcome).computing(),
            outcome.computing_seconds.unwrap_or(0.0),
        ),
    }
}

impl Running {
    fn state(&self) -> RaceState {
        let lane = |lane: &Lane| LaneState {
            id: lane.about.id,
            progress: lane.progress(),
            standing: self.race.standing(lane),
            page: escape_controls(&lane.page(RACE_LINES).join("\n")),
        };
        RaceState {
            seconds: self.race.seconds(),
            speed: self.speed.to_string(),
            is_over: self.race.is_over(),
            lanes: self.race.lanes.iter().map(lane).collect(),
        }
    }
}

impl Service {
    /// The comparison on some typed numbers, or on the usual ones if none is typed.
    fn compared(&mut self, values: &str) -> Reply<(&Comparison, Vec<String>)> {
        let wanted = Wanted { count: Some(Inputs::COUNT), column: None };
        let (inputs, notes) = match bounded(values, "input")?.trim() {
            "" => (Inputs::default(), Vec::new()),
            text => {
                let sheet = self.engine.sheet(text, wanted)?;
                (Inputs::new(sheet.numbers).map_err(|error| error.to_string())?, sheet.notes)
            }
        };
        let translated = || LANGUAGES.iter().filter_map(|&it| self.engine.tpk(it).ok()).collect();
        let comparison = match self.comparison.take() {
            Some(last) if last.inputs == inputs => last,
            last => {
                let programs: Vec<Tpk> = last.map_or_else(translated, |last| last.programs);
                let outcomes = programs.iter().map(|tpk| tpk.judge(&inputs)).collect();
                Comparison { programs, inputs, outcomes }
            }
        };
        Ok((self.comparison.insert(comparison), notes))
    }

    pub(super) fn compare(&mut self, values: String) -> Reply<Table> {
        let (Comparison { inputs, outcomes, .. }, notes) = self.compared(&values)?;
        let truths = inputs.values().iter().map(|it| Reference::new(&it.exact(), Domain::Reals));
        Ok(Table {
            inputs: inputs.values().iter().map(cell::input).collect(),
            exact: truths.map(|truth| cell::truth(&truth, TRUE_DIGITS)).collect(),
            telling: summary::telling_input(inputs),
            rows: outcomes.iter().map(|outcome| row(outcome, inputs)).collect(),
            notes,
            causes: outcomes.iter().flat_map(table::causes).collect(),
        })
    }

    pub(super) fn explain(&mut self, Choice { values, id, index }: Choice) -> Reply<Explanation> {
        let (Comparison { programs, inputs, .. }, _) = self.compared(&values)?;
        let tpk = programs.iter().find(|tpk| tpk.about().id == id);
        let (tpk, given) = tpk.zip(inputs.values().get(index)).ok_or("there is no such result")?;
        let (row, path) = tpk.explain(inputs, index).ok_or("there is no such result")?;
        let telling = Telling { source: tpk.source(), width: UNFOLDED, every_step: false };
        let mut lines = telling.row(tpk.about(), given, &row, path.as_ref());
        lines.retain(|line| {
            line.role != Role::Important && line.spans.iter().all(|it| it.role != Role::Important)
        });
        Ok(Explanation {
            input: row.input.to_string(),
            finding: cell::finding(tpk.about(), &row),
            findings: telling.row_findings(tpk.about(), given, &row, path.as_ref()),
            path: lines,
        })
    }

    pub(super) fn start_race(&mut self, start: Start) -> Reply<RaceState> {
        let (Comparison { programs, inputs, outcomes }, _) = self.compared(&start.values)?;
        let race = Race::new(programs.iter().zip(outcomes), inputs, start.with_printers);
        let speed = self.race.as_ref().map_or(Speed::TRUE, |last| last.speed);
        Ok(self.race.insert(Running { race, speed }).state())
    }

    pub(super) fn race(&mut self, tick: Tick) -> Reply<RaceState> {
        let running = self.race.as_mut().ok_or("the race has not started")?;
        running.speed = match tick.change {
            0 => running.speed,
            1.. => running.speed.faster(),
            _ => running.speed.slower(),
        };
        running.race.pass(Duration::from_millis(tick.milliseconds.into()), running.speed);
        (0..RACE_SLICES).for_each(|_| running.race.work());
        Ok(running.state())
    }
}

//! Programs side by side.

use serde::Serialize;
use tpk::Accuracy;

use super::Number;
use super::check::{Remark, remarks};
use crate::measures::Measures;
use crate::versus::{Contest, Ending, Entrant};

#[derive(Serialize)]
pub struct Report {
    expected: Option<Vec<Number>>,
    programs: Vec<Program>,
}

#[derive(Serialize)]
struct Program {
    id: &'static str,
    file: String,
    status: &'static str,
    trouble: Option<String>,
    values: Vec<Number>,
    /// One for each value that has an expected one. It is null where the two are equal.
    correct_digits: Vec<Option<u32>>,
    steps: u64,
    #[serde(flatten)]
    measures: Measures,
    notes: Vec<Remark>,
}

impl Report {
    pub fn new(contest: &Contest) -> Self {
        let numbers = |values: &Vec<_>| values.iter().cloned().map(Number).collect();
        let program = |(index, entrant): (usize, &Entrant)| Program {
            id: entrant.about.id,
            file: entrant.file.clone(),
            status: status(&entrant.ending),
            trouble: entrant.trouble.clone(),
            values: numbers(&entrant.values),
            correct_digits: correct_digits(contest, index),
            steps: entrant.steps,
            measures: entrant.measures,
            notes: remarks(&entrant.source, &entrant.notes),
        };
        Self {
            expected: contest.expected.as_ref().map(numbers),
            programs: contest.entrants.iter().enumerate().map(program).collect(),
        }
    }
}

pub(crate) fn status(ending: &Ending) -> &'static str {
    match ending {
        Ending::Unread => "unreadable",
        Ending::Refused => "refused",
        Ending::Unloaded => "bad-input",
        Ending::Stopped(stop) => super::run::status(stop),
    }
}

pub(crate) fn correct_digits(contest: &Contest, entrant: usize) -> Vec<Option<u32>> {
    let judged = 0..contest.expected.as_ref().map_or(0, Vec::len);
    let digits = |accuracy| match accuracy {
        Accuracy::Digits { correct, .. } => Some(correct),
        Accuracy::Exact => None,
    };
    judged.map_while(|item| contest.accuracy(entrant, item)).map(digits).collect()
}

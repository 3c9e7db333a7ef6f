//! Programs against their recorded pages.

use serde::Serialize;

#[derive(Serialize)]
pub struct Report {
    pub passed: usize,
    pub recorded: usize,
    pub failed: usize,
    pub results: Vec<Outcome>,
    /// The files that lie where no program is looked for.
    pub passed_over: Vec<String>,
}

#[derive(Serialize)]
pub struct Outcome {
    /// From the folder given, with `/` between its parts.
    pub path: String,
    pub status: Status,
    /// A diff, or what went wrong.
    pub detail: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Pass,
    Recorded,
    Differs,
    Missing,
    Error,
}

impl Report {
    /// The results are put in the order of their paths.
    pub fn new(mut results: Vec<Outcome>, passed_over: Vec<String>) -> Self {
        results.sort_by(|a, b| a.path.cmp(&b.path));
        let count = |status| results.iter().filter(|result| result.status == status).count();
        let (passed, recorded) = (count(Status::Pass), count(Status::Recorded));
        Self { passed, recorded, failed: results.len() - passed - recorded, results, passed_over }
    }
}

//! Running a language's TPK and reading its page.

use num_traits::Zero;
use tpk_emulators::{Decimal, Item, Machine, Stop, Trace, bug};
use tpk_languages::{About, Domain, Input, InputError, Language, Limits, Program, Source};

use crate::{Accuracy, Cause, Inputs, Reference, Row, Verdict};

/// A language's shipped TPK, translated once and ready for any inputs.
///
/// ```
/// use tpk::{Inputs, Tpk, Verdict, languages};
///
/// let inputs = Inputs::new(languages::read_numbers("0 1 2 3 4 5 -1 -2 -3 -4 0.25")?)?;
/// let outcome = Tpk::new(languages::find("it").ok_or("no such language")?)?.judge(&inputs);
/// assert!(outcome.rows.iter().all(|row| row.verdict == Verdict::Agrees));
/// // The rows are in the order of printing, and f(5) is above 400.
/// assert_eq!((outcome.rows[5].i, outcome.rows[5].reference.too_large), (5, true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Tpk {
    about: &'static About,
    source: Source,
    program: Program,
    pub(crate) max_steps: u64,
    pub(crate) limits: Limits,
}

/// Why a language cannot be compared.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TpkError {
    /// It has no TPK program, for this reason.
    #[error("{0} has no TPK program to compare, because {1}")]
    Absent(&'static str, &'static str),
    /// Its translator refused the program.
    #[error("{0} refused its own TPK program; this is a bug in tpk")]
    Refused(&'static str),
}

/// One language's run on one set of inputs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The language.
    pub about: &'static About,
    /// The numbers that it can read. Each input was cut down to one of them.
    pub domain: Domain,
    /// The results, for i = 10 down to 0.
    pub rows: Vec<Row>,
    /// The page.
    pub printed: String,
    /// The steps taken.
    pub steps: u64,
    /// Simulated time, if the machine has a clock.
    pub seconds: Option<f64>,
    /// That time less the time of input and output.
    pub computing_seconds: Option<f64>,
    /// The part of the computing time that was charged for host routines.
    pub host_seconds: Option<f64>,
    /// The cells of the object program, with its constants and library.
    pub object_words: usize,
}

impl Tpk {
    /// Translates the TPK that ships with `language`.
    pub fn new(language: &dyn Language) -> Result<Self, TpkError> {
        let about = language.about();
        let source =
            Source::new(about.tpk.ok_or(TpkError::Absent(about.name, language.why_no_tpk()))?);
        let program = language
            .translate(&source)
            .map_err(|_| bug("a shipped TPK was refused", TpkError::Refused(about.name)))?;
        Ok(Self::from_program(about, source, program))
    }

    /// Another program that reads and prints as TPK does, translated from `source`.
    pub fn from_program(about: &'static About, source: Source, program: Program) -> Self {
        Self { about, source, program, max_steps: about.step_limit, limits: Limits::default() }
    }

    /// The program, with another limit on the steps of a run.
    pub fn with_max_steps(self, max_steps: u64) -> Self {
        Self { max_steps, ..self }
    }

    /// The program, to be run within these limits.
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// The language.
    pub fn about(&self) -> &'static About {
        self.about
    }

    /// The program's text.
    pub fn source(&self) -> &Source {
        &self.source
    }

    /// The translated program.
    pub fn program(&self) -> &Program {
        &self.program
    }

    /// A machine that is ready to run the program as [`Tpk::judge`] would.
    pub fn load(&self, inputs: &Inputs) -> Option<Box<dyn Machine>> {
        self.load_values(self.admitted(inputs), &mut Trace::off()).0
    }

    pub(crate) fn domain(&self) -> Domain {
        self.program.reads().unwrap_or(Domain::Reals)
    }

    pub(crate) fn admitted(&self, inputs: &Inputs) -> Vec<Decimal> {
        inputs.values().iter().map(|value| self.domain().admit(value)).collect()
    }

    /// Runs the program and judges what it prints.
    pub fn judge(&self, inputs: &Inputs) -> Outcome {
        let (domain, used) = (self.domain(), self.admitted(inputs));
        let (loaded, unfit) = self.load_values(used.clone(), &mut Trace::off());
        let blanks = used.iter().cloned().enumerate().rev().map(|(i, input)| {
            let reference = Reference::new(&input.exact(), domain);
            Row::blank(i, input, reference)
        });
        let (about, printed) = (self.about, String::new());
        let mut outcome = Outcome {
            about,
            domain,
            rows: blanks.collect(),
            printed,
            steps: 0,
            seconds: None,
            computing_seconds: None,
            host_seconds: None,
            object_words: self.program.words(),
        };
        if let Some(machine) = loaded {
            self.run(machine, &mut outcome);
            self.blame_mishaps(&used, &mut outcome);
            self.blame_stop(&used, &mut outcome);
        }
        for row in &mut outcome.rows {
            if let Some(error) = unfit.iter().find(|error| error.index.is_none_or(|i| i == row.i)) {
                row.answer = None;
                *row = row.clone().failed(Verdict::NotRun, Cause::Unfit(error.message.clone()));
            }
        }
        outcome
    }

    /// Loads the program. Zero stands in for each value that the machine cannot hold, so that the
    /// other rows can run; the errors say which rows must be left out.
    pub(crate) fn load_values(
        &self,
        mut values: Vec<Decimal>,
        trace: &mut Trace,
    ) -> (Option<Box<dyn Machine>>, Vec<InputError>) {
        let mut unfit: Vec<InputError> = Vec::new();
        loop {
            trace.take();
            let input = Input::values(values.clone()).with_limits(self.limits);
            let error = match self.program.load_traced(&input, trace) {
                Ok(machine) => return (Some(machine), unfit),
                Err(error) => error,
            };
            let culprit = error.index.and_then(|index| values.get_mut(index));
            match culprit.filter(|value| !value.digits().is_zero()) {
                Some(value) => *value = Decimal::from(0),
                None => {
                    let mut whole = error;
                    whole.index = None;
                    return (None, vec![whole]);
                }
            }
            unfit.push(error);
        }
    }

    fn run(&self, mut machine: Box<dyn Machine>, outcome: &mut Outcome) {
        let stop = machine.finish(self.max_steps);
        let page = &machine.console().page;
        let items: Vec<Item> = page.items().collect();
        let judge = |(line, row): (usize, Row)| match items.get(2 * line..2 * line + 2) {
            Some([index, result]) => row.judged(index, result, self.about.bound),
            _ if line > items.len() / 2 => row.failed(Verdict::NotRun, Cause::AfterStop),
            _ if matches!(stop, Stop::Halted(_)) => row.failed(Verdict::Differs, Cause::Unreadable),
            _ => row.failed(Verdict::Differs, Cause::Stopped(stop.clone())),
        };
        outcome.rows = outcome.rows.drain(..).enumerate().map(judge).collect();
        (outcome.printed, outcome.steps) = (page.text(), machine.console().steps);
        outcome.seconds = machine.seconds();
        (outcome.computing_seconds, outcome.host_seconds) =
            (machine.computing_seconds(), machine.host_seconds());
    }
}

impl Outcome {
    /// The accuracy of its worst number, if it printed any. A true value of zero has no
    /// significant digits, so it is left out.
    pub fn least_accuracy(&self) -> Option<Accuracy> {
        let counted = self.rows.iter().filter(|row| !row.reference.value.is_zero());
        counted.filter_map(Row::accuracy).min_by_key(|accuracy| match accuracy {
            Accuracy::Exact => u32::MAX,
            Accuracy::Digits { correct, .. } => *correct,
        })
    }
}

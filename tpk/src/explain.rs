//! Why a printed number has the digits that it has.

use num_traits::{Signed, Zero};
use tpk_emulators::{Computation, Exact, Item, Machine, Model, Operation, Stop, Trace, Value};
use tpk_languages::{Input, InputError, Program, Source, Span};

use crate::constants::{self, Given};
use crate::flow::{Flow, Node};
use crate::{Answer, Inputs, Row, Tpk};

/// The path of one printed item through a run.
///
/// ```
/// use tpk::{Inputs, Tpk, languages};
///
/// let tpk = Tpk::new(languages::find("fortran1").ok_or("no such language")?)?;
/// let (_row, explanation) = tpk.explain(&Inputs::default(), 7).ok_or("no such row")?;
/// let explanation = explanation.ok_or("it was not run")?;
/// // a₇ is −2.1, which no binary word holds.
/// assert!(explanation.reaches_page && !explanation.steps[0].is_exact());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// The operations that went into it, in the order of the run.
    pub steps: Vec<Step>,
    /// The item, or else what ended the run before it was printed.
    pub item: Result<Item, Stop>,
    /// Whether the steps end in the item itself. If not, the item is a constant or is missing, and
    /// they lead to the value that decided so.
    pub reaches_page: bool,
}

/// One operation on that path.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The machine's count of steps; 0 for a constant, or an input that was converted on loading.
    pub step: u64,
    /// The address of the order.
    pub location: Option<usize>,
    /// Its place in the source.
    pub site: Site,
    /// What the machine did.
    pub computation: Computation,
    /// For an input or a constant, the word that it became.
    pub word: Option<String>,
    /// The true result for the same operands, where that is known.
    pub exact: Option<Exact>,
    /// What this step's own error adds to the last value of the path, to first order.
    pub effect: f64,
    pub(crate) given: Vec<Given>,
}

/// Where in the source a [`Step`] belongs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Site {
    /// It is an order of this statement.
    Statement(Span),
    /// It is in library code, called from this statement if any had begun.
    Library(Option<Span>),
    /// It is the translator's conversion of this numeral.
    Constant(Span),
}

impl Site {
    /// The text that gave rise to the step.
    pub fn span(self) -> Option<Span> {
        match self {
            Self::Statement(span) | Self::Constant(span) => Some(span),
            Self::Library(caller) => caller,
        }
    }
}

impl Step {
    /// The stored result less the exact one, in units of its last place.
    pub fn error_in_units(&self) -> Option<Exact> {
        let Computation { result, unit, .. } = &self.computation;
        self.exact.as_ref().filter(|_| !unit.is_zero()).map(|exact| (result - exact) / unit)
    }

    /// Whether it is known to have lost nothing.
    pub fn is_exact(&self) -> bool {
        self.exact.as_ref() == Some(&self.computation.result) && !self.computation.overflow
    }
}

impl Explanation {
    /// The default bound on the run that is explained. Every operation of it is kept in memory.
    pub const STEP_LIMIT: u64 = 1_000_000;

    /// Runs any program and follows back the item with this index on its page, counted from 0.
    pub fn of_item(
        program: &Program,
        input: &Input,
        index: usize,
        max_steps: u64,
    ) -> Result<Self, InputError> {
        let mut trace = Trace::on();
        let mut machine = program.load_traced(input, &mut trace)?;
        let flow = Flow::of(program, &mut *machine, trace, index + 1, max_steps);
        let decisive = flow.nodes.iter().rposition(is_arithmetic);
        Ok(Self::new(&flow, item(&*machine, index), decisive, |_| true))
    }

    /// Begins the steps with the conversion of each constant on the path that `model` could not
    /// hold exactly. `program` is the translation of `source`.
    pub fn with_constants(mut self, source: &Source, program: &Program, model: &Model) -> Self {
        let conversions = constants::conversions(&self.steps, source, program, model);
        self.steps.splice(..0, conversions);
        self
    }

    /// The index of the step that lost most: the first overflow, or else the greatest effect.
    pub fn worst(&self) -> Option<usize> {
        let inexact = self.steps.iter().enumerate().filter(|(_, step)| step.effect != 0.0);
        let greatest = inexact.max_by(|(_, a), (_, b)| a.effect.abs().total_cmp(&b.effect.abs()));
        self.steps
            .iter()
            .position(|step| step.computation.overflow)
            .or(greatest.map(|(index, _)| index))
    }

    /// Follows the item if it was computed and `is_wanted`, and else the node `decisive`.
    fn new(
        flow: &Flow,
        item: Result<Item, Stop>,
        decisive: Option<usize>,
        is_wanted: impl Fn(&Node) -> bool,
    ) -> Self {
        let printing = match &item {
            Ok(Item { value: Value::Number(number), .. }) => {
                let value = number.exact();
                let prints_it = |node: &Node| {
                    node.computation.operation == Operation::Print
                        && node.computation.result == value
                };
                flow.nodes.iter().rposition(prints_it).filter(|&node| is_wanted(&flow.nodes[node]))
            }
            _ => None,
        };
        let steps = printing.or(decisive).map(|last| flow.path(last)).unwrap_or_default();
        Self { steps, item, reaches_page: printing.is_some() }
    }
}

impl Tpk {
    /// The result for aᵢ, with its path. There is no path if the machine cannot hold the input,
    /// and no row unless `i` is from 0 to 10.
    pub fn explain(&self, inputs: &Inputs, i: usize) -> Option<(Row, Option<Explanation>)> {
        let row = self.judge(inputs).rows.into_iter().find(|row| row.i == i)?;
        let mut trace = Trace::on();
        let machine = self.load_values(self.admitted(inputs), &mut trace).0;
        let Some(mut machine) = machine.filter(|_| row.verdict != crate::Verdict::NotRun) else {
            return Some((row, None));
        };
        let index = 2 * (Inputs::COUNT - 1 - i) + 1;
        let max_steps = self.max_steps.min(Explanation::STEP_LIMIT);
        let flow = Flow::of(self.program(), &mut *machine, trace, index + 1, max_steps);
        let is_value = matches!(row.answer, Some(Answer::Number(_)));
        let explanation =
            Explanation::new(&flow, item(&*machine, index), function_value(&flow, &row), |_| {
                is_value
            });
        let explanation =
            explanation.with_constants(self.source(), self.program(), machine.model());
        Some((row, Some(explanation)))
    }
}

fn is_arithmetic(node: &Node) -> bool {
    node.computation.operation != Operation::Print
}

fn item(machine: &dyn Machine, index: usize) -> Result<Item, Stop> {
    let console = machine.console();
    let stop = || console.ending(console.work());
    console.page.items().nth(index).ok_or_else(stop)
}

/// The node that stands for f(aᵢ) when that was not printed: among those that come from aᵢ, the
/// last that is as near the truth as rounding leaves it. Failing that, an overflow or the very last.
fn function_value(flow: &Flow, row: &Row) -> Option<usize> {
    let truth = &row.reference.value;
    let candidates = || {
        flow.nodes
            .iter()
            .enumerate()
            .filter(|(_, node)| node.depends_on(row.i) && is_arithmetic(node))
    };
    let distance = |node: &Node| (&node.computation.result - truth).abs();
    let (_, nearest) = candidates().min_by_key(|(_, node)| distance(node))?;
    let reach = (distance(nearest) * Exact::from_integer(2.into()))
        .max(truth.abs() / Exact::from_integer(1_000_000.into()));
    let chosen = match reach < truth.abs() / Exact::from_integer(100.into()) {
        true => candidates().rfind(|(_, node)| distance(node) <= reach),
        false => {
            candidates().find(|(_, node)| node.computation.overflow).or(candidates().next_back())
        }
    };
    chosen.map(|(index, _)| index)
}

//! Why a printed number has the digits that it has.

use std::rc::Rc;

use num_traits::Zero;
use tpk_emulators::{
    Computation, Exact, Item, Machine, Model, Operation, Stop, Trace, Value as PageValue,
};
use tpk_languages::{Input, InputError, Limits, Program, Source, Span};

use crate::flow::{Flow, Seen};
use crate::fraction::float;
use crate::path::{self, Path};
use crate::reference::THRESHOLD;
use crate::value::Value;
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
    /// The operations that went into it, in the order of the run, after the conversions of their
    /// constants. Of more than 50,000, only the first, the last and those that lost most are kept.
    pub steps: Vec<Step>,
    /// How many such operations there were.
    pub length: usize,
    /// The item, or else what ended the run before it was printed.
    pub item: Result<Item, Stop>,
    /// Whether the steps end in the item itself. If not, the item is a constant or is missing, and
    /// they lead to the value that decided so.
    pub reaches_page: bool,
    /// Whether the page took characters of the item from a computed number, one at a time.
    #[doc(hidden)]
    pub is_typed: bool,
    /// The last value of the path, less what the same steps give in exact arithmetic from the decimal
    /// constants and inputs. It is not known if one of them then has no value.
    pub total_error: Option<Exact>,
    /// The parts of that error, which add up to it. There are none if they are beyond a double's range.
    pub shares: Vec<Share>,
}

/// What all the operations of one kind at one place add to the total error.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Share {
    /// Their place in the source.
    pub site: Site,
    /// Their kind.
    pub operation: Operation,
    /// How many of them are on the path.
    pub count: u64,
    /// The sum of their effects.
    pub error: f64,
}

/// One operation on that path.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// Its place in the path, counted from 1.
    pub number: usize,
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
    /// What this step's own error adds to the last value of the path.
    pub effect: f64,
}

/// Where in the source a [`Step`] belongs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
    /// The default bound on the run that is explained.
    pub const STEP_LIMIT: u64 = 50_000_000;

    /// Runs any program and follows back the item with this index on its page, counted from 0.
    pub fn of_item(
        program: &Program,
        input: &Input,
        index: usize,
        max_steps: u64,
    ) -> Result<Self, InputError> {
        let mut trace = Trace::on();
        let machine = program.load_traced(input, &mut trace)?;
        let run = Run { program, machine, trace, limits: input.limits(), max_steps };
        Ok(run.explain(index, true, &mut |seen| Some(Rc::clone(seen.value))))
    }

    /// Does nothing, since the steps already begin with the conversions of their constants.
    #[deprecated = "an explanation has its constants from the start"]
    pub fn with_constants(self, _source: &Source, _program: &Program, _model: &Model) -> Self {
        self
    }

    /// The index of the step that lost most: the first that left the range of its word, or else the
    /// worst of the greatest share.
    pub fn worst(&self) -> Option<usize> {
        let greatest = |is_wanted: &dyn Fn(&Step) -> bool| {
            let inexact =
                self.steps.iter().enumerate().filter(|(_, it)| it.effect != 0.0 && is_wanted(it));
            inexact
                .max_by(|(_, a), (_, b)| a.effect.abs().total_cmp(&b.effect.abs()))
                .map(|(index, _)| index)
        };
        let share = self.shares.iter().max_by(|a, b| a.error.abs().total_cmp(&b.error.abs()));
        let is_of_share = |step: &Step| {
            share.is_some_and(|it| {
                (it.site, it.operation) == (step.site, step.computation.operation)
            })
        };
        let wild = self.steps.iter().position(|step| step.computation.overflow);
        wild.or_else(|| greatest(&is_of_share)).or_else(|| greatest(&|_| true))
    }
}

/// A loaded machine, with the events of its loading.
struct Run<'a> {
    program: &'a Program,
    machine: Box<dyn Machine>,
    trace: Trace,
    limits: &'a Limits,
    max_steps: u64,
}

impl Run<'_> {
    /// Follows the item at `index` if it was computed and `is_wanted`. Otherwise it follows the last
    /// value that `decides` picked from the arithmetic before it.
    fn explain(
        mut self,
        index: usize,
        is_wanted: bool,
        decides: &mut dyn FnMut(&Seen<'_>) -> Option<Rc<Value>>,
    ) -> Explanation {
        let (start, loading) = (self.machine.clone(), self.trace.take());
        loading.iter().for_each(|event| self.trace.pass_on(event.clone()));
        let (mut flow, mut decisive) = (Flow::new(self.program, self.limits), None);
        // The numbers printed since the page had so many items.
        let (mut prints, mut items) = (Vec::new(), 0);
        let room =
            flow.run(&mut *self.machine, self.trace, (index + 1, self.max_steps), &mut |seen| {
                if seen.computation.operation != Operation::Print {
                    decisive = decides(&seen).or(decisive.take());
                    return;
                }
                if std::mem::replace(&mut items, seen.items) != seen.items {
                    prints.clear();
                }
                prints
                    .extend((!seen.computation.operands.is_empty()).then(|| Rc::clone(seen.value)));
            });
        let console = self.machine.console();
        let item = room.clone().and_then(|()| {
            console.page.items().nth(index).ok_or_else(|| console.ending(console.work()))
        });
        let printing = item.as_ref().ok().filter(|_| is_wanted).and_then(|item| {
            // One step may print several items, and some of them may be equal.
            let PageValue::Number(number) = &item.value else { return None };
            let earlier =
                console.page.items().take(index).skip(items).filter(|it| it.value == item.value);
            prints.iter().filter(|print| print.held == number.exact()).nth(earlier.count())
        });
        let mut explanation = Explanation {
            steps: Vec::new(),
            length: 0,
            item,
            reaches_page: printing.is_some(),
            is_typed: flow.typed_from_a_value == Some(index),
            total_error: None,
            shares: Vec::new(),
        };
        if let Some(last) = printing.or(decisive.as_ref()).filter(|_| room.is_ok()) {
            let Path { steps, length, shares } =
                path::of(&flow, last.id, self.program, start, loading);
            let total_error = last.truth.error(&last.held);
            let shares = total_error
                .as_ref()
                .filter(|total| add_up(&shares, total))
                .map_or(Vec::new(), |_| shares);
            explanation = Explanation { steps, length, total_error, shares, ..explanation };
        }
        explanation
    }
}

/// Whether the shares make the total. They may not, if some are beyond the range of a double.
fn add_up(shares: &[Share], total: &Exact) -> bool {
    let sum: f64 = shares.iter().map(|share| share.error).sum();
    let size: f64 = shares.iter().map(|share| share.error.abs()).sum();
    size.is_finite() && (sum - float(total)).abs() <= size * 1e-7
}

impl Tpk {
    /// The result for aᵢ, with its path. There is no path if the machine cannot hold the input,
    /// and no row unless `i` is from 0 to 10.
    pub fn explain(&self, inputs: &Inputs, i: usize) -> Option<(Row, Option<Explanation>)> {
        let row = self.judge(inputs).rows.into_iter().find(|row| row.i == i)?;
        let mut trace = Trace::on();
        let machine = self.load_values(self.admitted(inputs), &mut trace).0;
        let Some(machine) = machine.filter(|_| row.verdict != crate::Verdict::NotRun) else {
            return Some((row, None));
        };
        let max_steps = self.max_steps.min(Explanation::STEP_LIMIT);
        let run = Run { program: self.program(), machine, trace, limits: &self.limits, max_steps };
        let is_value = matches!(row.answer, Some(Answer::Number(_)));
        // A program may find 400 − y by adding 400 to −y.
        let (mut is_compared, mut negation) = (false, None::<(_, Rc<Value>)>);
        let explanation = run.explain(2 * (Inputs::COUNT - 1 - i) + 1, is_value, &mut |seen| {
            match (seen.computation.operation, seen.operands, &mut negation) {
                (Operation::Negate, [Some(operand)], _) => {
                    negation = Some((seen.value.id, Rc::clone(operand)));
                }
                (Operation::Shift | Operation::Convert, [Some(operand)], Some((id, _)))
                    if *id == operand.id =>
                {
                    *id = seen.value.id;
                }
                _ => {}
            }
            let compared = compared_with_threshold(seen, i).map(|value| match &negation {
                Some((id, operand)) if *id == value.id => Rc::clone(operand),
                _ => value,
            });
            is_compared |= compared.is_some();
            compared.or_else(|| {
                (!is_compared && seen.value.depends_on(i)).then(|| Rc::clone(seen.value))
            })
        });
        Some((row, Some(explanation)))
    }
}

/// The value from input `i` that a step takes from 400, or takes 400 from. A machine with an order
/// for comparing has no such step, and there the last value from that input decides.
fn compared_with_threshold(seen: &Seen<'_>, i: usize) -> Option<Rc<Value>> {
    let is_own = |value: &&Rc<Value>| value.depends_on(i);
    let (
        Operation::Add | Operation::Subtract | Operation::Other(_),
        [(_, a), (_, b)],
        [first, second],
    ) = (seen.computation.operation, &seen.computation.operands[..], seen.operands)
    else {
        return None;
    };
    let is_threshold = |number: &Exact| (float(number).abs() - f64::from(THRESHOLD)).abs() < 0.01;
    match (first.as_ref().filter(is_own), second.as_ref().filter(is_own)) {
        (Some(value), None) if is_threshold(b) => Some(Rc::clone(value)),
        (None, Some(value)) if is_threshold(a) => Some(Rc::clone(value)),
        _ => None,
    }
}

//! The path of a number through a run, in words. Nothing here knows any language.

use tpk::{Accuracy, Answer, Cause, Explanation, Mishap, Row, Site, Step};
use tpk_emulators::{Computation, Decimal, Exact, Operation, Place, Value, counted};
use tpk_languages::{About, Source};

use super::text::escape_controls;
use super::word::{brief, signed};
use super::{Line, Role, cell, shares, step};

/// A longer path shows only its ends and the steps that lost most.
const MOST_STEPS: usize = 40;
const FIRST_STEPS: usize = 4;
const WORST_STEPS: usize = 5;
const LAST_STEPS: usize = 8;
const RESULT_DIGITS: u32 = 16;
const FINER_DIGITS: u32 = 3;
const INDENT: &str = "     ";

/// The program that ran, and how much of its path to show.
pub struct Telling<'a> {
    pub source: &'a Source,
    pub width: usize,
    pub every_step: bool,
}

impl Telling<'_> {
    /// A row of TPK. `given` is the input before it was cut down to suit the language.
    pub fn row(
        &self,
        about: &About,
        given: &Decimal,
        row: &Row,
        explanation: Option<&Explanation>,
    ) -> Vec<Line> {
        let truth = full(&row.reference.value);
        let mut lines =
            self.wrapped(&format!("f({}) is {truth}.", cell::input(&row.input)), Role::Plain);
        lines.extend(explanation.map(|path| self.path(path)).unwrap_or_default());
        lines.extend(self.conclusion(self.row_findings(about, given, row, explanation)));
        lines
    }

    /// An item of any program.
    pub fn item(&self, explanation: &Explanation) -> Vec<Line> {
        [self.path(explanation), self.conclusion(self.findings(explanation))].concat()
    }

    /// The closing sentences for a row of TPK.
    pub fn row_findings(
        &self,
        about: &About,
        given: &Decimal,
        row: &Row,
        explanation: Option<&Explanation>,
    ) -> Vec<String> {
        let mut findings = Vec::new();
        if given.exact() != row.input.exact() {
            let (given, used) = (cell::input(given), cell::input(&row.input));
            findings.push(format!("The input was truncated: {given} became {used}, since the program takes only whole numbers."));
        }
        match (&row.cause, explanation) {
            (Some(cause), None) => findings.push(format!("The row was not run: {cause}.")),
            (Some(cause @ (Cause::TooFewPlaces | Cause::Cancellation | Cause::BeyondBound)), _) => {
                findings.push(format!("It differs: {cause}."));
            }
            (Some(Cause::Threshold), _) => {
                let (truly, found) =
                    if row.reference.too_large { ("above", "is not") } else { ("not above", "is") };
                findings.push(format!("Rounding crossed the threshold: the true value is {truly} 400, but the machine's {found}."));
            }
            _ => {}
        }
        match (&row.answer, row.accuracy()) {
            (Some(Answer::Number(number)), Some(Accuracy::Digits { correct, .. }))
                if row.reference.value != Exact::default() =>
            {
                let error = signed(&(number.exact() - &row.reference.value));
                findings.push(format!(
                    "The result is off by {error}, and has {}. {}",
                    counted(correct, "correct digit"),
                    cell::tolerance(about, row)
                ));
            }
            (Some(_), accuracy)
                if matches!(row.cause, Some(Cause::Threshold | Cause::BeyondBound))
                    || matches!(accuracy, Some(Accuracy::Digits { .. })) =>
            {
                findings.push(cell::tolerance(about, row));
            }
            _ => {}
        }
        findings.extend(explanation.map(|path| self.findings(path)).unwrap_or_default());
        findings
    }

    /// The closing sentences for any item.
    pub fn findings(&self, explanation: &Explanation) -> Vec<String> {
        let mut findings = Vec::new();
        match &explanation.item {
            Err(stop) => findings.push(format!("Nothing was printed for it ({stop}).")),
            Ok(item) if item.clipped => findings
                .push("The print field is too narrow, so the first characters were lost.".into()),
            Ok(item) if !explanation.reaches_page => {
                let last = explanation.steps.last().map(|last| full(&last.computation.result));
                findings.push(match (&item.value, last) {
                    (Value::Number(number), _) if explanation.is_typed => {
                        format!("{number} was typed a character at a time, so its value cannot be followed. The steps shown lead to the last number computed before it.")
                    }
                    (Value::Number(number), None) => format!("{number} is a constant of the program."),
                    (Value::Text(text), None) => format!("{text} was printed before anything was computed."),
                    (Value::Number(number), Some(last)) => format!("{number} is a constant of the program, chosen after it had computed {last}."),
                    (Value::Text(text), Some(last)) => format!("{text} was printed after the program had computed {last}."),
                });
            }
            Ok(_) => {}
        }
        findings.extend(self.mishaps(explanation));
        // The step that stopped the machine has no result, so it is not on the path.
        let is_followed =
            explanation.item.is_ok() && (explanation.reaches_page || !explanation.is_typed);
        if let Some(last) = explanation.steps.last().filter(|_| is_followed) {
            findings.extend(self.total(explanation, &last.computation.result));
        }
        findings
    }

    /// The first step of each kind that left the range of its word.
    fn mishaps(&self, explanation: &Explanation) -> Vec<String> {
        let (mut seen, mut findings) = (Vec::new(), Vec::new());
        for step in &explanation.steps {
            let Some(mishap) = Mishap::of(&step.computation).filter(|it| !seen.contains(it)) else {
                continue;
            };
            seen.push(mishap);
            let (exact, result) = (step.exact.as_ref().map(brief), brief(&step.computation.result));
            let exact = exact.unwrap_or_else(|| "its result".to_owned());
            let what = match mishap {
                // An accumulator may have a few places more than a word.
                Mishap::Overflow if step.exact.as_ref() == Some(&step.computation.result) => {
                    format!("overflowed: {exact} is too large for the word that it must go into")
                }
                Mishap::Overflow => {
                    format!("overflowed: {exact} is too large for the word, and became {result}")
                }
                Mishap::Underflow => {
                    format!("underflowed: {exact} is too small for the word, and became {result}")
                }
                Mishap::InputLost => {
                    format!("rounded it to zero: {exact} is too small for the word")
                }
                Mishap::DivisionByZero => "divided by zero, and the run went on".to_owned(),
            };
            findings.push(format!("Step {}, {}, {what}.", step.number, self.name(step)));
        }
        findings
    }

    /// The total error of the path's last value, `result`, and its shares.
    fn total(&self, explanation: &Explanation, result: &Exact) -> Vec<String> {
        let Some(error) = &explanation.total_error else {
            return vec!["The total error is not known: in exact arithmetic a step has no value, or none that can be worked out.".into()];
        };
        let parts = shares::sentences(explanation, self.source);
        let total = match (*error == Exact::default(), parts.is_empty()) {
            (true, true) => "No step lost anything.".to_owned(),
            (true, false) => {
                "The errors cancel: in exact arithmetic the same steps give just that.".to_owned()
            }
            (false, _) => format!(
                "In exact arithmetic the same steps give {}, so the total error is {}.",
                Decimal::significant(&(result - error), digits_to_show(result, error)),
                signed(error)
            ),
        };
        [vec![total], parts].concat()
    }

    fn conclusion(&self, findings: Vec<String>) -> Vec<Line> {
        let sentences = findings.iter().flat_map(|finding| self.wrapped(finding, Role::Important));
        std::iter::once(Line::default()).chain(sentences).collect()
    }

    fn path(&self, explanation: &Explanation) -> Vec<Line> {
        let (steps, worst) = (&explanation.steps, explanation.worst());
        let mut shown: Vec<usize> =
            (0..steps.len()).filter(|&index| self.every_step || !is_idle(&steps[index])).collect();
        if !self.every_step && shown.len() > MOST_STEPS {
            let middle = &mut shown.split_off(FIRST_STEPS);
            shown.extend(middle.split_off(middle.len() - LAST_STEPS));
            middle.retain(|&index| !steps[index].is_exact());
            middle.sort_by(|&a, &b| steps[b].effect.abs().total_cmp(&steps[a].effect.abs()));
            shown.extend(middle.iter().copied().take(WORST_STEPS).chain(worst));
            shown.sort_unstable();
            shown.dedup();
        }
        let mut lines = vec![Line::default()];
        lines
            .extend(shown.iter().flat_map(|&index| self.step(&steps[index], Some(index) == worst)));

        let mut notes = Vec::new();
        if !steps.iter().all(Step::is_exact) {
            notes.push("An ulp is one unit in the last place of the stored result.".to_owned());
        }
        notes.extend(
            worst.map(|_| "▶ marks the worst step of those that together lost most.".to_owned()),
        );
        if steps.len() < explanation.length {
            notes.push(format!(
                "Left out: {} of the {} steps.",
                explanation.length - shown.len(),
                explanation.length
            ));
        } else if shown.len() < steps.len() {
            let is_hidden_exact =
                |index: usize| steps[index].is_exact() || shown.binary_search(&index).is_ok();
            let kind =
                if (0..steps.len()).all(is_hidden_exact) { "exact step" } else { "lesser step" };
            notes.push(format!(
                "Left out: {}, which `tpk explain --all` shows.",
                counted(steps.len() - shown.len(), kind)
            ));
        }
        lines.extend(
            notes.iter().flat_map(|note| self.hanging(&format!("{INDENT}{note}"), Role::Aside)),
        );
        lines
    }

    fn step(&self, step: &Step, is_worst: bool) -> Vec<Line> {
        let computation = &step.computation;

        let (formula, result) = (step::formula(computation, full), full(&computation.result));
        let is_cut = computation.cut.is_some() && !computation.overflow;
        let (action, kept) = match (computation.operation, &step.word) {
            (Operation::Read, Some(word)) => {
                (format!("{formula} becomes the word {word}"), "stored")
            }
            (Operation::Convert, None) if matches!(step.site, Site::Constant(_)) => {
                (format!("the constant {formula}"), "stored")
            }
            (Operation::Convert, Some(word)) => {
                (format!("the constant {formula} becomes the word {word}"), "stored")
            }
            (Operation::Print, _) => (format!("print {formula}"), "printed"),
            (Operation::Convert, _) if is_cut => (format!("{formula} as a whole number"), "stored"),
            (Operation::Convert, _) => (format!("store {formula}"), "stored"),
            (Operation::Shift, _) => (format!("shift {formula}"), "kept"),
            _ => (formula, "stored"),
        };
        let is_library = matches!(step.site, Site::Library(_));
        let place = match (self.line(step), computation.operation) {
            (_, Operation::Read | Operation::Print) if is_library => String::new(),
            (Some(line), _) if is_library => format!("line {line}, library: "),
            (Some(line), _) => format!("line {line}: "),
            (None, _) => "library: ".to_owned(),
        };
        let role = if is_worst { Role::LostMost } else { Role::Plain };
        let head =
            format!("{:>3}{} {place}{action}", step.number, if is_worst { "▶" } else { "." });
        let held = computation.scale.iter().flat_map(|&scale| {
            let word = step::scaled(&computation.result, scale);
            self.hanging(&format!("{INDENT}held as {word}"), Role::Aside)
        });
        if step.is_exact() {
            let is_conversion = matches!(
                computation.operation,
                Operation::Read | Operation::Print | Operation::Convert | Operation::Shift
            );
            let outcome = match computation.operation {
                Operation::Convert if is_cut => format!(" is {result}"),
                Operation::Divide | Operation::Root(_) | Operation::Power(..0) if is_cut => {
                    format!(" = {result}, in whole numbers")
                }
                _ if is_conversion => ", exactly".to_owned(),
                _ => format!(" = {result}, exactly"),
            };
            let lines = self.hanging(&format!("{head}{outcome}"), role);
            return lines.into_iter().chain(held).collect();
        }
        let error = match (step::mishap(computation), step.error_in_units(), &step.exact) {
            (Some(mishap), ..) => mishap.to_uppercase(),
            (_, Some(units), _) if units > Exact::default() => {
                format!("error +{} ulp", brief(&units))
            }
            (_, Some(units), _) => format!("error {} ulp", brief(&units)),
            (.., Some(exact)) => format!("error {}", signed(&(&computation.result - exact))),
            (.., None) => "error not known".to_owned(),
        };
        // A double's error lies beyond the usual digits.
        let is_fine =
            !computation.overflow && step.exact.as_ref().is_some_and(|it| full(it) == result);
        let digits = RESULT_DIGITS + if is_fine { FINER_DIGITS } else { 0 };
        let shown = |value: &Exact| Decimal::significant(value, digits).to_string();
        let exact =
            step.exact.as_ref().map(|it| format!("exact {}  ", shown(it))).unwrap_or_default();
        let result = shown(&computation.result);
        [
            self.hanging(&head, role),
            self.hanging(&format!("{INDENT}{exact}{kept} {result}  {error}"), Role::Aside),
            held.collect(),
        ]
        .concat()
    }

    pub fn line(&self, step: &Step) -> Option<usize> {
        shares::line(self.source, step.site)
    }

    /// "the multiplication on line 4".
    fn name(&self, step: &Step) -> String {
        let what = match step.computation.operation {
            Operation::Read
                if step.computation.operands.iter().any(|(from, _)| *from == Place::DATA) =>
            {
                return "the conversion of a number in the data".to_owned();
            }
            Operation::Read => return "the conversion of the input".to_owned(),
            Operation::Print => return "the conversion for printing".to_owned(),
            Operation::Convert if matches!(step.site, Site::Constant(_)) => {
                format!("the conversion of the constant {}", step::formula(&step.computation, full))
            }
            operation => format!("the {}", shares::noun(operation)),
        };
        match (self.line(step), step.site) {
            (Some(line), Site::Library(_)) => {
                format!("{what} in a library routine for line {line}")
            }
            (Some(line), _) => format!("{what} on line {line}"),
            (None, _) => format!("{what} in a library routine"),
        }
    }

    fn wrapped(&self, text: &str, role: Role) -> Vec<Line> {
        styled(text, textwrap::Options::new(self.width), role)
    }

    fn hanging(&self, text: &str, role: Role) -> Vec<Line> {
        styled(text, textwrap::Options::new(self.width).subsequent_indent(INDENT), role)
    }
}

pub(super) fn full(value: &Exact) -> String {
    Decimal::significant(value, RESULT_DIGITS).to_string()
}

/// Enough digits of the exact value to show where `result` leaves it.
fn digits_to_show(result: &Exact, error: &Exact) -> u32 {
    let is_apart = |&digits: &u32| {
        Decimal::significant(result, digits) != Decimal::significant(&(result - error), digits)
    };
    (RESULT_DIGITS..2 * RESULT_DIGITS)
        .find(is_apart)
        .map_or(RESULT_DIGITS, |digits| if digits > RESULT_DIGITS { digits + 1 } else { digits })
}

/// Whether a step only passed a number on, as by adding 0 or multiplying by 1.
fn is_idle(step: &Step) -> bool {
    let Computation { operation, operands, result, .. } = &step.computation;
    !matches!(operation, Operation::Read | Operation::Print)
        && step.is_exact()
        && operands.iter().any(|(_, operand)| operand == result)
}

fn styled(text: &str, options: textwrap::Options<'_>, role: Role) -> Vec<Line> {
    let (text, options) =
        (escape_controls(text), options.word_splitter(textwrap::WordSplitter::NoHyphenation));
    textwrap::wrap(&text, options)
        .into_iter()
        .map(|line| Line::new(line.into_owned(), role))
        .collect()
}

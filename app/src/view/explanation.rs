//! The path of a number through a run, in words. Nothing here knows any language.

use tpk::{Accuracy, Answer, Cause, Explanation, Row, Site, Step};
use tpk_emulators::{Computation, Decimal, Exact, Operation, OrBug, Value, counted};
use tpk_languages::Source;

use super::text::escape_controls;
use super::word::{brief, signed};
use super::{Line, Role, cell, step};

/// A longer path shows only its ends and the steps that lost most.
const MOST_STEPS: usize = 40;
const FIRST_STEPS: usize = 4;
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
    pub fn row(&self, given: &Decimal, row: &Row, explanation: Option<&Explanation>) -> Vec<Line> {
        let truth = full(&row.reference.value);
        let mut lines =
            self.wrapped(&format!("f({}) is {truth}.", cell::input(&row.input)), Role::Plain);
        lines.extend(explanation.map(|path| self.path(path)).unwrap_or_default());
        lines.extend(self.conclusion(self.row_findings(given, row, explanation)));
        lines
    }

    /// An item of any program.
    pub fn item(&self, explanation: &Explanation) -> Vec<Line> {
        [self.path(explanation), self.conclusion(self.findings(explanation))].concat()
    }

    /// The closing sentences for a row of TPK.
    pub fn row_findings(
        &self,
        given: &Decimal,
        row: &Row,
        explanation: Option<&Explanation>,
    ) -> Vec<String> {
        let mut findings = Vec::new();
        if given.exact() != row.input.exact() {
            let (given, used) = (cell::input(given), cell::input(&row.input));
            findings.push(format!("The input was truncated: {given} became {used}, since the language takes only whole numbers."));
        }
        match (&row.cause, explanation) {
            (Some(cause), None) => findings.push(format!("The row was not run: {cause}.")),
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
                    "The result is off by {error}, and has {}.",
                    counted(correct, "correct digit")
                ));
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
                let shown = match &item.value {
                    Value::Number(number) => number.to_string(),
                    Value::Text(text) => text.clone(),
                };
                let decided = explanation.steps.last().map(|last| {
                    format!(
                        ", chosen after the program had computed {}",
                        full(&last.computation.result)
                    )
                });
                findings.push(format!(
                    "{shown} is a constant of the program{}.",
                    decided.unwrap_or_default()
                ));
            }
            Ok(_) => {}
        }
        let steps = &explanation.steps;
        match explanation.worst().map(|index| (index + 1, &steps[index])) {
            Some((n, worst)) if worst.computation.overflow => {
                findings.push(format!("Step {n}, {}, lost most: it overflowed, since its result is out of the range of the word.", self.name(worst)));
            }
            Some((n, worst)) => {
                let effect = signed(&Exact::from_float(worst.effect).or_bug("an effect is finite"));
                findings.push(format!(
                    "Step {n}, {}, lost most: it moved the result by {effect}.",
                    self.name(worst)
                ));
            }
            // The step that stopped the machine has no result, so it is not on the path.
            None if steps.is_empty() || explanation.item.is_err() => {}
            None if steps.iter().all(Step::is_exact) => {
                findings.push("No step lost anything.".into())
            }
            None => findings.push("No known error of a step reached the result.".into()),
        }
        findings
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
            shown.extend(middle.iter().copied().take(MOST_STEPS / 2).chain(worst));
            shown.sort_unstable();
            shown.dedup();
        }
        let mut lines = vec![Line::default()];
        lines.extend(
            shown
                .iter()
                .flat_map(|&index| self.step(index + 1, &steps[index], Some(index) == worst)),
        );

        let mut notes = Vec::new();
        if !steps.iter().all(Step::is_exact) {
            notes.push("An ulp is one unit in the last place of the stored result.".to_owned());
        }
        if shown.len() < steps.len() {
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

    fn step(&self, number_in_path: usize, step: &Step, is_worst: bool) -> Vec<Line> {
        let computation = &step.computation;

        let (formula, result) = (step::formula(computation, full), full(&computation.result));
        let (action, kept) = match (computation.operation, &step.word) {
            (Operation::Read, Some(word)) => {
                (format!("{formula} becomes the word {word}"), "stored")
            }
            (Operation::Convert, Some(word)) => {
                (format!("the constant {formula} becomes the word {word}"), "stored")
            }
            (Operation::Print, _) => (format!("print {formula}"), "printed"),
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
            format!("{number_in_path:>3}{} {place}{action}", if is_worst { "▶" } else { "." });
        let held = computation.scale.iter().flat_map(|&scale| {
            let word = step::scaled(&computation.result, scale);
            self.hanging(&format!("{INDENT}held as {word}"), Role::Aside)
        });
        if step.is_exact() {
            let is_conversion = matches!(
                computation.operation,
                Operation::Read | Operation::Print | Operation::Convert | Operation::Shift
            );
            let outcome = if is_conversion { String::new() } else { format!(" = {result}") };
            let lines = self.hanging(&format!("{head}{outcome}, exactly"), role);
            return lines.into_iter().chain(held).collect();
        }
        let error = match step.error_in_units() {
            _ if computation.overflow => "OVERFLOW".to_owned(),
            Some(units) if units > Exact::default() => format!("error +{} ulp", brief(&units)),
            Some(units) => format!("error {} ulp", brief(&units)),
            None => "error not known".to_owned(),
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
        Some(self.source.position(step.site.span()?.start).line)
    }

    /// "the multiplication on line 4".
    fn name(&self, step: &Step) -> String {
        let what = match step.computation.operation {
            Operation::Read => return "the conversion of the input".to_owned(),
            Operation::Print => return "the conversion for printing".to_owned(),
            Operation::Convert if matches!(step.site, Site::Constant(_)) => {
                format!("the conversion of the constant {}", step::formula(&step.computation, full))
            }
            Operation::Convert => "the storing".to_owned(),
            Operation::Shift => "the shift".to_owned(),
            Operation::Add => "the addition".to_owned(),
            Operation::Subtract => "the subtraction".to_owned(),
            Operation::Multiply | Operation::AddProduct | Operation::SubtractProduct => {
                "the multiplication".to_owned()
            }
            Operation::Divide => "the division".to_owned(),
            Operation::Power(_) => "the power".to_owned(),
            Operation::Root(_) => "the root".to_owned(),
            Operation::Other(name) => format!("the operation {name}"),
            _ => "the operation".to_owned(),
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

fn full(value: &Exact) -> String {
    Decimal::significant(value, RESULT_DIGITS).to_string()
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

//! One result of the comparison as text, for the table and the screen alike.

use std::fmt;

use num_traits::{Signed, Zero};
use tpk::{Accuracy, Answer, Cause, Reference, Row, Verdict};
use tpk_emulators::{Decimal, Exact, power};
use tpk_languages::About;

use super::word::brief;
use super::{Line, Role, Span};

/// Stands before the first wrong digit.
pub const WRONG: char = '|';
/// Follows a result that differs.
pub const DIFFERS: char = '!';

/// The [`count`] of a result with no error at all.
pub const EXACT: u32 = u32::MAX;

const TOO_LARGE: &str = "TOO LARGE";

/// What a machine gave for one input. As text it has the marks [`WRONG`] and [`DIFFERS`].
#[derive(Clone)]
pub struct AnswerView {
    /// The digits before the first wrong one, or else words.
    pub right: String,
    /// The rest of a number, from its first wrong digit.
    pub wrong: String,
    pub verdict: Verdict,
}

impl AnswerView {
    pub fn new(row: &Row) -> Self {
        let words = |text: &str| (text.to_owned(), String::new());
        let (right, wrong) = match (&row.answer, row.verdict) {
            (Some(Answer::Number(number)), _) => parted(number, row.accuracy()),
            (Some(Answer::TooLarge), _) => words(TOO_LARGE),
            (None, Verdict::NotRun) => words("not run"),
            (None, _) if row.cause == Some(Cause::Overflow) => words("overflow"),
            (None, _) if row.cause == Some(Cause::Underflow) => words("underflow"),
            (None, _) => words("stopped"),
        };
        Self { right, wrong, verdict: row.verdict }
    }

    /// The mark that follows it, if it has one.
    pub fn ending(&self) -> String {
        (self.verdict == Verdict::Differs).then_some(DIFFERS).into_iter().collect()
    }

    /// The answer with `…` for as many of its last digits as do not fit. A power of ten is kept.
    pub fn fitted(&self, width: usize) -> Self {
        let (mut fitted, length) = (self.clone(), self.to_string().chars().count());
        if length <= width {
            return fitted;
        }
        let end = if fitted.wrong.is_empty() { &mut fitted.right } else { &mut fitted.wrong };
        let power = end.rfind('e').filter(|_| end.ends_with(|it: char| it.is_ascii_digit()));
        let ending = format!("…{}", power.map_or(String::new(), |at| end.split_off(at)));
        while fitted.to_string().chars().count() + ending.chars().count() > width
            && fitted.wrong.pop().or_else(|| fitted.right.pop()).is_some()
        {}
        *(if fitted.wrong.is_empty() { &mut fitted.right } else { &mut fitted.wrong }) += &ending;
        fitted
    }

    /// Its text with its marks and roles.
    pub fn line(&self) -> Line {
        let wrong =
            if self.wrong.is_empty() { String::new() } else { format!("{WRONG}{}", self.wrong) };
        let (whole, digits) = match self.verdict {
            Verdict::Agrees => (Role::Plain, Role::WrongDigits),
            Verdict::Differs => (Role::Wrong, Role::Plain),
            Verdict::NotRun => (Role::Aside, Role::Plain),
        };
        let spans =
            vec![Span::plain(&self.right), Span::new(wrong, digits), Span::plain(self.ending())];
        Line { spans, role: whole }
    }
}

impl fmt::Display for AnswerView {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.line().fmt(out)
    }
}

/// The error that a language is allowed in a row.
pub fn allowed(about: &About, row: &Row) -> String {
    Exact::from_float(row.reference.tolerance(about.bound))
        .map_or("any".to_owned(), |it| brief(&it))
}

/// A language's tolerance for a row, and the rule that gives it.
pub fn tolerance(about: &About, row: &Row) -> String {
    let (relative, absolute) = (about.bound.relative, about.bound.absolute);
    let terms = [(relative, " × (√|a| + 5|a|³)"), (absolute, "")];
    let terms: Vec<String> = terms
        .iter()
        .filter(|(size, _)| *size > 0.0)
        .map(|(size, of)| format!("{size:e}{of}"))
        .collect();
    match (&terms[..], relative > 0.0) {
        ([], _) => format!("{} has no tolerance, as it computes in whole numbers.", about.name),
        (_, false) => format!("The tolerance of {} is {}.", about.name, allowed(about, row)),
        _ => format!(
            "The tolerance of {} is {}, which is {} for a = {}.",
            about.name,
            terms.join(" + "),
            allowed(about, row),
            input(&row.input)
        ),
    }
}

/// A row in a sentence: the true value, and how the language did.
pub fn finding(about: &About, row: &Row) -> Line {
    let (name, allowed) = (about.name, allowed(about, row));
    let finding = match (&row.cause, &row.answer, row.accuracy().map(count)) {
        (Some(cause @ Cause::BeyondBound), ..) => format!("{cause} of {allowed}"),
        (Some(cause), ..) => cause.to_string(),
        (None, Some(Answer::TooLarge), _) => "rightly too large".to_owned(),
        (None, _, Some(EXACT)) => "exact".to_owned(),
        (None, ..) if row.reference.value.is_zero() => {
            format!("not zero, but within its tolerance of {allowed}")
        }
        (None, _, digits) => format!("{} digits right, tolerance {allowed}", digits.unwrap_or(0)),
    };
    let truth = Decimal::significant(&row.reference.value, 12);
    let role = if row.verdict == Verdict::Agrees { Role::Right } else { Role::Wrong };
    let lead = format!("f({}) = {truth}. {name}: ", input(&row.input));
    Line::of([Span::plain(lead), Span::new(finding, role)])
}

/// The true result to `digits` significant digits, or one fewer below 0.1, where it is widest.
pub fn truth(reference: &Reference, digits: u32) -> String {
    let is_small = reference.value.abs() < power(10, -1);
    match reference.too_large {
        true => TOO_LARGE.to_owned(),
        false => Decimal::significant(&reference.value, digits - u32::from(is_small)).to_string(),
    }
}

/// An input, shortened if it is very long.
pub fn input(value: &Decimal) -> String {
    const LONGEST: usize = 16;
    let text = value.to_string();
    if text.len() <= LONGEST {
        text
    } else {
        format!("≈{}", Decimal::significant(&value.exact(), 9))
    }
}

/// The correct digits of a result, as a number to sort by.
pub fn count(accuracy: Accuracy) -> u32 {
    match accuracy {
        Accuracy::Exact => EXACT,
        Accuracy::Digits { correct, .. } => correct,
    }
}

/// A [`count`] in words.
pub fn digits(count: Option<u32>) -> String {
    match count {
        Some(EXACT) => "exact".to_owned(),
        Some(correct) => correct.to_string(),
        None => "-".to_owned(),
    }
}

/// A number cut before its first wrong digit.
pub(super) fn parted(number: &Decimal, accuracy: Option<Accuracy>) -> (String, String) {
    let mut text = number.to_string();
    let Some(Accuracy::Digits { first_wrong: Some(place), .. }) = accuracy else {
        return (text, String::new());
    };
    // A tiny number that stands for zero has no right digit, and two show what it is.
    if matches!(accuracy, Some(Accuracy::Digits { correct: 0, .. })) && text.contains("e-") {
        return (String::new(), Decimal::significant(&number.exact(), 2).to_string());
    }
    // Count back from the last digit shown, which is worth this power of ten.
    let (mantissa, last_place) = match text.split_once('e') {
        Some((mantissa, _)) => (mantissa, number.exponent()),
        None => (text.as_str(), number.exponent().min(0)),
    };
    let digits = mantissa.match_indices(|character: char| character.is_ascii_digit());
    let first_wrong = digits.rev().nth((place - last_place).unsigned_abs() as usize);
    let wrong = text.split_off(first_wrong.map_or(text.len(), |(at, _)| at));
    (text, wrong)
}

//! The total error of a number, divided among the lines of its program.

use std::collections::BTreeMap;

use tpk::{Explanation, Share, Site};
use tpk_emulators::{Exact, Operation, OrBug};
use tpk_languages::Source;

use super::explanation::full;
use super::word::brief;

/// No more sentences than this tell of the shares.
const MOST_SENTENCES: usize = 6;

/// What a share is owed to. One line may have all of these.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Cause {
    Input,
    /// The conversion of this constant, or of several that have one place.
    Constant(Option<String>),
    /// Arithmetic, with the shifts and stores that round its results.
    Arithmetic,
    Printing,
}

pub(crate) fn line(source: &Source, site: Site) -> Option<usize> {
    Some(source.position(site.span()?.start).line)
}

/// The error of each line, in order. Last, with no line, is what was done outside any statement.
pub(crate) fn by_line(explanation: &Explanation, source: &Source) -> Vec<(Option<usize>, f64)> {
    let mut lines: BTreeMap<usize, f64> = BTreeMap::new();
    for share in explanation.shares.iter().filter(|share| share.error != 0.0) {
        *lines.entry(line(source, share.site).unwrap_or(usize::MAX)).or_default() += share.error;
    }
    lines.into_iter().map(|(line, error)| ((line < usize::MAX).then_some(line), error)).collect()
}

/// A sentence for each of the greatest shares, such as "The 1000 additions on line 3 lost 2.6e-4."
pub(super) fn sentences(explanation: &Explanation, source: &Source) -> Vec<String> {
    let mut groups: BTreeMap<_, Vec<&Share>> = BTreeMap::new();
    for share in &explanation.shares {
        groups
            .entry((line(source, share.site), cause(share, explanation)))
            .or_default()
            .push(share);
    }
    let phrase = |((line, cause), shares): (_, Vec<&Share>)| {
        (subject(cause, line, &shares), shares.iter().map(|share| share.error).sum::<f64>())
    };
    let mut parts: Vec<(String, f64)> =
        groups.into_iter().map(phrase).filter(|&(_, error)| error != 0.0).collect();
    parts.sort_by_cached_key(|(_, error)| u64::MAX - error.abs().to_bits());
    if parts.len() > MOST_SENTENCES {
        let rest = parts.split_off(MOST_SENTENCES - 1);
        parts.push(("all the rest".to_owned(), rest.iter().map(|(_, error)| error).sum()));
    }
    let sentence = |(subject, error): (String, f64)| {
        let size = brief(&Exact::from_float(error.abs()).or_bug("a share is finite"));
        let (first, rest) = subject.split_at(1);
        format!(
            "{}{rest} {} {size}.",
            first.to_uppercase(),
            if error < 0.0 { "lost" } else { "added" }
        )
    };
    parts.into_iter().map(sentence).collect()
}

fn cause(share: &Share, explanation: &Explanation) -> Cause {
    match (share.site, share.operation) {
        (Site::Constant(_), _) => {
            let step =
                explanation.steps.iter().find(|step| step.site == share.site && share.count == 1);
            Cause::Constant(step.and_then(|step| step.exact.as_ref()).map(full))
        }
        (_, Operation::Read) => Cause::Input,
        (_, Operation::Print) => Cause::Printing,
        _ => Cause::Arithmetic,
    }
}

fn subject(cause: Cause, line: Option<usize>, shares: &[&Share]) -> String {
    let place = line.map_or(String::new(), |line| format!(" on line {line}"));
    let count: u64 = shares.iter().map(|share| share.count).sum();
    match cause {
        Cause::Input if count == 1 => "converting the input".to_owned(),
        Cause::Input => format!("converting {count} inputs{place}"),
        Cause::Constant(None) if count > 1 => format!("converting the constants{place}"),
        Cause::Constant(None) => format!("converting the constant{place}"),
        Cause::Constant(Some(text)) => format!("converting the constant {text}{place}"),
        Cause::Printing => "printing".to_owned(),
        Cause::Arithmetic if line.is_none() => {
            format!("the {} before the first statement", operations(shares))
        }
        Cause::Arithmetic => format!("the {}{place}", operations(shares)),
    }
}

/// "root and 2 additions". Shifts and stores are named only where there is nothing else.
fn operations(shares: &[&Share]) -> String {
    let is_rounding = |share: &&&Share| {
        matches!(
            share.operation,
            Operation::Convert | Operation::Shift | Operation::Negate | Operation::Absolute
        )
    };
    let has_arithmetic = !shares.iter().all(|share| is_rounding(&share));
    let mut counts: Vec<(String, u64)> = Vec::new();
    for share in shares.iter().filter(|share| !has_arithmetic || !is_rounding(share)) {
        let name = noun(share.operation);
        match counts.iter_mut().find(|(known, _)| *known == name) {
            Some((_, count)) => *count += share.count,
            None => counts.push((name, share.count)),
        }
    }
    let mut names: Vec<String> = counts
        .into_iter()
        .map(|(name, count)| if count == 1 { name } else { format!("{count} {name}s") })
        .collect();
    let last = names.pop().or_bug("a line has some operation");
    if names.is_empty() { last } else { format!("{} and {last}", names.join(", ")) }
}

/// What one such operation is called.
pub(super) fn noun(operation: Operation) -> String {
    let noun = match operation {
        Operation::Convert => "conversion",
        Operation::Shift => "shift",
        Operation::Add => "addition",
        Operation::Subtract => "subtraction",
        Operation::Multiply | Operation::AddProduct | Operation::SubtractProduct => {
            "multiplication"
        }
        Operation::Divide => "division",
        Operation::Power(_) => "power",
        Operation::Root(_) => "root",
        Operation::Negate | Operation::Absolute => "sign change",
        Operation::Other(name) => return format!("`{name}` operation"),
        _ => "operation",
    };
    noun.to_owned()
}

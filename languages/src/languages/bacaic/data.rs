//! The data: cases, each of which changes some values and has the program run once more.

use std::collections::BTreeMap;

use tpk_emulators::Decimal;
use tpk_emulators::ibm701::{FLOAT_FORMAT, pack};
use tpk_emulators::words::FloatError;

use super::check::Names;
use super::parse;
use super::syntax::{Node, Rule, matched};
use super::tree::Name;
use crate::backends::ibm701::library::Datum;
use crate::toolkit::data::{Expansion, Given, Supplied, named};
use crate::toolkit::mistakes::{OrNote, are_enough};
use crate::toolkit::text::Piece;
use crate::toolkit::wording::how_many;
use crate::{Diagnostic, Input, InputError, Sheet, Wanted};

/// A case as it is written.
pub(super) type Written = Vec<(Name, Given)>;

/// A case as it is read. The value of an expression is one that was calculated by hand.
pub(super) type Case = Vec<(Name, Datum)>;

pub(super) fn parse(text: Piece<'_>, names: &Names) -> Result<Vec<Written>, Vec<Diagnostic>> {
    let (mut cases, mut mistakes) = (Vec::<Written>::new(), Vec::new());
    for line in text.lines() {
        if are_enough(&mistakes) {
            break;
        }
        let parts = matched(Rule::data, line).or_note(&mut mistakes);
        for part in parts.iter().flat_map(Node::children).filter(|part| part.rule() != Rule::EOI) {
            if part.rule() == Rule::case || cases.is_empty() {
                cases.push(Vec::new());
            }
            if let (Rule::entry, Some(case)) = (part.rule(), cases.last_mut()) {
                case.extend(entry(&part, names).or_note(&mut mistakes));
            }
        }
    }
    if mistakes.is_empty() { Ok(cases) } else { Err(mistakes) }
}

fn entry(node: &Node<'_>, names: &Names) -> Result<(Name, Given), Diagnostic> {
    let (reference, given) =
        (parse::reference(&node.child(Rule::name)?)?, node.child(Rule::given)?);
    if matches!(reference.name, Name::Expression(_)) && !names.all.contains(&reference.name) {
        let message = format!("the program computes no {}", reference.name);
        return Err(Diagnostic::error(reference.span, message));
    }
    Ok((reference.name, value(&given)?))
}

/// An entry has one number, so a comma within it parts nothing.
fn value(given: &Node<'_>) -> Result<Given, Diagnostic> {
    if !given.text().contains(',') {
        return Given::read(given.text(), given.span(), given.limits());
    }
    let sheet = Sheet::read(given.text(), Wanted { count: Some(1), column: None }, given.limits());
    match sheet.as_ref().map(|sheet| &sheet.numbers[..]) {
        Ok([number]) => Ok(Given::Number(number.clone())),
        _ => Err(given
            .blame("is not plainly one number")
            .hint("write a point for a fraction, and no comma for thousands")),
    }
}

pub(super) fn takes_input(case: &Written) -> bool {
    case.iter().any(|(_, given)| given.is_input())
}

/// The cases of a run. `own` is what follows `%data`.
pub(super) fn load(
    own: Option<&[Written]>,
    names: &Names,
    input: &Input,
) -> Result<Vec<Case>, InputError> {
    if let Some(supplied) = named(input, |text| parse(text, names))? {
        // The program's own numbers still count, as if they stood at the head of the first case.
        let own =
            own.into_iter().flatten().take(1).flatten().filter(|(_, given)| !given.is_input());
        let mut cases = supplied;
        if let Some(first) = cases.first_mut() {
            first.splice(0..0, own.cloned());
        }
        return by_name(&cases, &[], input);
    }
    let values = input.numbers()?;
    own.map_or_else(|| in_order(names, &values), |own| by_name(own, &values, input))
}

/// A case with `<input>` stands for as many as there are values. Its other entries go in the first.
fn by_name(
    written: &[Written],
    values: &[Decimal],
    input: &Input,
) -> Result<Vec<Case>, InputError> {
    let (mut cases, mut expansion) = (Vec::new(), Expansion::new(values, &input.limits));
    for case in written {
        let (repeated, once): (Vec<_>, Vec<_>) =
            case.iter().partition(|(_, given)| matches!(given, Given::Values));
        let mut first = Vec::new();
        for (name, given) in once {
            first.extend(expansion.numbers([given])?.into_iter().map(|number| (*name, number)));
        }
        // The names that are repeated share one copy of the values.
        let later = expansion.numbers(repeated.first().map(|(_, given)| given))?;
        let repeated: Vec<Name> = repeated.into_iter().map(|(name, _)| *name).collect();

        cases.extend(series(first, &repeated, later)?);
    }
    Ok(cases)
}

/// Bare numbers: the constants first, and then for each case the variables that nothing sets.
fn in_order(names: &Names, values: &[Decimal]) -> Result<Vec<Case>, InputError> {
    let (constants, variables): (Vec<Name>, Vec<Name>) =
        names.inputs.keys().partition(|name| matches!(name, Name::Constant(_)));
    if values.len() < names.inputs.len() {
        return Err(too_few(names.inputs.keys(), values.len()));
    }
    let mut numbers = Supplied::all(values);
    let first = constants.into_iter().zip(numbers.by_ref()).collect();
    series(first, &variables, numbers.collect())
}

/// Cases that share out `numbers` among `names`. The first also has the entries `first`.
fn series<'a>(
    mut first: Vec<(Name, Supplied<'a>)>,
    names: &[Name],
    numbers: Vec<Supplied<'a>>,
) -> Result<Vec<Case>, InputError> {
    if names.is_empty() && !numbers.is_empty() {
        let message = "no variable is free to take a bare number; give cases, like `Case 1. X = 2`";
        return Err(InputError::new(message));
    }
    if names.is_empty() {
        return Ok(vec![converted(first)?]);
    }
    if numbers.is_empty() || !numbers.len().is_multiple_of(names.len()) {
        return Err(too_few(names, numbers.len() % names.len()));
    }
    let case = |numbers: &[Supplied<'a>]| {
        converted(first.drain(..).chain(names.iter().copied().zip(numbers.iter().copied())))
    };
    numbers.chunks(names.len()).map(case).collect()
}

fn too_few<'a>(names: impl IntoIterator<Item = &'a Name>, given: usize) -> InputError {
    let names: Vec<String> = names.into_iter().map(Name::to_string).collect();
    InputError::new(format!("a case needs {}, but {} for it", names.join(", "), how_many(given)))
}

fn converted<'a>(
    entries: impl IntoIterator<Item = (Name, Supplied<'a>)>,
) -> Result<Case, InputError> {
    let convert = |number: &Decimal| {
        FLOAT_FORMAT.convert(&number.exact()).map(pack).map_err(|error| match error {
            FloatError::Underflow => {
                "is too small: floating point ends at about 1.5e-39".to_owned()
            }
            _ => "is too large: floating point ends at about 1.7e38".to_owned(),
        })
    };
    entries.into_iter().map(|(name, number)| Ok((name, number.convert(convert)?))).collect()
}

/// A warning for each name that the program uses and that nothing gives a value.
pub(super) fn never_given(cases: &[Written], names: &Names) -> Vec<Diagnostic> {
    let mut lacking: BTreeMap<_, _> = names.inputs.clone();
    for (name, _) in cases.iter().flatten() {
        lacking.remove(name);
    }
    let warn =
        |(name, span)| Diagnostic::warning(span, format!("no case gives {name}, so it is zero"));
    lacking.into_iter().map(warn).collect()
}

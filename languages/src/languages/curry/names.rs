//! Telling variables, located names and arrays apart, since nothing declares them.

use std::collections::{HashMap, HashSet};

use super::tree::{Instance, Kind, REGISTERS};
use crate::api::diagnostic::quoted;
use crate::families::algebra::{Atom, Data, Formula, Names, Sign};
use crate::toolkit::formula::Shape;
use crate::{Diagnostic, Span};

/// What each name of a program is.
pub(super) struct Sorted {
    pub(super) names: Names,
    /// For each group that is a locator, the array in which it counts, if any.
    pub(super) bases: Vec<Option<String>>,
}

/// Takes the name of the array out of each locator, and leaves the distance from its start.
pub(super) fn sort(
    instances: &mut [Instance],
    data: &Data,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<Sorted, Diagnostic> {
    let targets = |is_wanted: fn(Kind) -> bool| -> HashSet<String> {
        let actions = instances.iter().map(|it| &it.action).filter(|it| is_wanted(it.kind));
        actions.filter_map(|action| action.target().map(str::to_owned)).collect()
    };
    let (set, located) = (targets(|_| true), targets(|kind| kind == Kind::Locate));
    let given: HashMap<&str, bool> = data.given().collect();
    let plain = instances.iter().filter(|instance| instance.action.kind != Kind::Locate);
    let numbers: HashSet<String> =
        plain.flat_map(|it| it.action.read()).flat_map(names_in).map(|(name, _)| name).collect();

    let (mut names, mut bases) = (Names::default(), vec![None; instances.len()]);
    for (Instance { action, .. }, array) in instances.iter_mut().zip(&mut bases) {
        if action.kind != Kind::Locate {
            continue;
        }
        let has_one_value = |name: &str| given.get(name) == Some(&true);
        let can_be_array = |name: &str| {
            let is_number = has_one_value(name) && numbers.contains(name);
            !set.contains(name) && !REGISTERS.contains(&name) && !is_number
        };
        let terms = addends(&action.first).into_iter();
        let terms = terms.filter_map(|term| Some((term.as_name()?.to_owned(), term.span)));
        let base = terms
            .filter(|(name, _)| can_be_array(name))
            .min_by_key(|(name, _)| has_one_value(name));
        let Some((base, span)) = base else {
            let message = "this names no array, so its value is the very address of a cell";
            let hint = "an array is a name that the program gives no value, as `a` in `L(a + i)`";
            diagnostics.push(Diagnostic::warning(action.first.span, message).hint(hint));
            continue;
        };
        let zero = Formula::atom(Atom::Number(0.into()), span);
        action.first = without(&action.first, span)?.unwrap_or(zero);
        names.arrays.entry(base.clone()).or_insert(span);
        *array = Some(base);
    }

    let formulas = instances.iter().flat_map(|it| [&it.action.first, &it.action.second]);
    for (name, span) in formulas.flat_map(names_in) {
        if names.arrays.contains_key(&name) {
            let message = format!("{} is the start of an array, and no number", quoted(&name));
            let hint = format!("reach a cell of it with `{{x = L({name} + i)}}`, and write `x`");
            diagnostics.push(Diagnostic::error(span, message).hint(hint));
        } else if !located.contains(&name) && !REGISTERS.contains(&name.as_str()) {
            names.variables.entry(name).or_insert(span);
        }
    }
    let is_unset = |name: &str| !set.contains(name) && !given.contains_key(name);
    diagnostics.extend(names.unset(is_unset));
    Ok(Sorted { names, bases })
}

fn names_in(formula: &Formula) -> Vec<(String, Span)> {
    let named = |part: &Formula| Some((part.as_name()?.to_owned(), part.span));
    formula.parts().into_iter().filter_map(named).collect()
}

/// The terms that a sum adds.
fn addends(formula: &Formula) -> Vec<&Formula> {
    match &formula.shape {
        Shape::Binary(Sign::Add, left, right) => [addends(left), addends(right)].concat(),
        Shape::Binary(Sign::Subtract, left, _) => addends(left),
        _ => vec![formula],
    }
}

/// A sum less its addend at `span`, or `None` if that was all of it.
fn without(formula: &Formula, span: Span) -> Result<Option<Formula>, Diagnostic> {
    let holds = |part: &Formula| addends(part).iter().any(|term| term.span == span);
    let Shape::Binary(sign, left, right) = &formula.shape else { return Ok(None) };
    let (left, right) = match holds(left) {
        true => (without(left, span)?, Some((**right).clone())),
        false => (Some((**left).clone()), without(right, span)?),
    };
    match (left, right) {
        (Some(left), Some(right)) => Formula::binary(*sign, left, right).map(Some),
        (None, Some(right)) if *sign == Sign::Subtract => {
            Formula::apply(Sign::Negate, vec![right], formula.span).map(Some)
        }
        (left, right) => Ok(left.or(right)),
    }
}

//! Variables that are used before they have a value.
//!
//! One that nothing sets is refused. One that is set too late is left to the run, with a warning if
//! no jump comes before it.

use std::collections::{HashMap, HashSet};

use super::advice;
use super::tree::{Base, Index, Kind, Letter, Statement, Sum, Variable};
use crate::{Diagnostic, Severity};

/// A letter, and whether it has a subscript. `a` and `a|¹` have nothing to do with each other.
type Family = (Letter, bool);

/// Adds the mistakes in `statements`, whose source is `plain`, to `diagnostics`.
pub(super) fn check(statements: &[Statement], plain: &str, diagnostics: &mut Vec<Diagnostic>) {
    let first_values = first_values(statements);
    let first_jump = statements.iter().position(|s| matches!(s.kind, Kind::Jump(..)));
    let mut reported = HashSet::new();
    for (place, statement) in statements.iter().enumerate() {
        let in_line = first_jump.is_none_or(|jump| place <= jump);
        let mut look_alikes: Vec<Diagnostic> = Vec::new();
        for variable in reads(statement) {
            look_alikes.extend(advice::look_alike(plain, variable.span.start));
            let Variable { letter, subscript, span } = variable;
            let within =
                |doubt: &&mut Diagnostic| (doubt.span.start..doubt.span.end).contains(&span.start);
            let name =
                if subscript.is_some() { format!("{letter}|…") } else { letter.to_string() };
            match (first_values.get(&family(&variable)), look_alikes.last_mut().filter(within)) {
                (None, Some(doubt)) => doubt.severity = Severity::Error,
                (None, None) if reported.insert(family(&variable)) => {
                    let mistake =
                        Diagnostic::error(span, format!("`{name}` is never given a value"));
                    diagnostics.push(mistake.hint(advice(&variable, statement)));
                }
                (Some(&from), None)
                    if in_line && from > place && reported.insert(family(&variable)) =>
                {
                    let message = format!("`{name}` is used before it is given a value");
                    diagnostics.push(Diagnostic::warning(span, message));
                }
                _ => {}
            }
        }
        diagnostics.extend(look_alikes);
    }
}

/// For each family, the place of the first statement that can find it set.
fn first_values(statements: &[Statement]) -> HashMap<Family, usize> {
    let mut places = HashMap::new();
    for (place, statement) in statements.iter().enumerate() {
        match &statement.kind {
            Kind::Equation(target, _) => _ = places.entry(family(target)).or_insert(place + 1),
            Kind::Table(letter, _) => _ = places.insert((*letter, true), 0),
            _ => {}
        }
    }
    places
}

fn advice(variable: &Variable, statement: &Statement) -> String {
    let letter = variable.letter;
    let is_implied = variable.span == statement.span;
    match (&statement.kind, variable.subscript) {
        (Kind::Derivative(..), _) if is_implied => {
            "D equations need a starting value for `t`, and a step `h`".into()
        }
        (_, None) => format!("set it first, as in `{letter} = 1,`"),
        (_, Some(_)) => format!("set it first, as in `{letter}|1 = 2,` or `{letter}|N = 2, 4, 6,`"),
    }
}

fn family(variable: &Variable) -> Family {
    (variable.letter, variable.subscript.is_some())
}

/// The variables whose values a statement needs.
fn reads(statement: &Statement) -> Vec<Variable> {
    let mut variables = Vec::new();
    let mut target = None;
    match &statement.kind {
        Kind::Equation(variable, sum) => {
            gather(sum, &mut variables);
            target = Some(variable);
        }
        Kind::Derivative(variable, sum) => {
            variables.push(*variable);
            gather(sum, &mut variables);
            variables.extend(
                [Letter::TIME, Letter::STEP].map(|name| Variable::plain(name, statement.span)),
            );
        }
        Kind::Print(list) => variables.extend(list),
        Kind::Jump(_, Index::Letter(letter)) => {
            variables.push(Variable::plain(*letter, statement.span))
        }
        Kind::Jump(..) | Kind::Assign(..) | Kind::Table(..) | Kind::Stop => {}
    }
    let indices = variables.iter().chain(target).filter_map(|variable| match variable.subscript {
        Some(Index::Letter(letter)) => Some(Variable::plain(letter, variable.span)),
        _ => None,
    });
    let indices: Vec<Variable> = indices.collect();
    [variables, indices].concat()
}

fn gather(sum: &Sum, variables: &mut Vec<Variable>) {
    for factor in sum.iter().flat_map(|term| &term.factors) {
        match &factor.base {
            Base::Variable(variable) => variables.push(*variable),
            Base::Bracket(_, inner) => gather(inner, variables),
            Base::Constant(_) => {}
        }
    }
}

//! Whether the expressions of a program fit together.

use std::collections::{BTreeMap, BTreeSet};

use super::parse::CONSTANTS;
use super::tree::{Action, Expression, Name, Reference, Target};
use crate::{Diagnostic, Span};

/// What a program names.
#[derive(Default)]
pub(super) struct Names {
    /// Each constant, variable, and expression that has a value.
    pub(super) all: BTreeSet<Name>,
    /// Those that only the data can give a value, with where each is first used.
    pub(super) inputs: BTreeMap<Name, Span>,
}

impl Names {
    /// Whether a case would have anything to give.
    pub(super) fn takes_data(&self) -> bool {
        self.all.iter().any(|name| !matches!(name, Name::Expression(_)))
    }
}

pub(super) fn check(expressions: &[Expression], mistakes: &mut Vec<Diagnostic>) -> Names {
    if expressions.is_empty() {
        let mistake = Diagnostic::error(Span::default(), "there are no expressions");
        mistakes.push(mistake.hint("the shortest program is `1. TAB X`"));
    }
    for (before, after) in expressions.iter().zip(expressions.iter().skip(1)) {
        if after.number <= before.number {
            let message = format!("expression {} comes after {}", after.number, before.number);
            mistakes.push(Diagnostic::error(after.span, message).hint("the numbers must rise"));
        }
    }
    let has_value: BTreeMap<u16, bool> = expressions
        .iter()
        .map(|it| (it.number, matches!(it.action, Action::Compute(..))))
        .collect();
    let absent = |number, span| Diagnostic::error(span, format!("there is no expression {number}"));
    let misuse = |&Reference { name, span }: &Reference| match name {
        Name::Expression(number) => match has_value.get(&number) {
            None => Some(absent(number, span).hint(CONSTANTS)),
            Some(false) => {
                Some(Diagnostic::error(span, format!("{name} has no value")).hint(CONSTANTS))
            }
            Some(true) => None,
        },
        _ => None,
    };

    let (mut names, mut set) = (Names::default(), BTreeSet::new());
    for expression in expressions {
        for reference in expression.action.references() {
            mistakes.extend(misuse(reference));
            names.inputs.entry(reference.name).or_insert(reference.span);
        }
        match &expression.action {
            Action::Compute(_, result) => {
                set.extend(
                    result.iter().map(|it| it.name).chain([Name::Expression(expression.number)]),
                );
                mistakes.extend(result.as_ref().and_then(|result| {
                    match result.name {
                        Name::Constant(_) => Some(
                            Diagnostic::error(result.span, "a constant cannot be stored in")
                                .hint("`*` stores a value; a product is written `A . B`"),
                        ),
                        _ => misuse(result),
                    }
                }));
            }
            Action::When(.., Target { number, span })
            | Action::Transfer(Target { number, span }) => {
                mistakes.extend((!has_value.contains_key(number)).then(|| absent(*number, *span)));
            }
            Action::Tabulate(_) => {}
        }
    }
    names.all = names.inputs.keys().chain(&set).copied().collect();
    names.inputs.retain(|name, _| !set.contains(name));
    names
}

//! The expressions that no run can come to, and those whose values are used too soon.

use super::parse::CONSTANTS;
use super::tree::{Action, Expression, Name, Reference};
use crate::Diagnostic;
use crate::toolkit::reach::{Passage, unreached};

pub(super) fn notes(expressions: &[Expression]) -> Vec<Diagnostic> {
    let passage = |Expression { number, action, span }: &Expression| {
        let passage = Passage::new(*span, [usize::from(*number)]);
        match action {
            Action::When(.., target) => passage.to([target.number.into()]),
            Action::Transfer(target) => passage.to([target.number.into()]).ends(true),
            _ => passage,
        }
    };
    let passages: Vec<_> = expressions.iter().map(passage).collect();
    [unreached("expression", &passages), early_uses(expressions)].concat()
}

/// A numeral that names an expression which cannot have been computed yet was surely meant as a number.
fn early_uses(expressions: &[Expression]) -> Vec<Diagnostic> {
    let (mut notes, mut earliest_return) = (Vec::new(), u16::MAX);
    for expression in expressions.iter().rev() {
        if let Action::When(.., target) | Action::Transfer(target) = &expression.action {
            earliest_return = earliest_return.min(target.number);
        }
        for &Reference { name, span } in expression.action.references() {
            let Name::Expression(number) = name else { continue };
            if number >= expression.number && earliest_return > expression.number {
                let which = if number == expression.number {
                    "this expression itself".into()
                } else {
                    format!("the later {name}")
                };
                notes.push(
                    Diagnostic::note(span, format!("{number} is {which}, and no number"))
                        .hint(CONSTANTS),
                );
            }
        }
    }
    notes
}

//! Warnings of code that is right by the rules, and seldom what was meant.

use std::collections::BTreeSet;

use super::compile::Flags;
use super::tree::{Condition, Index, Kind, Routine, Scale, Text, Transfer};
use crate::Diagnostic;

pub(super) fn advise(text: &Text) -> Vec<Diagnostic> {
    let scale = text.usual_scale();
    let mut warnings = Vec::new();
    for routine in &text.routines {
        if scale == Scale::Whole {
            upper_halves(routine, &mut warnings);
        }
        warnings.extend(super::reach::notes(routine));
        leftovers(routine, &mut warnings);
        lost_index(routine, &mut warnings);
        unrepeated_loops(routine, &mut warnings);
    }
    warnings
}

/// The product of two whole numbers is in the lower half, but what follows it works on the upper.
fn upper_halves(routine: &Routine, warnings: &mut Vec<Diagnostic>) {
    let mut flags = Flags::FRESH;
    for (position, statement) in routine.statements.iter().enumerate() {
        let next = routine.statements.get(position + 1).map(|next| &next.kind);
        let doubt = match &statement.kind {
            Kind::Store(variable) if flags.upper && !matches!(next, Some(Kind::Store(_))) => {
                Some((
                    format!("`{variable}` gets the upper half of the product"),
                    "a whole number is in the lower half: `→y →x` puts that in `x`",
                ))
            }
            Kind::Term(_, variable) if flags.upper && !flags.fresh => Some((
                format!("after a product, `{variable}` goes into the upper half"),
                "for whole numbers put the products last, as in `+c +ab`",
            )),
            _ => None,
        };
        warnings.extend(
            doubt.map(|(message, hint)| Diagnostic::warning(statement.span, message).hint(hint)),
        );
        flags = flags.after(&statement.kind);
    }
}

/// A product never clears the accumulator, and nor does a test.
fn leftovers(routine: &Routine, warnings: &mut Vec<Diagnostic>) {
    let tests = routine.statements.iter().filter_map(|statement| match &statement.kind {
        Kind::Jump(Condition::Accumulator, name) => Some(name.character),
        _ => None,
    });
    let tested: BTreeSet<_> = tests.collect();
    let mut left_over = false;
    for statement in &routine.statements {
        left_over = match &statement.kind {
            Kind::Jump(Condition::Accumulator, _) => true,
            Kind::Entry(name) => left_over || tested.contains(&name.character),
            Kind::Product(..) if left_over => {
                let message = "this product is added to what `TESTA` left in the accumulator";
                let hint = "to start from zero, first store the accumulator in a spare variable";
                warnings.push(Diagnostic::warning(statement.span, message).hint(hint));
                false
            }
            Kind::Term(..) | Kind::Store(_) | Kind::Call(..) | Kind::Close => false,
            Kind::Jump(Condition::Always, _) => false,
            _ => left_over,
        };
    }
}

/// Every call destroys the index `r`.
fn lost_index(routine: &Routine, warnings: &mut Vec<Diagnostic>) {
    let mut r_is_lost = false;
    for statement in &routine.statements {
        let is_r = |index: Option<Index>| index == Some(Index::R);
        let uses_r = match statement.kind {
            Kind::Term(_, variable) | Kind::Store(variable) => is_r(variable.index),
            Kind::Product(_, [first, second]) => is_r(first.index) || is_r(second.index),
            Kind::Transfer(Transfer::FromIndex | Transfer::Decrease, index, _)
            | Kind::Repeat(index) => index == Index::R,
            _ => false,
        };
        if uses_r && std::mem::take(&mut r_is_lost) {
            let message = "`r` is used after `SUBROUTINE`, which destroys it";
            warnings.push(Diagnostic::warning(statement.span, message).hint("use k, l, n, o or q"));
        }
        match statement.kind {
            Kind::Call(..) => r_is_lost = true,
            Kind::Loop(_, Index::R)
            | Kind::Transfer(Transfer::ToIndex, Index::R, _)
            | Kind::Jump(Condition::Always, _)
            | Kind::Close => r_is_lost = false,
            _ => {}
        }
    }
}

fn unrepeated_loops(routine: &Routine, warnings: &mut Vec<Diagnostic>) {
    let mut repeated = [false; 8];
    for statement in routine.statements.iter().rev() {
        match statement.kind {
            Kind::Repeat(index) => repeated[index.b_line()] = true,
            Kind::Loop(_, index) if !std::mem::take(&mut repeated[index.b_line()]) => {
                let message = format!("no `REPEAT {index}` closes this loop");
                warnings.push(Diagnostic::warning(statement.span, message));
            }
            _ => {}
        }
    }
}

//! The rules that concern more than one statement.

use std::collections::HashSet;

use super::tree::{GREATEST_LABEL, Index, Kind, Letter, Statement, Text, Variable};
use super::unset;
use crate::Diagnostic;

/// The system gives the numbers from 101 to this to equations that have none.
pub(super) const GREATEST_NUMBER: usize = 2 * GREATEST_LABEL;

/// Adds every mistake in `text`, whose source is `plain`, to `diagnostics`.
pub(super) fn check(text: &Text, plain: &str, diagnostics: &mut Vec<Diagnostic>) {
    let labels = check_numbers(&text.statements, diagnostics);
    check_tables(&text.statements, diagnostics);
    check_derivatives(&text.statements, diagnostics);
    // What seems to be missing may lie in a statement that could not be read.
    if text.whole {
        check_stop(&text.statements, diagnostics);
        check_jumps(&text.statements, &labels, diagnostics);
        unset::check(&text.statements, plain, diagnostics);
    }
}

/// Gives the labels that are in use.
fn check_numbers(statements: &[Statement], diagnostics: &mut Vec<Diagnostic>) -> HashSet<usize> {
    let mut labels = HashSet::new();
    for statement in statements {
        let Some((label, span)) = statement.label else { continue };
        if !labels.insert(label) {
            let message = format!("an earlier equation already has the number {label}");
            diagnostics.push(Diagnostic::error(span, message));
        }
        if matches!(statement.kind, Kind::Jump(..) | Kind::Assign(..) | Kind::Table(..)) {
            let message = "only an equation, a PRINT or STOP may have a number";
            let hint = "number the equation before or after it";
            diagnostics.push(Diagnostic::error(span, message).hint(hint));
        }
    }
    let is_equation = |kind: &Kind| matches!(kind, Kind::Equation(..) | Kind::Derivative(..));
    let mut unnumbered = statements.iter().filter(|s| s.label.is_none() && is_equation(&s.kind));
    let most = GREATEST_NUMBER - GREATEST_LABEL;
    if let Some(excess) = unnumbered.nth(most) {
        let message =
            format!("at most {most} equations may be without a number, and this is one more");
        let hint = "give some of them numbers, or set values with a table such as `a|N = 2, 4, 6,`";
        diagnostics.push(Diagnostic::error(excess.span, message).hint(hint));
    }
    labels
}

fn check_tables(statements: &[Statement], diagnostics: &mut Vec<Diagnostic>) {
    let (mut letters, mut has_input) = (HashSet::new(), false);
    for statement in statements {
        let Kind::Table(letter, table) = &statement.kind else { continue };
        if !letters.insert(letter) {
            let message = format!("`{letter}` already has a table");
            let hint = "tables are filled once, as the tape is read";
            diagnostics.push(Diagnostic::error(statement.span, message).hint(hint));
        } else if table.input && has_input {
            diagnostics
                .push(Diagnostic::error(statement.span, "only one table may take `<input>`"));
        }
        has_input |= table.input;
    }
}

fn check_derivatives(statements: &[Statement], diagnostics: &mut Vec<Diagnostic>) {
    let mut seen = HashSet::new();
    for statement in statements {
        let Kind::Derivative(Variable { letter, subscript, span }, _) = statement.kind else {
            continue;
        };
        let varies = matches!(subscript, Some(Index::Letter(_)));
        if subscript.is_none() && [Letter::TIME, Letter::STEP].contains(&letter) {
            let message = format!("`{letter}` may not follow D");
            let hint = "`t` is the independent variable, and `h` is its step";
            diagnostics.push(Diagnostic::error(span, message).hint(hint));
        } else if !varies && !seen.insert((letter, subscript)) {
            let message = "this variable already has a D equation";
            let hint = "all the D equations of a program form one system";
            diagnostics.push(Diagnostic::error(span, message).hint(hint));
        }
    }
}

fn check_stop(statements: &[Statement], diagnostics: &mut Vec<Diagnostic>) {
    let Some((last, earlier)) = statements.split_last() else {
        let hint = "the least program that prints is `x = 1, PRINT x. STOP`";
        return diagnostics.push(Diagnostic::error(0..0, "there is no program here").hint(hint));
    };
    let is_stop = |statement: &&Statement| matches!(statement.kind, Kind::Stop);
    for early in earlier.iter().filter(is_stop) {
        let hint = "to stop here, give the last STOP a number and jump to it";
        diagnostics
            .push(Diagnostic::error(early.span, "STOP may stand only at the end").hint(hint));
    }
    if !statements.iter().any(|statement| is_stop(&statement)) {
        let end = last.span.end;
        diagnostics.push(Diagnostic::error(end..end, "the program must end with STOP"));
    }
}

fn check_jumps(
    statements: &[Statement],
    labels: &HashSet<usize>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    for statement in statements {
        if let Kind::Jump(_, Index::Fixed(label)) = statement.kind
            && !labels.contains(&label)
        {
            let message = format!("no equation has the number {label}");
            diagnostics.push(Diagnostic::error(statement.span, message));
        }
    }
}

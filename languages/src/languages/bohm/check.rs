//! Mistakes that are not of form: labels, targets, and variables that are never set.

use std::collections::BTreeSet;

use super::tree::{Name, PresetCell, Reference, Statement, Text};
use crate::Diagnostic;

pub(super) fn check(text: &Text) -> Vec<Diagnostic> {
    if text.statements.is_empty() {
        return vec![Diagnostic::error(0..0, "the program has no formulas")];
    }
    let mut found = Vec::new();
    let mut labels = BTreeSet::new();
    for label in text.statements.iter().filter_map(Statement::label) {
        if label.indirect || !label.name.is_variable() {
            let mistake = Diagnostic::error(label.span, "only a letter can be a label");
            found.push(mistake.hint("`π′ → K` marks a place; to copy π′, write `π′ + 0 → …`"));
        } else if !labels.insert(label.name) {
            let message = format!("`{}` is already the label of another place", label.name);
            found.push(Diagnostic::error(label.span, message));
        }
    }

    let targets = text.statements.iter().map(|statement| statement.target);
    let mut set: BTreeSet<Name> = targets.filter(|t| !t.indirect).map(|t| t.name).collect();
    for preset in &text.presets {
        if let PresetCell::Named(name) = preset.cell {
            set.insert(name);
            if labels.contains(&name) {
                found.push(Diagnostic::error(preset.span, format!("`{name}` is set by its label")));
            }
        }
    }

    for statement in &text.statements {
        let target = statement.target;
        if !target.indirect && matches!(target.name, Name::Numeral(_) | Name::Omega) {
            let message = format!("`{}` is a constant, so it cannot be given a value", target.name);
            let hint = "the value comes first and its place last: `5 → a`; `↓100` is cell 100";
            found.push(Diagnostic::error(target.span, message).hint(hint));
        }
        let jumps = target.name == Name::Counter && !target.indirect;
        for used in statement.operands().into_iter().chain(target.indirect.then_some(target)) {
            if used.indirect && used.name == Name::World {
                let mistake =
                    Diagnostic::error(used.span, "`?` is no cell, so it cannot point to one");
                found.push(mistake.hint("read the address first: `? → i`, and then use `↓i`"));
            } else if used.name.is_variable() && set.insert(used.name) {
                found.push(never_set(used, jumps));
            }
        }
    }
    found
}

fn never_set(used: Reference, in_jump: bool) -> Diagnostic {
    let name = used.name;
    match name {
        Name::Letter(letter) | Name::Primed(letter) if in_jump && letter.is_uppercase() => {
            Diagnostic::error(used.span, format!("this jump needs the label `{name}`"))
                .hint(format!("put `π′ → {name}` before the formula to go to"))
        }
        _ => Diagnostic::warning(used.span, format!("no formula sets `{name}`, so it is 0")),
    }
}

//! Whether everything that is named exists, and what is doubtful about the whole.

use std::collections::{HashMap, HashSet};

use tpk_emulators::strela;
use tpk_emulators::three_address::Code;

use super::data::Data;
use super::tree::{Action, Command, Name, Number, Reach, Text};
use crate::{Diagnostic, Severity};

/// The cell that is offered to a program's first variable.
const USUAL_CELL: usize = 130;

pub(super) fn check(text: &Text, data: &Data, diagnostics: &mut Vec<Diagnostic>) {
    let mut checker = Checker { text, reported: HashSet::new(), diagnostics };
    for operator in text.operators.values() {
        checker.action(&operator.content);
    }
    text.relations.values().for_each(|relation| checker.all(relation.content.operands));
    checker.storage();
    checker.shared_cells();
    checker.diagnostics.extend(super::reach::notes(text));
    checker.whole(data);
}

struct Checker<'a> {
    text: &'a Text,
    /// A missing name is reported once.
    reported: HashSet<String>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Checker<'_> {
    fn action(&mut self, action: &Action) {
        match action {
            Action::Arithmetic(assignments) => {
                for (value, target) in assignments {
                    self.all(value.atoms().into_iter().chain([target]).copied());
                }
            }
            Action::Relational(condition, exits) => {
                self.all(condition.atoms().into_iter().chain(exits).copied());
            }
            Action::Dispatch(variables, reach) => {
                self.all(variables.iter().copied());
                self.reach(*reach);
            }
            Action::Modification(parameter, reach) | Action::Restoration(parameter, reach) => {
                if !self.text.dependences.contains_key(&parameter.number) {
                    let message = format!("nothing is said to depend on {parameter}");
                    let hint = format!("add a line `Dependence on parameter {parameter}. …`");
                    self.diagnostics.push(Diagnostic::error(parameter.span, message).hint(hint));
                }
                self.reach(*reach);
            }
            Action::Nonstandard(commands) => self.all(commands.iter().flat_map(Command::names)),
        }
    }

    fn reach(&mut self, Reach([first, last]): Reach) {
        self.all([first, last]);
        if first.number > last.number {
            let message = format!("operator {first} comes after operator {last}");
            let error = Diagnostic::error(first.span.to(last.span), message);
            self.diagnostics.push(error.hint("give the first of the operators, and then the last"));
        }
    }

    fn all(&mut self, names: impl IntoIterator<Item = Name>) {
        for name in names {
            if let Some(error) = missing(self.text, name)
                && self.reported.insert(name.to_string())
            {
                self.diagnostics.push(error);
            }
        }
    }

    fn storage(&mut self) {
        let Some((working, _)) = &self.text.working else { return };
        for variable in self.text.variables.values().filter(|it| working.contains(&it.content)) {
            let message = format!("{} lies among the working cells", variable.name);
            let warning = Diagnostic::warning(variable.span, message);
            self.diagnostics.push(warning.hint("a partial result may overwrite it"));
        }
    }

    /// Variables that move may well start in one cell, as names for the parts of an array.
    fn shared_cells(&mut self) {
        let mut owners = HashMap::new();
        let is_fixed = |(number, _): &(&Number, _)| self.text.steps(**number).all(|step| step == 0);
        for (_, variable) in self.text.variables.iter().filter(is_fixed) {
            let owner = *owners.entry(variable.content).or_insert(variable.name);
            if owner != variable.name {
                let message =
                    format!("{} shares cell {} with {owner}", variable.name, variable.content);
                let hint = format!(
                    "to change one is to change the other; cell {} is free",
                    free_cell(self.text, 0)
                );
                self.diagnostics.push(Diagnostic::note(variable.span, message).hint(hint));
            }
        }
    }

    fn whole(&mut self, data: &Data) {
        let Some(last) = self.text.operators.values().next_back() else {
            let error = Diagnostic::error(0..0, "the program has no operators");
            return self.diagnostics.push(error.hint("the shortest is `N1. OST`"));
        };
        if last.content.goes_on() {
            let message = format!("no operator follows {}, so a stop is put there", last.name);
            let warning = Diagnostic::warning(last.name.span, message);
            self.diagnostics.push(warning.hint("end with an operator N that says OST"));
        }
        let prints =
            |it: &Command| matches!(it, Command::Print(_) | Command::Machine(Code::Print, _));
        let mut commands = self.text.operators.values().flat_map(|it| it.content.commands());
        // A report that could not be read is not missing.
        let is_sound = self.diagnostics.iter().all(|it| it.severity == Severity::Warning);
        if is_sound && data.reports.is_empty() && !commands.any(prints) {
            let warning = Diagnostic::warning(last.name.span, "the program prints nothing");
            let hint = "use PECH in an operator N, or put `report v1` after a line `%data`";
            self.diagnostics.push(warning.hint(hint));
        }
    }
}

/// A cell that no variable has, after passing over so many such cells. Those above the highest
/// variable come last, as it may be the start of an array.
fn free_cell(text: &Text, passed: usize) -> usize {
    let taken: HashSet<usize> = text.variables.values().map(|variable| variable.content).collect();
    let is_working =
        |cell: &usize| text.working.as_ref().is_some_and(|(cells, _)| cells.contains(cell));
    let lowest = taken.iter().copied().min().unwrap_or(USUAL_CELL + 1);
    let cells = (1..lowest).rev().chain(lowest..strela::MODEL.store_size);
    cells
        .filter(|cell| !taken.contains(cell) && !is_working(cell))
        .nth(passed)
        .unwrap_or(USUAL_CELL)
}

/// The error for a name that has no line.
pub(super) fn missing(text: &Text, name: Name) -> Option<Diagnostic> {
    let number = &name.number;
    let lacks = |is_given: bool, what: &str, example: &str| {
        let error = Diagnostic::error(name.span, format!("{name} has no {what}"));
        (!is_given).then(|| error.hint(format!("add a line such as `{name}. {example}`")))
    };
    match (name.letter, text.operators.get(number)) {
        (Some('v'), _) if text.variables.contains_key(number) => None,
        (Some('v'), _) => {
            // Each variable that lacks a cell is offered another.
            let passed = (0..*number)
                .filter(|other| *other > 0 && !text.variables.contains_key(other))
                .count();
            lacks(false, "cell", &free_cell(text, passed).to_string())
        }
        (Some('c'), _) => lacks(text.constants.contains_key(number), "value", "2.5"),
        (Some('p'), _) => lacks(text.relations.contains_key(number), "definition", "v1 < c1"),
        (_, None) => Some(Diagnostic::error(name.span, format!("there is no operator {number}"))),
        (Some(_), Some(operator)) if operator.name.letter != name.letter => {
            Some(Diagnostic::error(name.span, format!("operator {number} is {}", operator.name)))
        }
        _ => None,
    }
}

//! FORTRAN's rules for statements, applied while the back end is told what each does.

mod formula;
mod functions;
mod loops;
mod names;
mod transfer;

use std::collections::{BTreeMap, HashMap};

use loops::OpenLoop;
use names::{Names, Use};

use super::tree::{Expression, Kind, Label, Statement};
use crate::backends::ibm704::compile::{Backend, Operand};
use crate::{Diagnostic, Domain, Severity};

/// The program, unfinished, and the numbers that it reads. It is of no use if there was an error.
pub(super) fn translate(
    statements: &[Statement],
    diagnostics: &mut Vec<Diagnostic>,
) -> (Backend, Option<Domain>) {
    let mut translator = Translator {
        backend: Backend::new(),
        diagnostics,
        labels: HashMap::new(),
        names: Names::default(),
        definitions: BTreeMap::new(),
        loops: Vec::new(),
        tapes: transfer::Tapes::of(statements),
        reads: None,
    };
    // With an array missing, every use of it would be reported too.
    if !statements.iter().any(|one| matches!(one.kind, Kind::Faulty { is_dimension: true })) {
        translator.program(statements);
    }
    (translator.backend, translator.reads)
}

struct Translator<'a> {
    backend: Backend,
    diagnostics: &'a mut Vec<Diagnostic>,
    /// Each numbered statement, and its place in the object program.
    labels: HashMap<u16, (&'a Statement, Operand)>,
    names: Names,
    definitions: BTreeMap<String, functions::Definition>,
    loops: Vec<OpenLoop>,
    tapes: transfer::Tapes,
    reads: Option<Domain>,
}

impl<'a> Translator<'a> {
    fn program(&mut self, statements: &'a [Statement]) {
        // Specifications hold wherever they stand.
        self.each(statements, Self::number);
        self.each(statements, |this, statement| match &statement.kind {
            Kind::Dimension(arrays) => {
                this.each(arrays, Self::dimension);
                Ok(())
            }
            _ => Ok(()),
        });
        let (definitions, body): (Vec<_>, Vec<_>) =
            statements.iter().partition(|statement| self.is_definition(statement));
        self.each(definitions, Self::define);

        if !body.iter().any(|statement| statement.kind.is_executable()) {
            let span = statements.first().map(|first| first.span).unwrap_or_default();
            self.diagnostics.push(Diagnostic::error(span, "the program has no statement to obey"));
        }
        self.backend.start_here();
        for (index, statement) in body.iter().enumerate() {
            let next = body.get(index + 1).and_then(|next| next.label);
            self.each([statement], |this, statement| this.statement(statement, next));
            self.close_loops(statement);
            if let (Kind::End, Some(after)) = (&statement.kind, body.get(index + 1)) {
                let error = Diagnostic::error(after.span, "this comes after END");
                self.diagnostics.push(error.hint("data cards follow a line `%data`"));
                break;
            }
        }
        let last = body.iter().rfind(|statement| statement.kind.is_executable());
        if let Some(last) = last.filter(|last| last.kind.runs_on()) {
            self.backend.source(last.span);
            self.backend.stop(0);
        }
        if self.diagnostics.iter().all(|diagnostic| diagnostic.severity != Severity::Error) {
            self.diagnostics.extend(self.names.never_given_values());
        }
    }

    /// Does `action` for each of `items`, keeping its mistakes.
    fn each<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        action: impl Fn(&mut Self, T) -> Result<(), Diagnostic>,
    ) {
        for item in items {
            if let Err(error) = action(self, item) {
                self.diagnostics.push(error);
            }
        }
    }

    fn number(&mut self, statement: &'a Statement) -> Result<(), Diagnostic> {
        let Some(Label { number, span }) = statement.label else {
            return match statement.kind {
                Kind::Format(_) => {
                    Err(Diagnostic::error(statement.span, "a FORMAT needs a statement number"))
                }
                _ => Ok(()),
            };
        };
        if self.labels.contains_key(&number) {
            return Err(Diagnostic::error(span, format!("there is already a statement {number}")));
        }
        self.labels.insert(number, (statement, self.backend.label(format!("statement {number}"))));
        Ok(())
    }

    fn numbered(&self, label: Label) -> Result<(&'a Statement, Operand), Diagnostic> {
        let missing =
            || Diagnostic::error(label.span, format!("there is no statement {}", label.number));
        self.labels.get(&label.number).cloned().ok_or_else(missing)
    }

    /// The place to which a jump to `label` goes.
    fn target(&self, label: Label) -> Result<Operand, Diagnostic> {
        match self.numbered(label)? {
            (statement, place)
                if statement.kind.is_executable() && !self.is_definition(statement) =>
            {
                Ok(place)
            }
            _ => {
                let message = format!(
                    "statement {} is not one that is obeyed, so control cannot go to it",
                    label.number
                );
                Err(Diagnostic::error(label.span, message))
            }
        }
    }

    fn targets(&self, labels: &[Label]) -> Result<Vec<Operand>, Diagnostic> {
        labels.iter().map(|&label| self.target(label)).collect()
    }

    /// Compiles `statement`. `next` is the number of the statement into which it runs.
    fn statement(&mut self, statement: &Statement, next: Option<Label>) -> Result<(), Diagnostic> {
        self.backend.source(statement.span);
        match (&statement.kind, statement.label.map(|label| self.numbered(label)).transpose()?) {
            (Kind::Format(format), Some((_, place))) => {
                self.backend.format(&place, statement.span, &format.text)
            }
            (_, Some((_, place))) => self.backend.place(&place),
            (_, None) => {}
        }
        match &statement.kind {
            Kind::Assignment { target, value } => self.assignment(target, value)?,
            Kind::GoTo(label) => self.backend.go_to(&self.target(*label)?),
            Kind::Assign { target, variable } => {
                let variable =
                    self.fixed_variable(variable, Use::Write, "the variable of an ASSIGN")?;
                self.backend.assign_target(&variable, &self.target(*target)?);
            }
            Kind::AssignedGoTo { variable, targets } => {
                self.targets(targets)?;
                let variable =
                    self.fixed_variable(variable, Use::Read, "the variable of a GO TO")?;
                self.backend.go_to(&variable);
            }
            Kind::ComputedGoTo { targets, index } => {
                let index = self.fixed_variable(index, Use::Read, "the index of a GO TO")?;
                self.backend.go_to_one_of(&self.targets(targets)?, &index);
            }
            Kind::If { value, targets } => {
                let way = |label: Label| {
                    let is_next = next.is_some_and(|next| next.number == label.number);
                    self.target(label).map(|place| (!is_next).then_some(place))
                };
                let [negative, zero, positive] = targets.map(way);
                let value = self.formula(value)?;
                self.backend.branch(&value.term, [negative?, zero?, positive?]);
            }
            &Kind::Test { condition, targets: [on, off] } => {
                self.backend.test(condition, &self.target(on)?, &self.target(off)?);
            }
            &Kind::SenseLight(light) => self.backend.light(light),
            &Kind::Pause(display) => self.backend.pause(display),
            &Kind::Stop(display) => self.backend.stop(display),
            Kind::End => self.backend.stop(0),
            Kind::Do { last, indexing } => self.open_do(*last, indexing)?,
            Kind::Transfer { direction, device, list } => {
                self.transfer(*direction, device, list)?
            }
            Kind::Tape { motion, tape } => {
                let tape = self.tape(tape)?;
                self.backend.move_tape(*motion, &tape);
            }
            Kind::Equivalence(sets) => self.each(sets, |this, set| this.equivalence(set)),
            Kind::Frequency(labels) => {
                self.each(labels, |this, &label| this.numbered(label).map(drop))
            }
            Kind::Continue | Kind::Format(_) | Kind::Dimension(_) | Kind::Faulty { .. } => {}
        }
        Ok(())
    }

    fn assignment(&mut self, target: &Expression, value: &Expression) -> Result<(), Diagnostic> {
        let (cell, value) = (self.cell(target, Use::Write), self.formula(value));
        let ((cell, mode), value) = match (cell, value) {
            (Err(one), Err(other)) => {
                self.diagnostics.push(one);
                return Err(other);
            }
            (cell, value) => (cell?, value?),
        };
        self.backend.assign(&cell, &value.converted(mode)?.term);
        Ok(())
    }
}

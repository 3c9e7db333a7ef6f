//! From the plan to the stack machine's orders.

mod values;

use std::collections::HashMap;
use std::sync::Arc;

use tpk_emulators::stack::{Look, Op, Relation, Value as Cell};

use super::INACTIVE_VARIANT;
use super::library::Routine;
use super::plan::{
    Action, Count, Guarded, LabelId, Origin, Plan, ProcedureId, Statement, Value, VariableId,
};
use crate::backends::stack::{self, Builder, Finished, Label};
use crate::{Diagnostic, Limits};

/// The most elements of one array that the workbench lists by name.
const MOST_NAMED: u32 = 200;

/// The object program, and the host routines that it calls, by their numbers.
pub(super) fn generate(
    plan: &Plan,
    limits: &Limits,
) -> Result<(Finished, Vec<Routine>), Diagnostic> {
    let mut generator = Generator {
        plan,
        code: Builder::new(&plan.procedures[0].name),
        variables: HashMap::new(),
        procedures: HashMap::new(),
        labels: HashMap::new(),
        strings: HashMap::new(),
        routines: Vec::new(),
    };
    generator.block(0);
    generator.code.halt();
    generator.code.explain_mistyped(INACTIVE_VARIANT);
    Ok((generator.code.finish(limits)?, generator.routines))
}

struct Generator<'a> {
    plan: &'a Plan,
    code: Builder,
    variables: HashMap<VariableId, stack::Variable>,
    procedures: HashMap<ProcedureId, stack::Routine>,
    labels: HashMap<LabelId, Label>,
    strings: HashMap<Arc<str>, stack::Variable>,
    routines: Vec<Routine>,
}

impl Generator<'_> {
    /// Everything in a block but its last order.
    fn block(&mut self, id: ProcedureId) {
        let (plan, procedure) = (self.plan, &self.plan.procedures[id]);
        self.code.source(procedure.begin);
        for &id in &procedure.parameters {
            let it = &plan.variables[id];
            self.variables
                .insert(id, self.code.parameter(&it.name, it.size as u32, it.look.clone()));
        }
        procedure.result.iter().chain(&procedure.locals).for_each(|&id| self.declare(id));
        self.labels.extend(procedure.labels.iter().map(|&id| (id, self.code.label())));
        for &id in &procedure.inner {
            self.procedures.insert(id, self.code.routine(&plan.procedures[id].name));
        }
        for &id in &procedure.inner {
            self.code.begin(self.procedures[&id]);
            self.block(id);
            match plan.procedures[id].result {
                Some(result) => self.code.load(&self.variables[&result]),
                None => self.code.written_constant(Cell::Undefined, ""),
            }
            self.code.leave();
            self.code.end();
        }
        self.statements(&procedure.body);
        self.code.source(procedure.end);
    }

    fn declare(&mut self, id: VariableId) {
        let (it, size) = (&self.plan.variables[id], self.plan.variables[id].size as u32);
        let variable = match it.origin {
            Origin::Declared(_) => self.code.variable(&it.name, size, it.look.clone()),
            Origin::Standard(mark) => self.preset([Cell::Integer(mark), Cell::Undefined]),
            Origin::Temporary => {
                self.code.mark();
                self.code.keep(&it.name)
            }
        };
        if let Origin::Declared(Some((form, first))) = it.origin {
            for cell in 0..size.min(MOST_NAMED) {
                let subscript = first.map(|first| format!("[{}]", first + i64::from(cell)));
                let name = format!("{}{}", it.name, subscript.unwrap_or_default());
                self.code.symbol(&name, &variable, cell, form);
            }
        }
        self.variables.insert(id, variable);
    }

    /// Fixed cells that the picture of the frames leaves out.
    fn preset(&mut self, cells: impl IntoIterator<Item = Cell>) -> stack::Variable {
        let start = self.code.fixed("", 0, Look::Plain);
        for cell in cells {
            self.code.preset("", cell, Look::Plain);
        }
        start
    }

    fn statements(&mut self, statements: &[Statement]) {
        for Statement { action, span } in statements {
            let outer = self.code.source(*span);
            self.action(action);
            self.code.source(outer);
        }
    }

    fn action(&mut self, action: &Action) {
        match action {
            Action::Label(id) => self.code.place(self.labels[id]),
            Action::GoTo(id) => self.code.jump(self.labels[id]),
            Action::Assign(place, value) if place.steps.is_empty() => {
                self.value(value);
                self.code.store(&self.variables[&place.root]);
            }
            Action::Assign(place, value) => {
                self.address(place);
                self.value(value);
                self.code.assign();
            }
            Action::Copy(place, source, cells) => {
                self.address(place);
                self.value(source);
                self.code.copy(*cells as u32);
            }
            Action::Do(call) => {
                let cells = self.value(call);
                self.code.forget(cells);
            }
            Action::If(arms, otherwise) => self.conditional(arms, otherwise),
            Action::Case(selector, arms, otherwise) => self.case(selector, arms, otherwise),
            Action::While(guarded) => self.repetition(guarded, true),
            Action::Repeat(guarded) => self.repetition(guarded, false),
            Action::For(count) => self.count(count),
        }
    }

    fn conditional(&mut self, arms: &[Guarded], otherwise: &[Statement]) {
        let end = self.code.label();
        for (index, arm) in arms.iter().enumerate() {
            let next = self.code.label();
            self.code.source(arm.span);
            self.branch(&arm.condition, false, next);
            self.statements(&arm.body);
            if index + 1 < arms.len() || !otherwise.is_empty() {
                self.code.jump(end);
            }
            self.code.place(next);
        }
        self.statements(otherwise);
        self.code.place(end);
    }

    fn case(
        &mut self,
        selector: &Value,
        arms: &[(Vec<i64>, Vec<Statement>)],
        otherwise: &[Statement],
    ) {
        let starts: Vec<Label> = arms.iter().map(|_| self.code.label()).collect();
        let end = self.code.label();
        self.value(selector);
        let cases = arms.iter().zip(&starts);
        self.code.select(cases.flat_map(|(arm, &start)| arm.0.iter().map(move |&it| (it, start))));
        self.statements(otherwise);
        for ((_, body), start) in arms.iter().zip(starts) {
            self.code.jump(end);
            self.code.place(start);
            self.statements(body);
        }
        self.code.place(end);
    }

    /// `while` or `repeat`, each with its test at the foot.
    fn repetition(&mut self, guarded: &Guarded, is_while: bool) {
        let (top, test) = (self.code.label(), self.code.label());
        self.code.source(guarded.span);
        if is_while {
            self.code.jump(test);
        }
        self.code.place(top);
        self.statements(&guarded.body);
        self.code.place(test);
        self.branch(&guarded.condition, is_while, top);
    }

    /// The counter never passes the limit, which may be the last value of its type.
    fn count(&mut self, count: &Count) {
        let (step, body) = (self.code.label(), self.code.label());
        let counter = self.variables[&count.counter].clone();
        let (op, short) = if count.is_down {
            (Op::Subtract, Relation::Greater)
        } else {
            (Op::Add, Relation::Less)
        };
        self.code.jump(body);
        self.code.place(step);
        self.code.load(&counter);
        self.code.constant(Cell::Integer(1));
        self.code.binary(op);
        self.code.store(&counter);
        self.code.place(body);
        self.statements(&count.body);
        self.code.load(&counter);
        self.value(&count.last);
        self.code.binary(Op::Compare(short));
        self.code.jump_if(true, step);
    }
}

//! Blocks and what they declare.

use std::collections::BTreeMap;

use tpk_emulators::stack::{self, Function, Look, Op, Value, Want};

use super::{Generator, kind_of};
use crate::Diagnostic;
use crate::families::algol::tree::{
    Action, Block, Declaration, Expression, Kind, Mode, Name, Procedure, Statement, Type,
};

const MOST_DIMENSIONS: u8 = 32;

fn look_of(value: Type) -> Look {
    if value == Type::Character { Look::Character } else { Look::Plain }
}

/// The statements directly within a statement.
fn parts(statement: &Statement) -> Vec<&Statement> {
    match &statement.action {
        Action::If(_, yes, no) => [Some(&**yes), no.as_deref()].into_iter().flatten().collect(),
        Action::For(_, _, body) | Action::While(_, body) => vec![body],
        Action::Repeat(statements, _) | Action::Block(Block { statements, .. }) => {
            statements.iter().collect()
        }
        Action::Dummy | Action::Assign(..) | Action::GoTo(_) | Action::Call(..) => Vec::new(),
    }
}

fn declarations(statement: &Statement) -> &[Declaration] {
    if let Action::Block(block) = &statement.action { &block.declarations } else { &[] }
}

fn has_arrays(declarations: &[Declaration]) -> bool {
    declarations.iter().any(|it| matches!(it, Declaration::Arrays { is_own: false, .. }))
}

fn makes_arrays(statement: &Statement) -> bool {
    has_arrays(declarations(statement)) || parts(statement).into_iter().any(makes_arrays)
}

impl<'a> Generator<'a> {
    /// The statement that is a whole program, or the body of a procedure.
    pub(super) fn body(&mut self, statement: &'a Statement) {
        self.declare_labels(std::slice::from_ref(statement));
        self.statement(statement);
        self.numerals.pop();
    }

    pub(super) fn block(&mut self, block: &'a Block) {
        if block.declarations.is_empty() {
            return block.statements.iter().for_each(|statement| self.statement(statement));
        }
        let scope = self.code.scope();
        self.depth += 1;
        self.declare_labels(&block.statements);
        block.declarations.iter().for_each(|declaration| self.declare(declaration));
        block.declarations.iter().for_each(|declaration| self.elaborate(declaration));
        block.statements.iter().for_each(|statement| self.statement(statement));
        self.depth -= 1;
        self.numerals.pop();
        self.code.source(block.end);
        // What the whole program declares is left for the workbench to show.
        if !matches!(&self.program.action, Action::Block(whole) if std::ptr::eq(whole, block)) {
            if has_arrays(&block.declarations) {
                self.code.release(self.depth);
            }
            self.code.close(scope);
        }
    }

    /// Opens a scope of `numerals`, which the caller closes.
    fn declare_labels(&mut self, statements: &[Statement]) {
        let (mut ahead, mut found): (Vec<_>, Vec<&Name>) =
            (statements.iter().collect(), Vec::new());
        while let Some(statement) = ahead.pop() {
            found.extend(&statement.labels);
            if declarations(statement).is_empty() {
                ahead.extend(parts(statement));
            }
        }
        if !found.is_empty() && statements.iter().any(makes_arrays) {
            self.releasing.extend(found.iter().map(|name| name.id));
        }
        let mut numerals = BTreeMap::new();
        for name in found {
            let label = self.code.label();
            self.labels.insert(name.id, label);
            numerals.extend(name.text.parse().map(|number: u32| (number, label)));
        }
        self.numerals.push(numerals);
    }

    /// Makes the names known, since a procedure may use any name of its block.
    fn declare(&mut self, declaration: &'a Declaration) {
        match declaration {
            Declaration::Variables { is_own, value, names, span } => {
                self.code.source(*span);
                let (form, zero) = match value {
                    Type::Real => (Some(&stack::REAL), Value::Real(0.0)),
                    Type::Boolean => (None, Value::Truth(false)),
                    _ => (Some(&stack::INTEGER), Value::Integer(0)),
                };
                for name in names {
                    let variable = match is_own {
                        true => self.code.preset(&name.text, zero, look_of(*value)),
                        false => self.code.variable(&name.text, 1, look_of(*value)),
                    };
                    form.into_iter()
                        .for_each(|form| self.code.symbol(&name.text, &variable, 0, form));
                    self.variables.insert(name.id, variable);
                }
            }
            Declaration::Arrays { is_own, value, names, span, .. } => {
                self.code.source(*span);
                for name in names {
                    let variable = match is_own {
                        true => self.code.fixed(&name.text, 1, look_of(*value)),
                        false => self.code.variable(&name.text, 1, look_of(*value)),
                    };
                    self.variables.insert(name.id, variable);
                }
            }
            Declaration::Switch(name, _) => {
                self.routines.insert(name.id, (self.code.routine(&name.text), &[]));
            }
            Declaration::Procedure(procedure) => {
                let routine = self.code.routine(&procedure.name.text);
                self.routines.insert(procedure.name.id, (routine, &procedure.formals));
            }
        }
    }

    fn elaborate(&mut self, declaration: &'a Declaration) {
        match declaration {
            Declaration::Variables { .. } => {}
            Declaration::Arrays { is_own, value, names, bounds, span } => {
                self.code.source(*span);
                let Some(rank) =
                    u8::try_from(bounds.len()).ok().filter(|&it| it <= MOST_DIMENSIONS)
                else {
                    let message = format!("an array has at most {MOST_DIMENSIONS} dimensions");
                    return self.mistakes.push(Diagnostic::error(*span, message));
                };
                // The bounds are evaluated once, however many arrays have them.
                let limits = 2 * usize::from(rank);
                bounds.iter().flatten().for_each(|bound| self.value(bound));
                for (name, left) in names.iter().zip((0..names.len()).rev()) {
                    (0..limits).filter(|_| left > 0).for_each(|_| self.code.pick(limits - 1));
                    let variable = self.cell(name);
                    self.code.new_array(
                        kind_of(*value),
                        rank,
                        self.depth,
                        is_own.then_some(&variable),
                    );
                    self.code.store(&variable);
                }
            }
            Declaration::Switch(name, elements) => self.switch(name, elements),
            Declaration::Procedure(procedure) => self.procedure(procedure),
        }
    }

    /// A switch is a procedure that gives a label, or no value for a subscript that it lacks.
    fn switch(&mut self, name: &Name, elements: &'a [Expression]) {
        self.code.begin(self.routines[&name.id].0);
        self.code.source(name.span);
        let subscript = self.code.parameter("subscript", 1, Look::Plain);
        let cases: Vec<_> = elements.iter().map(|_| self.code.label()).collect();
        self.code.load(&subscript);
        self.code.function(Function::Make(stack::Kind::Integer));
        self.code.select((1..).zip(cases.iter().copied()));
        self.code.constant(Value::Undefined);
        self.code.leave();
        for (element, case) in elements.iter().zip(cases) {
            self.code.source(element.span);
            self.code.place(case);
            self.designation(element);
            self.code.leave();
        }
        self.code.end();
    }

    fn procedure(&mut self, procedure: &'a Procedure) {
        self.code.begin(self.routines[&procedure.name.id].0);
        self.code.source(procedure.span);
        let outer_depth = std::mem::replace(&mut self.depth, 1);
        for formal in &procedure.formals {
            let variable =
                self.code.parameter(&formal.text, 1, look_of(self.quantity(formal).value));
            self.variables.insert(formal.id, variable);
        }
        let by_value =
            procedure.formals.iter().filter(|it| self.quantity(it).mode == Mode::ByValue);
        let (arrays, others): (Vec<_>, Vec<_>) =
            by_value.partition(|it| self.quantity(it).kind == Kind::Array);
        for formal in others {
            let variable = self.cell(formal);
            self.code.load(&variable);
            let is_label = self.quantity(formal).kind == Kind::Label;
            self.code.evaluate(if is_label { Want::Place } else { Want::Value });
            self.convert(Type::Unknown, self.quantity(formal).value);
            self.code.store(&variable);
        }
        self.code.direct_entry();
        for formal in &arrays {
            let variable = self.cell(formal);
            self.code.load(&variable);
            self.code.unary(Op::CopyArray(kind_of(self.quantity(formal).value)), self.depth);
            self.code.store(&variable);
        }
        let (name, value) = (&procedure.name, procedure.value);
        let result =
            (value != Type::Nothing).then(|| self.code.variable(&name.text, 1, look_of(value)));
        self.variables.extend(result.clone().map(|result| (name.id, result)));
        self.body(&procedure.body);

        let end = if let Action::Block(block) = &procedure.body.action {
            block.end
        } else {
            procedure.body.span
        };
        self.code.source(end);
        if !arrays.is_empty() {
            self.code.release(0);
        }
        match result {
            Some(result) => self.code.load(&result),
            None => self.code.constant(Value::Undefined),
        }
        self.code.leave();
        self.code.end();
        self.depth = outer_depth;
    }
}

//! Blocks, their declarations and their labels.

use std::collections::HashMap;

use super::{Checker, Place};
use crate::api::diagnostic::quoted;
use crate::families::algol::tree::{
    Action, Block, Declaration, Id, Kind, Mode, Name, Procedure, Statement, Type,
};
use crate::{Diagnostic, Span};

impl Checker<'_> {
    /// The program or a procedure's body, which acts as a block whatever its form.
    pub(super) fn body(&mut self, statement: &mut Statement) {
        self.scoped(|checker| {
            checker.declare_labels(std::slice::from_mut(statement));
            checker.statement(statement);
        });
    }

    pub(super) fn block(&mut self, block: &mut Block) {
        for declaration in &mut block.declarations {
            self.introduce(declaration);
        }
        self.declare_labels(&mut block.statements);
        for declaration in &mut block.declarations {
            self.declaration(declaration);
        }
        self.statements(&mut block.statements);
    }

    /// A label in a for statement belongs to the block too. Two for statements may have the same
    /// one, as in the Modified Report, since no jump can enter either.
    fn declare_labels(&mut self, statements: &mut [Statement]) {
        let mut in_loops = Vec::new();
        for statement in statements {
            each_label(statement, None, &mut |label, in_loop| {
                let id = self.create(label, Kind::Label, Type::Label, Mode::Declared);
                self.facts[id].in_loop = in_loop;
                match in_loop {
                    Some(clause) => in_loops.push((label.clone(), clause)),
                    None => self.bind(label),
                }
            });
        }
        for (label, clause) in in_loops {
            if let Some(first) =
                self.try_bind(&label).filter(|&first| self.facts[first].in_loop != Some(clause))
            {
                let message = format!(
                    "{} is already {} in this block",
                    quoted(&label.text),
                    self.describe(first)
                );
                self.diagnostics.push(
                    Diagnostic::warning(label.span, message).hint(self.where_declared(first)),
                );
            }
        }
    }

    pub(super) fn loop_body(&mut self, body: &mut Statement, clause: Span) {
        self.loops.push(clause);
        self.scoped(|checker| {
            each_label(body, None, &mut |label, inner_loop| {
                if inner_loop.is_none() {
                    checker.bind(label);
                }
            });
            checker.statement(body);
        });
        self.loops.pop();
    }

    /// Makes a declaration's names known, so that all of a block's may refer to one another.
    fn introduce(&mut self, declaration: &mut Declaration) {
        match declaration {
            Declaration::Variables { value, names, .. } => {
                for name in names {
                    self.declare(name, Kind::Simple, *value);
                }
            }
            Declaration::Arrays { value, names, bounds, .. } => {
                for name in names {
                    let id = self.declare(name, Kind::Array, *value);
                    self.facts[id].dimensions = Some(bounds.len());
                }
            }
            Declaration::Switch(name, _) => {
                self.declare(name, Kind::Switch, Type::Label);
            }
            Declaration::Procedure(procedure) => {
                let id = self.declare(&mut procedure.name, Kind::Procedure, procedure.value);
                self.procedures.push(id);
                self.facts[id].formals = Some(self.formals(procedure));
                self.procedures.pop();
            }
        }
    }

    fn declaration(&mut self, declaration: &mut Declaration) {
        match declaration {
            Declaration::Variables { .. } => {}
            Declaration::Arrays { bounds, .. } => {
                self.place = Place::Bounds;
                for bound in bounds.iter_mut().flatten() {
                    self.expect(bound, Type::Number, "a bound");
                }
            }
            Declaration::Switch(_, elements) => {
                self.place = Place::SwitchList;
                for element in elements {
                    self.expect(element, Type::Label, "an element of a switch");
                }
            }
            Declaration::Procedure(procedure) => self.procedure(procedure),
        }
        self.place = Place::Statement;
    }

    fn procedure(&mut self, procedure: &mut Procedure) {
        self.procedures.push(procedure.name.id);
        self.scoped(|checker| {
            for formal in &procedure.formals {
                checker.bind(formal);
            }
            checker.body(&mut procedure.body);
        });
        self.procedures.pop();
    }

    /// Makes the quantities for a procedure's parameters, as its heading describes them.
    fn formals(&mut self, procedure: &mut Procedure) -> Vec<Id> {
        let mut ids = HashMap::new();
        for formal in &mut procedure.formals {
            let id = self.create(formal, Kind::Unspecified, Type::Unknown, Mode::ByName);
            ids.entry(formal.text.clone()).or_insert(id);
        }
        for (kind, value, names) in &mut procedure.specifications {
            for name in names {
                if !self.find_formal(name, &ids, &procedure.name) {
                    continue;
                }
                let quantity = &mut self.quantities[name.id];
                if quantity.kind == Kind::Unspecified {
                    (quantity.kind, quantity.value) = (*kind, *value);
                } else {
                    let message = format!("{} is specified twice", quoted(&name.text));
                    self.error(
                        name.span,
                        message,
                        format!("it is already {}", self.describe(name.id)),
                    );
                }
            }
        }
        for name in &mut procedure.by_value {
            if self.find_formal(name, &ids, &procedure.name) {
                self.call_by_value(name);
            }
        }
        procedure.formals.iter().map(|formal| formal.id).collect()
    }

    fn find_formal(
        &mut self,
        name: &mut Name,
        ids: &HashMap<String, Id>,
        procedure: &Name,
    ) -> bool {
        if let Some(&id) = ids.get(&name.text) {
            name.id = id;
            return true;
        }
        if !procedure.text.is_empty() {
            let message =
                format!("{} is not a parameter of {}", quoted(&name.text), quoted(&procedure.text));
            self.error(
                name.span,
                message,
                "a local variable is declared after the `begin` of the body",
            );
        }
        // It has been reported, so its uses need not be.
        let id = self.create(name, Kind::Unspecified, Type::Unknown, Mode::Declared);
        self.outside.entry(name.text.clone()).or_insert(id);
        false
    }

    fn call_by_value(&mut self, name: &Name) {
        let quantity = &mut self.quantities[name.id];
        let was_by_value = std::mem::replace(&mut quantity.mode, Mode::ByValue) == Mode::ByValue;
        let shown = quoted(&name.text);
        match (quantity.kind, quantity.value) {
            _ if was_by_value => {
                self.error(name.span, format!("{shown} is in the value part twice"), "take one out")
            }
            (Kind::Unspecified, _) if !self.unread.contains(&name.text) => {
                let message = format!("{shown} is called by value, so it needs a specification");
                self.error(name.span, message, format!("add one, such as `real {};`", name.text));
            }
            (Kind::Switch | Kind::Procedure, _) | (_, Type::String) => {
                let message = format!(
                    "{shown} is {}, which cannot be called by value",
                    self.describe(name.id)
                );
                self.error(name.span, message, "take it out of the value part");
            }
            _ => {}
        }
    }
}

/// Visits the labels of a statement that are not in an inner block, each with the clause of the
/// innermost for statement round it.
fn each_label(
    statement: &mut Statement,
    in_loop: Option<Span>,
    visit: &mut impl FnMut(&mut Name, Option<Span>),
) {
    for label in &mut statement.labels {
        visit(label, in_loop);
    }
    let inner = match &mut statement.action {
        Action::If(_, first, second) => {
            each_label(first, in_loop, visit);
            second.as_deref_mut().map(std::slice::from_mut).unwrap_or_default()
        }
        Action::For(_, _, body) => return each_label(body, Some(statement.span), visit),
        Action::While(_, body) => std::slice::from_mut(&mut **body),
        Action::Repeat(statements, _) => statements,
        Action::Block(block) if block.declarations.is_empty() => &mut block.statements,
        Action::Block(_)
        | Action::Dummy
        | Action::Assign(..)
        | Action::GoTo(_)
        | Action::Call(..) => return,
    };
    for statement in inner {
        each_label(statement, in_loop, visit);
    }
}

//! Statements, and the rules for labels.

use std::collections::HashSet;

use super::access::Located;
use super::scope::{Meaning, Scope};
use super::{Checked, Checker, Reported};
use crate::api::diagnostic::quoted;
use crate::languages::pascal::library::Routine;
use crate::languages::pascal::plan::{self, Action, Guarded, LabelId, Value};
use crate::languages::pascal::tree::{self, Access, Case, Expression, Label, Statement};
use crate::languages::pascal::types::{Kind, Type};
use crate::toolkit::reach::never_reached;
use crate::{Diagnostic, Span};

/// What is known of a declared label.
pub(super) struct LabelUse {
    declared: Label,
    owner: usize,
    /// The text from which a `goto` may reach it, once it is placed.
    reach: Option<Span>,
    jumps: Vec<Span>,
}

impl Checker {
    pub(super) fn declare_label(&mut self, label: Label) {
        let (id, owner) = (self.labels.len(), self.procedure());
        self.labels.push(LabelUse { declared: label, owner, reach: None, jumps: Vec::new() });
        self.plan.procedures[owner].labels.push(id);
        if self.scopes.last_mut().and_then(|scope| scope.labels.insert(label.number, id)).is_some()
        {
            self.error(
                label.span,
                format!("label {} is already declared in this block", label.number),
            );
        }
    }

    fn find_label(&mut self, label: Label) -> Checked<LabelId> {
        let found =
            self.scopes.iter().rev().find_map(|scope| scope.labels.get(&label.number).copied());
        found.ok_or_else(|| {
            let number = label.number;
            if !self.is_whole || !self.unknown.insert(number.to_string()) {
                return Reported;
            }
            let hint = format!("put `label {number};` at the head of the block");
            self.hinted(label.span, format!("label {number} is not declared"), hint)
        })
    }

    fn place_label(&mut self, label: Label, reach: Span) -> Checked<()> {
        let (id, number) = (self.find_label(label)?, label.number);
        if self.labels[id].owner != self.procedure() {
            return Err(self.error(label.span, format!("label {number} belongs to an outer block")));
        }
        if self.labels[id].reach.replace(reach).is_some() {
            return Err(self.error(label.span, format!("label {number} is on two statements")));
        }
        self.emit(Action::Label(id), label.span);
        Ok(())
    }

    /// Checks the jumps to the labels of the innermost block, whose statements are `body`.
    pub(super) fn check_labels(&mut self, body: Span) {
        let scope = self.scopes.last().filter(|_| self.is_whole);
        for &id in scope.into_iter().flat_map(|scope| scope.labels.values()) {
            let LabelUse { declared, reach, jumps, .. } = &self.labels[id];
            let number = declared.number;
            let Some(reach) = reach else {
                let message = format!("label {number} is on no statement");
                self.diagnostics.push(Diagnostic::error(declared.span, message));
                continue;
            };
            let is_outside =
                |jump: &&Span| *reach != body && !(reach.start..reach.end).contains(&jump.start);
            self.diagnostics.extend(jumps.iter().filter(is_outside).map(|&jump| {
                Diagnostic::error(
                    jump,
                    format!("label {number} lies within a statement that this is outside"),
                )
                .hint("a `goto` may leave a statement or a procedure, but may not enter one")
            }));
        }
    }

    /// Statements whose labels may be reached from anywhere in `reach`.
    pub(super) fn sequence(&mut self, statements: &[Statement], reach: Span) {
        for [jump, next] in statements.array_windows() {
            if matches!(jump.action, tree::Action::GoTo(_))
                && next.label.is_none()
                && !matches!(next.action, tree::Action::Empty)
            {
                self.report(never_reached("statement", next.span));
            }
        }
        for statement in statements {
            // A mistake has been reported, and the next statement is still worth checking.
            let _ = statement.label.map(|label| self.place_label(label, reach));
            let _ = self.action(statement);
        }
    }

    /// The code of a statement that is part of another.
    pub(super) fn inner(&mut self, statement: &Statement) -> Vec<plan::Statement> {
        self.gather(|checker| checker.sequence(std::slice::from_ref(statement), statement.span))
    }

    fn list(&mut self, statements: &[Statement]) -> Vec<plan::Statement> {
        let ends = statements.first().zip(statements.last());
        let reach = ends.map(|(first, last)| first.span.to(last.span)).unwrap_or_default();
        self.gather(|checker| checker.sequence(statements, reach))
    }

    fn action(&mut self, statement: &Statement) -> Checked<()> {
        let span = statement.span;
        let action = match &statement.action {
            tree::Action::Empty => return Ok(()),
            tree::Action::Assign(target, value) => return self.assignment(target, value),
            tree::Action::Call(call) => return self.procedure_call(call),
            tree::Action::For(count) => return self.count(count),
            tree::Action::With(records, body) => return self.with(records, body),
            tree::Action::Case(case) => return self.case(case),
            tree::Action::Compound(statements) => {
                let code = self.list(statements);
                self.code.extend(code);
                return Ok(());
            }
            &tree::Action::GoTo(label) => {
                let id = self.find_label(label)?;
                self.labels[id].jumps.push(label.span);
                Action::GoTo(id)
            }
            tree::Action::If(arms, otherwise) => {
                let arms =
                    arms.iter().map(|(condition, body)| self.guarded(condition, body)).collect();
                Action::If(
                    arms,
                    otherwise.as_ref().map(|last| self.inner(last)).unwrap_or_default(),
                )
            }
            tree::Action::While(condition, body) => Action::While(self.guarded(condition, body)),
            tree::Action::Repeat(statements, until) => {
                let (body, condition) = (self.list(statements), self.condition(until)?);
                Action::Repeat(Guarded { condition, span: until.span, body })
            }
        };
        self.emit(action, span);
        Ok(())
    }

    fn guarded(&mut self, written: &Expression, body: &Statement) -> Guarded {
        let condition = self.condition(written).unwrap_or(Value::Undefined);
        Guarded { condition, span: written.span, body: self.inner(body) }
    }

    fn assignment(&mut self, target: &Access, written: &Expression) -> Checked<()> {
        let (located, value) = (self.target(target), self.expression(written));
        let located = located?;
        self.threaten(&located, target.span);
        self.assign(located, value, target.span.to(written.span))
    }

    fn target(&mut self, access: &Access) -> Checked<Located> {
        let Meaning::Procedure(id, signature) = self.look_up(&access.name)? else {
            return self.locate(access);
        };
        let Some(value) = signature.result else { return self.locate(access) };
        let is_open = self.blocks.iter().any(|block| block.procedure == id);
        let Some(result) = self.plan.procedures[id].result.filter(|_| is_open) else {
            let message = format!(
                "{} is given its value only within its own block",
                quoted(&access.name.text)
            );
            return Err(self.error(access.name.span, message));
        };
        self.assigned.insert(result);
        self.count_arguments(access, 0, 0).map(|()| Located::entire(result, value))
    }

    fn with(&mut self, records: &[Access], body: &Statement) -> Checked<()> {
        let depth = self.scopes.len();
        for access in records {
            let record =
                self.locate(access).and_then(|record| match self.types[record.value].kind {
                    Kind::Record(_) => Ok(self.pin(record, access.span)),
                    _ => Err(self.mismatch(access.span, "a record", record.value)),
                });
            let record = Some(record.unwrap_or(Located::entire(0, Type::WRONG)));
            self.scopes.push(Scope { record, ..Scope::default() });
        }
        let code = self.inner(body);
        self.code.extend(code);
        self.scopes.truncate(depth);
        Ok(())
    }

    fn case(&mut self, case: &Case) -> Checked<()> {
        let selector = self.expression(&case.selector);
        let (span, of) = (selector.span, selector.of);
        let of = self.need_ordinal(of, span).map_or(Type::WRONG, |_| of);
        let (mut arms, mut seen) = (Vec::new(), HashSet::new());
        for (constants, statement) in &case.arms {
            let mut numbers = Vec::new();
            for constant in constants {
                let Ok(number) = self.ordinal_constant(constant, of) else { continue };
                if !seen.insert(number) {
                    self.error(constant.span, "this value already has a case");
                }
                numbers.push(number);
            }
            arms.push((numbers, self.inner(statement)));
        }
        let otherwise = case.otherwise.as_ref().map(|statements| self.list(statements));
        let selector = match self.convert(selector, self.types.host(of))? {
            Value::Load(place) if place.steps.is_empty() => Value::Load(place),
            other if otherwise.is_some() => other,
            other => Value::of(self.keep(other, span)),
        };
        let otherwise = otherwise.unwrap_or_else(|| {
            let stop =
                Value::Host(Routine::NoCase(self.types[of].look.clone()), vec![selector.clone()]);
            vec![plan::Statement { action: Action::Do(stop), span }]
        });
        self.emit(Action::Case(selector, arms, otherwise), span);
        Ok(())
    }
}

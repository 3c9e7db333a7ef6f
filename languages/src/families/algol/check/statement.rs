//! Statements.

use super::{Checker, is_arithmetic, noun, suits};
use crate::Diagnostic;
use crate::api::diagnostic::quoted;
use crate::families::algol::tree::{
    Action, Expression, ForElement, Form, Kind, Mode, Name, Statement, Type,
};
use crate::toolkit::mistakes::are_enough;
use crate::toolkit::reach::never_reached;

impl Checker<'_> {
    pub(super) fn statement(&mut self, statement: &mut Statement) {
        match &mut statement.action {
            Action::Dummy => {}
            Action::Assign(lefts, value) => self.assignment(lefts, value),
            Action::GoTo(target) => self.expect(target, Type::Label, "what follows `go to`"),
            Action::Call(name, actuals) => {
                self.resolve(name);
                self.call(name, actuals);
            }
            Action::If(condition, first, second) => {
                self.condition(condition);
                self.statement(first);
                if let Some(second) = second {
                    self.statement(second);
                }
            }
            Action::For(variable, list, body) => {
                self.for_clause(variable, list);
                self.loop_body(body, statement.span);
            }
            Action::While(condition, body) => {
                self.condition(condition);
                self.statement(body);
            }
            Action::Repeat(statements, condition) => {
                self.statements(statements);
                self.condition(condition);
            }
            Action::Block(block) if block.declarations.is_empty() => {
                self.statements(&mut block.statements)
            }
            Action::Block(block) => self.scoped(|checker| checker.block(block)),
        }
    }

    pub(super) fn statements(&mut self, statements: &mut [Statement]) {
        self.diagnostics
            .extend(statements.windows(2).filter_map(|pair| after_a_jump(&pair[0], &pair[1])));
        for statement in statements {
            if are_enough(&self.diagnostics) {
                break;
            }
            self.statement(statement);
        }
    }

    pub(super) fn condition(&mut self, condition: &mut Expression) {
        self.expect(condition, Type::Boolean, "a condition");
    }

    fn assignment(&mut self, lefts: &mut [Expression], value: &mut Expression) {
        for left in lefts.iter_mut() {
            self.left_part(left, true);
        }
        let found = self.expression(value);
        let mut known = lefts.iter().filter(|left| left.value != Type::Unknown);
        let Some(first) = known.next() else {
            if matches!(found, Type::Label | Type::String) {
                let message = format!(
                    "{} is {}, which cannot be assigned",
                    self.quote(value.span),
                    noun(found)
                );
                self.error(value.span, message, "it can be passed to a procedure");
            }
            return;
        };
        let (target, wanted) = (self.quote(first.span), noun(first.value));
        if let Some(other) = known.find(|left| left.value != first.value) {
            let message = format!(
                "the left parts must have the same type, but {target} is {wanted} and {} is {}",
                self.quote(other.span),
                noun(other.value)
            );
            self.error(other.span, message, "write an assignment for each");
        } else if !suits(found, first.value) {
            let message = format!(
                "{} is {}, and cannot be assigned to {target}, which is {wanted}",
                self.quote(value.span),
                noun(found)
            );
            let hint = match (found, first.value) {
                (Type::Boolean, _) => "a number is made from it by `if … then 1 else 0`",
                (_, Type::Boolean) => "a Boolean variable takes `true`, `false` or a relation",
                _ => "the two sides must be of the same kind",
            };
            self.error(value.span, message, hint);
        }
    }

    /// Checks something that is given a value. `may_be_result` allows a function's own name.
    pub(super) fn left_part(&mut self, left: &mut Expression, may_be_result: bool) {
        left.value = match &mut left.form {
            Form::Name(name) => self.assigned_name(name, may_be_result),
            Form::Subscripted(name, subscripts) => {
                let value = self.subscripted(name, subscripts);
                self.facts[name.id].may_be_assigned = true;
                value
            }
            Form::Wrong => Type::Unknown,
            _ => match self.expression(left) {
                Type::Unknown => Type::Unknown,
                _ => Type::Nothing,
            },
        };
        if matches!(left.value, Type::Nothing | Type::Label) {
            let message = format!("{} is not a variable", self.quote(left.span));
            self.error(
                left.span,
                message,
                "only a variable or an element of an array can be given a value",
            );
            left.value = Type::Unknown;
        }
    }

    fn assigned_name(&mut self, name: &mut Name, may_be_result: bool) -> Type {
        let (kind, value) = self.resolve(name);
        self.facts[name.id].may_be_assigned = true;
        let is_own_body = self.procedures.contains(&name.id);
        let hint = match kind {
            Kind::Simple | Kind::Unspecified if value != Type::String => return value,
            Kind::Procedure if is_own_body && value == Type::Nothing => {
                "give the procedure a type, as in `real procedure`".to_owned()
            }
            Kind::Procedure if is_own_body && may_be_result => return value,
            Kind::Procedure if self.quantities[name.id].mode == Mode::Declared => {
                "a procedure is given its value only by an assignment in its own body".to_owned()
            }
            Kind::Array => "assign to each element".to_owned(),
            _ => self.where_declared(name.id),
        };
        self.error(
            name.span,
            format!("{} is {}, not a variable", quoted(&name.text), self.describe(name.id)),
            hint,
        );
        Type::Unknown
    }

    fn for_clause(&mut self, variable: &mut Expression, list: &mut [ForElement]) {
        self.left_part(variable, false);
        let mut wanted = Type::Number;
        if !is_arithmetic(variable.value) && variable.value != Type::Unknown {
            let message = format!(
                "a for list gives only numbers, but the controlled variable {} is {}",
                self.quote(variable.span),
                noun(variable.value)
            );
            self.error(variable.span, message, "count with an integer or a real variable");
            wanted = Type::Unknown;
        }
        for element in list {
            let (values, condition) = match element {
                ForElement::Single(value) => (std::slice::from_mut(value), None),
                ForElement::Step(values) => (&mut values[..], None),
                ForElement::While([value, condition]) => {
                    (std::slice::from_mut(value), Some(condition))
                }
            };
            for value in values {
                self.expect(value, wanted, "a value in a for list");
            }
            if let Some(condition) = condition {
                self.condition(condition);
            }
        }
    }
}

/// A note on a simple statement with no label that follows a jump. A jump by a switch may do nothing.
fn after_a_jump(jump: &Statement, next: &Statement) -> Option<Diagnostic> {
    let is_jump = matches!(&jump.action, Action::GoTo(Expression { form: Form::Name(_), .. }));
    let is_simple = matches!(next.action, Action::Assign(..) | Action::Call(..) | Action::For(..));
    // ALGOL 58's driver adds statements of its own, which have no text.
    let is_written = jump.span.end <= next.span.start && next.span.start < next.span.end;
    (is_jump && is_simple && is_written && next.labels.is_empty())
        .then(|| never_reached("statement", next.span))
}

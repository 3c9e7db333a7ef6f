//! Statements.

use tpk_emulators::stack::{Look, Op, Value};

use super::Generator;
use super::expressions::literal;
use crate::Span;
use crate::backends::stack::{Label, Variable};
use crate::families::algol::tree::{
    Action, Expression, ForElement, Form, Kind, Mode, Statement, Type,
};

impl<'a> Generator<'a> {
    pub(super) fn statement(&mut self, statement: &'a Statement) {
        self.code.source(statement.span);
        for label in &statement.labels {
            self.code.place(self.labels[&label.id]);
            if self.releasing.contains(&label.id) {
                self.code.release(self.depth);
            }
        }
        match &statement.action {
            Action::Dummy => {}
            Action::Assign(targets, value) => self.assign(targets, |it| it.typed(value)),
            Action::GoTo(target) => self.go_to(target),
            Action::Call(name, actuals) => {
                self.call(name, actuals);
                self.code.forget(1);
            }
            Action::If(condition, yes, no) => self.choice(condition, yes, no.as_deref()),
            Action::For(variable, list, body) => {
                self.for_statement(variable, list, body, statement.span)
            }
            Action::While(condition, body) => {
                let (again, test) = (self.code.label(), self.code.label());
                self.code.jump(test);
                self.code.place(again);
                self.statement(body);
                self.code.source(statement.span);
                self.code.place(test);
                self.branch(condition, true, again);
            }
            Action::Repeat(body, condition) => {
                let again = self.code.label();
                self.code.place(again);
                body.iter().for_each(|statement| self.statement(statement));
                self.code.source(condition.span);
                self.branch(condition, false, again);
            }
            Action::Block(block) => self.block(block),
        }
    }

    fn choice(&mut self, condition: &'a Expression, yes: &'a Statement, no: Option<&'a Statement>) {
        let other = self.code.label();
        self.branch(condition, false, other);
        self.statement(yes);
        let Some(no) = no else { return self.code.place(other) };
        let end = self.code.label();
        self.code.jump(end);
        self.code.place(other);
        self.statement(no);
        self.code.place(end);
    }

    pub(super) fn branch(&mut self, condition: &'a Expression, when: bool, target: Label) {
        match &condition.form {
            Form::Not(inner) => self.branch(inner, !when, target),
            Form::Bracketed(inner) => self.branch(inner, when, target),
            _ => {
                self.value(condition);
                self.code.jump_if(when, target);
            }
        }
    }

    fn go_to(&mut self, target: &'a Expression) {
        match &target.form {
            Form::Name(name) if self.labels.contains_key(&name.id) => {
                self.code.jump(self.labels[&name.id])
            }
            _ => {
                self.designation(target);
                self.code.go_to();
            }
        }
    }

    /// The cell and type of a left part that needs no reference.
    fn own_cell(&mut self, target: &Expression) -> Option<(Variable, Type)> {
        let Form::Name(name) = &target.form else { return None };
        let quantity = self.quantity(name);
        (quantity.mode != Mode::ByName).then(|| (self.cell(name), quantity.value))
    }

    /// Finds the left parts from left to right, and then has `value` push theirs and give its type.
    pub(super) fn assign(
        &mut self,
        targets: &'a [Expression],
        value: impl FnOnce(&mut Self) -> Type,
    ) {
        let cells: Vec<_> = targets.iter().map(|target| self.own_cell(target)).collect();
        let referred = targets.iter().zip(&cells).filter(|(_, cell)| cell.is_none());
        let references = referred.map(|(target, _)| self.place(target)).count();
        let mut given = value(self);
        if let Some((_, wanted)) = cells.iter().flatten().next() {
            self.convert(std::mem::replace(&mut given, *wanted), *wanted);
        }
        let mut cells = cells.into_iter().flatten().peekable();
        while let Some((variable, wanted)) = cells.next() {
            if cells.peek().is_some() || references > 0 {
                self.code.pick(0);
            }
            self.convert(given, wanted);
            self.code.store(&variable);
        }
        for above in (2..=references).rev() {
            self.code.pick(above);
            self.code.pick(1);
            self.code.assign();
        }
        if references > 0 {
            self.code.assign();
            self.code.forget(references as u32 - 1);
        }
    }

    fn for_statement(
        &mut self,
        variable: &'a Expression,
        list: &'a [ForElement],
        body: &'a Statement,
        clause: Span,
    ) {
        if let [only] = list {
            return self.for_element(variable, only, |it| {
                it.statement(body);
                it.code.source(clause);
            });
        }
        // The body is written once, and goes back to whichever element sent the run there.
        let scope = self.code.scope();
        let (start, end) = (self.code.label(), self.code.label());
        let which = self.code.variable("the place in the for list", 1, Look::Plain);
        let returns: Vec<(i64, Label)> =
            (1..).zip(list).map(|(number, _)| (number, self.code.label())).collect();
        for (element, &(number, back)) in list.iter().zip(&returns) {
            self.for_element(variable, element, |it| {
                it.code.constant(Value::Integer(number));
                it.code.store(&which);
                it.code.jump(start);
                it.code.place(back);
            });
        }
        self.code.jump(end);
        self.code.place(start);
        self.statement(body);
        self.code.source(clause);
        self.code.load(&which);
        self.code.select(returns);
        self.code.place(end);
        self.code.close(scope);
    }

    /// As section 4.6.4 of the Report has it: the step and the limit are evaluated on every round.
    fn for_element(
        &mut self,
        variable: &'a Expression,
        element: &'a ForElement,
        body: impl FnOnce(&mut Self),
    ) {
        let target = std::slice::from_ref(variable);
        let (again, other) = (self.code.label(), self.code.label());
        match element {
            ForElement::Single(value) => {
                self.assign(target, |it| it.typed(value));
                body(self);
            }
            ForElement::While([value, condition]) => {
                self.code.place(again);
                self.assign(target, |it| it.typed(value));
                self.branch(condition, false, other);
                body(self);
                self.code.jump(again);
                self.code.place(other);
            }
            ForElement::Step([first, step, limit]) => {
                let test = |it: &mut Self, op| {
                    [variable, limit, step].into_iter().for_each(|operand| it.value(operand));
                    it.code.repeat(op, again);
                };
                self.assign(target, |it| it.typed(first));
                let types = [variable, limit, step].map(|operand| self.plain_type(operand));
                if let [Some(Type::Real), Some(_), Some(_)]
                | [Some(Type::Integer), Some(_), Some(Type::Integer)] = types
                {
                    test(self, Op::Until);
                    self.code.jump(other);
                    self.code.place(again);
                    body(self);
                    test(self, Op::Step);
                    return self.code.place(other);
                }
                self.code.jump(other);
                self.code.place(again);
                body(self);
                self.assign(target, |it| it.arithmetic(Op::Add, variable, step));
                self.code.place(other);
                test(self, Op::Until);
            }
        }
    }

    /// The type of a constant or a variable that an order can name.
    fn plain_type(&mut self, operand: &Expression) -> Option<Type> {
        let Form::Name(name) = &operand.form else {
            return literal(operand).map(|_| operand.value);
        };
        let quantity = self.quantity(name);
        let is_variable = quantity.kind == Kind::Simple
            && matches!(quantity.mode, Mode::Declared | Mode::ByValue);
        let cell = self.variables.get(&name.id).filter(|_| is_variable)?;
        self.code.is_near(cell).then_some(quantity.value)
    }
}

//! The types of expressions.

use tpk_emulators::stack::Relation;

use super::{Checker, Place, is_arithmetic, noun, suits};
use crate::Diagnostic;
use crate::api::diagnostic::quoted;
use crate::families::algol::Dialect;
use crate::families::algol::tree::{Expression, Form, Kind, Name, Operator, Type};

impl Checker<'_> {
    /// Checks an expression that must suit a type. `role` is what it serves as.
    pub(super) fn expect(&mut self, expression: &mut Expression, wanted: Type, role: &str) {
        if wanted == Type::Label {
            self.designate(expression);
        }
        if matches!((&expression.form, wanted), (Form::String(_), Type::String | Type::Unknown)) {
            expression.value = Type::String;
            return;
        }
        let found = self.expression(expression);
        if !suits(found, wanted) {
            self.mismatch(expression, wanted, role);
        } else if wanted == Type::Label {
            self.note_labels(expression);
        }
    }

    fn mismatch(&mut self, expression: &Expression, wanted: Type, role: &str) {
        let wanted = if is_arithmetic(wanted) { Type::Number } else { wanted };
        let (shown, found) = (self.quote(expression.span), noun(expression.value));
        let error = Diagnostic::error(
            expression.span,
            format!("{role} must be {}, but {shown} is {found}", noun(wanted)),
        );
        self.diagnostics.push(match &expression.form {
            _ if wanted == Type::Boolean && is_arithmetic(expression.value) => {
                error.hint("a number is not a truth value: write a whole relation, such as `x = 2`")
            }
            Form::Name(name) | Form::Subscripted(name, _) | Form::Call(name, _) => {
                error.hint(self.where_declared(name.id))
            }
            _ => error,
        });
    }

    /// Turns the integers that stand for labels into names.
    fn designate(&mut self, expression: &mut Expression) {
        each_choice(expression, &mut |choice| {
            if let Form::Integer(number) = choice.form {
                choice.form =
                    Form::Name(Name { text: number.to_string(), span: choice.span, id: 0 });
            }
        });
    }

    fn note_labels(&mut self, expression: &mut Expression) {
        each_choice(expression, &mut |choice| {
            if let Form::Name(name) = &choice.form {
                self.facts[name.id].serves_as_label = true;
            }
        });
    }

    pub(super) fn expression(&mut self, expression: &mut Expression) -> Type {
        expression.value = match &mut expression.form {
            Form::Integer(_) => Type::Integer,
            Form::Real(_) => Type::Real,
            Form::Logical(_) => Type::Boolean,
            Form::String(text)
                if self.dialect == Dialect::Dijkstra && text.chars().count() == 1 =>
            {
                Type::Character
            }
            Form::String(_) => Type::String,
            Form::Name(name) => self.simple(name),
            Form::Subscripted(name, subscripts) => {
                let value = self.subscripted(name, subscripts);
                self.facts[name.id].first_read.get_or_insert(name.span);
                value
            }
            Form::Call(name, actuals) => {
                self.resolve(name);
                self.function(name, actuals)
            }
            Form::Bracketed(inner) => self.expression(inner),
            Form::Negative(inner) => {
                self.expect(inner, Type::Number, "what follows a minus sign");
                if is_arithmetic(inner.value) { inner.value } else { Type::Number }
            }
            Form::Not(inner) => {
                self.expect(inner, Type::Boolean, "the operand of `not`");
                Type::Boolean
            }
            Form::Binary(operator, left, right) => {
                self.diagnostics.extend(power_of_a_power(
                    self.source.text(),
                    *operator,
                    left,
                    right,
                ));
                self.expression(left);
                self.expression(right);
                self.operation(*operator, left, right)
            }
            Form::Conditional(parts) => {
                let [condition, first, second] = &mut **parts;
                self.condition(condition);
                self.expression(first);
                self.expression(second);
                self.either(first, second)
            }
            Form::Wrong => Type::Unknown,
        };
        expression.value
    }

    fn simple(&mut self, name: &mut Name) -> Type {
        let (kind, value) = self.resolve(name);
        match kind {
            Kind::Simple | Kind::Unspecified => {
                self.facts[name.id].first_read.get_or_insert(name.span);
            }
            Kind::Label => self.check_entry(name),
            Kind::Procedure => return self.function(name, &mut []),
            Kind::Array | Kind::Switch => {
                let message = format!(
                    "{} is {}, and needs a subscript here",
                    quoted(&name.text),
                    self.describe(name.id)
                );
                self.error(
                    name.span,
                    message,
                    format!("write {}", quoted(&format!("{}[…]", name.text))),
                );
                return Type::Unknown;
            }
        }
        value
    }

    /// Refuses a jump into a for statement (4.6.6). A switch or a procedure may yet be used from
    /// within it, so those are let be.
    fn check_entry(&mut self, label: &Name) {
        let facts = &self.facts[label.id];
        if let Some(clause) = facts.in_loop
            && !self.loops.contains(&clause)
            && self.place == Place::Statement
            && facts.owner == self.procedures.last().copied()
        {
            let message = format!(
                "{} is inside a for statement, which a jump cannot enter from outside",
                quoted(&label.text)
            );
            self.error(
                label.span,
                message,
                format!("that statement starts on line {}", self.line(clause)),
            );
        }
    }

    pub(super) fn subscripted(&mut self, name: &mut Name, subscripts: &mut [Expression]) -> Type {
        let (kind, value) = self.resolve(name);
        for subscript in subscripts.iter_mut() {
            self.expect(subscript, Type::Number, "a subscript");
        }
        let wanted = match kind {
            Kind::Array | Kind::Unspecified => self.facts[name.id].dimensions,
            Kind::Switch => Some(1),
            Kind::Simple | Kind::Procedure | Kind::Label => {
                self.facts[name.id].may_be_assigned = true;
                let message = format!(
                    "{} is {}, and cannot have subscripts",
                    quoted(&name.text),
                    self.describe(name.id)
                );
                let hint = match kind {
                    Kind::Procedure => "its parameters go in round brackets".to_owned(),
                    _ => self.where_declared(name.id),
                };
                self.error(name.span, message, hint);
                return Type::Unknown;
            }
        };
        if let Some(wanted) = wanted.filter(|&wanted| wanted != subscripts.len()) {
            self.miscount(name, "subscript", wanted, subscripts.len());
        }
        value
    }

    fn either(&mut self, first: &Expression, second: &Expression) -> Type {
        match (first.value, second.value) {
            (one, other) if one == other => one,
            (Type::Label, Type::Unknown) | (Type::Unknown, Type::Label) => Type::Label,
            (Type::Unknown, _) | (_, Type::Unknown) => Type::Unknown,
            (one, other) if suits(one, other) => Type::Number,
            (one, other) => {
                let message =
                    format!("this is {}, but what follows `then` is {}", noun(other), noun(one));
                self.error(
                    second.span,
                    message,
                    "the two values of a conditional expression must be of one kind",
                );
                Type::Unknown
            }
        }
    }

    fn operation(&mut self, operator: Operator, left: &Expression, right: &Expression) -> Type {
        let sign = self.quote((left.span.end..right.span.start).into());
        let (one, other) = (left.value, right.value);
        let (wanted, result) = match operator {
            Operator::And | Operator::Or | Operator::Implies | Operator::Equivalent => {
                (Type::Boolean, Type::Boolean)
            }
            Operator::Compare(_) if one == Type::Character || other == Type::Character => {
                (Type::Character, Type::Boolean)
            }
            Operator::Compare(_) => (Type::Number, Type::Boolean),
            Operator::Quotient | Operator::Modulo => (Type::Number, Type::Integer),
            _ if operator == Operator::Divide || one == Type::Real || other == Type::Real => {
                (Type::Number, Type::Real)
            }
            // A power of an integer is real if the exponent is negative (3.3.4.3).
            Operator::Power if !matches!(right.form, Form::Integer(_)) => {
                (Type::Number, Type::Number)
            }
            _ if one == Type::Integer && other == Type::Integer => (Type::Number, Type::Integer),
            _ => (Type::Number, Type::Number),
        };
        if let Some(wrong) = [left, right].into_iter().find(|operand| !suits(operand.value, wanted))
        {
            let message = format!(
                "{sign} cannot compare {}, which is {}, with {}, which is {}",
                self.quote(left.span),
                noun(one),
                self.quote(right.span),
                noun(other)
            );
            match operator {
                Operator::Compare(Relation::Equal | Relation::Unequal)
                    if wrong.value == Type::Boolean =>
                {
                    self.error(
                        left.span.to(right.span),
                        message,
                        "a relation is between numbers; `equiv` compares two truth values",
                    );
                }
                Operator::Equivalent if is_arithmetic(one) && is_arithmetic(other) => {
                    self.error(
                        left.span.to(right.span),
                        message,
                        "it is the equivalence of truth values; `=` compares numbers",
                    );
                }
                _ => self.mismatch(wrong, wanted, &format!("an operand of {sign}")),
            }
            return Type::Unknown;
        }
        if let Some(real) = [left, right].into_iter().find(|operand| operand.value == Type::Real)
            && matches!(operator, Operator::Quotient | Operator::Modulo)
        {
            let message =
                format!("{sign} divides only integers, but {} is real", self.quote(real.span));
            self.error(real.span, message, "use `/`, or `entier` for a whole part");
        }
        result
    }
}

/// Visits each expression that brackets and conditions may choose.
fn each_choice(expression: &mut Expression, visit: &mut impl FnMut(&mut Expression)) {
    match &mut expression.form {
        Form::Bracketed(inner) => each_choice(inner, visit),
        Form::Conditional(parts) => parts[1..].iter_mut().for_each(|part| each_choice(part, visit)),
        _ => visit(expression),
    }
}

/// A note on `a ↑ b ↑ c`, which school algebra groups from the right.
fn power_of_a_power(
    text: &str,
    operator: Operator,
    left: &Expression,
    right: &Expression,
) -> Option<Diagnostic> {
    let (Operator::Power, Form::Binary(Operator::Power, _, exponent)) = (operator, &left.form)
    else {
        return None;
    };
    let (first, rest) = (
        text.get(left.span.start..exponent.span.end)?,
        text.get(exponent.span.end..right.span.end)?,
    );
    (!rest.trim_start().starts_with(')')).then(|| {
        let message = format!(
            "this is taken as {}",
            crate::api::diagnostic::quoted(&format!("({first}){rest}"))
        );
        Diagnostic::note(left.span.to(right.span), message)
            .hint("powers are grouped from the left; use brackets")
    })
}

//! Expressions. Operands are evaluated from left to right, and all of them are evaluated.

use tpk_emulators::Decimal;
use tpk_emulators::stack::{self, Function, Op, Relation, Value, Want};

use super::{Generator, kind_of};
use crate::backends::stack::Real;
use crate::families::algol::tree::{Expression, Form, Kind, Mode, Name, Operator, Type};
use crate::{Diagnostic, Span};

/// The real numeral that a [`literal`] is, less any sign.
fn numeral(expression: &Expression) -> Option<(Decimal, Span)> {
    match &expression.form {
        Form::Real(number) => Some((number.clone(), expression.span)),
        Form::Negative(inner) => numeral(inner),
        _ => None,
    }
}

/// The value of a number or a logical value, with any sign.
pub(super) fn literal(expression: &Expression) -> Option<Value> {
    match &expression.form {
        Form::Integer(number) => Some(Value::Integer(*number)),
        Form::Real(number) => {
            number.to_string().parse().ok().filter(|it: &f64| it.is_finite()).map(Value::Real)
        }
        Form::Logical(truth) => Some(Value::Truth(*truth)),
        Form::Negative(inner) => match literal(inner)? {
            Value::Integer(number) => number.checked_neg().map(Value::Integer),
            Value::Real(number) => Some(Value::Real(0.0 - number)),
            _ => None,
        },
        _ => None,
    }
}

impl<'a> Generator<'a> {
    pub(super) fn value(&mut self, expression: &'a Expression) {
        self.typed(expression);
    }

    /// Pushes a value, and gives the type that it is sure to have. A parameter that is called by
    /// name has that of its actual parameter, whatever its specification says.
    pub(super) fn typed(&mut self, expression: &'a Expression) -> Type {
        if let Some(value) = literal(expression) {
            match value {
                Value::Real(value) => self.code.real(&Real { value, numeral: numeral(expression) }),
                _ => self.code.constant(value),
            }
            return match value {
                Value::Integer(_) => Type::Integer,
                Value::Real(_) => Type::Real,
                _ => Type::Boolean,
            };
        }
        match &expression.form {
            Form::String(text) => {
                match text.chars().next().filter(|_| expression.value == Type::Character) {
                    Some(character) => {
                        self.code.constant(Value::Integer(u32::from(character).into()))
                    }
                    None => self.code.text(text),
                }
            }
            Form::Name(name) => return self.name(name),
            Form::Subscripted(name, subscripts) => {
                return self.element(name, subscripts, Want::Value);
            }
            Form::Call(name, actuals) => return self.call(name, actuals),
            Form::Bracketed(inner) => return self.typed(inner),
            Form::Negative(inner) | Form::Not(inner) => {
                let (value, is_not) = (self.typed(inner), matches!(expression.form, Form::Not(_)));
                self.code.function(if is_not { Function::Not } else { Function::Negate });
                return value;
            }
            Form::Binary(operator, left, right) => return self.binary(*operator, left, right),
            Form::Conditional(parts) => return self.conditional(parts, Self::typed),
            Form::Integer(_) | Form::Real(_) | Form::Logical(_) | Form::Wrong => {
                self.mistakes.push(Diagnostic::error(
                    expression.span,
                    "this is too large for a real number",
                ));
                self.code.constant(Value::Undefined);
            }
        }
        Type::Unknown
    }

    /// Makes the value on top, of the type `given`, fit a variable of the type `wanted`.
    pub(super) fn convert(&mut self, given: Type, wanted: Type) {
        if kind_of(wanted) != stack::Kind::Any && kind_of(given) != kind_of(wanted) {
            self.code.function(Function::Make(kind_of(wanted)));
        }
    }

    /// Pushes a reference to a variable.
    pub(super) fn place(&mut self, variable: &'a Expression) {
        match &variable.form {
            Form::Subscripted(name, subscripts) => _ = self.element(name, subscripts, Want::Place),
            Form::Name(name) if self.quantity(name).mode == Mode::ByName => {
                self.load(name);
                self.code.evaluate(Want::Place);
            }
            Form::Name(name) => {
                let cell = self.cell(name);
                self.code.address(&cell, kind_of(self.quantity(name).value));
            }
            _ => self.value(variable),
        }
    }

    fn name(&mut self, name: &Name) -> Type {
        let quantity = self.quantity(name);
        match (quantity.mode, quantity.kind) {
            (Mode::Standard(_), _) | (_, Kind::Procedure) => return self.call(name, &[]),
            (Mode::Declared, Kind::Label) => self.code.label_value(self.labels[&name.id]),
            (Mode::ByName, _) => {
                self.load(name);
                self.code.evaluate(Want::Value);
                return Type::Unknown;
            }
            _ => self.load(name),
        }
        quantity.value
    }

    pub(super) fn element(
        &mut self,
        name: &Name,
        subscripts: &'a [Expression],
        want: Want,
    ) -> Type {
        let (quantity, count) = (self.quantity(name), subscripts.len() as u32);
        match self.routines.get(&name.id) {
            Some(&(switch, _)) => self.code.procedure(switch),
            None => self.load(name),
        }
        subscripts.iter().for_each(|subscript| self.value(subscript));
        match (quantity.kind, count) {
            (Kind::Array, 1) => self.code.binary(Op::Element(want)),
            _ => self.code.apply(count, want),
        }
        if quantity.mode == Mode::ByName { Type::Unknown } else { quantity.value }
    }

    fn binary(&mut self, operator: Operator, left: &'a Expression, right: &'a Expression) -> Type {
        let (op, value) = match operator {
            Operator::Add => return self.arithmetic(Op::Add, left, right),
            Operator::Subtract => return self.arithmetic(Op::Subtract, left, right),
            Operator::Multiply => return self.arithmetic(Op::Multiply, left, right),
            Operator::Divide => (Op::Divide, Type::Real),
            Operator::Quotient => return self.quotient(left, right),
            Operator::Modulo => (Op::Modulo, Type::Integer),
            Operator::Power => (Op::Power, Type::Unknown),
            Operator::Compare(relation) => (Op::Compare(relation), Type::Boolean),
            Operator::And => (Op::And, Type::Boolean),
            Operator::Or => (Op::Or, Type::Boolean),
            // False comes before true.
            Operator::Implies => (Op::Compare(Relation::AtMost), Type::Boolean),
            Operator::Equivalent => (Op::Compare(Relation::Equal), Type::Boolean),
        };
        self.arithmetic(op, left, right);
        value
    }

    /// A real that was passed by name for an integer is rounded, as if it had been passed by value.
    fn quotient(&mut self, left: &'a Expression, right: &'a Expression) -> Type {
        for operand in [left, right] {
            let given = self.typed(operand);
            if operand.value == Type::Integer {
                self.convert(given, Type::Integer);
            }
        }
        self.code.binary(Op::Quotient);
        Type::Integer
    }

    /// Applies an order to two values, and gives the type that their sum would have.
    pub(super) fn arithmetic(
        &mut self,
        op: Op,
        left: &'a Expression,
        right: &'a Expression,
    ) -> Type {
        let types = (self.typed(left), self.typed(right));
        self.code.binary(op);
        match types {
            (Type::Integer, Type::Integer) => Type::Integer,
            (Type::Real, _) | (_, Type::Real) => Type::Real,
            _ => Type::Unknown,
        }
    }

    pub(super) fn conditional(
        &mut self,
        [condition, yes, no]: &'a [Expression; 3],
        arm: fn(&mut Self, &'a Expression) -> Type,
    ) -> Type {
        let (other, end) = (self.code.label(), self.code.label());
        self.branch(condition, false, other);
        let first = arm(self, yes);
        self.code.jump(end);
        self.code.forget(1);
        self.code.place(other);
        let second = arm(self, no);
        self.code.place(end);
        if first == second { first } else { Type::Unknown }
    }
}

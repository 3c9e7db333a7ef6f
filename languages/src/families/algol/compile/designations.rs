//! Designational expressions, and parameters of which only the run can tell whether they are one.

use tpk_emulators::stack::{Value, Want};

use super::Generator;
use crate::families::algol::tree::{Expression, Form, Kind, Mode};

impl<'a> Generator<'a> {
    /// Pushes a label. A number that is also a label is pushed as both, a variable that is
    /// subscripted or passed on as a reference, and anything else as its value.
    pub(super) fn designation(&mut self, expression: &'a Expression) {
        if self.numeral(expression) {
            return;
        }
        match &expression.form {
            Form::Name(name) if self.quantity(name).mode == Mode::ByName => self.place(expression),
            Form::Subscripted(name, subscripts) => _ = self.element(name, subscripts, Want::Place),
            Form::Bracketed(inner) if !self.is_variable(inner) => self.designation(inner),
            Form::Conditional(parts) => {
                self.conditional(parts, |it, arm| {
                    if it.is_variable(arm) {
                        it.value(arm)
                    } else {
                        it.designation(arm)
                    }
                    arm.value
                });
            }
            _ => self.value(expression),
        }
    }

    /// Pushes a number that is also a label here, and says whether it was one.
    pub(super) fn numeral(&mut self, expression: &Expression) -> bool {
        let number = match &expression.form {
            Form::Integer(number) => u32::try_from(*number).ok(),
            Form::Name(name) => name.text.parse().ok(),
            _ => None,
        };
        let found = number.and_then(|number| {
            self.numerals.iter().rev().find_map(|scope| scope.get_key_value(&number))
        });
        let Some((&number, &label)) = found else { return false };
        self.code.constant(Value::Integer(number.into()));
        self.code.numeral(label);
        true
    }

    /// Whether it is known to be a variable, which brackets or a condition make into a mere value.
    fn is_variable(&self, expression: &Expression) -> bool {
        let (Form::Name(name) | Form::Subscripted(name, _)) = &expression.form else {
            return false;
        };
        matches!(self.quantity(name).kind, Kind::Simple | Kind::Array)
    }
}

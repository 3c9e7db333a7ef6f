//! Calls, and the correspondence of actual with formal parameters (4.7.5).

use super::{Checker, describe, noun, suits};
use crate::Diagnostic;
use crate::api::diagnostic::quoted;
use crate::families::algol::standard::{Parameter, STANDARD, Standard};
use crate::families::algol::tree::{Expression, Form, Id, Kind, Mode, Name, Type};
use crate::toolkit::wording::counted;

impl Checker<'_> {
    /// A call in an expression. `name` has been resolved.
    pub(super) fn function(&mut self, name: &Name, actuals: &mut [Expression]) -> Type {
        let value = self.call(name, actuals);
        if value != Type::Nothing {
            return value;
        }
        let message = format!(
            "{} is a procedure with no value, so it cannot be in an expression",
            quoted(&name.text)
        );
        self.error(
            name.span,
            message,
            "a function is declared with a type, as in `real procedure`",
        );
        Type::Unknown
    }

    /// Checks a call of a name that has been resolved, and gives the type of its value.
    pub(super) fn call(&mut self, name: &Name, actuals: &mut [Expression]) -> Type {
        let quantity = &self.quantities[name.id];
        let (kind, value, mode) = (quantity.kind, quantity.value, quantity.mode);
        if let Mode::Standard(index) = mode {
            return self.standard_call(name, &STANDARD[index], actuals);
        }
        match self.facts[name.id]
            .formals
            .as_ref()
            .map(|formals| (formals.len() == actuals.len(), formals))
        {
            Some((true, formals)) => {
                for (formal, actual) in formals.clone().into_iter().zip(actuals) {
                    self.correspond(actual, formal, name);
                }
                return value;
            }
            Some((false, formals)) => {
                self.miscount(name, "parameter", formals.len(), actuals.len())
            }
            None => {}
        }
        for actual in actuals.iter_mut() {
            self.any_actual(actual);
        }
        if matches!(kind, Kind::Procedure | Kind::Unspecified) {
            return value;
        }
        self.not_a_procedure(name, !actuals.is_empty());
        Type::Unknown
    }

    fn not_a_procedure(&mut self, name: &Name, has_brackets: bool) {
        self.facts[name.id].may_be_assigned = true;
        let (shown, what) = (quoted(&name.text), self.describe(name.id));
        let (trouble, hint) = match self.quantities[name.id].kind {
            Kind::Array | Kind::Switch if has_brackets => (
                "so its subscripts go in square brackets",
                format!("write {}", quoted(&format!("{}[…]", name.text))),
            ),
            Kind::Label => ("not a procedure", format!("a jump is written `go to {}`", name.text)),
            _ => ("not a procedure", self.where_declared(name.id)),
        };
        self.error(name.span, format!("{shown} is {what}, {trouble}"), hint);
    }

    pub(super) fn miscount(&mut self, name: &Name, item: &str, wanted: usize, found: usize) {
        let items = counted(wanted, item);
        let message = format!("{} takes {items}, but has {found} here", quoted(&name.text));
        let hint = match self.quantities[name.id].mode {
            Mode::Standard(index) if STANDARD[index].has_channel && found + 1 == wanted => {
                "its first parameter is a channel: 0 to read, or 1 to write".to_owned()
            }
            _ if self.procedures.contains(&name.id) && found == 0 => {
                "in an expression its name calls it again; keep the value in a variable".to_owned()
            }
            _ => self.where_declared(name.id),
        };
        self.error(name.span, message, hint);
    }

    /// An actual parameter for a formal of which nothing is known.
    fn any_actual(&mut self, actual: &mut Expression) {
        if self.whole(actual).is_none() {
            self.expression(actual);
        }
        self.may_assign(actual);
    }

    /// The array, switch or procedure that an actual parameter names, if it is only a name.
    fn whole(&mut self, actual: &mut Expression) -> Option<Id> {
        let Form::Name(name) = &mut actual.form else { return None };
        let (kind, value) = self.resolve(name);
        if let Mode::Standard(index) = self.quantities[name.id].mode
            && STANDARD[index].repeats
        {
            let message = format!(
                "{} cannot be a parameter, since it takes any number of its own",
                quoted(&name.text)
            );
            self.error(name.span, message, "declare a procedure that calls it, and pass that");
        }
        actual.value = value;
        matches!(kind, Kind::Array | Kind::Switch | Kind::Procedure | Kind::Unspecified)
            .then_some(name.id)
    }

    fn may_assign(&mut self, actual: &Expression) {
        if let Form::Name(name) | Form::Subscripted(name, _) = &actual.form
            && self.quantities[name.id].kind != Kind::Procedure
        {
            self.facts[name.id].may_be_assigned = true;
        }
    }

    fn correspond(&mut self, actual: &mut Expression, formal: Id, procedure: &Name) {
        let quantity = &self.quantities[formal];
        let (kind, value, mode) = (quantity.kind, quantity.value, quantity.mode);
        let role =
            format!("the parameter {} of {}", quoted(&quantity.name), quoted(&procedure.text));
        match kind {
            Kind::Unspecified
                if self.facts[formal].serves_as_label
                    && matches!(actual.form, Form::Integer(_)) =>
            {
                self.expect(actual, Type::Label, &role);
            }
            Kind::Unspecified => self.any_actual(actual),
            Kind::Simple | Kind::Label => self.expect(actual, value, &role),
            Kind::Array | Kind::Switch | Kind::Procedure => {
                self.named_actual(actual, formal, &role)
            }
        }
        if mode == Mode::ByName {
            self.may_assign(actual);
        }
    }

    /// An actual parameter that must be the name of an array, a switch or a procedure.
    fn named_actual(&mut self, actual: &mut Expression, formal: Id, role: &str) {
        let wanted = self.quantities[formal].clone();
        let found = match self.whole(actual) {
            Some(id) => {
                let found = &self.quantities[id];
                let has_type = wanted.value == Type::Nothing || suits(found.value, wanted.value);
                if found.kind == Kind::Unspecified || found.kind == wanted.kind && has_type {
                    return;
                }
                self.describe(id)
            }
            None => match (self.expression(actual), &actual.form) {
                (Type::Unknown, Form::Wrong) => return,
                (_, Form::Name(name)) => self.describe(name.id),
                _ => "not just a name".to_owned(),
            },
        };
        let message = format!(
            "{role} must be {}, but {} is {found}",
            describe(wanted.kind, wanted.value),
            self.quote(actual.span)
        );
        self.error(actual.span, message, self.where_declared(formal));
    }

    fn standard_call(
        &mut self,
        name: &Name,
        standard: &Standard,
        actuals: &mut [Expression],
    ) -> Type {
        let wanted = standard.parameters.len();
        if actuals.len() < wanted || actuals.len() > wanted && !standard.repeats {
            self.miscount(name, "parameter", wanted, actuals.len());
            actuals.iter_mut().for_each(|actual| self.any_actual(actual));
            return Type::Unknown;
        }
        let role = format!("this parameter of {}", quoted(&name.text));
        for (index, actual) in actuals.iter_mut().enumerate() {
            let wanted = match standard.parameters[index.min(wanted - 1)] {
                Parameter::Value(wanted) => {
                    self.expect(actual, wanted, &role);
                    (actual.value == Type::Label && wanted == Type::Unknown).then_some(wanted)
                }
                Parameter::Variable(wanted) => {
                    self.left_part(actual, false);
                    (!suits(actual.value, wanted)).then_some(wanted)
                }
            };
            if let Some(wanted) = wanted {
                let message = format!(
                    "{role} must be {}, but {} is {}",
                    noun(wanted),
                    self.quote(actual.span),
                    noun(actual.value)
                );
                self.diagnostics.push(Diagnostic::error(actual.span, message));
            }
        }
        standard.value
    }
}

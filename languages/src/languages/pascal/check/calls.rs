//! Calls of the program's own procedures and functions.

use std::rc::Rc;

use super::expressions::Typed;
use super::required::Required;
use super::scope::Meaning;
use super::{Checked, Checker, Reported};
use crate::api::diagnostic::quoted;
use crate::languages::pascal::plan::{Action, Value};
use crate::languages::pascal::tree::{Access, Expression, Form, Name};
use crate::languages::pascal::types::Type;
use crate::toolkit::wording::counted;

pub(super) struct Signature {
    pub(super) parameters: Vec<Parameter>,
    pub(super) result: Option<Type>,
    /// Whether all its parameters could be read.
    pub(super) is_whole: bool,
}

pub(super) struct Parameter {
    pub(super) name: Name,
    /// Which part of the list, between semicolons, it is in.
    pub(super) section: usize,
    pub(super) passing: Passing,
}

#[derive(Clone)]
pub(super) enum Passing {
    Value(Type),
    Reference(Type),
    Procedure(Rc<Signature>),
}

impl Signature {
    fn is_congruent(&self, other: &Self) -> bool {
        let same = |a: Type, b: Type| a == b || a == Type::WRONG || b == Type::WRONG;
        let alike = |(a, b): (&Parameter, &Parameter)| match (&a.passing, &b.passing) {
            _ if a.section != b.section => false,
            (&Passing::Value(a), &Passing::Value(b)) => same(a, b),
            (&Passing::Reference(a), &Passing::Reference(b)) => same(a, b),
            (Passing::Procedure(a), Passing::Procedure(b)) => a.is_congruent(b),
            _ => false,
        };
        let results =
            self.result.zip(other.result).map_or(self.result == other.result, |(a, b)| same(a, b));
        let lists = self.parameters.len() == other.parameters.len()
            && self.parameters.iter().zip(&other.parameters).all(alike);
        results && (lists || !self.is_whole || !other.is_whole)
    }
}

impl Checker {
    pub(super) fn procedure_call(&mut self, call: &Access) -> Checked<()> {
        let meaning = self.look_up(&call.name)?;
        match &meaning {
            &Meaning::Required(Required::Procedure(word)) => self.required_procedure(word, call),
            Meaning::Procedure(_, signature) | Meaning::Formal(_, signature)
                if signature.result.is_none() =>
            {
                let value = self.call(&meaning, signature, call)?;
                self.emit(Action::Do(value), call.span);
                Ok(())
            }
            Meaning::Variable(_) if !self.is_whole => Err(Reported),
            _ => Err(self.misused(&call.name, &meaning, "a procedure or an assignment")),
        }
    }

    pub(super) fn function_call(&mut self, meaning: Meaning, call: &Access) -> Checked<Typed> {
        match &meaning {
            &Meaning::Required(Required::Function(word)) => self.required_function(word, call),
            Meaning::Procedure(_, signature) | Meaning::Formal(_, signature)
                if signature.result.is_some() =>
            {
                let value = self.call(&meaning, signature, call)?;
                Ok(self.typed(value, signature.result.unwrap_or(Type::WRONG), call.span))
            }
            _ => Err(self.misused(&call.name, &meaning, "a value")),
        }
    }

    fn call(&mut self, callee: &Meaning, signature: &Signature, call: &Access) -> Checked<Value> {
        if !signature.is_whole {
            return Err(Reported);
        }
        let count = signature.parameters.len();
        let written = self.arguments(call, count, count)?;
        let pairs = signature.parameters.iter().zip(written);
        let each: Vec<_> =
            pairs.map(|(parameter, argument)| self.argument(parameter, argument)).collect();
        let arguments = each.into_iter().collect::<Checked<_>>()?;
        match *callee {
            Meaning::Procedure(id, _) => Ok(Value::Call(id, arguments)),
            Meaning::Formal(parameter, _) => Ok(Value::CallParameter(parameter, arguments)),
            _ => Err(Reported),
        }
    }

    /// The arguments of a call, of which there must be from `least` to `most`, with no widths.
    pub(super) fn arguments<'a>(
        &mut self,
        call: &'a Access,
        least: usize,
        most: usize,
    ) -> Checked<Vec<&'a Expression>> {
        self.count_arguments(call, least, most)?;
        if let Some(width) = call.arguments.iter().find_map(|argument| argument.format.first()) {
            return Err(self.error(width.span, "only `write` and `writeln` take a width"));
        }
        Ok(call.arguments.iter().map(|argument| &argument.value).collect())
    }

    pub(super) fn count_arguments(
        &mut self,
        call: &Access,
        least: usize,
        most: usize,
    ) -> Checked<()> {
        let (name, given) = (quoted(&call.name.text), call.arguments.len());
        if !call.selectors.is_empty() {
            return Err(self.hinted(
                call.span,
                format!("{name} is not a variable"),
                "the arguments of a call stand in round brackets",
            ));
        }
        let (bound, count) = match given {
            _ if (least..=most).contains(&given) => return Ok(()),
            _ if least == most => ("", least),
            _ if given < least => ("at least ", least),
            _ => ("at most ", most),
        };
        let count = counted(count, "parameter");
        Err(self.error(call.span, format!("{name} takes {bound}{count}, but is given {given}")))
    }

    fn argument(&mut self, parameter: &Parameter, argument: &Expression) -> Checked<Value> {
        match &parameter.passing {
            &Passing::Value(wanted) => {
                let typed = self.expression(argument);
                self.convert(typed, wanted)
            }
            &Passing::Reference(wanted) => self.reference(&parameter.name, wanted, argument),
            Passing::Procedure(wanted) => {
                self.procedure_argument(&parameter.name, wanted, argument)
            }
        }
    }

    fn reference(&mut self, formal: &Name, wanted: Type, argument: &Expression) -> Checked<Value> {
        let (located, span) = (self.variable_argument(argument)?, argument.span);
        self.threaten(&located, span);
        if located.value != wanted && wanted != Type::WRONG {
            let (wanted, found) = (self.named(wanted), self.named(located.value));
            let message =
                format!("expected a variable of type {wanted}, but this is of type {found}");
            let hint = format!(
                "{} is a `var` parameter, so the types must be the very same",
                quoted(&formal.text)
            );
            return Err(self.hinted(span, message, hint));
        }
        if located.is_packed || located.tag.is_some() {
            let what = if located.is_packed { "a part of something packed" } else { "a tag field" };
            let message = format!("{what} cannot be passed to a `var` parameter");
            return Err(self.hinted(
                span,
                message,
                "pass another variable, and assign it afterwards",
            ));
        }
        Ok(Value::Address(located.place))
    }

    fn procedure_argument(
        &mut self,
        formal: &Name,
        wanted: &Signature,
        argument: &Expression,
    ) -> Checked<Value> {
        let kind = if wanted.result.is_some() { "function" } else { "procedure" };
        let name = match &argument.form {
            Form::Access(access) if access.arguments.is_empty() && access.selectors.is_empty() => {
                &access.name
            }
            _ => {
                return Err(
                    self.error(argument.span, format!("expected only the name of a {kind}"))
                );
            }
        };
        let (value, signature) = match self.look_up(name)? {
            Meaning::Procedure(id, signature) => (Value::Procedure(id), signature),
            Meaning::Formal(variable, signature) => (Value::of(variable), signature),
            other => {
                return Err(self.misused(name, &other, &format!("a {kind} of the program's own")));
            }
        };
        if !signature.is_congruent(wanted) {
            let message = format!(
                "the heading of {} does not match that of {}",
                quoted(&name.text),
                quoted(&formal.text)
            );
            let hint = "they need the same types of parameter, grouped alike, and the same result";
            return Err(self.hinted(name.span, message, hint));
        }
        Ok(value)
    }
}

//! Constants and expressions, and the checks that an assignment needs.

use std::sync::Arc;

use tpk_emulators::stack::{self, Function, Op, Relation};

use super::scope::Meaning;
use super::{Checked, Checker, Reported};
use crate::backends::stack::Real;
use crate::languages::pascal::library::{Members, Routine, SET_BOUNDS};
use crate::languages::pascal::plan::{Operation, Value};
use crate::languages::pascal::tree::{Access, Expression, Form};
use crate::languages::pascal::types::{Bounds, Kind, Type};
use crate::{Diagnostic, Span};

#[derive(Clone)]
pub(super) enum Constant {
    Ordinal(i64),
    Real(Real),
    String(Arc<str>),
}

/// A checked expression.
#[derive(Clone)]
pub(super) struct Typed {
    pub(super) value: Value,
    pub(super) of: Type,
    /// What an ordinal value, or each member of a set, is known to lie within.
    pub(super) bounds: Option<Bounds>,
    pub(super) span: Span,
}

impl Checker {
    pub(super) fn typed(&self, value: Value, of: Type, span: Span) -> Typed {
        let bounds = match (&value, &self.types[of].kind) {
            (&Value::Integer(number), _) => Some((number, number)),
            (_, &Kind::Set { base, is_constructed: false }) => self.types.bounds(base),
            _ => self.types.bounds(of),
        };
        Typed { value, of, bounds, span }
    }

    pub(super) fn constant(&mut self, written: &Expression) -> Checked<(Constant, Type)> {
        match &written.form {
            &Form::Integer(number) => Ok((Constant::Ordinal(number), Type::INTEGER)),
            Form::Real(number) => Ok((Constant::Real(number.clone()), Type::REAL)),
            Form::String(text) => Ok(match text.parse::<char>() {
                Ok(only) if u8::try_from(only).is_ok() => {
                    (Constant::Ordinal(only as i64), Type::CHAR)
                }
                _ => (
                    Constant::String(text.as_str().into()),
                    self.types.string(text.chars().count()),
                ),
            }),
            Form::Access(access) if access.arguments.is_empty() && access.selectors.is_empty() => {
                match self.look_up(&access.name)? {
                    Meaning::Constant(constant, of) => Ok((constant, of)),
                    other => Err(self.misused(&access.name, &other, "a constant")),
                }
            }
            Form::Signed { is_negative, operand } => match (self.constant(operand)?, is_negative) {
                ((_, of), _) if !self.types.is_number(of) => {
                    Err(self.mismatch(operand.span, "a number", of))
                }
                ((Constant::Ordinal(number), of), true) => Ok((Constant::Ordinal(-number), of)),
                ((Constant::Real(number), of), true) => Ok((Constant::Real(-number), of)),
                (same, _) => Ok(same),
            },
            Form::Wrong => Err(Reported),
            _ => Err(self.error(written.span, "expected a constant")),
        }
    }

    /// The ordinal number of a constant that must go with the type `wanted`.
    pub(super) fn ordinal_constant(&mut self, written: &Expression, wanted: Type) -> Checked<i64> {
        match self.constant(written)? {
            (Constant::Ordinal(number), of) if self.types.are_compatible(of, wanted) => Ok(number),
            _ if wanted == Type::WRONG => Err(Reported),
            (_, of) => {
                let wanted = format!("a constant of type {}", self.named(self.types.host(wanted)));
                Err(self.mismatch(written.span, &wanted, of))
            }
        }
    }

    pub(super) fn expression(&mut self, written: &Expression) -> Typed {
        let span = written.span;
        let (value, of, bounds) = (Value::Undefined, Type::WRONG, None);
        Typed { span, ..self.form(written).unwrap_or(Typed { value, of, bounds, span }) }
    }

    fn form(&mut self, written: &Expression) -> Checked<Typed> {
        let span = written.span;
        match &written.form {
            Form::Nil => Ok(self.typed(Value::Nil, Type::NIL, span)),
            Form::Access(access) => self.named_value(access),
            Form::Set(members) => self.set(members, span),
            Form::Bracketed(inner) => Ok(self.expression(inner)),
            Form::Signed { is_negative, operand } => self.signed(*is_negative, operand),
            Form::Not(count, operand) => {
                let mut value = self.condition(operand)?;
                for _ in 0..2 - count % 2 {
                    value = Value::Not(Box::new(value));
                }
                Ok(self.typed(value, Type::BOOLEAN, span))
            }
            Form::Chain(first, rest) => self.chain(first, rest),
            _ => self.constant(written).map(|(constant, of)| self.literal(constant, of, span)),
        }
    }

    fn signed(&mut self, is_negative: bool, operand: &Expression) -> Checked<Typed> {
        let Typed { value, of, span, .. } = self.number(operand)?;
        let value = match value {
            same if !is_negative => same,
            Value::Integer(number) => Value::Integer(-number),
            Value::Real(number) => Value::Real(-number),
            other => other.then(Operation::Function(Function::Negate)),
        };
        Ok(self.typed(value, self.types.host(of), span))
    }

    pub(super) fn literal(&self, constant: Constant, of: Type, span: Span) -> Typed {
        let value = match constant {
            Constant::Ordinal(number) if self.types.host(of) == Type::BOOLEAN => {
                Value::Truth(number != 0)
            }
            Constant::Ordinal(number) => Value::Integer(number),
            Constant::Real(number) => Value::Real(number),
            Constant::String(text) => Value::String(text),
        };
        self.typed(value, of, span)
    }

    fn named_value(&mut self, access: &Access) -> Checked<Typed> {
        let is_bare = access.arguments.is_empty() && access.selectors.is_empty();
        match self.look_up(&access.name)? {
            Meaning::Variable(whole) => {
                self.select(whole, access).map(|part| self.load(part, access.span))
            }
            Meaning::Constant(constant, of) if is_bare => {
                Ok(self.literal(constant, of, access.span))
            }
            other @ Meaning::Constant(..) => Err(self.misused(&access.name, &other, "a variable")),
            Meaning::Type(_) if !access.arguments.is_empty() => {
                let habit = crate::languages::pascal::later::feature(
                    "a type used as a function",
                    access.name.span,
                );
                Err(self.report(habit.hint("use `ord`, `chr`, `trunc` or `round`")))
            }
            other => self.function_call(other, access),
        }
    }

    fn set(&mut self, members: &[(Expression, Option<Expression>)], span: Span) -> Checked<Typed> {
        let (mut base, mut fixed, mut computed) = (Type::WRONG, Members::default(), Vec::new());
        for (first, last) in members {
            let mut ends = Vec::new();
            for end in std::iter::once(first).chain(last) {
                let end = self.expression(end);
                self.need_ordinal(end.of, end.span)?;
                base = if base == Type::WRONG { self.types.host(end.of) } else { base };
                ends.push(self.ordinal_of(end, base)?);
            }
            match ends[..] {
                [Value::Integer(low @ high)] | [Value::Integer(low), Value::Integer(high)] => {
                    fixed = fixed.with(low, high).ok_or_else(|| {
                        self.error(first.span, "the members of a set must lie in 0..255")
                    })?;
                }
                _ => computed
                    .push(Operation::Host(Routine::Include { is_range: last.is_some() }, ends)),
            }
        }
        let bounds = if computed.is_empty() { fixed.bounds() } else { None };
        let value =
            computed.into_iter().fold(Value::Host(Routine::Set(fixed), Vec::new()), Value::then);
        let of = if members.is_empty() { Type::EMPTY_SET } else { self.set_of(base) };
        Ok(Typed { value, of, bounds, span })
    }

    fn set_of(&mut self, base: Type) -> Type {
        let name = format!("set of {}", self.types[base].name);
        self.types.add(Kind::Set { base, is_constructed: true }, name, false)
    }

    pub(super) fn condition(&mut self, written: &Expression) -> Checked<Value> {
        let typed = self.expression(written);
        self.convert(typed, Type::BOOLEAN)
    }

    pub(super) fn number(&mut self, written: &Expression) -> Checked<Typed> {
        match self.expression(written) {
            typed if self.types.is_number(typed.of) => Ok(typed),
            typed => Err(self.mismatch(typed.span, "a number", typed.of)),
        }
    }

    pub(super) fn need_ordinal(&mut self, of: Type, span: Span) -> Checked<Bounds> {
        let wanted = "an ordinal type, such as `integer`, `char` or an enumeration";
        self.types.bounds(of).ok_or_else(|| self.mismatch(span, wanted, of))
    }

    /// The ordinal number of a value that must go with the ordinal type `wanted`.
    pub(super) fn ordinal_of(&mut self, typed: Typed, wanted: Type) -> Checked<Value> {
        let host = self.types.host(wanted);
        Ok(match self.convert(typed, host)? {
            Value::Truth(truth) => Value::Integer(truth.into()),
            value if host == Type::BOOLEAN => value.then(Operation::Function(Function::Ordinal)),
            value => value,
        })
    }

    /// The value of type `of` that has an ordinal number.
    pub(super) fn with_ordinal(&self, number: Value, of: Type) -> Value {
        match self.types.host(of) {
            Type::BOOLEAN => {
                number.then(Operation::Binary(Op::Compare(Relation::Unequal), Value::Integer(0)))
            }
            _ => number,
        }
    }

    /// A value as a variable of type `wanted` takes it, checked only if it might not fit.
    pub(super) fn convert(&mut self, typed: Typed, wanted: Type) -> Checked<Value> {
        if typed.of == Type::WRONG || wanted == Type::WRONG {
            return Err(Reported);
        }
        if wanted == Type::REAL && self.types.host(typed.of) == Type::INTEGER {
            return Ok(match typed.value {
                Value::Integer(number) => Value::Real(Real { value: number as f64, numeral: None }),
                other => other.then(Operation::Function(Function::Make(stack::Kind::Real))),
            });
        }
        if !self.types.are_compatible(typed.of, wanted) {
            return Err(self.unassignable(&typed, wanted));
        }
        if self.types[wanted].has_file {
            return Err(self.error(typed.span, "a file cannot be copied as a value"));
        }
        self.check_spelling(&typed)?;
        let fits = |known: Option<Bounds>, (low, high): Bounds| {
            known.is_some_and(|known| low <= known.0 && known.1 <= high)
        };
        Ok(match self.types[wanted].kind {
            Kind::Ordinal { host: host @ (Type::INTEGER | Type::BOOLEAN), .. }
                if host == wanted =>
            {
                typed.value
            }
            Kind::Ordinal { bounds, .. } if !fits(typed.bounds, bounds) => {
                typed.value.then(Operation::Within(self.types.interval(wanted, "the value")))
            }
            Kind::Set { base, .. } => match self.types.bounds(base) {
                Some(bounds) if !fits(typed.bounds.or(Some(SET_BOUNDS)), bounds) => {
                    typed.value.then(Operation::Host(
                        Routine::SetWithin(self.types.interval(base, "the member")),
                        Vec::new(),
                    ))
                }
                _ => typed.value,
            },
            _ => typed.value,
        })
    }

    /// Only `write` takes a string with characters that a `char` cannot hold.
    pub(super) fn check_spelling(&mut self, typed: &Typed) -> Checked<()> {
        let Value::String(text) = &typed.value else { return Ok(()) };
        match text.chars().find(|&character| u8::try_from(character).is_err()) {
            Some(wide) => {
                Err(self
                    .error(typed.span, format!("`{wide}` is not one of the 256 values of `char`")))
            }
            None => Ok(()),
        }
    }

    fn unassignable(&mut self, typed: &Typed, wanted: Type) -> Reported {
        if let Err(reported) = self.check_spelling(typed) {
            return reported;
        }
        let (expected, found) = (self.named(wanted), self.named(typed.of));
        let message = format!("expected a value of type {expected}, but this is of type {found}");
        let mistake = Diagnostic::error(typed.span, message);
        let is_text = typed.of == Type::CHAR || self.types.string_length(typed.of).is_some();
        self.report(match (self.types.host(wanted), self.types.string_length(wanted)) {
            (Type::INTEGER, _) if typed.of == Type::REAL => mistake
                .hint("use `trunc` or `round`; `/` always gives a real, and `div` an integer"),
            (_, Some(length)) if is_text => mistake
                .hint(format!("it must have exactly {length} characters; fill it out with blanks")),
            _ if expected == found => {
                mistake.hint("types that are written apart differ; give one a name under `type`")
            }
            _ => mistake,
        })
    }
}

//! The operators, each for the types that it takes.

use tpk_emulators::bug;
use tpk_emulators::stack::{Op, Relation};

use super::expressions::Typed;
use super::{Checked, Checker, Reported};
use crate::Diagnostic;
use crate::languages::pascal::library::Routine;
use crate::languages::pascal::plan::{Operation, Value};
use crate::languages::pascal::tree::{Expression, Operator};
use crate::languages::pascal::types::{Bounds, Kind, Type};

const RELATIONS: [(&str, Relation); 6] = [
    ("<", Relation::Less),
    ("<=", Relation::AtMost),
    ("=", Relation::Equal),
    ("<>", Relation::Unequal),
    (">=", Relation::AtLeast),
    (">", Relation::Greater),
];

impl Checker {
    pub(super) fn chain(
        &mut self,
        first: &Expression,
        rest: &[(Operator, Expression)],
    ) -> Checked<Typed> {
        let mut so_far = Ok(self.expression(first));
        for (operator, operand) in rest {
            let right = self.expression(operand);
            so_far = so_far.and_then(|left| self.operate(left, *operator, right));
        }
        so_far
    }

    fn operate(&mut self, left: Typed, operator: Operator, right: Typed) -> Checked<Typed> {
        let (a, b, span) = (left.of, right.of, left.span.to(right.span));
        if a == Type::WRONG || b == Type::WRONG {
            return Err(Reported);
        }
        self.check_spelling(&left).and(self.check_spelling(&right))?;
        let relation = RELATIONS.iter().find(|(sign, _)| *sign == operator.sign);
        let result = match (operator.sign, relation) {
            (_, Some(&(_, relation))) => self
                .compare(left, relation, right)
                .map(|value| self.typed(value, Type::BOOLEAN, span)),
            ("in", _) => {
                self.member(left, right).map(|value| self.typed(value, Type::BOOLEAN, span))
            }
            ("and" | "or", _) => self
                .connect(left, operator.sign, right)
                .map(|value| self.typed(value, Type::BOOLEAN, span)),
            (sign, _) if matches!(self.types[a].kind, Kind::Set { .. }) => {
                self.combine(left, sign, right)
            }
            (sign, _) => self.calculate(left, sign, right),
        };
        result.map(|typed| Typed { span, ..typed }).ok_or_else(|| self.unsuited(a, operator, b))
    }

    fn unsuited(&mut self, left: Type, operator: Operator, right: Type) -> Reported {
        let (sign, a, b) = (operator.sign, self.named(left), self.named(right));
        let mistake = Diagnostic::error(operator.span, format!("`{sign}` cannot take {a} and {b}"));
        let is_text = |of| of == Type::CHAR || self.types.string_length(of).is_some();
        let mistake = match sign {
            "and" | "or" => mistake.hint(
                "it takes truth values, and binds before a comparison: write `(a < b) and (c < d)`",
            ),
            "div" | "mod" => mistake.hint("it takes two integers; `/` divides reals"),
            "=" | "<>" if matches!(self.types[left].kind, Kind::Pointer(_)) => {
                mistake.hint("a pointer is compared with `nil`, or with one of the very same type")
            }
            "in" => mistake.hint("it takes an ordinal value, and a set of such values"),
            "+" if is_text(left) && is_text(right) => {
                mistake.hint("joining strings came later; write them one after the other")
            }
            _ if is_text(left) && is_text(right) => {
                mistake.hint("strings are compared only if they have the same length")
            }
            _ => mistake,
        };
        self.report(mistake)
    }

    fn calculate(&self, left: Typed, sign: &str, right: Typed) -> Option<Typed> {
        let are_whole = [left.of, right.of].map(|of| self.types.host(of)) == [Type::INTEGER; 2];
        let binary = match sign {
            _ if !self.types.is_number(left.of) || !self.types.is_number(right.of) => return None,
            "+" => Op::Add,
            "-" => Op::Subtract,
            "*" => Op::Multiply,
            "/" => Op::Divide,
            _ if !are_whole => return None,
            "div" => Op::Quotient,
            "mod" => Op::Modulo,
            _ => bug("an operator is unknown", Op::Modulo),
        };
        let of = if are_whole && sign != "/" { Type::INTEGER } else { Type::REAL };
        let bounds = left.bounds.zip(right.bounds).and_then(|(a, b)| reach(a, binary, b));
        let value = left.value.then(Operation::Binary(binary, right.value));
        Some(Typed { value, of, bounds, span: left.span })
    }

    fn combine(&self, left: Typed, sign: &str, right: Typed) -> Option<Typed> {
        let either = left.bounds.zip(right.bounds).map(|(a, b)| (a.0.min(b.0), a.1.max(b.1)));
        let (routine, bounds) = match sign {
            _ if !self.types.are_compatible(left.of, right.of) => return None,
            "+" => (Routine::Union, either),
            "-" => (Routine::Difference, left.bounds),
            "*" => (Routine::Intersection, left.bounds),
            _ => return None,
        };
        let is_loose = matches!(self.types[left.of].kind, Kind::Set { is_constructed: true, .. });
        let of = if is_loose && right.of != Type::EMPTY_SET { right.of } else { left.of };
        let value = left.value.then(Operation::Host(routine, vec![right.value]));
        Some(Typed { value, of, bounds, span: left.span })
    }

    fn connect(&self, left: Typed, sign: &str, right: Typed) -> Option<Value> {
        let are_truths = [left.of, right.of].map(|of| self.types.host(of)) == [Type::BOOLEAN; 2];
        let mut operands = match (left.value, sign) {
            (Value::All(operands), "and") | (Value::Any(operands), "or") => operands,
            (other, _) => vec![other],
        };
        operands.push(right.value);
        are_truths.then(|| if sign == "and" { Value::All(operands) } else { Value::Any(operands) })
    }

    fn member(&mut self, element: Typed, set: Typed) -> Option<Value> {
        let Kind::Set { base, .. } = self.types[set.of].kind else { return None };
        let of = element.of;
        self.types.bounds(of).filter(|_| self.types.are_compatible(of, base))?;
        Some(self.ordinal_of(element, of).ok()?.then(match set.value {
            Value::Host(Routine::Set(members), _) => {
                Operation::Host(Routine::Among(members), Vec::new())
            }
            other => Operation::Host(Routine::Member, vec![other]),
        }))
    }

    fn compare(&self, left: Typed, relation: Relation, right: Typed) -> Option<Value> {
        let of = left.of;
        let are_numbers = self.types.is_number(of) && self.types.is_number(right.of);
        let routine = match self.types[of].kind {
            _ if are_numbers => None,
            _ if !self.types.are_compatible(of, right.of) => return None,
            Kind::Ordinal { .. } => None,
            Kind::Pointer(_) if matches!(relation, Relation::Equal | Relation::Unequal) => None,
            Kind::Set { .. } if !matches!(relation, Relation::Less | Relation::Greater) => {
                Some(Routine::CompareSets(relation))
            }
            _ => Some(Routine::CompareStrings(relation, self.types.string_length(of)?)),
        };
        Some(left.value.then(match routine {
            Some(routine) => Operation::Host(routine, vec![right.value]),
            None => Operation::Binary(Op::Compare(relation), right.value),
        }))
    }
}

/// What the result must lie within, where that is easily known.
fn reach(left: Bounds, binary: Op, right: Bounds) -> Option<Bounds> {
    match binary {
        Op::Add => left.0.checked_add(right.0).zip(left.1.checked_add(right.1)),
        Op::Subtract => left.0.checked_sub(right.1).zip(left.1.checked_sub(right.0)),
        Op::Modulo => Some((0, right.1.max(1) - 1)),
        _ => None,
    }
}

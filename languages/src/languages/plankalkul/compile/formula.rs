//! Formulas: variables and their components, calls, relations and logic.

use num_bigint::BigUint;
use tpk_emulators::OrBug;
use tpk_emulators::zuse::floating::Number;

use super::Compiler;
use super::value::{Kind, Value};
use crate::languages::plankalkul::code::{Order, Slot};
use crate::languages::plankalkul::tree::{Formula, Reference, Root, Sign, Term};
use crate::languages::plankalkul::types::Type;
use crate::toolkit::wording::counted;
use crate::{Diagnostic, Span};

const HIGHEST_POWER: usize = 64;

impl Compiler {
    pub(super) fn value(&mut self, formula: &Formula) -> Result<Value, Diagnostic> {
        let span = formula.span;
        let kind = match &formula.term {
            Term::Numeral(number, text) => Kind::Numeral(number.clone(), text.clone()),
            Term::Empty => Kind::Empty,
            Term::Tuple(members) => Kind::Tuple(self.values(members)?),
            Term::Power(_, power) if *power > HIGHEST_POWER => {
                return Err(Diagnostic::error(span, format!("a power is at most {HIGHEST_POWER}"))
                    .hint("multiply in a loop for a higher one"));
            }
            Term::Power(base, power) => Kind::Power(Box::new(self.value(base)?), *power),
            Term::Apply(sign, operands) => {
                let operands = self.values(operands)?;
                match sign.rank() {
                    Sign::SUM.. => Kind::Arithmetic(*sign, operands),
                    _ => Kind::Held(self.decide(*sign, operands, span)?),
                }
            }
            _ => Kind::Held(self.operand(formula)?),
        };
        Ok(Value { kind, span })
    }

    fn values(&mut self, formulas: &[Formula]) -> Result<Vec<Value>, Diagnostic> {
        formulas.iter().map(|formula| self.value(formula)).collect()
    }

    fn operand(&mut self, formula: &Formula) -> Result<Slot, Diagnostic> {
        match &formula.term {
            Term::Reference(reference) => self.reference(reference, formula.span, false),
            Term::Index(number) => self.index(*number, formula.span),
            Term::Bits(bits) => {
                let digits: Vec<u8> = bits.iter().map(|&bit| bit.into()).collect();
                let value =
                    BigUint::from_radix_le(&digits, 2).or_bug("bits are binary digits").into();
                let name: String =
                    bits.iter().rev().map(|&bit| if bit { 'L' } else { 'O' }).collect();
                self.constant(&name, Type::Bits(bits.len()), |store, slot| {
                    _ = store.set_whole(slot, &value)
                })
            }
            Term::Stated(inner, structure) => {
                let (value, of) = (self.value(inner)?, self.types.resolve(structure)?);
                let mut to = self.temporary(of)?;
                match value.kind {
                    Kind::Held(from) if from.of == Type::WHOLE && to.of.width().is_some() => {
                        to.name = from.name.clone();
                        self.emit(Order::Move { from, to: to.clone(), wraps: false });
                    }
                    _ => self.put(value, &to)?,
                }
                Ok(to)
            }
            Term::Count(inner) => {
                let value = self.value(inner)?;
                match self.held(value)? {
                    list @ Slot { of: Type::List(..), .. } => {
                        Ok(Slot { name: list.length().name, ..self.copy(list.length())? })
                    }
                    other => self.natural(other.of.count()),
                }
            }
            _ => self.constant("+∞", Type::Floating, |store, slot| {
                store.set_floating(slot, Number::Infinite { negative: false });
            }),
        }
    }

    fn index(&self, number: usize, span: Span) -> Result<Slot, Diagnostic> {
        let mut indices = self.loops.iter().filter_map(|open| open.index.as_ref());
        indices.find(|(open, _)| *open == number).map(|(_, slot)| slot.clone()).ok_or_else(|| {
            let name = if number == 0 { "i".to_owned() } else { format!("i{number}") };
            Diagnostic::error(span, format!("no loop round this has the index {name}")).hint(
                "W1 to W5 have an index: i or i0 for the outermost, i1 for the next, and so on",
            )
        })
    }

    /// The place of a variable's or a result's component. A list that `is_set` may grow.
    pub(super) fn reference(
        &mut self,
        reference: &Reference,
        span: Span,
        is_set: bool,
    ) -> Result<Slot, Diagnostic> {
        let mut slot = match &reference.root {
            Root::Variable(variable) => {
                let unknown = || Err(Diagnostic::error(span, format!("{variable} is not known")));
                self.variables.get(variable).cloned().unwrap_or_else(unknown)?
            }
            Root::Call { plan, result, arguments } => self.call(plan, *result, arguments, span)?,
        };
        for step in &reference.path {
            slot = self.component(slot, step, is_set)?;
        }
        if let Some(structure) = &reference.structure {
            let stated = self.types.resolve(structure)?;
            if stated != slot.of {
                let message = format!("{} is {}, not {stated}", slot.name, slot.of);
                return Err(Diagnostic::error(structure.span, message).hint(
                    "a variable keeps one type, and what is written with a component is the component's type",
                ));
            }
        }
        // The next call of the same plan would overwrite its results.
        if matches!(reference.root, Root::Call { .. }) { self.copy(slot) } else { Ok(slot) }
    }

    fn component(&mut self, of: Slot, step: &Formula, grows: bool) -> Result<Slot, Diagnostic> {
        let error = |message: String| Diagnostic::error(step.span, message);
        let first = of.of.component(0).filter(|_| of.of != Type::BIT || step.constant() == Some(0));
        let Some((_, component)) = first else {
            return Err(error(format!("{} is {}, which has no components", of.name, of.of)));
        };
        let is_uniform = match &of.of {
            Type::Tuple(members) => members.iter().all(|member| *member == component),
            other => *other != Type::Floating,
        };
        match (matches!(of.of, Type::List(..)), step.constant()) {
            (true, _) | (_, None) if is_uniform => {
                let (index, pointer) =
                    (self.whole(step, "a component's number")?, self.allocate(1)?);
                let name = of.component_name(&index.name);
                self.emit(Order::Locate { of, index, pointer, grows });
                Ok(Slot { pointer: Some(pointer), offset: 0, of: component, name })
            }
            (_, Some(number)) => of.component(number).ok_or_else(|| {
                error(format!(
                    "{} has no component {number}, only 0 to {}",
                    of.name,
                    of.of.count() - 1
                ))
                .hint(format!("its type is {}, and components are counted from 0", of.of))
            }),
            (_, None) => {
                Err(error(format!("a component of {} must be given by a plain number", of.name))
                    .hint(format!(
                        "its type is {}; a computed one needs components that are all alike",
                        of.of
                    )))
            }
        }
    }

    fn call(
        &mut self,
        number: &str,
        result: Option<usize>,
        arguments: &[Formula],
        span: Span,
    ) -> Result<Slot, Diagnostic> {
        let error = |message: String| Diagnostic::error(span, message);
        let plan = *self.plans.get(number).ok_or_else(|| {
            error(format!("there is no plan P{number}"))
                .hint("R1(…) stands for a result of the plan P1")
        })?;
        let wanted = self.code.plans[plan].arguments.len();
        if arguments.len() != wanted {
            let wanted = counted(wanted, "argument");
            return Err(error(format!("P{number} takes {wanted}, not {}", arguments.len())));
        }
        for (value, slot) in
            self.values(arguments)?.into_iter().zip(self.code.plans[plan].arguments.clone())
        {
            self.put(value, &Slot { name: format!("P{number}.{}", slot.name).into(), ..slot })?;
        }
        self.emit(Order::Call { plan });
        let results = &self.code.plans[plan].results;
        match result.or((results.of.count() == 1).then_some(0)) {
            None => Ok(Slot { name: format!("P{number}.R").into(), ..results.clone() }),
            Some(result) => match results.component(result) {
                Some(slot) => Ok(Slot { name: format!("P{number}.R{result}").into(), ..slot }),
                None => Err(error(format!("P{number} has no result R{result}"))
                    .hint("the V row under a call gives the number of the result")),
            },
        }
    }

    /// A relation, or an operation of logic.
    fn decide(
        &mut self,
        sign: Sign,
        mut operands: Vec<Value>,
        span: Span,
    ) -> Result<Slot, Diagnostic> {
        if sign.rank() == Sign::RELATION && operands.len() == 2 {
            let (b, a) = (operands.remove(1), operands.remove(0));
            return match sign {
                Sign::Equal => self.equal(a, b),
                Sign::Unequal if !a.is_number() || !b.is_number() => {
                    let same = self.equal(a, b)?;
                    self.apply(Sign::Not, same, None)
                }
                _ => self.compare(sign, a, b),
            };
        }
        let mut slots = Vec::new();
        for operand in operands {
            let (at, floating) = (operand.span, operand.is_floating());
            let slot = self.number(operand, floating)?;
            let needs_width = matches!(sign, Sign::Not | Sign::Agrees);
            if floating || (needs_width && !matches!(slot.of, Type::Bits(_))) {
                let message =
                    format!("`{}` works on bits, but this is {}", sign.printed(), slot.of);
                return Err(
                    Diagnostic::error(at, message).hint("a relation such as `Z0 > 0` is a bit")
                );
            }
            slots.push(slot);
        }
        self.apply_to(sign, slots, span)
    }

    fn compare(&mut self, sign: Sign, a: Value, b: Value) -> Result<Slot, Diagnostic> {
        let floating = a.is_floating() || b.is_floating();
        let (a, b) = (self.number(a, floating)?, self.number(b, floating)?);
        self.apply(sign, a, Some(b))
    }

    fn equal(&mut self, a: Value, b: Value) -> Result<Slot, Diagnostic> {
        let count = match (&a.kind, &b.kind) {
            (Kind::Tuple(members), _) | (_, Kind::Tuple(members)) => members.len(),
            (Kind::Held(list), Kind::Empty) | (Kind::Empty, Kind::Held(list))
                if matches!(list.of, Type::List(..)) =>
            {
                let zero = self.natural(0)?;
                return self.apply(Sign::Equal, list.length(), Some(zero));
            }
            (Kind::Held(first), Kind::Held(second)) if !a.is_number() || !b.is_number() => {
                if first.of != second.of {
                    let message = format!("{} cannot be compared with {}", first.of, second.of);
                    return Err(Diagnostic::error(a.span.to(b.span), message));
                }
                let to = self.temporary(Type::BIT)?;
                self.emit(Order::Same { a: first.clone(), b: second.clone(), to: to.clone() });
                return Ok(to);
            }
            _ => return self.compare(Sign::Equal, a, b),
        };
        let mut all = self.natural(1)?;
        for (a, b) in self.split(a, count)?.into_iter().zip(self.split(b, count)?) {
            let same = self.equal(a, b)?;
            all = self.apply(Sign::And, all, Some(same))?;
        }
        Ok(all)
    }
}

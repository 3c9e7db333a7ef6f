//! Values on their way to a place, and the checks on their types.
//!
//! Arithmetic is coded only when its destination is known, for a formula is floating throughout if
//! any of its operands is, or the variable that takes it.

use num_bigint::BigInt;
use num_traits::Zero;
use tpk_emulators::Decimal;
use tpk_emulators::zuse::floating::Number;

use super::Compiler;
use crate::languages::plankalkul::code::{Order, Slot};
use crate::languages::plankalkul::data::RANGE;
use crate::languages::plankalkul::tree::{Formula, Sign};
use crate::languages::plankalkul::types::{Type, WIDEST};
use crate::toolkit::mistakes::blame;
use crate::{Constant, Diagnostic, Span};

pub(super) struct Value {
    pub(super) kind: Kind,
    pub(super) span: Span,
}

pub(super) enum Kind {
    Held(Slot),
    Numeral(Decimal, String),
    Arithmetic(Sign, Vec<Value>),
    Power(Box<Value>, usize),
    Tuple(Vec<Value>),
    Empty,
}

impl Value {
    pub(super) fn is_floating(&self) -> bool {
        match &self.kind {
            Kind::Held(slot) => slot.of == Type::Floating,
            Kind::Numeral(_, text) => !text.bytes().all(|byte| byte.is_ascii_digit()),
            Kind::Arithmetic(_, operands) => operands.iter().any(Self::is_floating),
            Kind::Power(base, _) => base.is_floating(),
            Kind::Tuple(_) | Kind::Empty => false,
        }
    }

    pub(super) fn is_number(&self) -> bool {
        match &self.kind {
            Kind::Held(slot) => is_number(&slot.of),
            Kind::Tuple(_) | Kind::Empty => false,
            _ => true,
        }
    }

    fn mismatch(&self, wanted: &str) -> Diagnostic {
        let found = match &self.kind {
            Kind::Held(slot) => slot.of.to_string(),
            Kind::Tuple(members) => format!("a tuple of {}", members.len()),
            Kind::Empty => "the empty list".into(),
            _ if self.is_floating() => "a floating number".into(),
            _ => "a whole number".into(),
        };
        Diagnostic::error(self.span, format!("{wanted}, but this is {found}"))
    }
}

fn is_number(of: &Type) -> bool {
    of.width().is_some_and(|width| width <= WIDEST)
}

impl Compiler {
    pub(super) fn natural(&mut self, value: impl Into<BigInt>) -> Result<Slot, Diagnostic> {
        let value = value.into();
        let of = Type::Bits(value.bits().max(1) as usize);
        self.constant(&value.to_string(), of, |store, slot| _ = store.set_whole(slot, &value))
    }

    /// `value` in a place of its own type.
    pub(super) fn held(&mut self, value: Value) -> Result<Slot, Diagnostic> {
        match (value.is_floating(), value) {
            (_, Value { kind: Kind::Held(slot), .. }) => Ok(slot),
            (floating, value) => self.number(value, floating),
        }
    }

    /// A formula that must be a whole number, as `what` is.
    pub(super) fn whole(&mut self, formula: &Formula, what: &str) -> Result<Slot, Diagnostic> {
        match self.value(formula)? {
            value if value.is_number() && !value.is_floating() => self.number(value, false),
            other => Err(other.mismatch(&format!("{what} is a whole number"))),
        }
    }

    pub(super) fn number(&mut self, value: Value, floating: bool) -> Result<Slot, Diagnostic> {
        match value.kind {
            Kind::Held(slot) if is_number(&slot.of) => {
                if !floating || slot.of == Type::Floating {
                    return Ok(slot);
                }
                let to = self.temporary(Type::Floating)?;
                self.emit(Order::Move { from: slot, to: to.clone(), wraps: false });
                Ok(to)
            }
            Kind::Numeral(number, text) if floating => {
                let unfit = || blame(value.span, &text, RANGE);
                let written = number.exact();
                let number = Number::holding(&written).ok_or_else(unfit)?;
                let slot = self.constant(&text, Type::Floating, |store, slot| {
                    store.set_floating(slot, number)
                })?;
                self.numerals.push(Constant { cell: slot.cell(), written, span: value.span });
                Ok(slot)
            }
            Kind::Numeral(number, _) => self.natural(number.exact().to_integer()),
            Kind::Arithmetic(sign, operands) => {
                let slots = operands.into_iter().map(|operand| self.number(operand, floating));
                let slots = slots.collect::<Result<_, _>>()?;
                self.apply_to(sign, slots, value.span)
            }
            Kind::Power(base, power) => {
                let base = self.number(*base, floating)?;
                if power == 0 {
                    let one = Value { kind: Kind::Numeral(1.into(), "1".into()), span: value.span };
                    return self.number(one, floating);
                }
                (1..power).try_fold(base.clone(), |product, _| {
                    self.apply(Sign::Times, product, Some(base.clone()))
                })
            }
            _ => Err(value.mismatch("a number is needed here").hint(format!(
                "choose a component; arithmetic takes SΔ1 and whole numbers of up to {WIDEST} bits"
            ))),
        }
    }

    pub(super) fn apply_to(
        &mut self,
        sign: Sign,
        slots: Vec<Slot>,
        span: Span,
    ) -> Result<Slot, Diagnostic> {
        let mut slots = slots.into_iter();
        let a = slots.next().ok_or_else(|| Diagnostic::error(span, "an operand is missing"))?;
        self.apply(sign, a, slots.next())
    }

    /// One operation, into a place that is wide enough for any result.
    pub(super) fn apply(
        &mut self,
        sign: Sign,
        a: Slot,
        b: Option<Slot>,
    ) -> Result<Slot, Diagnostic> {
        let (x, y) = (&a.of, &b.as_ref().unwrap_or(&a).of);
        let (m, n) = (x.width().unwrap_or(0), y.width().unwrap_or(0));
        let whole = |width: usize| Type::Whole { width: width.min(WIDEST), signed: true };
        let of = match (sign, x, y) {
            _ if sign.rank() == Sign::RELATION => Type::BIT,
            (_, Type::Floating, _) => Type::Floating,
            (_, Type::Bits(_), Type::Bits(_)) if sign.rank() < Sign::RELATION => {
                Type::Bits(m.max(n))
            }
            (Sign::And, bits @ Type::Bits(_), _) | (Sign::And, _, bits @ Type::Bits(_)) => {
                bits.clone()
            }
            (Sign::Times, ..) => whole(m + n + 1),
            _ => whole(m.max(n) + 2),
        };
        let to = self.temporary(of)?;
        self.emit(Order::Compute { sign, a, b, to: to.clone() });
        Ok(to)
    }

    pub(super) fn copy(&mut self, from: Slot) -> Result<Slot, Diagnostic> {
        let to = self.temporary(from.of.clone())?;
        self.transfer(from, to.clone());
        Ok(to)
    }

    fn transfer(&mut self, from: Slot, to: Slot) {
        let wraps = matches!(to.of, Type::Bits(_));
        self.emit(if is_number(&from.of) {
            Order::Move { from, to, wraps }
        } else {
            Order::Copy { from, to }
        });
    }

    /// The same value, from copies of all that it reads.
    pub(super) fn detached(&mut self, value: Value) -> Result<Value, Diagnostic> {
        let mut each = |values: Vec<Value>| -> Result<Vec<Value>, Diagnostic> {
            values.into_iter().map(|value| self.detached(value)).collect()
        };
        let kind = match value.kind {
            Kind::Arithmetic(sign, operands) => Kind::Arithmetic(sign, each(operands)?),
            Kind::Tuple(members) => Kind::Tuple(each(members)?),
            Kind::Power(base, power) => Kind::Power(Box::new(self.detached(*base)?), power),
            Kind::Held(slot) => Kind::Held(self.copy(slot)?),
            constant => constant,
        };
        Ok(Value { kind, span: value.span })
    }

    /// The components of a value that must have `count` of them.
    pub(super) fn split(&mut self, value: Value, count: usize) -> Result<Vec<Value>, Diagnostic> {
        let part = |slot| Value { kind: Kind::Held(slot), span: value.span };
        match value.kind {
            Kind::Tuple(members) if members.len() == count => Ok(members),
            Kind::Held(slot) if slot.of.count() == count && !matches!(slot.of, Type::List(..)) => {
                Ok((0..count).filter_map(|number| slot.component(number)).map(part).collect())
            }
            _ => Err(value.mismatch(&format!("the other side has {count} components"))),
        }
    }

    /// Assigns `value`, if its type suits.
    pub(super) fn put(&mut self, value: Value, to: &Slot) -> Result<(), Diagnostic> {
        let wanted = format!("{} is {}", to.name, to.of);
        let is_list = matches!(to.of, Type::List(..));
        match value.kind {
            Kind::Held(from) if from.of == to.of => self.transfer(from, to.clone()),
            Kind::Empty if is_list => self.emit(Order::Clear { cells: to.clone() }),
            Kind::Numeral(number, _) if number.digits().is_zero() && !is_number(&to.of) => {
                self.emit(Order::Clear { cells: to.clone() });
            }
            Kind::Tuple(members)
                if members.len() == to.of.count() || is_list && members.len() < to.of.count() =>
            {
                if is_list {
                    let length = self.natural(members.len())?;
                    self.emit(Order::Clear { cells: to.clone() });
                    self.transfer(length, to.length());
                }
                for (member, slot) in
                    members.into_iter().zip((0..).map_while(|at| to.component(at)))
                {
                    self.put(member, &slot)?;
                }
            }
            _ if !value.is_number() || !is_number(&to.of) => {
                return Err(value
                    .mismatch(&wanted)
                    .hint("both sides of `⇒` must have the same structure"));
            }
            _ if value.is_floating() && to.of != Type::Floating => {
                return Err(value
                    .mismatch(&wanted)
                    .hint("a floating number goes only into the type Δ1"));
            }
            _ => self.put_number(value, to, &wanted)?,
        }
        Ok(())
    }

    fn put_number(&mut self, value: Value, to: &Slot, wanted: &str) -> Result<(), Diagnostic> {
        let (span, is_computed) =
            (value.span, matches!(value.kind, Kind::Arithmetic(..) | Kind::Power(..)));
        let from = self.number(value, to.of == Type::Floating)?;
        if let (Type::Bits(given), Type::Bits(room), false) = (&from.of, &to.of, is_computed)
            && given > room
        {
            return Err(Diagnostic::error(span, format!("{wanted}, but this has {given} bits")).hint(
                "use a wider type; only the result of arithmetic, even of `+ 0`, is cut to its low bits",
            ));
        }
        self.transfer(from, to.clone());
        Ok(())
    }
}

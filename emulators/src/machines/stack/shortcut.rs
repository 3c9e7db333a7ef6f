//! The common orders on their common operands, with no way to fail.
//!
//! An order that is anything but plain is left untouched for [`super::cycle`], which defines them
//! all. A single step never comes here, and tests compare the two.

use super::cycle::enclosing;
use super::{Code, Function, HEAP, Kind, Op, Order, Relation, Slot, Value, Want};

pub(super) struct Quick<'a> {
    pub(super) code: &'a Code,
    pub(super) cells: &'a mut [Value],
    pub(super) heap: &'a mut [Value],
    pub(super) frame: u32,
}

/// Which order is to be obeyed next.
pub(super) enum Onward {
    Next,
    To(u32),
}

/// Copies a number by its parts, as it was written. A wider read would make the host wait.
macro_rules! copy {
    ($from:expr => $to:expr) => {
        match *$from {
            Value::Integer(number) => *$to = Value::Integer(number),
            Value::Real(number) => *$to = Value::Real(number),
            Value::Truth(truth) => *$to = Value::Truth(truth),
            other => *$to = other,
        }
    };
}

/// Copies a value to a cell, if it needs no conversion to be of this kind.
macro_rules! assign {
    ($from:expr, $kind:expr => $to:expr) => {
        match ($from, $kind) {
            (&Value::Integer(number), Kind::Integer | Kind::Any) => *$to = Value::Integer(number),
            (&Value::Real(number), Kind::Real | Kind::Any) => *$to = Value::Real(number),
            (&Value::Truth(truth), Kind::Truth | Kind::Any) => *$to = Value::Truth(truth),
            (&other, Kind::Any) => *$to = other,
            _ => return None,
        }
    };
}

impl Quick<'_> {
    /// `None` if nothing was done. `onward` is the number of the order after this one.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn obey(&mut self, op: Op, order: &Order, onward: u32) -> Option<Onward> {
        let Order { n, a, b, c, .. } = order;
        let branch = |is_taken: bool| Some(if is_taken { Onward::To(*n) } else { Onward::Next });
        match op {
            Op::Move => copy!(self.get(a)? => self.slot(c)?),
            Op::Clear if *n > super::effort::FEW_CELLS => return None,
            Op::Clear => {
                let first = c.at(self.frame) as usize;
                self.cells
                    .get_mut(first..first + *n as usize)?
                    .iter_mut()
                    .for_each(|it| *it = Value::Undefined);
            }
            Op::LoadOuter(links) => copy!(self.load(a.at(self.outer(links)))? => self.slot(c)?),
            Op::StoreOuter(links) => copy!(self.get(b)? => self.cell(a.at(self.outer(links)))?),
            Op::Address(kind, links) => {
                *self.slot(c)? = Value::Reference(a.at(self.outer(links)), kind)
            }
            Op::Offset => {
                let &Value::Reference(address, kind) = self.get(a)? else { return None };
                *self.slot(c)? = Value::Reference(address.wrapping_add(*n), kind);
            }
            Op::Load => copy!(self.load(self.referred(a)?.wrapping_add(*n))? => self.slot(c)?),
            Op::Store => {
                let &Value::Reference(address, kind) = self.get(a)? else { return None };
                assign!(self.get(b)?, kind => self.cell(address)?);
            }
            Op::Index(want, is_direct) => {
                let first = if is_direct { a.at(self.frame) } else { self.referred(a)? };
                self.give(want, first.wrapping_add(self.within(b, *n)?), Kind::Any, c)?;
            }
            Op::Element(want) => {
                let (index, kind) = self.element(order)?;
                match want {
                    Want::Place => *self.slot(c)? = Value::Reference((HEAP + index) as u32, kind),
                    Want::Value => copy!(self.heap.get(index)? => self.slot(c)?),
                }
            }
            Op::SetElement => {
                let (index, kind) = self.element(order)?;
                assign!(self.get(c)?, kind => self.heap.get_mut(index)?);
            }
            Op::Check => _ = self.within(a, *n)?,
            Op::Add => self.combine(order, i64::checked_add, |a, b| a + b)?,
            Op::Subtract => self.combine(order, i64::checked_sub, |a, b| a - b)?,
            Op::Multiply => self.combine(order, i64::checked_mul, |a, b| a * b)?,
            Op::Divide => self.put_real(c, self.get(a)?.real()? / self.get(b)?.real()?)?,
            Op::Quotient => {
                *self.slot(c)? = Value::Integer(self.integer(a)?.checked_div(self.integer(b)?)?)
            }
            Op::Modulo => {
                let divisor = self.integer(b).filter(|&it| it > 0)?;
                *self.slot(c)? = Value::Integer(self.integer(a)?.rem_euclid(divisor));
            }
            Op::Function(function) => match function {
                Function::Make(Kind::Integer) => *self.slot(c)? = Value::Integer(self.integer(a)?),
                Function::Make(Kind::Real) => *self.slot(c)? = Value::Real(self.get(a)?.real()?),
                Function::Not => *self.slot(c)? = Value::Truth(!self.truth(a)?),
                Function::Root => self.put_real(c, self.get(a)?.real()?.sqrt())?,
                _ => return None,
            },
            Op::Compare(relation) => *self.slot(c)? = Value::Truth(self.compare(relation, order)?),
            Op::And => *self.slot(c)? = Value::Truth(self.truth(a)? & self.truth(b)?),
            Op::Or => *self.slot(c)? = Value::Truth(self.truth(a)? | self.truth(b)?),
            Op::Jump => return branch(true),
            Op::JumpIf(when) => return branch(self.truth(a)? == when),
            Op::JumpIfBoth(when) => {
                return branch((self.truth(a)? & self.truth(b)?) == when);
            }
            Op::JumpWhen(relation) => {
                return branch(self.compare(relation, order)?);
            }
            Op::Until => {
                return branch(is_within(self.integer(a)?, self.integer(b)?, self.integer(c)?));
            }
            Op::Step => {
                let (limit, step) = (self.integer(b)?, self.integer(c)?);
                let Value::Integer(variable) = self.slot(a)? else { return None };
                *variable = variable.checked_add(step)?;
                return branch(is_within(*variable, limit, step));
            }
            Op::MakeProcedure(links) => *self.slot(c)? = Value::Procedure(*n, self.outer(links)),
            Op::Call(links) => {
                let procedure = self.code.procedures.get(*n as usize)?;
                self.enter(c, procedure.size, (Want::Value, onward, self.outer(links)))?;
                return Some(Onward::To(procedure.direct_entry));
            }
            Op::Apply(want) => match *self.get(c)? {
                Value::Procedure(index, outer) => {
                    return self.call(index, order, (want, onward, outer));
                }
                Value::Array { kind, rank: 2, first, .. } if *n == 2 => {
                    let (row, _) = self.subscript(&c.plus(1), first - 2)?;
                    let (column, width) = self.subscript(&c.plus(2), first - 1)?;
                    self.give(
                        want,
                        first.wrapping_add(row.wrapping_mul(width)).wrapping_add(column),
                        kind,
                        c,
                    )?;
                }
                _ => return None,
            },
            Op::Evaluate(want) => match *self.get(a)? {
                Value::Procedure(index, outer) => {
                    return self.call(index, order, (want, onward, outer));
                }
                Value::Reference(address, kind) => self.give(want, address, kind, c)?,
                Value::Numeral(..) => return None,
                constant => *self.slot(c)? = constant,
            },
            Op::Return => {
                let start = &Slot::local(0);
                let &Value::Link { want, back, caller, .. } = self.get(start)? else { return None };
                match self.get(a)? {
                    &Value::Reference(address, kind) => self.give(want, address, kind, start)?,
                    Value::Numeral(..) => return None,
                    result => copy!(result => self.slot(start)?),
                }
                self.frame = caller;
                return Some(Onward::To(back));
            }
            _ => return None,
        }
        Some(Onward::Next)
    }

    /// Goes round a loop that only stores into an array, at most `most` times and never past its
    /// end, and says how many. `step` is its `Step` and `store` its `SetElement`.
    pub(super) fn fill(&mut self, step: &Order, store: &Order, most: u64) -> Option<u64> {
        let &Value::Array { kind, rank: 1, first, low, length } = self.get(&store.a)? else {
            return None;
        };
        let (mut variable, limit, stride) =
            (self.integer(&step.a)?, self.integer(&step.b)?, self.integer(&step.c)?);
        let value = self.get(&store.c)?.made(kind).ok()?;
        let elements =
            self.heap.get_mut((first as usize).checked_sub(HEAP)?..)?.get_mut(..length as usize)?;
        let mut rounds = 0;
        while let Some(next) =
            variable.checked_add(stride).filter(|&it| rounds < most && is_within(it, limit, stride))
            && let Some(element) = usize::try_from(next.wrapping_sub(low.into()))
                .ok()
                .and_then(|at| elements.get_mut(at))
        {
            (*element, variable, rounds) = (value, next, rounds + 1);
        }
        *self.slot(&step.a)? = Value::Integer(variable);
        Some(rounds)
    }

    #[inline(always)]
    fn get(&self, slot: &Slot) -> Option<&Value> {
        self.cells.get(slot.at(self.frame) as usize)
    }

    #[inline(always)]
    fn slot(&mut self, slot: &Slot) -> Option<&mut Value> {
        self.cells.get_mut(slot.at(self.frame) as usize)
    }

    #[inline(always)]
    fn load(&self, address: u32) -> Option<&Value> {
        self.cells
            .get(address as usize)
            .or_else(|| self.heap.get((address as usize).wrapping_sub(HEAP)))
    }

    #[inline(always)]
    fn cell(&mut self, address: u32) -> Option<&mut Value> {
        self.cells
            .get_mut(address as usize)
            .or_else(|| self.heap.get_mut((address as usize).wrapping_sub(HEAP)))
    }

    #[inline(always)]
    fn give(&mut self, want: Want, address: u32, kind: Kind, to: &Slot) -> Option<()> {
        match want {
            Want::Value => copy!(self.load(address)? => self.slot(to)?),
            Want::Place => *self.slot(to)? = Value::Reference(address, kind),
        }
        Some(())
    }

    #[inline(always)]
    fn integer(&self, slot: &Slot) -> Option<i64> {
        if let Value::Integer(it) = self.get(slot)? { Some(*it) } else { None }
    }

    #[inline(always)]
    fn truth(&self, slot: &Slot) -> Option<bool> {
        if let Value::Truth(it) = self.get(slot)? { Some(*it) } else { None }
    }

    #[inline(always)]
    fn referred(&self, slot: &Slot) -> Option<u32> {
        if let Value::Reference(address, _) = self.get(slot)? { Some(*address) } else { None }
    }

    #[inline(always)]
    fn within(&self, slot: &Slot, interval: u32) -> Option<u32> {
        let (value, bounds) = (self.integer(slot)?, self.code.intervals.get(interval as usize)?);
        let index = (value.wrapping_sub(bounds.low) as u32).wrapping_mul(bounds.stride);
        (bounds.low <= value && value <= bounds.high).then_some(index)
    }

    /// The place in the heap of an element of an array with one dimension, and its kind.
    #[inline(always)]
    fn element(&self, order: &Order) -> Option<(usize, Kind)> {
        let &Value::Array { kind, rank: 1, first, low, length } = self.get(&order.a)? else {
            return None;
        };
        let index = self.integer(&order.b)?.wrapping_sub(low.into()) as u64;
        (index < length.into())
            .then(|| ((first as usize + index as usize).wrapping_sub(HEAP), kind))
    }

    /// How far a subscript is from the lower bound in the cell `bounds`, and how many there are.
    #[inline(always)]
    fn subscript(&self, slot: &Slot, bounds: u32) -> Option<(u32, u32)> {
        let &Value::Bounds(low, high) = self.load(bounds)? else { return None };
        let subscript =
            i32::try_from(self.integer(slot)?).ok().filter(|it| (low..=high).contains(it))?;
        Some((subscript.abs_diff(low), high.abs_diff(low).wrapping_add(1)))
    }

    #[inline(always)]
    fn outer(&self, links: u16) -> u32 {
        enclosing(self.code, self.cells, self.frame, links)
    }

    #[inline(always)]
    fn put_real(&mut self, slot: &Slot, result: f64) -> Option<()> {
        *self.slot(slot).filter(|_| result.is_finite())? = Value::Real(result);
        Some(())
    }

    #[inline(always)]
    fn combine(
        &mut self,
        order: &Order,
        whole: impl Fn(i64, i64) -> Option<i64>,
        real: impl Fn(f64, f64) -> f64,
    ) -> Option<()> {
        match (self.get(&order.a)?, self.get(&order.b)?) {
            (&Value::Integer(a), &Value::Integer(b)) => {
                *self.slot(&order.c)? = Value::Integer(whole(a, b)?)
            }
            (a, b) => self.put_real(&order.c, real(a.real()?, b.real()?))?,
        }
        Some(())
    }

    #[inline(always)]
    fn compare(&self, relation: Relation, order: &Order) -> Option<bool> {
        Some(match (self.get(&order.a)?, self.get(&order.b)?) {
            (Value::Integer(a), Value::Integer(b)) => relation.holds(a, b),
            (a, b) => relation.holds(a.real()?, b.real()?),
        })
    }

    #[inline(always)]
    fn call(&mut self, index: u32, order: &Order, links: (Want, u32, u32)) -> Option<Onward> {
        let procedure =
            self.code.procedures.get(index as usize).filter(|it| it.parameters == order.n)?;
        self.enter(&order.c, procedure.size, links).map(|()| Onward::To(procedure.orders.start))
    }

    #[inline(always)]
    fn enter(
        &mut self,
        start: &Slot,
        size: u32,
        (want, back, outer): (Want, u32, u32),
    ) -> Option<()> {
        let frame = start.at(self.frame);
        let cells = self.cells.get_mut(frame as usize..frame as usize + size as usize)?;
        *cells.first_mut()? = Value::Link { want, back, caller: self.frame, outer };
        self.frame = frame;
        Some(())
    }
}

#[inline(always)]
fn is_within(variable: i64, limit: i64, step: i64) -> bool {
    if step > 0 { variable <= limit } else { variable >= limit || step == 0 }
}

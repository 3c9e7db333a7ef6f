//! What each order does.

use super::arithmetic::{self, combine, compare, truth};
use super::heap::Heap;
use super::trouble::Trouble;
use super::{Code, Kind, MAIN, Op, Order, Slot, Store, Value, Want, chain, effort};

/// Where a run stands.
#[derive(Clone, Copy, Debug)]
pub(super) struct Control {
    /// The number of the next order.
    pub(super) next: u32,
    /// The address of the current frame.
    pub(super) frame: u32,
}

struct Cycle<'a> {
    code: &'a Code,
    cells: &'a mut [Value],
    heap: &'a mut Heap,
    frame: u32,
}

/// What only a faulty translator could cause.
const STRAY: Trouble =
    Trouble::Undefined("an order names a cell outside the frames; this is a bug in tpk");

/// Obeys `steps` orders, or fewer, and says how many were finished. It ends early once those and the
/// store's extra effort come to `work`. After trouble, `control` is at the order that met it.
pub(super) fn run(
    code: &Code,
    store: &mut Store,
    control: &mut Control,
    steps: u64,
    work: u64,
) -> (u64, Option<Trouble>) {
    let mut finished = 0;
    loop {
        let budget = steps.min(work.saturating_sub(store.effort.extra())).max(finished);
        finished += chain::run(code, store, control, budget - finished);
        if finished == budget {
            return (finished, None);
        }
        let Control { next, frame } = *control;
        let mut cycle = Cycle { code, cells: &mut store.frames, heap: &mut store.heap, frame };
        let Some(order) = code.orders.get(next as usize) else { return (finished, Some(STRAY)) };
        match cycle.obey(order, next + 1) {
            Ok(next) => *control = Control { next, frame: cycle.frame },
            Err(trouble) => return (finished, Some(trouble)),
        }
        store.effort.charge(effort::cost(order, std::mem::take(&mut store.heap.filled)));
        finished += 1;
    }
}

/// The frame that so many static links lead to.
#[inline(always)]
pub(super) fn enclosing(code: &Code, cells: &[Value], mut frame: u32, links: u16) -> u32 {
    if links == MAIN {
        return code.fixed;
    }
    for _ in 0..links {
        if let Some(&Value::Link { outer, .. }) = cells.get(frame as usize) {
            frame = outer;
        }
    }
    frame
}

#[inline(always)]
fn reference(value: &Value) -> Result<(u32, Kind), Trouble> {
    match *value {
        Value::Reference(address, kind) => Ok((address, kind)),
        _ => Err(Trouble::Undefined(
            "this assigns to a parameter, and the actual parameter is no variable",
        )),
    }
}

impl Cycle<'_> {
    /// Gives the number of the order to obey next, which is `onward` unless this jumps.
    fn obey(&mut self, order: &Order, onward: u32) -> Result<u32, Trouble> {
        let (n, branch) = (order.n, |taken: bool| Ok(if taken { order.n } else { onward }));
        match order.op {
            Op::Move => self.put(order.c, *self.get(order.a)?)?,
            Op::Clear => self.run_of(order.c, n)?.fill(Value::Undefined),
            Op::LoadOuter(links) => self.put(order.c, self.load(order.a.at(self.outer(links)))?)?,
            Op::StoreOuter(links) => {
                *self.cell(order.a.at(self.outer(links)))? = *self.get(order.b)?
            }
            Op::Address(kind, links) => {
                self.put(order.c, Value::Reference(order.a.at(self.outer(links)), kind))?
            }
            Op::Offset => {
                let (address, kind) = reference(self.get(order.a)?)?;
                self.put(order.c, Value::Reference(address.wrapping_add(n), kind))?;
            }
            Op::Load => {
                self.put(order.c, self.load(reference(self.get(order.a)?)?.0.wrapping_add(n))?)?
            }
            Op::Store => {
                let (address, kind) = reference(self.get(order.a)?)?;
                *self.cell(address)? = self.get(order.b)?.made(kind)?;
            }
            Op::Copy => {
                let (to, from) =
                    (reference(self.get(order.a)?)?.0, reference(self.get(order.b)?)?.0);
                for index in 0..n {
                    *self.cell(to.wrapping_add(index))? = self.load(from.wrapping_add(index))?;
                }
            }
            Op::Index(want, is_direct) => {
                let first = if is_direct {
                    order.a.at(self.frame)
                } else {
                    reference(self.get(order.a)?)?.0
                };
                let address = first.wrapping_add(self.within(order.b, n)?);
                self.put(order.c, self.wanted(want, (address, Kind::Any))?)?;
            }
            Op::Check => drop(self.within(order.a, n)?),
            Op::Add => {
                self.put(order.c, combine(self.both(order)?, i64::checked_add, |a, b| a + b)?)?
            }
            Op::Subtract => {
                self.put(order.c, combine(self.both(order)?, i64::checked_sub, |a, b| a - b)?)?
            }
            Op::Multiply => {
                self.put(order.c, combine(self.both(order)?, i64::checked_mul, |a, b| a * b)?)?
            }
            Op::Divide => self.put(order.c, arithmetic::divide(self.both(order)?)?)?,
            Op::Quotient => self.put(order.c, arithmetic::quotient(self.both(order)?)?)?,
            Op::Modulo => self.put(order.c, arithmetic::modulo(self.both(order)?)?)?,
            Op::Power => self.put(order.c, arithmetic::power(self.both(order)?)?)?,
            Op::Function(function) => {
                self.put(order.c, arithmetic::function(function, *self.get(order.a)?)?)?
            }
            Op::Compare(relation) => {
                self.put(order.c, Value::Truth(compare(relation, self.both(order)?)?))?
            }
            Op::And => {
                self.put(order.c, Value::Truth(self.truth(order.a)? & self.truth(order.b)?))?
            }
            Op::Or => {
                self.put(order.c, Value::Truth(self.truth(order.a)? | self.truth(order.b)?))?
            }
            Op::Jump => return Ok(n),
            Op::JumpIf(when) => return branch(self.truth(order.a)? == when),
            Op::JumpIfBoth(when) => {
                return branch((self.truth(order.a)? & self.truth(order.b)?) == when);
            }
            Op::JumpWhen(relation) => return branch(compare(relation, self.both(order)?)?),
            Op::Until => {
                return branch(arithmetic::is_within(self.both(order)?, *self.get(order.c)?)?);
            }
            Op::Step => {
                let operands = (self.get(order.a)?, self.get(order.c)?);
                let sum = combine(operands, i64::checked_add, |a, b| a + b)?;
                self.put(order.a, sum)?;
                return branch(arithmetic::is_within(self.both(order)?, *self.get(order.c)?)?);
            }
            Op::Select => {
                let (table, value) = (&self.code.tables[n as usize], self.ordinal(order.a)?);
                return Ok(table
                    .binary_search_by_key(&value, |case| case.0)
                    .map_or(onward, |at| table[at].1));
            }
            Op::MakeLabel(links, false) => self.put(order.c, Value::Label(n, self.outer(links)))?,
            Op::MakeLabel(links, true) => {
                let number = self.ordinal(order.a)? as u32;
                self.put(order.c, Value::Numeral(n, self.outer(links), number))?;
            }
            Op::GoTo => match *self.get(order.a)? {
                Value::Label(target, frame) | Value::Numeral(target, frame, _) => {
                    self.heap.release((frame, u32::MAX));
                    self.frame = frame;
                    return Ok(target);
                }
                Value::Undefined => {}
                other => return Err(Trouble::Needs("a label", other)),
            },
            Op::MakeProcedure(links) => {
                self.put(order.c, Value::Procedure(n, self.outer(links)))?
            }
            Op::Call(links) => {
                let procedure = &self.code.procedures[n as usize];
                self.enter(order.c, procedure.size, Want::Value, onward, self.outer(links))?;
                return Ok(procedure.direct_entry);
            }
            Op::Apply(want) => match *self.get(order.c)? {
                Value::Procedure(index, outer) => {
                    return self.call((index, outer), order, want, onward);
                }
                array @ Value::Array { .. } => {
                    let first = order.c.at(self.frame) as usize + 1;
                    let subscripts = self.cells.get(first..first + n as usize).ok_or(STRAY)?;
                    self.put(order.c, self.wanted(want, self.heap.element(array, subscripts)?)?)?;
                }
                other => return Err(Trouble::Needs("a procedure, a switch or an array", other)),
            },
            Op::Evaluate(want) => match *self.get(order.a)? {
                Value::Procedure(index, outer) => {
                    return self.call((index, outer), order, want, onward);
                }
                other => self.put(order.c, self.delivered(want, other)?)?,
            },
            Op::Return => return self.leave(order.a),
            Op::Element(want) => self.put(order.c, self.wanted(want, self.element(order)?)?)?,
            Op::SetElement => {
                let (address, kind) = self.element(order)?;
                *self.cell(address)? = self.get(order.c)?.made(kind)?;
            }
            Op::NewArray(kind, rank) | Op::OwnArray(kind, rank) => {
                let first = order.c.at(self.frame) as usize;
                let limits = self.cells.get(first..first + 2 * usize::from(rank)).ok_or(STRAY)?;
                let array = match order.op {
                    Op::NewArray(..) => self.heap.new_array(kind, limits, (self.frame, n))?,
                    _ => self.heap.own_array(kind, limits, *self.get(order.a)?)?,
                };
                self.put(order.c, array)?;
            }
            Op::CopyArray(kind) => {
                let array = self.heap.copy_array(kind, *self.get(order.a)?, (self.frame, n))?;
                self.put(order.c, array)?;
            }
            Op::Release => self.heap.release((self.frame, n)),
            Op::New => self.heap.new_block(n).and_then(|pointer| self.put(order.c, pointer))?,
            Op::Follow => self.put(
                order.c,
                Value::Reference(self.heap.follow(*self.get(order.a)?)?.0, Kind::Any),
            )?,
            Op::Dispose => self.heap.dispose(*self.get(order.a)?)?,
            Op::Host => return Err(Trouble::Host),
            Op::Halt => return Err(Trouble::Halt),
        }
        Ok(onward)
    }

    fn get(&self, slot: Slot) -> Result<&Value, Trouble> {
        self.cells.get(slot.at(self.frame) as usize).ok_or(STRAY)
    }

    fn put(&mut self, slot: Slot, value: Value) -> Result<(), Trouble> {
        *self.cells.get_mut(slot.at(self.frame) as usize).ok_or(STRAY)? = value;
        Ok(())
    }

    fn run_of(&mut self, slot: Slot, count: u32) -> Result<&mut [Value], Trouble> {
        let first = slot.at(self.frame) as usize;
        self.cells.get_mut(first..first + count as usize).ok_or(STRAY)
    }

    fn both(&self, order: &Order) -> Result<(&Value, &Value), Trouble> {
        Ok((self.get(order.a)?, self.get(order.b)?))
    }

    fn truth(&self, slot: Slot) -> Result<bool, Trouble> {
        truth(*self.get(slot)?)
    }

    fn ordinal(&self, slot: Slot) -> Result<i64, Trouble> {
        let value = self.get(slot)?;
        value.ordinal().ok_or(Trouble::Needs("an integer", *value))
    }

    /// How many cells lie before the element with this subscript.
    fn within(&self, slot: Slot, interval: u32) -> Result<u32, Trouble> {
        let (value, bounds) = (self.ordinal(slot)?, &self.code.intervals[interval as usize]);
        if value < bounds.low || value > bounds.high {
            return Err(Trouble::Outside(value, interval));
        }
        Ok((value.wrapping_sub(bounds.low) as u32).wrapping_mul(bounds.stride))
    }

    fn outer(&self, links: u16) -> u32 {
        enclosing(self.code, self.cells, self.frame, links)
    }

    fn load(&self, address: u32) -> Result<Value, Trouble> {
        self.cells.get(address as usize).map_or_else(|| self.heap.cell(address), Ok).copied()
    }

    fn cell(&mut self, address: u32) -> Result<&mut Value, Trouble> {
        match self.cells.get_mut(address as usize) {
            Some(cell) => Ok(cell),
            None => self.heap.cell_mut(address),
        }
    }

    fn wanted(&self, want: Want, (address, kind): (u32, Kind)) -> Result<Value, Trouble> {
        if want == Want::Value { self.load(address) } else { Ok(Value::Reference(address, kind)) }
    }

    /// What a parameter gives to the order that evaluates it.
    fn delivered(&self, want: Want, parameter: Value) -> Result<Value, Trouble> {
        match (want, parameter) {
            (_, Value::Reference(address, kind)) => self.wanted(want, (address, kind)),
            (Want::Value, Value::Numeral(.., number)) => Ok(Value::Integer(number.into())),
            _ => Ok(parameter),
        }
    }

    fn element(&self, order: &Order) -> Result<(u32, Kind), Trouble> {
        let (array, subscript) = self.both(order)?;
        self.heap.element(*array, std::slice::from_ref(subscript))
    }

    /// Calls a procedure of which the translator knew nothing.
    fn call(
        &mut self,
        (index, outer): (u32, u32),
        order: &Order,
        want: Want,
        back: u32,
    ) -> Result<u32, Trouble> {
        let procedure = &self.code.procedures[index as usize];
        if procedure.parameters != order.n {
            return Err(Trouble::Parameters(index, order.n));
        }
        self.enter(order.c, procedure.size, want, back, outer)?;
        Ok(procedure.orders.start)
    }

    fn enter(
        &mut self,
        start: Slot,
        size: u32,
        want: Want,
        back: u32,
        outer: u32,
    ) -> Result<(), Trouble> {
        let frame = start.at(self.frame);
        let end = frame as usize + size as usize;
        if end > self.cells.len() {
            return Err(Trouble::Room(end));
        }
        self.put(start, Value::Link { want, back, caller: self.frame, outer })?;
        self.frame = frame;
        Ok(())
    }

    fn leave(&mut self, result: Slot) -> Result<u32, Trouble> {
        let &Value::Link { want, back, caller, .. } = self.get(Slot::local(0))? else {
            return Err(STRAY);
        };
        let result = self.delivered(want, *self.get(result)?)?;
        self.put(Slot::local(0), result)?;
        self.frame = caller;
        Ok(back)
    }
}

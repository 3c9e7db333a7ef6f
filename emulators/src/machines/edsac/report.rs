//! What an order did, in the numbers that the programmer meant.
//!
//! The machine knows only fractions. A scale that a [`Note`] gives to a number follows it through
//! sums, products and shifts.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::processor::{GUARD_BITS, HALF_PLACE};
use super::store::Word;
use super::{Order, Processor, STORE_SIZE};
use crate::number::exact::shifted;
use crate::{Computation, Exact, Operation, Place, Trace, Trap, Value, power};

pub(super) const ACCUMULATOR: Place = Place::Register("acc");
const MULTIPLIER: Place = Place::Register("mult");
const PRINTER: Place = Place::Register("printer");

/// The power of two by which a fraction falls short of the number meant, if one is known.
type Scale = Option<i8>;

/// What the programmer says of a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Note {
    /// It stands for 2 to this power times as much.
    Scale(i8),
    /// This order stores the next number of the data, at this scale.
    Reads(i8),
    /// The operand of this order is the next number to be printed.
    Prints,
    /// The operand of this order is a number whose square root is being found.
    Radicand,
    /// This order stores that root.
    Root,
}

/// The scales of the numbers in the machine, and what its subroutines are working on.
#[derive(Clone, Debug)]
pub(super) struct Meanings {
    notes: Arc<BTreeMap<usize, Note>>,
    values: Arc<[Exact]>,
    values_read: usize,
    cells: Vec<Scale>,
    accumulator: Scale,
    multiplier: Scale,
    is_clear: bool,
    is_rounded: bool,
    printed: Option<Operand>,
    radicand: Option<Operand>,
}

#[derive(Clone, Copy, Debug)]
struct Operand {
    place: Place,
    /// In last places of the accumulator.
    count: i128,
    scale: Scale,
}

impl Operand {
    fn word(place: Place, word: Word, scale: Scale) -> Self {
        Self { place, count: word.signed() << GUARD_BITS, scale }
    }

    fn meant(self) -> (Place, Exact) {
        (self.place, shifted(self.count, i32::from(self.scale.unwrap_or(0)) - 70))
    }

    /// This, as the result of an operation that keeps so many bits after the sign.
    fn result(self, operation: Operation, operands: Vec<(Place, Exact)>, bits: i32) -> Computation {
        let computation = Computation::new(operation, operands, self.place, self.meant().1)
            .with_unit(power(2, i32::from(self.scale.unwrap_or(0)) - bits));
        Computation { scale: self.scale.map(i32::from), ..computation }
    }
}

impl Meanings {
    pub(super) fn new(notes: Arc<BTreeMap<usize, Note>>, values: Arc<[Exact]>) -> Self {
        Self {
            notes,
            values,
            values_read: 0,
            cells: vec![None; STORE_SIZE],
            accumulator: None,
            multiplier: None,
            is_clear: false,
            is_rounded: false,
            printed: None,
            radicand: None,
        }
    }

    /// Whether the accumulator holds a number whose scale is known.
    pub(super) fn is_scaled(&self) -> bool {
        self.accumulator.is_some()
    }

    pub(super) fn forget_accumulator(&mut self) {
        (self.accumulator, self.is_rounded) = (None, false);
    }
}

/// An order, and what it found.
pub(super) struct Step {
    function: u8,
    order: Order,
    location: usize,
    note: Option<Note>,
    operand: Operand,
    accumulator: Operand,
    items: usize,
}

impl Step {
    #[inline]
    pub(super) fn new(function: u8, order: Order, machine: &Processor) -> Self {
        let (cell, meanings) = (order.cell(), &machine.meanings);
        let (count, scale) = (machine.accumulator.signed(), meanings.accumulator);
        Self {
            function,
            order,
            location: machine.location,
            note: meanings.notes.get(&machine.location).copied(),
            operand: Operand::word(
                Place::Cell(cell),
                machine.store.read(order),
                meanings.cells[cell],
            ),
            accumulator: Operand { place: ACCUMULATOR, count, scale },
            items: machine.console.page.item_count(),
        }
    }
}

impl Processor {
    /// Carries the scales through an order that has been obeyed, and tells the trace of it.
    pub(super) fn report(&mut self, step: &Step, overflow: bool, trace: &mut Trace) {
        let cell = step.operand.place;
        match step.note {
            Some(Note::Prints) => self.meanings.printed = Some(step.operand),
            Some(Note::Radicand) => self.meanings.radicand = Some(step.operand),
            _ => {}
        }
        match step.function {
            b'A' | b'S' | b'V' | b'N' | b'R' | b'L' => {
                self.report_arithmetic(step, overflow, trace)
            }
            b'T' | b'U' => self.report_store(step, trace),
            b'O' => self.report_output(step, trace),
            b'H' => {
                self.meanings.multiplier = step.operand.scale;
                trace.moved([cell], MULTIPLIER);
            }
            b'C' | b'Y' => {
                (self.meanings.is_clear, self.meanings.is_rounded) = (false, step.function == b'Y');
                match step.function {
                    b'C' => trace.moved([ACCUMULATOR, MULTIPLIER, cell], ACCUMULATOR),
                    _ => trace.moved([ACCUMULATOR], ACCUMULATOR),
                }
            }
            b'I' | b'F' => {
                self.meanings.cells[step.order.cell()] = None;
                trace.moved([], cell);
            }
            _ => {}
        }
    }

    fn report_arithmetic(&mut self, step: &Step, overflow: bool, trace: &mut Trace) {
        let (meanings, operand, accumulator) = (&mut self.meanings, step.operand, step.accumulator);
        let multiplier = Operand::word(MULTIPLIER, self.multiplier, meanings.multiplier);
        let was_clear = std::mem::take(&mut meanings.is_clear) && accumulator.count == 0;
        let places = step.order.places() as i8 * if step.function == b'L' { 1 } else { -1 };
        let scale = match step.function {
            b'R' | b'L' => accumulator.scale.and_then(|scale| scale.checked_sub(places)),
            _ if !was_clear => accumulator.scale,
            b'A' | b'S' => operand.scale,
            _ => operand.scale.zip(multiplier.scale).and_then(|(a, b)| a.checked_add(b)),
        };
        (meanings.accumulator, meanings.is_rounded) = (scale, false);
        if let (b'A' | b'S', Some(&Note::Scale(own)), Some(sum)) =
            (step.function, meanings.notes.get(&step.order.cell()), scale)
            && own != sum
            && accumulator.count != 0
        {
            self.console.note(step.location, Trap::MixedScales);
        }
        if step.function == b'A' && was_clear {
            return trace.moved([operand.place], ACCUMULATOR);
        }
        trace.computed(|| {
            // Whatever their own scales, the machine adds the terms at that of the sum.
            let rest = i32::from(scale.unwrap_or(0)) - i32::from(multiplier.scale.unwrap_or(0));
            let factor = (operand.place, shifted(operand.count, rest - 70));
            let (sum, term) = (accumulator.meant(), Operand { scale, ..operand }.meant());
            let (operation, operands) = match (step.function, was_clear) {
                (b'A', _) => (Operation::Add, vec![sum, term]),
                (b'S', true) => (Operation::Negate, vec![term]),
                (b'S', false) => (Operation::Subtract, vec![sum, term]),
                (b'V', true) => (Operation::Multiply, vec![multiplier.meant(), factor]),
                (b'V', false) => (Operation::AddProduct, vec![sum, multiplier.meant(), factor]),
                (b'N', _) => (Operation::SubtractProduct, vec![sum, multiplier.meant(), factor]),
                _ if scale.is_some() => (Operation::Shift, vec![sum]),
                _ => {
                    let factor = (Place::Register("order"), power(2, places.into()));
                    (Operation::Multiply, vec![Operand { scale, ..accumulator }.meant(), factor])
                }
            };
            let result = Operand { place: ACCUMULATOR, count: self.accumulator.signed(), scale };
            result.result(operation, operands, 70).with_overflow(overflow)
        });
    }

    fn report_store(&mut self, step: &Step, trace: &mut Trace) {
        let (meanings, cell) = (&mut self.meanings, step.order.cell());
        let radicand = meanings.radicand.filter(|_| step.note == Some(Note::Root));
        let scale = match (step.note, meanings.notes.get(&cell), radicand) {
            (Some(Note::Reads(scale)), ..) | (_, Some(&Note::Scale(scale)), _) => Some(scale),
            (.., Some(radicand)) => radicand.scale.map(|scale| scale / 2),
            _ => meanings.accumulator,
        };
        meanings.cells[cell] = scale;
        let stored = Operand::word(Place::Cell(cell), self.store.read(step.order), scale);
        let bits = if step.order.is_long() { 34 } else { 16 };
        let count = step.accumulator.count - if meanings.is_rounded { HALF_PLACE } else { 0 };
        if let Some(Note::Reads(_)) = step.note {
            let index = meanings.values_read;
            meanings.values_read += 1;
            trace.computed(|| {
                let given = meanings.values.get(index).cloned().unwrap_or_else(|| stored.meant().1);
                stored.result(Operation::Read, vec![(Place::Input(index), given)], bits)
            });
        } else if let Some(radicand) = radicand {
            trace.computed(|| stored.result(Operation::Root(2), vec![radicand.meant()], bits));
        } else if count == stored.count {
            trace.moved([ACCUMULATOR], stored.place);
        } else {
            let whole = Operand { place: ACCUMULATOR, count, scale };
            trace.computed(|| stored.result(Operation::Convert, vec![whole.meant()], bits));
        }
        if step.function == b'T' {
            meanings.forget_accumulator();
            meanings.is_clear = true;
            trace.moved([], ACCUMULATOR);
        }
    }

    fn report_output(&mut self, step: &Step, trace: &mut Trace) {
        trace.moved([PRINTER], Place::Page);
        trace.moved([step.operand.place], PRINTER);
        let page = &self.console.page;
        let Some(printed) = self.meanings.printed.take_if(|_| page.item_count() > step.items)
        else {
            return;
        };
        let item = trace.is_on().then(|| page.items().nth(step.items)).flatten();
        if let Some(Value::Number(number)) = item.map(|item| item.value) {
            trace.computed(|| {
                Computation::new(Operation::Print, [printed.meant()], Place::Page, number.exact())
                    .with_unit(power(10, number.exponent()))
            });
        }
    }
}

//! Orders for fixed-point arithmetic, written with the scale of the accumulator in mind.

use tpk_emulators::ibm701::{BITS, Code, Scaling, Word};

use super::library::{Routine, WIDEST_SCALE};
use super::object::{Address, Cell, Object};

/// A longer shift would be counted round from 0 again. This one clears both registers already.
const LONGEST_SHIFT: u32 = 255;

/// An object program, and what AC holds after its last order.
pub(crate) struct Scaled<R> {
    pub(crate) object: Object<R>,
    /// The power of two by which the fraction in AC falls short of the number meant.
    pub(crate) scale: i32,
}

impl<R: Routine> Scaled<R> {
    pub(crate) fn new() -> Self {
        Self { object: Object::new(), scale: 0 }
    }

    pub(crate) fn zero(&mut self, scale: i32) -> Cell {
        Cell::new(self.object.constant(Word::default(), 0), 0, scale)
    }

    /// Starts afresh with a word. `code` is any adding order, and acts as if AC were clear.
    pub(crate) fn take(&mut self, code: Code, cell: &Cell) {
        self.scale = cell.scale;
        let code = match code {
            Code::Add => Code::ResetAdd,
            Code::Subtract => Code::ResetSubtract,
            absolute => {
                let zero = self.zero(cell.scale);
                self.on_word(Code::ResetAdd, &zero);
                absolute
            }
        };
        self.on_word(code, cell);
    }

    /// An order that adds or stores. The machine takes the word to have AC's scale.
    pub(crate) fn on_word(&mut self, code: Code, cell: &Cell) {
        self.object.on_word(code, cell);
        self.mean(self.scale, self.scale, false);
    }

    /// Stores AC in working word number `index`.
    pub(crate) fn save(&mut self, index: usize) -> Cell {
        let temporary = self.object.temporary(index, self.scale);
        self.on_word(Code::Store, &temporary);
        temporary
    }

    /// Puts a word, or else AC, into MQ.
    pub(crate) fn fill_mq(&mut self, cell: Option<&Cell>) {
        if let Some(cell) = cell {
            self.scale = cell.scale;
            return self.on_word(Code::LoadMq, cell);
        }
        self.object.order(Code::LongRight, Address::Number(BITS as u16));
        self.object.note("into MQ");
        self.mean(0, self.scale, false);
    }

    /// Multiplies MQ by a word. The product fills AC and MQ.
    pub(crate) fn multiply(&mut self, cell: &Cell) {
        self.object.on_word(Code::Multiply, cell);
        self.mean(cell.scale, self.scale + cell.scale, false);
        self.object.note(format!("{}, giving scale 2^{}", cell.name, self.scale));
    }

    /// Shifts AC to the right by `places`, or to the left if that is negative. `is_product` says
    /// that the last order was a multiplication, whose low half is then brought in from MQ.
    pub(crate) fn shift(&mut self, places: i32, is_product: bool) {
        match places {
            0 => {}
            1.. => self.shift_by(Code::Right, places, false),
            _ if is_product => {
                self.keep_low_half();
                self.shift_by(Code::LongLeft, places, false);
            }
            _ => self.shift_by(Code::Left, places, false),
        }
    }

    /// Divides AC by a word, having shifted it to the right by `places`. The quotient is left in
    /// MQ and the remainder in AC; the answer is the remainder's scale.
    pub(crate) fn divide(&mut self, divisor: &Cell, places: i32, is_product: bool) -> i32 {
        if is_product {
            self.keep_low_half();
        } else {
            let zero = self.zero(0);
            self.object.on_word(Code::LoadMq, &zero);
        }
        match places {
            0 => {}
            1.. => self.shift_by(Code::LongRight, places, true),
            _ if is_product => self.shift_by(Code::LongLeft, places, true),
            _ => self.shift_by(Code::Left, places, false),
        }
        let dividend = self.scale;
        self.object.on_word(Code::Divide, divisor);
        self.mean(divisor.scale, dividend - divisor.scale, false);
        self.object.note(format!("{}, giving scale 2^{}", divisor.name, self.scale));
        dividend - BITS
    }

    /// Moves a quotient into AC, by way of working word number `index`.
    pub(crate) fn take_quotient(&mut self, index: usize) {
        let temporary = self.object.temporary(index, self.scale);
        self.on_word(Code::StoreMq, &temporary);
        self.take(Code::Add, &temporary);
    }

    /// Calls a function of MQ, which leaves its result in AC at `scale`.
    pub(crate) fn function(&mut self, routine: R, scale: i32) {
        self.object.call(routine);
        self.object.number_parameter(self.scale, "argument's scale");
        self.object.number_parameter(scale, "result's scale");
        self.scale = scale;
    }

    fn shift_by(&mut self, code: Code, places: i32, long: bool) {
        self.object.order(code, Address::Number(places.unsigned_abs().min(LONGEST_SHIFT) as u16));
        self.mean(0, self.scale + places, long);
        self.object.note(format!("to scale 2^{}", self.scale));
    }

    /// Notes that the next order uses both halves of the product that the last one made.
    fn keep_low_half(&mut self) {
        if let Some(Some(scaling)) = self.object.last_scaling() {
            scaling.long = true;
        }
    }

    /// Says what the last order means, and takes `after` for the scale from here on.
    fn mean(&mut self, operand: i32, after: i32, long: bool) {
        let (before, after) = (self.scale, after.clamp(-WIDEST_SCALE, WIDEST_SCALE));
        if let Some(scaling) = self.object.last_scaling() {
            *scaling = Some(Scaling { before, operand, after, long });
        }
        self.scale = after;
    }
}

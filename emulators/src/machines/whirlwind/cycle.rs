//! What each order does.

use super::arithmetic::{Long, rotate};
use super::order::{Code, Order};
use super::processor::{ONE, Processor, ZERO};
use super::{CORE_SIZE, Word};
use crate::{Computation, Limit, Operation, Place, Stop, Trace, power};

const AC: Place = Place::Register("ac");
const BR: Place = Place::Register("br");
const AR: Place = Place::Register("ar");
const SAM: Place = Place::Register("sam");

/// The cells below this are set by switches, so no order changes them.
const SWITCHES: usize = 2;

/// The bits of the address of `cf`.
const EXAMINE: usize = 0o1000;
const JUMP: usize = 0o400;
const CHANGE_LOWER: usize = 0o200;
const CHANGE_UPPER: usize = 0o100;
/// Field 0 is the lower half of core, and field 1 the upper.
const FIELDS: usize = 0o01;

impl Processor {
    pub(super) fn execute(&mut self, order: Order, trace: &mut Trace) -> Result<(), Stop> {
        let address = order.address;
        let (x, cell) = (self.store[address], Place::Cell(address));
        match order.code {
            Code::Si if address < 2 => return Err(Stop::Halted(format!("si {address}"))),
            Code::Si => self.units.select(address, self.ac)?,
            Code::Unused => return Err(Stop::Fault("code 01 is no order".into())),
            Code::Rd => {
                let (source, word) = self.units.read(&self.store)?;
                self.ac = word;
                trace.moved([source], AC);
            }
            Code::Rc => {
                let to = self.units.record(self.ac, &mut self.store, &mut self.console)?;
                trace.moved([AC], to);
            }
            Code::Bi | Code::Bo => self.transfer_block(order, trace)?,
            Code::Cf => self.change_fields(address, trace)?,
            Code::Ts => self.write(address, self.ac, [AC], trace),
            Code::Td => self.write(address, x.with_address(self.ac.address()), [AC, cell], trace),
            Code::Ta => self.write(address, x.with_address(self.ar.address()), [AR, cell], trace),
            Code::Ex => {
                self.set_ar(x, [cell], trace);
                self.write(address, self.ac, [AC], trace);
                self.ac = x;
                trace.moved([AR], AC);
            }
            Code::Ck if x == self.ac => {}
            Code::Ck => return Err(Stop::Fault("check alarm".into())),
            Code::Cp | Code::Sp => {
                self.set_ar(Word::order(0, self.pc), [], trace);
                if order.code == Code::Sp || self.ac.is_negative() {
                    self.pc = address;
                }
            }
            Code::Sd => {
                self.ac = Word::new(self.ac.bits() ^ x.bits());
                trace.moved([AC, cell], AC);
                self.set_sam(0, trace);
            }
            Code::Md => {
                self.ac = Word::new(self.ac.bits() & x.bits());
                trace.moved([AC, cell], AC);
                self.set_ar(-self.ac, [AC], trace);
            }
            Code::Ca | Code::Cs | Code::Cm | Code::Ad | Code::Su => self.add(order, trace)?,
            Code::Sa | Code::Ao | Code::Ab | Code::Dm => self.add(order, trace)?,
            Code::Mr | Code::Mh | Code::Dv => self.multiply_or_divide(order, trace)?,
            Code::Sl | Code::Sr | Code::Sf | Code::Cl => self.shift(order, trace)?,
        }
        Ok(())
    }

    /// Every order that goes through the adder.
    fn add(&mut self, Order { code, address }: Order, trace: &mut Trace) -> Result<(), Stop> {
        let (cell, x) = (Place::Cell(address), self.store[address]);
        let x = if matches!(code, Code::Cm | Code::Dm) { x.abs() } else { x };
        let clears = matches!(code, Code::Ca | Code::Cs | Code::Cm);
        let (from, augend) = match code {
            _ if clears => (SAM, Word::from_signed(self.sam)),
            Code::Ao => (Place::Cell(1), ONE),
            Code::Ab => (BR, self.br),
            Code::Dm => (AC, self.ac.abs()),
            _ => (AC, self.ac),
        };
        let (operation, sum) = match code {
            Code::Cs | Code::Su | Code::Dm => (Operation::Subtract, augend.add(-x)),
            _ => (Operation::Add, augend.add(x)),
        };
        if code == Code::Dm {
            self.br = self.ac;
            trace.moved([AC], BR);
        } else if clears {
            self.br = ZERO;
            trace.moved([], BR);
        }
        self.ac = sum.word;
        trace.computed(|| {
            let operands = [(from, augend.exact()), (cell, x.exact())];
            Computation::new(operation, operands, AC, sum.word.exact())
                .with_unit(ONE.exact())
                .with_overflow(sum.overflow != 0)
        });
        self.set_ar(x, [cell], trace);
        self.set_sam(if code == Code::Sa { sum.overflow } else { 0 }, trace);
        if sum.overflow != self.sam {
            return Err(overflow());
        }
        if matches!(code, Code::Ao | Code::Ab) {
            self.write(address, self.ac, [AC], trace);
        }
        Ok(())
    }

    fn multiply_or_divide(&mut self, order: Order, trace: &mut Trace) -> Result<(), Stop> {
        let (ac, cell, x) = (self.ac, Place::Cell(order.address), self.store[order.address]);
        let result = match order.code {
            Code::Dv => Long::quotient(ac, x).ok_or_else(|| Stop::Fault("divide alarm".into()))?,
            Code::Mr => Long::product(ac, x).rounded().ok_or_else(overflow)?,
            _ => Long::product(ac, x),
        };
        (self.ac, self.br) = result.split();
        let (operation, to, other, value, places) = match order.code {
            Code::Dv => (Operation::Divide, BR, AC, result.left(15), 16),
            Code::Mr => (Operation::Multiply, AC, BR, result, 15),
            _ => (Operation::Multiply, AC, BR, result, 30),
        };
        trace.computed(|| {
            Computation::new(operation, [(AC, ac.exact()), (cell, x.exact())], to, value.exact())
                .with_unit(power(2, -places))
        });
        trace.moved([to], other);
        self.set_ar(x.abs(), [cell], trace);
        self.set_sam(0, trace);
        Ok(())
    }

    fn shift(&mut self, order: Order, trace: &mut Trace) -> Result<(), Stop> {
        let long = Long::join(self.ac, self.br);
        let finish = |long: Long| match order.holds() {
            true => Ok(long.split()),
            false => long.rounded().map(Long::split).ok_or_else(overflow),
        };
        (self.ac, self.br) = match order.code {
            Code::Sl => finish(long.left(order.count()))?,
            Code::Sr => finish(long.right(order.count()))?,
            Code::Sf => {
                let (normalized, count) = long.normalized();
                let (address, count) = (order.address, count as usize);
                self.set_ar(Word::order(0, count), [AC, BR], trace);
                let counted = self.store[address].with_address(count);
                self.write(address, counted, [AR, Place::Cell(address)], trace);
                normalized.split()
            }
            _ => {
                let (ac, br) = rotate(self.ac, self.br, order.count());
                (ac, if order.holds() { br } else { ZERO })
            }
        };
        trace.moved([AC, BR], AC);
        trace.moved([AC, BR], BR);
        if order.code != Code::Cl {
            self.set_sam(0, trace);
        }
        Ok(())
    }

    /// Moves as many words as AC says, between the selected unit and core.
    fn transfer_block(&mut self, order: Order, trace: &mut Trace) -> Result<(), Stop> {
        let end = order.address + self.ac.address();
        if end > CORE_SIZE {
            return Err(Stop::Fault("the block runs past the end of core".into()));
        }
        for address in order.address..end {
            if order.code == Code::Bi {
                let (source, word) = self.units.read(&self.store)?;
                self.write(address, word, [source], trace);
            } else {
                let word = self.store[address];
                let to = self.units.record(word, &mut self.store, &mut self.console)?;
                trace.moved([Place::Cell(address)], to);
            }
        }
        self.ac = Word::new(end as u16);
        trace.moved([AC], AC);
        self.set_ar(Word::order(0, order.address), [], trace);
        Ok(())
    }

    fn change_fields(&mut self, request: usize, trace: &mut Trace) -> Result<(), Stop> {
        let moves = |enable, field| request & enable != 0 && request & field != FIELDS & field;
        if moves(CHANGE_LOWER, 0o70) || moves(CHANGE_UPPER, 0o07) {
            let text = "core is always fields 0 and 1 here, as it was in 1954";
            return Err(Stop::Limit(Limit::Model(text.into())));
        }
        if request & JUMP != 0 {
            self.set_ar(Word::order(0, self.pc), [], trace);
            self.pc = self.ac.address();
        }
        if request & EXAMINE != 0 {
            self.ac = Word::order(0, FIELDS);
            trace.moved([], AC);
        }
        Ok(())
    }

    fn write<const N: usize>(
        &mut self,
        to: usize,
        word: Word,
        from: [Place; N],
        trace: &mut Trace,
    ) {
        if to >= SWITCHES {
            self.store[to] = word;
            trace.moved(from, Place::Cell(to));
        }
    }

    fn set_ar<const N: usize>(&mut self, word: Word, from: [Place; N], trace: &mut Trace) {
        self.ar = word;
        trace.moved(from, AR);
    }

    fn set_sam(&mut self, carry: i32, trace: &mut Trace) {
        match (std::mem::replace(&mut self.sam, carry), carry) {
            (0, 0) => {}
            (_, 0) => trace.moved([], SAM),
            _ => trace.moved([AC], SAM),
        }
    }
}

fn overflow() -> Stop {
    Stop::Fault("overflow alarm".into())
}

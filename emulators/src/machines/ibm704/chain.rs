//! Running orders one after another, fast.
//!
//! A loop round one `match` spends most of its time in decoding, and in the one jump that the host
//! cannot predict well. So each operation and tag has a function of its own, a [`link`], which the
//! store keeps beside the word. A link ends by calling that of the next order. The optimizer turns
//! those calls into jumps, and the host learns each jump separately.

use std::mem::swap;

use super::cycle::Break;
use super::order::Fields;
use super::processor::LINK;
use super::registers::Registers;
use super::spill::Spill;
use super::store::{Cells, Frame};
use super::{ADDRESS, Accumulator, Code, Order, Unit, Word};
use crate::Trap;

/// A chain of calls ends after this many orders, so the stack is safe even with no optimizer.
const LONGEST_CHAIN: u64 = 500;

/// The central processing unit.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Cpu {
    pub(super) registers: Registers,
    pub(super) location: u16,
    /// Cycles that have not yet been charged to the clock.
    pub(super) cycles: u64,
}

impl Cpu {
    /// Obeys up to `most` orders, until one is handed back, and tells how many it obeyed.
    pub(super) fn run(&mut self, frame: &mut Frame, most: u64) -> u64 {
        let mut obeyed = 0;
        while obeyed < most {
            let allowed = (most - obeyed).min(LONGEST_CHAIN);
            let left = self.chain(frame, allowed, proceed);
            obeyed += allowed - left;
            if left > 0 {
                break;
            }
        }
        obeyed
    }

    /// Obeys `order` as if it stood at the location. Tells whether it did, or handed it back.
    pub(super) fn execute(&mut self, order: Order, frame: &mut Frame) -> bool {
        self.chain(frame, 1, |frame, meter, held| any_order(frame, meter, held, order)) == 0
    }

    /// Tells how many of the orders `allowed` were not used.
    fn chain(
        &mut self,
        frame: &mut Frame,
        allowed: u64,
        start: impl FnOnce(&mut Frame, Meter, Held) -> Meter,
    ) -> u64 {
        frame.registers = self.registers;
        let held = Held(self.registers.unit.ac, self.registers.unit.mq);
        let meter = start(frame, Meter::new(allowed, self.location), held);
        (self.registers, self.location) = (frame.registers, meter.location() as u16);
        self.cycles += meter.cycles() + std::mem::take(&mut frame.extra_cycles);
        meter.orders_left()
    }
}

/// The orders that a chain may still obey, the cycles that it has used and its location, in one
/// number, so that one addition moves all three. It turns negative as the last order is obeyed.
#[derive(Clone, Copy)]
pub(super) struct Meter(i64);

impl Meter {
    /// One cycle. The location has room below it to run past the end of the store.
    const CYCLE: i64 = 1 << 16;

    /// One order. No order takes 64 cycles, so no chain's cycles reach it.
    const ORDER: i64 = 1 << 31;

    fn new(orders: u64, location: u16) -> Self {
        Self((orders as i64 - 1) * Self::ORDER + i64::from(location))
    }

    /// Counts an order, and moves to the next location.
    #[inline(always)]
    fn after(self, cycles: u64) -> Self {
        Self(self.0 + (cycles as i64 * Self::CYCLE + 1 - Self::ORDER))
    }

    #[inline(always)]
    fn at(self, location: usize) -> Self {
        Self(self.0 & -Self::CYCLE | i64::from(location as u16))
    }

    #[inline(always)]
    fn location(self) -> usize {
        usize::from(self.0 as u16 & ADDRESS)
    }

    #[inline(always)]
    fn is_spent(self) -> bool {
        self.0 < 0
    }

    fn cycles(self) -> u64 {
        (self.0.rem_euclid(Self::ORDER) / Self::CYCLE) as u64
    }

    fn orders_left(self) -> u64 {
        (self.0.div_euclid(Self::ORDER) + 1) as u64
    }
}

/// AC and MQ, which pass from link to link in the host's registers and not through its memory.
#[derive(Clone, Copy)]
pub(super) struct Held(Accumulator, Word);

impl Held {
    /// Done before an operation and again after it. The optimizer leaves nothing of the two.
    #[inline(always)]
    fn exchange(&mut self, frame: &mut Frame) {
        swap(&mut self.0, &mut frame.registers.unit.ac);
        swap(&mut self.1, &mut frame.registers.unit.mq);
    }

    /// Ends a chain.
    #[inline(always)]
    fn put_back(mut self, frame: &mut Frame, meter: Meter) -> Meter {
        self.exchange(frame);
        meter
    }
}

/// Obeys orders from the meter's location, whose word it is given, until the meter is spent or an
/// order is handed back.
pub(super) type Link = fn(&mut Frame, Meter, Fields, Held) -> Meter;

/// The link of a word that has not been obeyed since it was written. It finds the true one.
#[inline(never)]
pub(super) fn decode(frame: &mut Frame, meter: Meter, fields: Fields, held: Held) -> Meter {
    let order = fields.order();
    let [plain, one, two, four] = order.code.links();
    let link = match order.tag {
        0 => plain,
        1 => one,
        2 => two,
        4 => four,
        _ => several_tags,
    };
    frame.cells.links[meter.location()] = link;
    link(frame, meter, fields, held)
}

/// The link of an order whose code is `Code::ALL[CODE]` and whose tag is `TAG`.
pub(super) fn link<const CODE: usize, const TAG: u8>(
    frame: &mut Frame,
    meter: Meter,
    fields: Fields,
    held: Held,
) -> Meter {
    let order =
        Order::new(const { Code::ALL[CODE] }, fields.address()).with(TAG, fields.decrement());
    let y = frame.cells.get(frame.registers.index.effective(order.address, TAG).into());
    let mut unit = Unit { ac: held.0, mq: held.1, ..frame.registers.unit };
    let extra = match order.code {
        Code::Fad => unit.quick_add(y),
        Code::Fsb => unit.quick_add(-y),
        Code::Fmp => unit.quick_multiply(y),
        Code::Fdp => unit.quick_divide(y),
        _ => return obey(frame, meter, held, order),
    };
    match extra {
        Some(extra) => {
            pass_on(frame, meter.after(order.code.cycles()), Held(unit.ac, unit.mq), extra)
        }
        None => in_full::<CODE>(frame, meter, held),
    }
}

fn several_tags(frame: &mut Frame, meter: Meter, fields: Fields, held: Held) -> Meter {
    any_order(frame, meter, held, fields.order())
}

/// Obeys an order that has no shortcut. It is kept out of the link, which can then be lean.
#[inline(never)]
fn in_full<const CODE: usize>(frame: &mut Frame, meter: Meter, held: Held) -> Meter {
    let order = fetch(&frame.cells, meter).order();
    obey(frame, meter, held, Order { code: const { Code::ALL[CODE] }, ..order })
}

#[inline(never)]
fn any_order(frame: &mut Frame, meter: Meter, held: Held, order: Order) -> Meter {
    obey(frame, meter, held, order)
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn obey(frame: &mut Frame, meter: Meter, mut held: Held, order: Order) -> Meter {
    let cycles = order.code.cycles();
    held.exchange(frame);
    let indicators = order.code.may_spill().then(|| frame.registers.unit.take_indicators());
    let result = frame.registers.obey(order, meter.location(), &mut frame.cells);
    let trap = indicators.and_then(|indicators| {
        let trap = frame.registers.unit.trap(order.code);
        frame.registers.unit.restore_indicators(indicators);
        trap
    });
    held.exchange(frame);
    match result {
        Ok(extra) if let Some(trap) = trap => {
            frame.extra_cycles += extra;
            spilt(frame, meter.after(cycles), held, trap)
        }
        Ok(extra) => pass_on(frame, meter.after(cycles), held, extra),
        Err(Break::To(next)) => proceed(frame, meter.after(cycles).at(next), held),
        Err(Break::HandedBack) => held.put_back(frame, meter),
    }
}

/// Records what went wrong in the order before the meter's location, and goes on.
#[cold]
#[inline(never)]
fn spilt(frame: &mut Frame, meter: Meter, held: Held, trap: Trap) -> Meter {
    let location = (meter.location() as u16).wrapping_sub(1) & ADDRESS;
    frame.spills.add(Spill { location, caller: frame.registers.index.effective(0, LINK), trap });
    proceed(frame, meter, held)
}

#[inline(always)]
fn pass_on(frame: &mut Frame, meter: Meter, held: Held, extra_cycles: u64) -> Meter {
    frame.extra_cycles += extra_cycles;
    proceed(frame, meter, held)
}

#[inline(always)]
fn proceed(frame: &mut Frame, meter: Meter, held: Held) -> Meter {
    if meter.is_spent() {
        std::hint::cold_path();
        return held.put_back(frame, meter);
    }
    let fields = fetch(&frame.cells, meter);
    frame.cells.links[meter.location()](frame, meter, fields, held)
}

#[inline(always)]
fn fetch(cells: &Cells, meter: Meter) -> Fields {
    Fields(cells.get(meter.location()).bits())
}

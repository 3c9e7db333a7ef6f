//! A host routine that does the work of the initial orders.
//!
//! Tapes rely on more than the notation: they read constants among the initial orders, replace the
//! order that stores each word, and jump back in. So this keeps its state in the same cells, leaves
//! that order to the machine, and has the same entries.

use super::processor::{Accumulator, GUARD_BITS};
use super::report::ACCUMULATOR;
use super::store::{halves, joined};
use super::{BLANK, Order, Processor};
use crate::{Limit, Machine, Place, Stop, Trace};

/// The two notations for a tape.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InitialOrders {
    /// Absolute addresses, closed by S or L.
    First,
    /// Addresses closed by a code letter, and directives.
    Second,
}

const PI: u8 = 11;
const S: u8 = 12;
const Z: u8 = 13;
const K: u8 = 14;

/// `T F`, which as a number is 10/32.
const T: u32 = 5 << 12;
/// A one in the address.
const NEXT: u32 = 2;

/// Where the first initial orders put the first word.
const FIRST_WORD: usize = 31;
/// Where the second keep the function letter, θ, and the one that marks a long order.
const FUNCTION: usize = 40;
const THETA: usize = 42;
const ONE: usize = 43;

impl InitialOrders {
    /// The cell whose order stores each word that is read.
    pub const fn transfer(self) -> usize {
        match self {
            Self::First => 25,
            Self::Second => 22,
        }
    }

    /// The entry at which the next order is read.
    pub(super) const fn entry(self) -> usize {
        match self {
            Self::First => 6,
            Self::Second => 34,
        }
    }

    /// The cell that a closing letter adds, if it adds one.
    pub fn parameter(self, code: u8) -> Option<usize> {
        (self == Self::Second && code > BLANK).then(|| usize::from(code) + 24)
    }

    /// An order as it is punched for them.
    pub fn write(self, order: Order) -> String {
        let mut text = order.to_string();
        if self == Self::First {
            text.pop();
            text.push(if order.is_long() { 'L' } else { 'S' });
        }
        text
    }

    /// How many cells they take, and those whose contents a tape may count on.
    const fn cells(self) -> (usize, &'static [(usize, u32)]) {
        match self {
            Self::First => (FIRST_WORD, &[(4, NEXT), (5, 10), (25, T + 31 * NEXT)]),
            Self::Second => (
                FUNCTION,
                &[
                    (2, NEXT),
                    (3, (7 << 12) + 2 * NEXT),
                    (6, 31 << 12),
                    (8, T),
                    (22, T + 44 * NEXT),
                    (39, PI as u32),
                    (ONE, 1),
                ],
            ),
        }
    }
}

/// What is left of the initial orders in the store.
#[derive(Clone, Copy, Debug)]
pub(super) struct Loader {
    set: Option<InitialOrders>,
    /// A bit for each of their cells that nothing has overwritten.
    intact: u64,
    /// A bit for each of those whose word we lack.
    unknown: u64,
    /// Whether the program has yet to obey an order of its own.
    is_fresh: bool,
}

fn bit(cell: usize) -> u64 {
    if cell < 64 { 1 << cell } else { 0 }
}

fn operand_bits(order: Order) -> u64 {
    bit(order.cell()) * if order.is_long() { 3 } else { 1 }
}

impl Loader {
    pub(super) const ABSENT: Self = Self { set: None, intact: 0, unknown: 0, is_fresh: false };

    #[inline]
    pub(super) fn holds(&self, cell: usize) -> bool {
        self.intact & bit(cell) != 0
    }

    #[inline]
    pub(super) fn overwrite(&mut self, order: Order) {
        self.intact &= !operand_bits(order);
    }

    pub(super) fn write(&self, order: Order) -> String {
        self.set.unwrap_or(InitialOrders::Second).write(order)
    }

    /// Notes that the machine has obeyed the order in a cell.
    #[inline]
    pub(super) fn pass(&mut self, cell: usize) {
        self.is_fresh &= self.set.is_some_and(|set| {
            cell == set.transfer() || (set == InitialOrders::First && cell == FIRST_WORD)
        });
    }

    /// Refuses to make up a word of the initial orders.
    #[inline]
    pub(super) fn check_operand(&self, function: u8, order: Order) -> Result<(), Stop> {
        if self.intact & self.unknown & operand_bits(order) == 0 || !b"ASHVNCO".contains(&function)
        {
            return Ok(());
        }
        let order = self.write(order);
        let text =
            format!("`{order}` reads a word of the initial orders; store something there first");
        Err(Stop::Limit(Limit::Model(text)))
    }
}

impl Processor {
    /// Whether the initial orders are in control.
    pub fn is_loading(&self) -> bool {
        let is_transfer = |set: InitialOrders| set.transfer() == self.location;
        self.loader.holds(self.location)
            || (self.loader.is_fresh && self.loader.set.is_some_and(is_transfer))
    }

    /// Reads the tape until it starts a program, and counts steps and time from there.
    pub fn read_in(&mut self) {
        while self.is_loading() && self.console.stop.is_none() && self.console.steps < 1 << 20 {
            self.step(&mut Trace::off());
        }
        (self.console.steps, self.console.nanoseconds, self.console.transfer_nanoseconds) =
            (0, 0, 0);
    }

    pub(super) fn install(&mut self, set: InitialOrders) {
        let (length, words) = set.cells();
        let intact = (bit(length) - 1) & !(bit(0) | bit(1) | bit(set.transfer()));
        let mut unknown = intact;
        for &(cell, word) in words {
            self.store.set_short(cell, word);
            unknown &= !bit(cell);
        }
        self.loader = Loader { set: Some(set), intact, unknown, is_fresh: true };
        (self.multiplier, self.location) = (joined(T, 0), set.entry());
    }

    /// Whether a Z order only gives the operator time, so that Reset is pressed.
    pub(super) fn waits_for_operator(&self) -> bool {
        self.is_loading()
            || (self.loader.is_fresh && self.short(self.location + 1).function().is_some())
    }

    /// Does what the initial orders do from the entry that control has come to.
    pub(super) fn load(&mut self, trace: &mut Trace) -> Result<(), Stop> {
        let Some(set) = self.loader.set else { return Ok(()) };
        let (held, transfer) = (halves(self.top())[1], set.transfer());
        let advanced = held + self.bits(transfer) + NEXT;
        self.loader.is_fresh = true;
        let (word, next) = match (set, self.location) {
            (InitialOrders::First, 6) => (self.read_absolute()?, transfer),
            (InitialOrders::First, 26) => {
                self.put(transfer, advanced, trace);
                let beyond = advanced.wrapping_sub(self.bits(FIRST_WORD));
                (beyond, if joined(beyond, 0).is_negative() { set.entry() } else { FIRST_WORD })
            }
            (InitialOrders::Second, 34) => {
                let function = u32::from(self.read_row()?) << 12;
                self.put(FUNCTION, function, trace);
                self.put(FUNCTION + 1, 0, trace);
                self.read_address(0, trace)?
            }
            (InitialOrders::Second, 8) => self.read_address(held, trace)?,
            (InitialOrders::Second, entry @ (23 | 25)) => {
                self.put(transfer, if entry == 23 { advanced } else { held }, trace);
                (0, set.entry())
            }
            (_, cell) => {
                let text = format!("a jump to {cell}, which is no entry of the initial orders");
                return Err(Stop::Limit(Limit::Model(text)));
            }
        };
        self.accumulator = Accumulator::from_signed(joined(word, 0).signed() << GUARD_BITS);
        self.meanings.forget_accumulator();
        trace.moved([], ACCUMULATOR);
        self.location = next;
        Ok(())
    }

    fn read_absolute(&mut self) -> Result<u32, Stop> {
        let (function, mut address) = (u32::from(self.read_row()?) << 12, 0);
        loop {
            match u32::from(self.read_row()?) {
                digit @ ..10 => address = Order::new(10 * address + digit).bits(),
                // S gives 0 and L gives 1.
                letter => return Ok(function + NEXT * address + (letter - 10) / 8),
            }
        }
    }

    /// Reads the rest of an order. Gives the accumulator, and where control goes.
    fn read_address(&mut self, mut address: u32, trace: &mut Trace) -> Result<(u32, usize), Stop> {
        let set = InitialOrders::Second;
        let closing = loop {
            address = match self.read_row()? {
                digit @ ..PI => 10 * address + NEXT * u32::from(digit),
                PI => address + self.bits(ONE),
                S => address,
                closing => break closing,
            } % (1 << 17);
        };
        self.put(0, address, trace);
        self.put(1, closing.into(), trace);
        let order = address + self.bits(FUNCTION);
        if let Some(parameter) = set.parameter(closing) {
            return Ok((order + self.bits(parameter), set.transfer()));
        }
        let directive = match closing {
            Z => order + self.bits(THETA),
            K => order,
            _ => address,
        };
        match closing == BLANK || joined(directive, 0).is_negative() {
            true => self.put(THETA, directive + self.bits(set.transfer()), trace),
            false => self.put(set.transfer(), directive, trace),
        }
        Ok((0, set.entry()))
    }

    fn bits(&self, cell: usize) -> u32 {
        self.store.short(cell).bits()
    }

    fn put(&mut self, cell: usize, bits: u32, trace: &mut Trace) {
        self.store.set_short(cell, bits);
        trace.moved([], Place::Cell(cell));
    }
}

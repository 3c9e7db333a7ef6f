//! A short word, taken as an order.

use std::fmt;

use super::{STORE_SIZE, letter};

/// The function letters, each at its code. The other codes are no orders.
const FUNCTIONS: &[u8; 32] = b"___ERTYUIO__SZ___F___HN__LXGA_CV";

/// The 17 bits of an order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Order(u32);

impl Order {
    /// The order in the low 17 bits of `bits`.
    pub(super) const fn new(bits: u32) -> Self {
        Self(bits % (1 << 17))
    }

    /// Its bits.
    pub const fn bits(self) -> u32 {
        self.0
    }

    /// Its function letter, if the machine has such an order.
    #[inline]
    pub fn function(self) -> Option<u8> {
        Some(FUNCTIONS[usize::from(self.code())]).filter(|&function| function != b'_')
    }

    /// Its address as it is written, with the spare bit.
    pub const fn number(self) -> usize {
        (self.0 as usize >> 1) % (2 * STORE_SIZE)
    }

    /// Its top five bits.
    pub(super) const fn code(self) -> u8 {
        (self.0 >> 12) as u8
    }

    pub(super) const fn address(self) -> usize {
        self.number() % STORE_SIZE
    }

    pub(super) const fn is_long(self) -> bool {
        self.0 & 1 == 1
    }

    /// The first cell of its operand.
    pub(super) const fn cell(self) -> usize {
        self.address() & !(self.is_long() as usize)
    }

    /// How far it shifts: the place of its lowest 1, which may be in the function letter.
    pub(super) const fn places(self) -> u32 {
        self.0.trailing_zeros() + 1
    }
}

/// As it is punched for the second initial orders.
impl fmt::Display for Order {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (function, length) = (letter(self.code()), if self.is_long() { 'D' } else { 'F' });
        match self.number() {
            0 => write!(out, "{function} {length}"),
            number => write!(out, "{function} {number} {length}"),
        }
    }
}

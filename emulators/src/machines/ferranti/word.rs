//! Short lines, long lines and the accumulator.

use crate::words::Binary;

/// A short line: an order, or half a number.
pub type Line = Binary<u32, 20>;

/// A long line: a number.
pub type Long = Binary<u64, 40>;

/// The accumulator.
pub type Accumulator = Binary<u128, 80>;

pub(super) fn join(low: Line, high: Line) -> Long {
    Long::wrapping(u64::from(high.bits()) << 20 | u64::from(low.bits()))
}

/// The low line and the high line.
pub(super) fn split(long: Long) -> [Line; 2] {
    [long.bits(), long.bits() >> 20].map(|bits| Line::wrapping(bits as u32))
}

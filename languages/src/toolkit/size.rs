//! A whole number from a program, as a size or a subscript.

use num_traits::ToPrimitive;
use tpk_emulators::Exact;

/// `number`, or the largest `usize` on a host that cannot hold it. No store is that large, so every
/// host then gives the same verdict.
pub(crate) fn clamped(number: u64) -> usize {
    usize::try_from(number).unwrap_or(usize::MAX)
}

/// A whole number of up to 64 bits that is not negative, [`clamped`].
pub(crate) fn of(value: &Exact) -> Option<usize> {
    value.is_integer().then(|| value.to_u64())?.map(clamped)
}

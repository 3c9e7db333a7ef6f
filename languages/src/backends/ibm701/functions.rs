//! The elementary functions as the 701's systems call them.

pub(crate) use tpk_emulators::Function;

/// An estimate: about six rounds of Newton's method, or a polynomial of a dozen terms.
pub(crate) fn microseconds(function: Function) -> u64 {
    if function == Function::Root { 5_000 } else { 8_000 }
}

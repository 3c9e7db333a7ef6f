//! What a trace is told when a number comes into a machine or goes out of it.

use tpk_emulators::{Computation, Decimal, Exact, Operation, Place, power};

/// The run's value at `index` was `given`, and `to` now holds it as `held`. With no index, the number
/// stood in the program's own data.
pub(crate) fn reading(
    index: impl Into<Option<usize>>,
    given: &Decimal,
    to: Place,
    held: Exact,
) -> Computation {
    let from = index.into().map_or(Place::DATA, Place::Input);
    Computation::new(Operation::Read, [(from, given.exact())], to, held)
}

/// What `from` held went to the page as `shown`, which is good to its last digit.
pub(crate) fn printing(from: Place, held: Exact, shown: &Decimal) -> Computation {
    Computation::new(Operation::Print, [(from, held)], Place::Page, shown.exact())
        .with_unit(power(10, shown.exponent()))
}

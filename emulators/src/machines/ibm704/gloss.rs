//! What a compiler means by an order. It changes only the trace and the notes of a run.

use std::collections::BTreeMap;

/// The step of a formula that an order takes, or ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gloss {
    /// ADD, SUB, MPY or DVP on whole numbers in the left halves of words. A product or a quotient is
    /// reported as it will stand after the shift that follows.
    Whole,
    /// A DVP whose remainder is wanted.
    Remainder,
    /// The LRS that starts to make a whole number floating.
    Float,
    /// The UFA that starts to make a floating number whole, and keeps 15 bits of it.
    Fix,
    /// The UFA that starts to drop the fraction of a floating number.
    Truncate,
    /// An order that only moves bits about, within one of the other steps.
    Bits,
    /// The transfer that returns, in AC, the square root of the word at this address.
    Root(u16),
}

/// All that a compiler says of its orders.
#[derive(Clone, Debug, Default)]
pub struct Glosses {
    /// By the location of the order.
    pub orders: BTreeMap<u16, Gloss>,
    /// The library's routines start here. Each was called through XR4.
    pub library: Option<u16>,
    /// Whether the program tests the overflow indicators, so that an overflow is no surprise.
    pub tests_overflow: bool,
    /// Whether it tests the divide-check indicator.
    pub tests_division: bool,
}

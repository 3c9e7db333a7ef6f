//! What IT and the Purdue compiler have in common, for both grew from the same flowcharts.
//!
//! Their variables are the elements of three arrays, I, Y and C. Their formulas have no precedence
//! and group to the right, and may mix fixed and floating point. Their data name the variables that
//! they are for.

pub(crate) mod compile;
pub(crate) mod data;
pub(crate) mod grouping;
pub(crate) mod parse;
pub(crate) mod storage;
pub(crate) mod tree;

use parse::Numeral;
use tpk_emulators::Decimal;
use tree::{Bank, Mode};

/// Where the two languages differ.
pub(crate) struct Dialect {
    /// How the letters of I, Y and C are written.
    pub(crate) letters: [char; 3],
    /// The variable that takes the first of a list of numbers without names.
    pub(crate) first_input: usize,
    /// The value of a floating-point constant, or why it has none.
    pub(crate) constant: fn(&Numeral) -> Result<Decimal, &'static str>,
    /// The extensions that a formula can use.
    pub(crate) extensions: &'static [Extension],
    /// Whether an exponent may be in floating point.
    pub(crate) has_floating_exponents: bool,
}

/// A library function of one argument.
pub(crate) struct Extension {
    pub(crate) number: u16,
    pub(crate) name: &'static str,
    pub(crate) argument: Mode,
    pub(crate) result: Mode,
    /// Whether an argument in the other mode is converted, or taken for what it is not.
    pub(crate) converts: bool,
}

impl Dialect {
    pub(crate) fn letter(&self, bank: Bank) -> char {
        self.letters[bank as usize]
    }

    /// A variable as it is written, such as `Y3`.
    pub(crate) fn name(&self, bank: Bank, subscript: impl std::fmt::Display) -> String {
        format!("{}{subscript}", self.letter(bank))
    }
}

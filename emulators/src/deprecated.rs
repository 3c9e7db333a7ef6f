//! Parts of the machines' insides that were released as public. They keep working.

use crate::words;

/// A word of `BITS` bits, in two's complement.
#[deprecated = "no public function takes or gives one; see `RawWord` and `NumberForm`"]
pub type Binary<T, const BITS: usize> = words::Binary<T, BITS>;

/// A word of `COUNT` decimal digits, with no sign.
#[deprecated = "no public function takes or gives one; see `RawWord` and `NumberForm`"]
pub type Digits<const COUNT: u32> = words::Digits<COUNT>;

/// A word of a sign and a magnitude.
#[deprecated = "no public function takes or gives one; see `RawWord` and `NumberForm`"]
pub type SignMagnitude<const BITS: u32> = words::SignMagnitude<BITS>;

/// A number in some floating format.
#[deprecated = "only a `FloatFormat` makes one; see `NumberForm`"]
pub type Float = words::Float;

/// The rules of a machine's floating point.
#[deprecated = "no public function gives one; see `NumberForm`"]
pub type FloatFormat = words::FloatFormat;

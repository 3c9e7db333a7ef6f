//! The fixed places in the store. Only 912 is documented.
//!
//! | Words | Hold |
//! |---|---|
//! | 000 | the pair that is obeyed after an overflow |
//! | 001 to 789 | working storage, and then the program |
//! | 790 to 999 | the library's routines, with its constants and scratch cells from 912 |

use tpk_emulators::bug;
use tpk_emulators::univac1::{BLOCK_SIZE, Floating, Word};

use crate::languages::a2::tree::STORAGE_ORIGIN;

pub(super) const OVERFLOW_PAIR: usize = 0;

/// Where GMI puts a block of which only a part is wanted.
pub(super) const BUFFER: usize = STORAGE_ORIGIN - BLOCK_SIZE;

pub(super) const LIBRARY: usize = 790;

/// Masks for the order E.
pub(super) const SIGN: usize = 912;
pub(super) const DIGITS: usize = 913;
/// Two words, so it is also the floating zero.
pub(super) const ZERO: usize = 914;
pub(super) const MINUS_ONE: usize = 916;
pub(super) const THREE: usize = 917;
pub(super) const ELEVEN: usize = 918;
/// The greatest fraction whose first digit is zero.
pub(super) const UNNORMAL: usize = 919;
pub(super) const GREATEST_EXPONENT: usize = 920;
pub(super) const BELOW_LEAST_EXPONENT: usize = 921;
/// Word `POWERS + n` is the fraction 10⁻ⁿ, for n from 1 to 11.
pub(super) const POWERS: usize = 921;
pub(super) const TENTH: usize = POWERS + 1;
/// Whole numbers count in the last place.
pub(super) const TEN: usize = POWERS + 10;
pub(super) const ONE: usize = POWERS + 11;

/// The operands of a routine, which it leaves as they were. Each is two words.
pub(super) const FIRST: usize = 933;
pub(super) const SECOND: usize = 935;
/// The working copies. The result is built in the one with the larger exponent.
pub(super) const MAJOR: usize = 937;
pub(super) const EXPONENT: usize = MAJOR + 1;
pub(super) const MINOR: usize = 939;
pub(super) const SCRATCH: usize = 941;
/// The digits beyond the eleventh.
pub(super) const LOW: usize = 943;
pub(super) const SAVED_PAIR: usize = 944;
/// The factors that APN has still to take.
pub(super) const FACTORS: usize = 945;
/// The element that the subscripts so far have chosen, counted from 0, and the last one's bound.
pub(super) const ELEMENT: usize = 946;
pub(super) const BOUND: usize = 947;
/// Which segment is in the store, counted from 0.
pub(super) const SEGMENT: usize = 948;
/// The ways back from a routine, and from one that another routine may call.
pub(super) const EXIT: usize = 949;
pub(super) const INNER_EXIT: usize = 950;
pub(super) const END: usize = 951;

/// The constants from [`SIGN`] on, each with its note for the listing.
pub(super) fn constants() -> Vec<(Word, String)> {
    let mask = |text| Word::read(text).unwrap_or_else(|| bug("a mask is no word", Word::ZERO));
    let masks = [(mask("100000000000"), "the sign"), (mask("011111111111"), "the digits")];
    let greatest = i64::from(Floating::GREATEST_EXPONENT);
    let numbers = [0, 0, -1, 3, 11, 9_999_999_999, greatest, -greatest - 1];
    let power = |n: u32| (Word::from_integer(10i64.pow(11 - n)), format!("the fraction 1e-{n}"));
    let masks = masks.into_iter().map(|(word, part)| (word, format!("a mask for {part}")));
    let numbers = numbers.map(|number| (Word::from_integer(number), number.to_string()));
    masks.chain(numbers).chain((1..=11).map(power)).collect()
}

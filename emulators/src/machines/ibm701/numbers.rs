//! What a full word may mean: a fraction, a scaled fraction, or a floating-point number.

use num_traits::Signed;

use super::{BITS, HALF_BITS, Word};
use crate::machines::ibm704::{self, Floating};
use crate::number::exact::shifted;
use crate::number::form::{Grid, Scales};
use crate::words::{Float, FloatFormat};
use crate::{Exact, Field, NumberForm, RawWord, Rounding};

/// The word as the machine takes it, between −1 and 1.
pub(super) static FRACTION: NumberForm = NumberForm {
    name: "fraction",
    cells: 2,
    grid: Grid::signed(2, BITS as u32, BITS),
    encode: |value| {
        let size = u64::try_from(Rounding::HalfUp.magnitude(value, 2, BITS)).ok()?;
        (size <= Word::MAGNITUDE).then(|| halves(Word::from_parts(value.is_negative(), size)))
    },
    decode: |cells| Some(meant(joined(cells), 0)),
    fields: |cells| {
        let (negative, size) = (joined(cells).is_negative(), joined(cells).magnitude());
        vec![
            Field::sign(negative),
            Field::new("fraction", format!("{size:035b}"), format!("{size}/2^35")),
        ]
    },
};

/// The numbers of floating-point subroutines. We give them the layout that the 704 later had.
pub const FLOAT_FORMAT: FloatFormat = ibm704::FORMAT;

/// A word in [`FLOAT_FORMAT`].
pub static FLOATING: NumberForm = NumberForm {
    name: "programmed floating point",
    cells: 2,
    grid: Grid::Floating(FLOAT_FORMAT),
    encode: |value| Some(halves(pack(FLOAT_FORMAT.convert(value).ok()?))),
    decode: |cells| Some(Floating::from(joined(cells)).exact()),
    fields: |cells| ibm704::FLOATING.fields(&[joined(cells).bits().into()]),
};

/// A fraction that stands for 2^`scale` times as much. Beyond ±140 it is left a bare fraction.
pub fn scaled(scale: i32) -> &'static NumberForm {
    static SCALES: Scales = Scales::new(&FRACTION, 140);
    SCALES.form(scale)
}

/// The number that a word stands for at a scale.
pub fn meant(word: Word, scale: i32) -> Exact {
    shifted(word.signed().into(), scale - BITS)
}

/// The word for a number in [`FLOAT_FORMAT`].
pub fn pack(float: Float) -> Word {
    Floating::from(float).word()
}

/// The number in a word that [`pack`] made.
pub fn unpack(word: Word) -> Float {
    let Floating { negative, characteristic, fraction } = word.into();
    match fraction {
        0 => Float::ZERO,
        _ => Float { negative, fraction, exponent: characteristic - Floating::EXCESS },
    }
}

fn halves(word: Word) -> Vec<RawWord> {
    let bits = RawWord::from(word.bits());
    vec![bits >> HALF_BITS, bits % (1 << HALF_BITS)]
}

fn joined(cells: &[RawWord]) -> Word {
    Word::wrapping((cells[0] << HALF_BITS | cells[1]) as u64)
}

//! What a word may mean: a number of a declared length, or of any.

use super::{LONGEST, Word};
use crate::number::form::Grid;
use crate::words::FloatFormat;
use crate::{Field, NumberForm, RawWord, Rounding};

/// A word that is as long as its number needs.
pub static UNDECLARED: NumberForm = NumberForm {
    name: "undeclared length",
    cells: 1,
    grid: Grid::MovablePoint(FloatFormat {
        radix: 10,
        digits: LONGEST,
        least_exponent: 1 - LONGEST as i32,
        greatest_exponent: LONGEST as i32,
        rounding: Rounding::HalfUp,
    }),
    encode: |value| Word::nearest(value).map(|word| vec![word.raw()]),
    decode: |words| Word::from_raw(words[0]).map(Word::exact),
    fields,
};

/// The word that the paper's program declares.
pub(super) static TWELVE_DIGITS: NumberForm = NumberForm {
    name: "declared as 4 + 8 digits",
    grid: Grid::signed(10, 12, 8),
    encode: |value| Some(vec![Word::rounded(value, 4, 8)?.raw()]),
    ..UNDECLARED
};

/// The form of a declared word that has so many places after its point.
pub fn declared(places: u32) -> &'static NumberForm {
    const fn form<const PLACES: u32>() -> NumberForm {
        NumberForm {
            name: "declared length",
            cells: 1,
            grid: Grid::signed(10, LONGEST, PLACES as i32),
            encode: |value| Some(vec![Word::rounded(value, LONGEST - PLACES, PLACES)?.raw()]),
            decode: |words| Word::from_raw(words[0]).map(Word::exact),
            fields,
        }
    }
    macro_rules! forms {
        ($($places:literal)*) => { [$(form::<$places>()),*] };
    }
    static FORMS: [NumberForm; LONGEST as usize] =
        forms!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29);
    FORMS.get(places as usize).unwrap_or(&UNDECLARED)
}

fn fields(words: &[RawWord]) -> Vec<Field> {
    let Some(word) = Word::from_raw(words[0]) else { return Vec::new() };
    let text = word.to_string();
    let (sign, meaning) = if text.starts_with('-') { ("-", "minus") } else { ("+", "plus") };
    let (whole, places) = word.length();
    let length = format!("{whole} before the point and {places} after it");
    vec![
        Field::new("sign", sign, meaning),
        Field::new("digits", text.trim_start_matches('-'), length),
    ]
}

//! The five-hole teleprinter code, in which everything about this machine is written.

use std::fmt;

const LETTERS: [char; 32] = [
    '/', 'E', '@', 'A', ':', 'S', 'I', 'U', '½', 'D', 'R', 'J', 'N', 'F', 'C', 'K', 'T', 'Z', 'L',
    'W', 'H', 'Y', 'P', 'Q', 'O', 'B', 'G', '"', 'M', 'X', 'V', '£',
];

/// The signs of figure shift, with the letters that share their codes. Codes 0 to 9 are digits.
const SIGNS: [(char, char); 4] = [('+', 'P'), ('-', 'M'), ('.', 'F'), ('=', 'Q')];

/// One row of five holes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Character(u8);

impl Character {
    /// The character with the low five bits of `code`.
    pub const fn wrapping(code: u8) -> Self {
        Self(code % 32)
    }

    /// The character that prints as `glyph` in either shift. `#` stands for ½ and `$` for £.
    pub fn of(glyph: char) -> Option<Self> {
        let sign = SIGNS.iter().find(|&&(sign, _)| sign == glyph);
        let digit = glyph.to_digit(10).map(|digit| Self(digit as u8));
        digit.or_else(|| Self::of_letter(sign.map_or(glyph, |&(_, letter)| letter)))
    }

    /// Its holes, as a number below 32.
    pub const fn code(self) -> u8 {
        self.0
    }

    /// What it prints in letter shift.
    pub const fn letter(self) -> char {
        LETTERS[self.0 as usize]
    }

    /// What it prints in figure shift. One that has no figure keeps its letter.
    pub(super) fn figure(self) -> char {
        let sign = SIGNS.iter().find(|&&(_, letter)| letter == self.letter());
        char::from_digit(self.0.into(), 10).or(sign.map(|&(sign, _)| sign)).unwrap_or(self.letter())
    }

    pub(super) const fn of_letter(glyph: char) -> Option<Self> {
        let letter = match glyph {
            '#' => '½',
            '$' => '£',
            other => other.to_ascii_uppercase(),
        };
        let mut code = 0;
        while code < LETTERS.len() {
            if LETTERS[code] == letter {
                return Some(Self(code as u8));
            }
            code += 1;
        }
        None
    }
}

impl fmt::Display for Character {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.letter().fmt(formatter)
    }
}

/// The low bits of `value` as `length` letters, least significant first.
pub(super) fn spell(value: u32, length: u32) -> String {
    (0..length).map(|place| Character::wrapping((value >> (5 * place)) as u8).letter()).collect()
}

/// The number that `text` spells, if it is exactly `length` letters.
pub(super) fn read(text: &str, length: usize) -> Option<u32> {
    if text.chars().count() != length {
        return None;
    }
    let append = |value, glyph| Some(value << 5 | u32::from(Character::of_letter(glyph)?.0));
    text.chars().rev().try_fold(0, append)
}

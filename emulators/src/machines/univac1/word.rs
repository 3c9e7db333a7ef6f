//! The twelve-character word and its code.

use std::fmt::{self, Write};

use super::FORMAT;
use crate::words::Float;
use crate::{Decimal, Exact, RawWord};

/// The characters by their codes, a zone to a row. `∅` is "ignore", `↵` is carriage return, `⇥` is
/// tab and `□` is unused. The glyphs ¢, Σ and β are not verified.
#[rustfmt::skip]
const GLYPHS: [char; 64] = [
    '∅', 'Δ', '-', '0', '1', '2', '3', '4', '5', '6', '7', '8', '9', '\'', '&', '(',
    '↵', ',', '.', ';', 'A', 'B', 'C', 'D', 'E', 'F', 'G', 'H', 'I', '#', '¢', '@',
    '⇥', '"', '!', ')', 'J', 'K', 'L', 'M', 'N', 'O', 'P', 'Q', 'R', '$', '*', '?',
    'Σ', 'β', ':', '+', '/', 'S', 'T', 'U', 'V', 'W', 'X', 'Y', 'Z', '%', '=', '□',
];

pub(super) const MINUS: u8 = 2;

/// The code of the digit 0.
pub(super) const EXCESS: u8 = 3;

/// One more than the eleven digits of a word can hold.
pub(super) const MODULUS: u64 = 100_000_000_000;

/// The two digits of a floating number's exponent are this much above it.
const EXPONENT_BIAS: i32 = 50;

/// The contents of a cell: the codes of its characters, from left to right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Word(pub(super) [u8; Self::LENGTH]);

impl Word {
    /// The characters in a word.
    pub const LENGTH: usize = 12;

    /// Twelve zeros.
    pub const ZERO: Self = Self([EXCESS; Self::LENGTH]);

    /// Twelve of the character "ignore", which has no bits set.
    pub const EMPTY: Self = Self([0; Self::LENGTH]);

    /// Whether the code has this character. Small letters count as capitals, and a blank or `_`
    /// as Δ.
    pub fn can_hold(glyph: char) -> bool {
        code(glyph).is_some()
    }

    /// The word that `text` spells, if it is twelve such characters.
    pub fn read(text: &str) -> Option<Self> {
        let codes: Vec<u8> =
            text.chars().take(Self::LENGTH + 1).map(code).collect::<Option<_>>()?;
        codes.try_into().ok().map(Self)
    }

    /// Its characters, from left to right.
    pub fn glyphs(self) -> [char; Self::LENGTH] {
        self.0.map(glyph)
    }

    /// Its 72 bits, with the first character highest.
    pub fn bits(self) -> RawWord {
        self.0.iter().fold(0, |bits, &code| bits << 6 | RawWord::from(code))
    }

    pub(super) fn wrapping(bits: RawWord) -> Self {
        Self(std::array::from_fn(|place| (bits >> (6 * (Self::LENGTH - 1 - place))) as u8 % 64))
    }

    /// The sign and the last eleven digits of `value`.
    pub const fn from_integer(value: i64) -> Self {
        Self::signed(value < 0, value.unsigned_abs())
    }

    /// Its digits as a whole number, if it is a sign and eleven digits.
    pub fn integer(self) -> Option<i64> {
        let magnitude = self.magnitude()? as i64;
        Some(if self.is_negative() { -magnitude } else { magnitude })
    }

    /// Its value as the machine takes it, with the point after the sign.
    pub(super) fn fraction(self) -> Option<Exact> {
        Some(Decimal::new(self.is_negative(), self.magnitude()?, -11).exact())
    }

    /// A sign, which a zero keeps, and the last eleven digits of `magnitude`.
    pub(super) const fn signed(negative: bool, mut magnitude: u64) -> Self {
        let (mut codes, mut place) = (Self::ZERO.0, Self::LENGTH - 1);
        while magnitude > 0 && place > 0 {
            codes[place] += (magnitude % 10) as u8;
            (magnitude, place) = (magnitude / 10, place - 1);
        }
        if negative {
            codes[0] = MINUS;
        }
        Self(codes)
    }

    pub(super) fn is_negative(self) -> bool {
        self.0[0] == MINUS
    }

    /// Its eleven digits, if it is a number.
    #[inline]
    pub(super) fn magnitude(self) -> Option<u64> {
        let [MINUS | EXCESS, digits @ ..] = self.0 else { return None };
        digits.into_iter().try_fold(0, |value, code| Some(value * 10 + u64::from(digit(code)?)))
    }

    /// Its value in [`FORMAT`], if it is a sign, a fraction whose first digit is not zero, and an
    /// exponent; or if it is all zeros.
    pub fn float(self) -> Option<Float> {
        let (negative, first, digits) = (self.is_negative(), self.0[1], self.magnitude()?);
        let (fraction, exponent) = (digits / 100, (digits % 100) as i32 - EXPONENT_BIAS);
        match digits {
            0 => Some(Float::ZERO),
            _ => (first != EXCESS).then_some(Float { negative, fraction, exponent }),
        }
    }

    /// The same value, with all nine of its digits.
    pub fn decimal(self) -> Option<Decimal> {
        let float = self.float()?;
        let exponent = if float.is_zero() { 0 } else { float.exponent - FORMAT.digits as i32 };
        Some(Decimal::new(float.negative, float.fraction, exponent))
    }
}

/// The word for a number of [`FORMAT`].
impl From<Float> for Word {
    fn from(float: Float) -> Self {
        if float.is_zero() {
            return Self::ZERO;
        }
        let exponent = u64::from((float.exponent + EXPONENT_BIAS).unsigned_abs());
        Self::signed(float.negative, float.fraction * 100 + exponent)
    }
}

impl fmt::Display for Word {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.glyphs().into_iter().try_for_each(|glyph| formatter.write_char(glyph))
    }
}

/// The digit that a code stands for, if it is one.
#[inline]
pub(super) fn digit(code: u8) -> Option<u8> {
    Some(code.wrapping_sub(EXCESS)).filter(|&digit| digit < 10)
}

#[inline]
pub(super) fn glyph(code: u8) -> char {
    GLYPHS[usize::from(code) % GLYPHS.len()]
}

pub(super) fn code(glyph: char) -> Option<u8> {
    let glyph = if matches!(glyph, ' ' | '_' | '∆') { 'Δ' } else { glyph.to_ascii_uppercase() };
    GLYPHS.iter().position(|&known| known == glyph).map(|code| code as u8)
}

//! Decimal words of any length up to a limit, and their arithmetic.

use std::cmp::Ordering;
use std::fmt;

use num_bigint::BigInt;
use num_traits::{Pow, Signed, ToPrimitive};

use crate::words::FloatError;
use crate::{Decimal, Exact, RawWord, Rounding, power};

/// The most digits that a word has.
pub const LONGEST: u32 = 30;

/// Quotients and roots are developed to this many places before they are rounded.
const GUARDED: u32 = LONGEST + 1;

/// In a raw word, the sign and the two lengths stand above the digits.
const LENGTH_UNIT: RawWord = 10u128.pow(LONGEST);

/// A number with `whole` digits before its point and `places` after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Word {
    digits: i128,
    whole: u32,
    places: u32,
}

fn ten_to(exponent: u32) -> BigInt {
    Pow::pow(BigInt::from(10), exponent)
}

impl Word {
    fn new(digits: i128, whole: u32, places: u32) -> Option<Self> {
        let length = whole.checked_add(places).filter(|length| (1..=LONGEST).contains(length))?;
        (digits.unsigned_abs() < 10u128.pow(length)).then_some(Self { digits, whole, places })
    }

    /// The word with just these digits, idle zeros included, as in `-002.50`.
    pub fn read(text: &str) -> Option<Self> {
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let digits = [whole, fraction].concat();
        let size: i128 =
            digits.parse().ok().filter(|_| digits.bytes().all(|b| b.is_ascii_digit()))?;
        let digits = if text.starts_with('-') { -size } else { size };
        Self::new(digits, whole.len().try_into().ok()?, fraction.len().try_into().ok()?)
    }

    /// Just its own digits, as [`Word::read`] takes them: `.5` has none before its point.
    pub(super) fn written(self) -> String {
        let text = self.to_string();
        if self.whole == 0 { text.replacen('0', "", 1) } else { text }
    }

    /// `value` in a word of this length, if its whole part fits.
    pub(super) fn rounded(value: &Exact, whole: u32, places: u32) -> Option<Self> {
        let size = Rounding::HalfUp.magnitude(value, 10, places as i32).to_i128()?;
        Self::new(if value.is_negative() { -size } else { size }, whole, places)
    }

    /// `value` with as many digits as it needs, or as a word has.
    pub fn nearest(value: &Exact) -> Option<Self> {
        Self::fit(value.numer() * ten_to(GUARDED) / value.denom(), GUARDED).ok()
    }

    /// The shortest word for `digits` × 10^−`places`, rounded if it would be too long.
    fn fit(digits: BigInt, places: u32) -> Result<Self, FloatError> {
        let length = match digits.magnitude().to_u128() {
            Some(size) => size.checked_ilog10().map_or(0, |log| log + 1),
            None => digits.magnitude().to_string().len() as u32,
        };
        let excess = length.max(places).saturating_sub(LONGEST);
        let mut places = places.checked_sub(excess).ok_or(FloatError::Overflow)?;
        let kept = match excess {
            0 => digits,
            _ => (digits.signum() * 5 * ten_to(excess - 1) + digits) / ten_to(excess),
        };
        let mut digits = kept.to_i128().ok_or(FloatError::Overflow)?;
        while places > 0 && digits % 10 == 0 {
            (digits, places) = (digits / 10, places - 1);
        }
        let length = digits.unsigned_abs().checked_ilog10().map_or(1, |log| log + 1);
        Self::new(digits, length.saturating_sub(places), places).ok_or(FloatError::Overflow)
    }

    /// The same number rounded into a word as long as `pattern`, if its whole part fits.
    pub fn like(self, pattern: Self) -> Option<Self> {
        let digits = match self.places.checked_sub(pattern.places) {
            None => self.digits.checked_mul(10i128.pow(pattern.places - self.places))?,
            Some(excess) => {
                let unit = 10i128.pow(excess);
                (self.digits + self.digits.signum() * (unit / 2)) / unit
            }
        };
        Self::new(digits, pattern.whole, pattern.places)
    }

    /// The word that `raw` is, unless the cell is empty.
    pub fn from_raw(raw: RawWord) -> Option<Self> {
        let (head, size) = (u32::try_from(raw / LENGTH_UNIT).ok()?, (raw % LENGTH_UNIT) as i128);
        Self::new(if head >= 10_000 { -size } else { size }, head / 100 % 100, head % 100)
    }

    /// Its sign, its lengths and its digits. No word is 0, which is an empty cell.
    pub fn raw(self) -> RawWord {
        let head = u32::from(self.digits < 0) * 10_000 + self.whole * 100 + self.places;
        RawWord::from(head) * LENGTH_UNIT + self.digits.unsigned_abs()
    }

    /// How many digits it has before its point, and how many after.
    pub fn length(self) -> (u32, u32) {
        (self.whole, self.places)
    }

    /// Its value, with all its places.
    pub fn decimal(self) -> Decimal {
        Decimal::new(self.digits < 0, self.digits.unsigned_abs(), -(self.places as i32))
    }

    /// Its value.
    pub fn exact(self) -> Exact {
        self.decimal().exact()
    }

    /// Its value, if that is a whole number.
    pub fn to_whole(self) -> Option<i128> {
        let unit = 10i128.pow(self.places);
        (self.digits % unit == 0).then(|| self.digits / unit)
    }

    /// What a one in its last place would be worth if it were as long as a word can be.
    pub fn finest_unit(self) -> Exact {
        power(10, self.whole as i32 - LONGEST as i32)
    }

    fn aligned(self, other: Self) -> (BigInt, BigInt, u32) {
        let places = self.places.max(other.places);
        let widen = |word: Self| BigInt::from(word.digits) * 10i128.pow(places - word.places);
        (widen(self), widen(other), places)
    }

    /// Orders two words by value.
    pub fn compare(self, other: Self) -> Ordering {
        let (a, b, _) = self.aligned(other);
        a.cmp(&b)
    }

    /// The sum.
    pub fn plus(self, other: Self) -> Result<Self, FloatError> {
        let (a, b, places) = self.aligned(other);
        Self::fit(a + b, places)
    }

    /// The product.
    pub fn times(self, other: Self) -> Result<Self, FloatError> {
        Self::fit(BigInt::from(self.digits) * other.digits, self.places + other.places)
    }

    /// The quotient.
    pub fn over(self, other: Self) -> Result<Self, FloatError> {
        let (a, b, _) = self.aligned(other);
        Self::fit((a * ten_to(GUARDED)).checked_div(&b).ok_or(FloatError::DivisionByZero)?, GUARDED)
    }

    /// The square root.
    pub fn root(self) -> Result<Self, FloatError> {
        if self.digits < 0 {
            return Err(FloatError::NegativeRoot);
        }
        Self::fit((ten_to(2 * GUARDED - self.places) * self.digits).sqrt(), GUARDED)
    }

    /// Its magnitude.
    pub fn abs(self) -> Self {
        Self { digits: self.digits.abs(), ..self }
    }
}

impl std::ops::Neg for Word {
    type Output = Self;

    fn neg(self) -> Self {
        Self { digits: -self.digits, ..self }
    }
}

/// Every digit that it has, and a 0 before a bare point.
impl fmt::Display for Word {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (whole, places) = (self.whole.max(1) as usize, self.places as usize);
        let digits = format!("{:01$}", self.digits.unsigned_abs(), whole + places);
        let (sign, point) =
            (if self.digits < 0 { "-" } else { "" }, if places > 0 { "." } else { "" });
        formatter.pad(&format!("{sign}{}{point}{}", &digits[..whole], &digits[whole..]))
    }
}

#[test]
fn a_word_is_written_as_it_is_read() {
    for text in [".00000000", "-.05", "0.50", "002"] {
        assert_eq!(Word::read(text).map(Word::written).as_deref(), Some(text));
    }
}

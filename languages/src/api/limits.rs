//! The limits that guard the host, as a value that travels with a source or an input.

use std::ops::RangeInclusive;

use tpk_emulators::stack::Store;
use tpk_emulators::{Ceiling, Decimal, DecimalError, NumeralBounds, bug};

use crate::api::reason::Reason;

/// A value for each [`Ceiling`].
///
/// A [`Source`](crate::Source) has the limits of its translation, and an [`Input`](crate::Input)
/// those of its run. Translation recurses, and needs 160 KB of stack for each level of nesting.
///
/// ```
/// use tpk_languages::{Ceiling, Limits, Source, find};
///
/// let algol = find("algol60").ok_or("no such language")?;
/// let source = Source::new("begin real x; x := 1#-2000 end");
/// let refusal = algol.translate(&source).err().ok_or("accepted")?;
/// assert_eq!(refusal[0].ceiling(), Some(Ceiling::Exponent));
///
/// let limits = Limits::default().with(Ceiling::Exponent, 2000);
/// assert!(algol.translate(&source.with_limits(limits)).is_ok());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits([usize; RULES.len()]);

/// Each ceiling with its lowest, usual and highest value.
const RULES: [(Ceiling, [usize; 3]); 6] = [
    (Ceiling::Nesting, [20, 100, 10_000]),
    (Ceiling::Digits, [100, NumeralBounds::USUAL.digits, NumeralBounds::WIDEST.digits]),
    (Ceiling::Exponent, [400, NumeralBounds::USUAL.exponent, NumeralBounds::WIDEST.exponent]),
    (Ceiling::Recursion, [1000, 32_000_000, Store::MOST_CELLS]),
    (Ceiling::Heap, [1000, 24_000_000, Store::MOST_CELLS]),
    (Ceiling::Data, [100, 2_000_000, 100_000_000]),
];

fn place(ceiling: Ceiling) -> usize {
    let place = RULES.iter().position(|&(known, _)| known == ceiling);
    place.unwrap_or_else(|| bug("a ceiling has no rule", 0))
}

impl Default for Limits {
    fn default() -> Self {
        Self::USUAL
    }
}

impl Limits {
    pub(crate) const USUAL: Self = {
        let (mut values, mut place) = ([0; RULES.len()], 0);
        while place < RULES.len() {
            values[place] = RULES[place].1[1];
            place += 1;
        }
        Self(values)
    };

    /// The values that a ceiling can be given.
    pub fn range(ceiling: Ceiling) -> RangeInclusive<usize> {
        let (_, [lowest, _, highest]) = RULES[place(ceiling)];
        lowest..=highest
    }

    /// The value of one ceiling.
    pub fn get(&self, ceiling: Ceiling) -> usize {
        self.0[place(ceiling)]
    }

    /// These limits with one ceiling set to `value`, or to the nearest in its [range](Self::range).
    pub fn with(mut self, ceiling: Ceiling, value: usize) -> Self {
        let range = Self::range(ceiling);
        self.0[place(ceiling)] = value.clamp(*range.start(), *range.end());
        self
    }

    pub(crate) fn numerals(&self) -> NumeralBounds {
        NumeralBounds { digits: self.get(Ceiling::Digits), exponent: self.get(Ceiling::Exponent) }
    }

    /// Reads a numeral of the user's. The reason for a refusal completes "`1e9999` …".
    pub(crate) fn number(&self, text: &str) -> Result<Decimal, Reason> {
        self.numerals().read(text).map_err(|error| self.reason(error))
    }

    /// What is wrong with a numeral, with the limit that it passes as that now stands.
    pub(crate) fn reason(&self, error: DecimalError) -> Reason {
        let NumeralBounds { digits, exponent } = self.numerals();
        match error {
            DecimalError::TooLong => {
                Reason::beyond(Ceiling::Digits, format!("has more than {digits} digits"))
            }
            DecimalError::Exponent => {
                Reason::beyond(Ceiling::Exponent, format!("has an exponent beyond ±{exponent}"))
            }
            other => other.into(),
        }
    }

    /// An empty store for the stack machine.
    pub(crate) fn stack_store(&self) -> Store {
        Store::within(self.get(Ceiling::Recursion), self.get(Ceiling::Heap))
    }
}

/// Whether `text` has the form of a number, however large.
pub(crate) fn is_numeral(text: &str) -> bool {
    NumeralBounds { digits: 0, exponent: 0 }.read(text) != Err(DecimalError::Malformed)
}

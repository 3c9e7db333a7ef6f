//! How a machine keeps a number in its cells.

use std::sync::OnceLock;

use num_traits::{Signed, Zero};

use crate::number::exact::{Exact, Rounding, exponent_of, power, with_sign};
use crate::number::float::FloatFormat;
use crate::number::word::RawWord;

/// One way of keeping a number: a machine may have several, such as floating and fixed point.
///
/// ```
/// use tpk_emulators::{find, power};
///
/// let form = find("ibm704").ok_or("no such machine")?.numbers[0];
/// let tenth = power(10, -1);
/// let words = form.encode(&tenth).ok_or("out of range")?;
/// assert_eq!(words, [0o175631463146]);
/// assert!(form.decode(&words).ok_or("no number")? < tenth);
/// assert_eq!(form.fields(&words)[1].meaning, "2^-3");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct NumberForm {
    /// Its name, such as "floating point".
    pub name: &'static str,
    /// How many consecutive cells a number takes.
    pub cells: usize,
    pub(crate) grid: Grid,
    /// Converts as the system did. `None` if the value is out of range.
    pub(crate) encode: fn(&Exact) -> Option<Vec<RawWord>>,
    /// Given exactly `cells` words. `None` if they are no number.
    pub(crate) decode: fn(&[RawWord]) -> Option<Exact>,
    /// Given exactly `cells` words.
    pub(crate) fields: fn(&[RawWord]) -> Vec<Field>,
}

/// The values that a form can hold.
#[derive(Debug)]
pub(crate) enum Grid {
    Floating(FloatFormat),
    /// So many digits with the point anywhere among them, and no exponent.
    MovablePoint(FloatFormat),
    /// The multiples of radix^scale, from `least` to `greatest` times it.
    Fixed {
        radix: u32,
        scale: i32,
        least: i128,
        greatest: i128,
    },
    /// Those of a fraction, which the programmer takes to be multiplied by 2^scale.
    Scaled {
        fraction: &'static NumberForm,
        scale: i32,
    },
}

impl Grid {
    /// Two's complement with so many bits after the sign, of which `places` follow the point.
    pub(crate) const fn twos_complement(bits: i32, places: i32) -> Self {
        Self::Fixed { radix: 2, scale: -places, least: -(1 << bits), greatest: (1 << bits) - 1 }
    }

    /// A sign and so many digits, of which `places` follow the point.
    pub(crate) const fn signed(radix: u32, digits: u32, places: i32) -> Self {
        let greatest = (radix as i128).pow(digits) - 1;
        Self::Fixed { radix, scale: -places, least: -greatest, greatest }
    }
}

/// How many last places of [`Grid::twos_complement`] make `value`, if it is in range.
pub(crate) fn last_places(
    value: &Exact,
    bits: i32,
    places: i32,
    rounding: Rounding,
) -> Option<i128> {
    let size = i128::try_from(rounding.magnitude(value, 2, places)).ok()?;
    let count = if value.is_negative() { -size } else { size };
    (-(1 << bits)..1 << bits).contains(&count).then_some(count)
}

/// The forms of a fraction that the programmer takes to be multiplied by a power of two.
pub(crate) struct Scales {
    fraction: &'static NumberForm,
    greatest: i32,
    forms: OnceLock<Vec<NumberForm>>,
}

impl Scales {
    /// The scales from −`greatest` to `greatest`.
    pub(crate) const fn new(fraction: &'static NumberForm, greatest: i32) -> Self {
        Self { fraction, greatest, forms: OnceLock::new() }
    }

    /// The form at `scale`, or beyond the range the bare fraction.
    pub(crate) fn form(&self, scale: i32) -> &NumberForm {
        let fraction = self.fraction;
        let scaled = |scale| NumberForm {
            name: "scaled fraction",
            grid: Grid::Scaled { fraction, scale },
            ..*fraction
        };
        let forms =
            self.forms.get_or_init(|| (-self.greatest..=self.greatest).map(scaled).collect());
        forms.iter().find(|form| form.scale() == Some(scale)).unwrap_or(fraction)
    }
}

/// A part of a number's words, such as the exponent.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Field {
    /// The manual's name for it.
    pub name: &'static str,
    /// Its bits or digits.
    pub digits: String,
    /// What they stand for.
    pub meaning: String,
}

impl Field {
    pub(crate) fn new(name: &'static str, digits: impl ToString, meaning: impl ToString) -> Self {
        Self { name, digits: digits.to_string(), meaning: meaning.to_string() }
    }

    /// A sign bit, where 1 is minus.
    pub(crate) fn sign(negative: bool) -> Self {
        Self::new("sign", u8::from(negative), if negative { "-" } else { "+" })
    }
}

impl NumberForm {
    /// The power of two by which the fraction stored falls short of the number meant, if the
    /// programmer chose one.
    pub fn scale(&self) -> Option<i32> {
        if let Grid::Scaled { scale, .. } = self.grid { Some(scale) } else { None }
    }

    /// The words that `value` becomes, or `None` if it is out of range.
    pub fn encode(&self, value: &Exact) -> Option<Vec<RawWord>> {
        match self.scale() {
            Some(scale) => (self.encode)(&(value / power(2, scale))),
            None => (self.encode)(value),
        }
    }

    /// The value of `words`, or `None` if they are not a number of this form.
    pub fn decode(&self, words: &[RawWord]) -> Option<Exact> {
        let stored = (words.len() == self.cells).then(|| (self.decode)(words)).flatten()?;
        Some(self.scale().into_iter().fold(stored, |stored, scale| stored * power(2, scale)))
    }

    /// `words` taken apart, or nothing if they are not a number of this form.
    pub fn fields(&self, words: &[RawWord]) -> Vec<Field> {
        let scale =
            self.scale().map(|scale| Field::new("scale", "not stored", format!("2^{scale}")));
        let fields = |_| (self.fields)(words).into_iter().chain(scale).collect();
        self.decode(words).map(fields).unwrap_or_default()
    }

    /// The next values below and above `value`, which is itself one that the form holds.
    pub fn neighbours(&self, value: &Exact) -> [Option<Exact>; 2] {
        match &self.grid {
            Grid::Fixed { radix, scale, least, greatest } => {
                let unit = power(*radix, *scale);
                let times = |count: i128| &unit * Exact::from_integer(count.into());
                let range = times(*least)..=times(*greatest);
                [value - &unit, value + &unit].map(|next| range.contains(&next).then_some(next))
            }
            Grid::MovablePoint(format) if value.abs() < power(format.radix, 0) => {
                let unit = power(format.radix, -(format.digits as i32));
                [Some(value - &unit), Some(value + &unit)]
            }
            Grid::Floating(format) | Grid::MovablePoint(format) => {
                floating_neighbours(format, value)
            }
            Grid::Scaled { fraction, scale } => {
                let factor = power(2, *scale);
                fraction.neighbours(&(value / &factor)).map(|next| Some(next? * &factor))
            }
        }
    }
}

fn floating_neighbours(format: &FloatFormat, value: &Exact) -> [Option<Exact>; 2] {
    let smallest = power(format.radix, format.least_exponent - 1);
    let size = value.abs();
    if size.is_zero() {
        return [Some(-&smallest), Some(smallest)];
    }
    let exponent = exponent_of(&size, format.radix);
    let unit = |exponent: i32| power(format.radix, exponent - format.digits as i32);
    let at_power = size == power(format.radix, exponent - 1);
    let inner = &size - unit(exponent - i32::from(at_power));
    let inner = Some(if inner < smallest { Exact::zero() } else { with_sign(inner, value) });
    let outer = size + unit(exponent);
    let outer =
        (outer < power(format.radix, format.greatest_exponent)).then(|| with_sign(outer, value));
    if value.is_negative() { [outer, inner] } else { [inner, outer] }
}

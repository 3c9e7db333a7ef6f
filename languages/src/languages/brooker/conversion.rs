//! From decimal digits to a number, and back.

use num_traits::{ToPrimitive, Zero};
use tpk_emulators::ferranti::Floating;
use tpk_emulators::{Decimal, Exact, OrBug, Rounding, Value};

use super::accumulator::{BITS, HALF, Sum, signed, top_bit, unsigned};
use super::arithmetic::FIRST_BIT;

/// Figures after this many are passed over.
const FIGURES: i32 = 11;

/// The first figure of a number that fixed point can convert is within this many places.
const MOST_PLACES: i32 = 12;

const TENTH: i64 = 0x19_9999_999A;
const PRINTED_PLACES: usize = 10;

/// An index is from −2³⁸ to 2³⁸ − 1.
pub(super) const INDEX_BITS: u32 = 38;

/// A number with a larger exponent than this is too long to work with as an exact fraction.
pub(super) const WIELDY_EXPONENT: i32 = 4096;

/// A printed number with a larger exponent than this is left as text.
const READABLE_EXPONENT: i64 = 12_000;

/// A constant in an instruction.
pub(super) fn constant(number: &Decimal) -> Floating {
    if number.digits().is_zero() { Floating::ZERO } else { read(number) }
}

/// A number from the tape. Its figures are read as a whole number, which is multiplied by a tenth
/// for each place, in fixed point. The last bit is forced even then, so 0 comes in as 2⁻⁴⁰.
pub(super) fn read(number: &Decimal) -> Floating {
    let figures = number.digits().to_string().len() as i32;
    let whole_figures = figures + number.exponent();
    if !number.digits().is_zero() && !(1 - MOST_PLACES..=FIGURES).contains(&whole_figures) {
        return Floating::from_exact(&number.exact()).unwrap_or(Floating::ZERO);
    }
    let places = (-number.exponent()).min(FIGURES - whole_figures).max(0);
    let size = Rounding::Truncate
        .magnitude(&number.exact(), 10, places)
        .to_i64()
        .or_bug("the figures were cut to fit");
    let whole = if number.is_negative() { -size } else { size };
    let (whole, fraction) = (0..places).fold((whole, 0), |(whole, fraction), _| {
        let carried = Sum::starting(HALF).product(fraction, TENTH).take();
        let sum = *Sum::starting(carried).product(whole, TENTH);
        (sum.upper(), sum.lower())
    });
    floated(i128::from(whole) << BITS | i128::from(fraction) | 1)
}

/// A fixed-point number with 40 bits on each side of the point, in floating form.
fn floated(fixed: i128) -> Floating {
    let (whole, part) = ((fixed.abs() >> BITS) as i64, unsigned(fixed.abs()));
    let top = if whole == 0 { top_bit(part) } else { top_bit(whole) + BITS };
    let exponent = top as i32 - FIRST_BIT as i32;
    let fraction = match exponent {
        ..=0 => fixed << -exponent,
        // From ½ to 1, what was left over from the test for that range acts as a rounding.
        1 => (fixed * i128::from(HALF) + i128::from(part - HALF)) >> BITS,
        _ => fixed >> exponent,
    };
    Floating { fraction: signed(fraction) | 1, exponent }
}

/// `number` as an index, if it is whole and an index can hold it.
pub(super) fn index(number: &Decimal) -> Option<i64> {
    let exact = Some(number.exact()).filter(|exact| exact.is_integer())?;
    exact.numer().to_i64().filter(|&index| fits(index.into(), INDEX_BITS))
}

/// Whether `value` is from −2^`bits` to 2^`bits` − 1.
pub(super) fn fits(value: i128, bits: u32) -> bool {
    (-(1 << bits)..1 << bits).contains(&value)
}

/// An index as it is printed, such as `+10.` or `+.`.
pub(super) fn write_index(index: i64) -> String {
    write_fixed(i128::from(index) << BITS)
}

/// A variable as it is printed. From 2³⁸ up it is shown as its number part and its exponent.
pub(super) fn write(Floating { fraction, exponent }: Floating) -> String {
    let fixed = i128::from(fraction);
    match exponent {
        ..-40 => write_fixed(0),
        -40..0 => write_fixed(fixed >> -exponent),
        0..40 => write_fixed(fixed << exponent),
        _ => format!("{} {}", write_fixed(fixed), write_index(exponent.into())),
    }
}

/// The places are cut off, not rounded, and end early only if nothing at all is left.
fn write_fixed(fixed: i128) -> String {
    let sign = if fixed < 0 { '-' } else { '+' };
    let mut text = match fixed.abs() >> BITS {
        0 => format!("{sign}."),
        whole => format!("{sign}{whole}."),
    };
    let rests =
        std::iter::successors(Some(unsigned(fixed.abs())), |rest| Some(unsigned(rest * 10)));
    let rests = rests.take(PRINTED_PLACES).take_while(|&rest| rest != 0);
    text.extend(rests.map(|rest| char::from(b'0' + ((rest * 10) >> BITS) as u8)));
    text
}

/// What a reader takes printed `text` for.
pub(super) fn meaning(text: &str) -> Value {
    let number = |part: &str| format!("{}0{}", part.get(..1)?, part.get(1..)?).parse().ok();
    let read = || match text.split_once(' ') {
        None => number(text),
        Some((part, exponent)) => {
            let exponent = index(&number(exponent)?).filter(|&p| p <= READABLE_EXPONENT)?;
            let (above, below) = number(part)?.exact().into_raw();
            let value = Exact::new_raw(above << exponent, below);
            Some(Decimal::significant(&value, PRINTED_PLACES as u32))
        }
    };
    read().map_or_else(|| Value::Text(text.to_owned()), Value::Number)
}

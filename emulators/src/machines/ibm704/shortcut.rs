//! Floating point on normal numbers that stay in range, which is nearly all of it.
//!
//! Each operation gives `None`, having changed nothing, if the case is any other. The full steps of
//! [`floating`](super::floating) then apply, and the two always agree.
//!
//! The host runs out of arithmetic before it runs out of loads, so signs and characteristics are
//! worked by table. A *key* is the top eleven bits of AC: S, Q, P and the characteristic. Adding
//! two keys adds their characteristics and multiplies their signs, and a characteristic that goes
//! out of range shows in Q and P.

use super::floating::{FRACTION, aligning_cycles};
use super::{Accumulator, Floating, Unit, Word};

const BITS: usize = Floating::FRACTION_BITS as usize;
const EXCESS: usize = Floating::EXCESS as usize;

/// Bit 9, which a normal number has.
const FIRST_BIT: u64 = 0o400000000;

const KEYS: usize = 0o4000;
const KEY_SIGN: usize = 0o2000;
const LAST_CHARACTERISTIC: usize = 0o377;

/// A table with `$value` at each `$index`.
macro_rules! table {
    (|$index:ident| $value:expr) => {{
        let (mut table, mut $index) = ([0; _], 0);
        while $index < table.len() {
            table[$index] = $value;
            $index += 1;
        }
        table
    }};
}

/// The key of a word, by its top nine bits.
static KEY: [u16; 0o1000] = table!(|top| (top >> 8 << 10 | top & LAST_CHARACTERISTIC) as u16);

/// What stands above the fraction in AC, or 0 if the key leaves no room for MQ's below it.
static AC_HEAD: [u64; KEYS] = table!(|key| match key % KEY_SIGN {
    BITS..=LAST_CHARACTERISTIC => (key as u64) << BITS,
    _ => 0,
});

/// What then stands above the fraction in MQ.
static MQ_HEAD: [u64; KEYS] =
    table!(|key| ((key / KEY_SIGN) << 8 | key.wrapping_sub(BITS) & LAST_CHARACTERISTIC) as u64
        * (1 << BITS));

/// The cycles that each gap adds. Keys of unlike signs are never as close as any gap here, if the
/// greater has a head.
static ALIGNING_CYCLES: [u64; BITS + 1] = table!(|gap| aligning_cycles(gap as u32) as u64);

impl Unit {
    /// FAD of like signs. Gives the cycles that a long shift adds.
    #[inline(always)]
    pub(super) fn quick_add(&mut self, y: Word) -> Option<u64> {
        let (own, other) = (self.ac_key(), key(y));
        match own < other {
            true => self.add_aligned(y.bits(), other, self.ac.bits(), other - own),
            false => self.add_aligned(self.ac.bits(), own, y.bits(), own - other),
        }
    }

    #[inline(always)]
    fn add_aligned(&mut self, large: u64, key: usize, small: u64, gap: usize) -> Option<u64> {
        let cycles = *ALIGNING_CYCLES.get(gap).filter(|_| large & FIRST_BIT != 0)?;
        let sum = ((large & FRACTION) << BITS) + ((small & FRACTION) << BITS >> gap);
        if sum >> (2 * BITS) == 0 {
            self.split(key, sum)?;
        } else {
            std::hint::cold_path();
            head(key).and_then(|_| self.split(key + 1, sum >> 1))?;
        }
        Some(cycles)
    }

    /// FMP.
    #[inline(always)]
    pub(super) fn quick_multiply(&mut self, y: Word) -> Option<u64> {
        let key = key(self.mq) + key(y) + KEYS - EXCESS;
        let product = (self.mq.bits() & FRACTION) * (y.bits() & FRACTION);
        if product >> (2 * BITS - 1) != 0 {
            self.split(key, product)?;
        } else if product > FRACTION {
            self.split(key - 1, product << 1)?;
        } else {
            return None;
        }
        Some(0)
    }

    /// FDP.
    #[inline(always)]
    pub(super) fn quick_divide(&mut self, y: Word) -> Option<u64> {
        if self.ac.bits() & y.bits() & FIRST_BIT == 0 {
            return None;
        }
        // The compiler is thus shown that the divisor is not zero.
        let [dividend, divisor] =
            [self.ac.bits(), y.bits()].map(|bits| bits & FRACTION | FIRST_BIT);
        match dividend < divisor {
            true => self.divide_fractions(self.ac_key(), dividend << BITS, key(y), divisor),
            false => {
                self.divide_fractions(self.ac_key() + 1, dividend << (BITS - 1), key(y), divisor)
            }
        }
    }

    #[inline(always)]
    fn divide_fractions(
        &mut self,
        own: usize,
        dividend: u64,
        other: usize,
        divisor: u64,
    ) -> Option<u64> {
        let above_quotient = (own + KEYS + EXCESS + BITS - other) % KEYS;
        let remainder = head(own)? - ((BITS as u64) << BITS);
        head(above_quotient)?;
        self.ac = Accumulator::fitting(remainder + dividend % divisor);
        self.mq = Word::fitting(MQ_HEAD[above_quotient] + dividend / divisor);
        Some(0)
    }

    /// Splits a fraction of 54 bits between AC and MQ.
    #[inline(always)]
    fn split(&mut self, key: usize, fraction: u64) -> Option<()> {
        self.ac = Accumulator::fitting(head(key)? + (fraction >> BITS));
        self.mq = Word::fitting(MQ_HEAD[key % KEYS] + (fraction & FRACTION));
        Some(())
    }

    #[inline(always)]
    fn ac_key(&self) -> usize {
        (self.ac.bits() >> BITS) as usize % KEYS
    }
}

#[inline(always)]
fn key(word: Word) -> usize {
    KEY[(word.bits() >> BITS) as usize % KEY.len()].into()
}

#[inline(always)]
fn head(key: usize) -> Option<u64> {
    Some(AC_HEAD[key % KEYS]).filter(|&head| head != 0)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Every key of AC, Q and P included, against every sign and characteristic of Y.
    #[test]
    fn a_shortcut_gives_what_the_full_steps_give_or_changes_nothing() {
        const FRACTIONS: [u64; 7] =
            [0, 1, 0o377777777, 0o400000000, 0o400000001, 0o631463146, 0o777777777];
        let mut taken = 0;
        for (own, top) in (0..KEYS).flat_map(|own| (0..KEY.len()).map(move |top| (own, top))) {
            let turn = own * 5 + top;
            let own = (own as u64) << BITS | FRACTIONS[turn % 7];
            let y = Word::wrapping((top as u64) << BITS | FRACTIONS[turn / 7 % 7]);
            let start =
                Unit { ac: Accumulator::wrapping(own), mq: Word::wrapping(own), ..Unit::default() };
            let ([mut add, mut multiply, mut divide], mut full) = ([start; 3], [start; 3]);
            let quick = [add.quick_add(y), multiply.quick_multiply(y), divide.quick_divide(y)];
            let cycles = [full[0].float_add(y, true), 0, 0];
            full[1].float_multiply(y, true);
            full[2].float_divide(y);
            for (n, unit) in [add, multiply, divide].into_iter().enumerate() {
                let expected =
                    if quick[n].is_some() { (full[n], Some(cycles[n])) } else { (start, None) };
                assert_eq!((unit, quick[n]), expected, "{n}: {own:o} {:o}", y.bits());
                taken += usize::from(quick[n].is_some());
            }
        }
        assert!(taken > 100_000);
    }
}

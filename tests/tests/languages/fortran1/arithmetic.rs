//! The 704's arithmetic against exact integers and fractions.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use proptest::prelude::*;
use tpk_emulators::Exact;
use tpk_emulators::ibm704::{Floating, Word};
use tpk_tests::seeded;

use crate::fortran1::orders::{one_order, register};

/// The sign and magnitude of AC, and MQ, after one order.
fn after(mnemonic: &str, ac: Word, mq: Word, y: Word) -> (bool, u64, Word) {
    let ac = u64::from(ac.is_negative()) << 37 | ac.magnitude();
    let [ac, mq, y] = [ac, mq.bits(), y.bits()].map(|bits| format!("{bits:012o}"));
    let machine = one_order(mnemonic, &ac, &mq, &y);
    let [ac, mq] =
        ["AC", "MQ"].map(|name| u64::from_str_radix(&register(&*machine, name), 8).unwrap());
    (ac >> 37 == 1, ac % (1 << 37), Word::wrapping(mq))
}

/// AC and MQ after a floating-point order.
fn floating_after(mnemonic: &str, x: Floating, y: Floating) -> [Floating; 2] {
    let (negative, magnitude, mq) = after(mnemonic, x.word(), x.word(), y.word());
    [Word::from_parts(negative, magnitude).into(), mq.into()]
}

fn signed(negative: bool, magnitude: impl Into<BigInt>) -> BigInt {
    if negative { -magnitude.into() } else { magnitude.into() }
}

fn word() -> impl Strategy<Value = Word> {
    (any::<bool>(), any::<u64>(), 29..64u32)
        .prop_map(|(sign, bits, shift)| Word::from_parts(sign, bits >> shift))
}

fn normal() -> impl Strategy<Value = Floating> {
    (any::<bool>(), 115..142, 1u64 << 26..1 << 27).prop_map(
        |(negative, characteristic, fraction)| Floating { negative, characteristic, fraction },
    )
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn fixed_sums_are_exact(a in word(), b in word()) {
        let (negative, magnitude, _) = after("ADD", a, a, b);
        prop_assert_eq!(signed(negative, magnitude), BigInt::from(a.signed()) + b.signed());
    }

    #[test]
    fn fixed_products_are_exact(a in word(), b in word()) {
        let (negative, high, low) = after("MPY", a, a, b);
        let product = signed(negative, (BigInt::from(high) << 35) + low.magnitude());
        prop_assert_eq!(product, BigInt::from(a.signed()) * b.signed());
    }

    #[test]
    fn fixed_quotients_and_remainders_are_exact(high in word(), low in word(), y in word()) {
        let y = Word::from_parts(y.is_negative(), y.magnitude().max(1));
        let high = Word::from_parts(high.is_negative(), high.magnitude() % y.magnitude());
        let dividend = signed(high.is_negative(), (BigInt::from(high.magnitude()) << 35) + low.magnitude());
        let (negative, remainder, quotient) = after("DVP", high, low, y);
        prop_assert_eq!(BigInt::from(quotient.signed()), &dividend / y.signed());
        prop_assert_eq!(signed(negative, remainder), dividend % y.signed());
    }

    #[test]
    fn a_floating_product_is_exact_in_ac_and_mq(x in normal(), y in normal()) {
        let [high, low] = floating_after("FMP", x, y);
        prop_assert_eq!(high.exact() + low.exact(), x.exact() * y.exact());
        prop_assert!(high.fraction >> 26 == 1);
    }

    #[test]
    fn a_floating_quotient_and_its_remainder_are_exact(x in normal(), y in normal()) {
        let [remainder, quotient] = floating_after("FDP", x, y);
        prop_assert_eq!(quotient.exact() * y.exact() + remainder.exact(), x.exact());
        prop_assert!((x.exact() / y.exact() - quotient.exact()).abs() < quotient.unit());
    }

    /// `after` itself compares the shortcuts with the full steps.
    #[test]
    fn the_shortcuts_hold_at_the_ends_of_the_range(x in normal(), y in normal(), edge in 0..6usize, near in -2..3) {
        let characteristic = ([2, 27, 29, 128, 155, 253][edge] + near) % 256;
        let x = Floating { characteristic, ..x };
        for mnemonic in ["FAD", "FSB", "FMP", "FDP"] {
            for characteristic in [characteristic, 127, 128, 129] {
                let [high, low] = floating_after(mnemonic, x, Floating { characteristic, ..y });
                let result = if mnemonic == "FDP" { low } else { high };
                prop_assert!(result.fraction == 0 || result.fraction >> 26 == 1);
            }
        }
    }

    /// With like signs a sum is cut toward zero, and with unlike signs it is raised away from it.
    #[test]
    fn a_floating_sum_is_within_a_unit(x in normal(), y in normal()) {
        let ([sum, _], exact) = (floating_after("FAD", x, y), x.exact() + y.exact());
        let excess: Exact = sum.exact().abs() - exact.abs();
        prop_assert!(excess.abs() <= sum.unit());
        prop_assert!(excess.is_zero() || excess.is_positive() == (x.negative != y.negative));
    }
}

//! Words, decimals and the forms of number, against big integers.

use num_bigint::BigInt;
use num_traits::{Euclid, Signed, Zero};
use proptest::prelude::*;
use tpk_emulators::words::{Binary, SignMagnitude};
use tpk_emulators::{Decimal, DecimalError, Exact, MODELS, Rounding, power};
use tpk_tests::seeded;

fn decimal() -> impl Strategy<Value = Decimal> {
    (any::<bool>(), any::<u64>(), 0..64u32, -30..20i32).prop_map(
        |(negative, digits, shift, exponent)| Decimal::new(negative, digits >> shift, exponent),
    )
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn binary_words_wrap_as_big_integers_do(a in any::<i128>(), b in any::<i128>()) {
        let modulus = BigInt::from(1u128 << 80);
        let [x, y] = [a, b].map(Binary::<u128, 80>::from_signed);
        let (a, b) = (BigInt::from(a), BigInt::from(b));
        for (word, exact) in [(x + y, &a + &b), (x - y, &a - &b), (x * y, &a * &b)] {
            prop_assert_eq!(BigInt::from(word.bits()), exact.rem_euclid(&modulus));
            prop_assert!((word.signed() - exact).rem_euclid(&modulus).is_zero());
            prop_assert_eq!(word.signed() < 0, word.is_negative());
        }
    }

    #[test]
    fn a_sign_and_magnitude_word_keeps_both(negative in any::<bool>(), magnitude in 0..1u64 << 35) {
        let word = SignMagnitude::<35>::from_parts(negative, magnitude);
        prop_assert_eq!((word.is_negative(), word.magnitude()), (negative, magnitude));
        prop_assert_eq!((-word).signed(), -word.signed());
        prop_assert_ne!(-word, word);
    }

    #[test]
    fn a_decimal_reads_back_as_the_same_value(number in decimal()) {
        for text in [number.to_string(), number.positional()] {
            prop_assert_eq!(text.parse::<Decimal>().unwrap().exact(), number.exact());
        }
    }

    #[test]
    fn rounding_to_places_is_within_its_unit(a in any::<i64>(), b in 1..u32::MAX, places in -5..25i32) {
        let (value, unit) = (Exact::new(a.into(), b.into()), power(10, -places));
        let cut = Decimal::with_places(&value, places, Rounding::Truncate).exact();
        prop_assert!(cut.abs() <= value.abs() && (&value - cut).abs() < unit);
        let rounded = Decimal::with_places(&value, places, Rounding::HalfUp).exact();
        prop_assert!((value - rounded).abs() * BigInt::from(2) <= unit);
    }

    #[test]
    fn every_form_holds_a_number_near_the_one_given(number in decimal()) {
        let wanted = number.exact();
        for form in MODELS.iter().flat_map(|model| model.numbers) {
            let Some(words) = form.encode(&wanted) else { continue };
            let value = form.decode(&words).unwrap();
            let [below, above] = form.neighbours(&value);
            prop_assert!(!form.fields(&words).is_empty());
            // A system that converts digit by digit may be a few places out.
            let gap = below.iter().chain(&above).map(|next| (next - &value).abs()).max().unwrap();
            prop_assert!((&value - &wanted).abs() < gap * BigInt::from(4), "{}", form.name);
            prop_assert!(below.iter().all(|next| form.neighbours(next)[1].as_ref() == Some(&value)), "{}", form.name);
            prop_assert!(above.iter().all(|next| form.neighbours(next)[0].as_ref() == Some(&value)), "{}", form.name);
        }
    }
}

#[test]
fn numbers_that_are_no_numbers_say_why() {
    for text in ["", ".", "1e", "e5", "1.2.3", "--1", "1_000", "0x10", "٣", "inf"] {
        assert_eq!(text.parse::<Decimal>(), Err(DecimalError::Malformed), "{text}");
    }
    assert_eq!("1e999999999999".parse::<Decimal>(), Err(DecimalError::Exponent));
    assert_eq!("1".repeat(1001).parse::<Decimal>(), Err(DecimalError::TooLong));
}

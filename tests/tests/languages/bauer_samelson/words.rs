//! Decimal words, against exact arithmetic.

use num_traits::{Signed, Zero};
use proptest::prelude::*;
use tpk::{Cause, Inputs, Tpk};
use tpk_emulators::cellar::{MODEL, Word};
use tpk_emulators::{Decimal, Exact, Rounding, power};
use tpk_tests::{language, seeded};

fn word() -> impl Strategy<Value = Word> {
    prop_oneof!["-?[0-9]{1,15}\\.[0-9]{1,15}", "-?[0-9]{1,30}", "-?\\.0{0,20}[0-9]{1,10}"]
        .prop_map(|text| Word::read(&text).unwrap())
}

/// `value` with as many places as thirty digits leave it, if its whole part fits.
fn thirty_digits(value: &Exact) -> Option<Exact> {
    let whole = (0..=30).find(|&whole| value.abs() < power(10, whole))?;
    Some(Decimal::with_places(value, 30 - whole, Rounding::HalfUp).exact())
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_result_is_exact_or_rounded_once(a in word(), b in word()) {
        let (x, y) = (a.exact(), b.exact());
        prop_assert_eq!(a.plus(b).ok().map(Word::exact), thirty_digits(&(&x + &y)));
        prop_assert_eq!(a.times(b).ok().map(Word::exact), thirty_digits(&(&x * &y)));
        let quotient = (!y.is_zero()).then(|| thirty_digits(&(&x / &y))).flatten();
        prop_assert_eq!(a.over(b).ok().map(Word::exact), quotient);
        prop_assert_eq!(a.compare(b), x.cmp(&y));
    }

    #[test]
    fn a_root_is_within_half_its_last_place(a in word()) {
        let root = a.abs().root().unwrap();
        let half = root.finest_unit() / power(2, 1);
        let (low, high) = ((root.exact() - &half).max(Exact::zero()), root.exact() + &half);
        prop_assert!((&low * &low..=&high * &high).contains(&a.exact().abs()));
    }

    #[test]
    fn a_declared_word_rounds_its_places_and_keeps_its_length(a in word(), pattern in word()) {
        let (whole, places) = pattern.length();
        let rounded = Decimal::with_places(&a.exact(), places as i32, Rounding::HalfUp).exact();
        let wanted = (rounded.abs() < power(10, whole as i32)).then_some((rounded, (whole, places)));
        prop_assert_eq!(a.like(pattern).map(|kept| (kept.exact(), kept.length())), wanted);
        prop_assert_eq!(Word::from_raw(a.raw()), Some(a));
    }
}

#[test]
fn a_word_is_written_with_all_its_digits() {
    let raw = MODEL.numbers[0].encode(&Decimal::new(true, 25u8, -1).exact()).unwrap()[0];
    assert_eq!(MODEL.write_word(raw), "-0002.50000000");
    assert_eq!(MODEL.read_word("-0002.50000000"), Some(raw));
    assert_eq!(MODEL.write_word(0), "empty");
}

#[test]
fn the_bound_holds_over_the_whole_range() {
    let tpk = Tpk::new(language("bauer-samelson")).unwrap();
    let number = (any::<bool>(), 0..9_999_999_999_000_000u64, -26..-11)
        .prop_map(|(negative, digits, exponent)| Decimal::new(negative, digits, exponent));
    proptest!(seeded(20), |(list in proptest::collection::vec(number, Inputs::COUNT))| {
        for row in tpk.judge(&Inputs::new(list).unwrap()).rows {
            prop_assert!(matches!(row.cause, None | Some(Cause::Threshold | Cause::InputLost | Cause::TooFewPlaces)), "{:?}", row);
        }
    });
}

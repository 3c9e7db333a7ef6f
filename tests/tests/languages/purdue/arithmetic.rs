//! The floating-point unit, against retro-205's vectors and against exact arithmetic.

use proptest::prelude::*;
use tpk::{Cause, Inputs, Tpk};
use tpk_emulators::datatron205::{MODEL, Word, floating};
use tpk_emulators::words::FloatError;
use tpk_emulators::{Decimal, Exact, Rounding};
use tpk_tests::{language, seeded, vectors};

fn word(text: &str) -> Word {
    Word::from_raw(MODEL.read_word(text).unwrap())
}

#[test]
fn every_order_matches_the_vectors() {
    let rows = vectors("205_float.tsv");
    assert_eq!(rows.len(), 200);
    for row in rows {
        let (a, b) = (word(&row[2]), word(&row[3]));
        let with_r_clear = |a| (a, Default::default());
        let both = |registers: floating::Registers| (registers.a, registers.r);
        let result = match row[0].as_str() {
            "FAD" => floating::add(a, b).map(with_r_clear),
            "FSU" => floating::add(a, -b).map(with_r_clear),
            "FM" => floating::multiply(a, b).map(both),
            _ => floating::divide(a, b).map(both),
        };
        let (a, r) = result.unwrap();
        assert_eq!([a.to_string(), r.to_string(), "0".into()], row[4..], "{row:?}");
    }
}

#[test]
fn a_result_below_the_range_is_zero_and_one_above_it_overflows() {
    let (tiny, huge) = (word("01010000000"), word("09010000000"));
    assert_eq!(floating::multiply(tiny, tiny), Ok(Default::default()));
    assert_eq!(floating::multiply(huge, huge), Err(FloatError::Overflow));
    assert_eq!(floating::divide(huge, Word::default()), Err(FloatError::DivisionByZero));
}

fn number(exponents: std::ops::Range<i32>) -> impl Strategy<Value = Decimal> {
    (any::<bool>(), 10u64.pow(11)..10u64.pow(12), exponents)
        .prop_map(|(negative, digits, exponent)| Decimal::new(negative, digits, exponent - 11))
}

/// The first eight digits of `value`.
fn cut(value: &Exact) -> Exact {
    let mut cuts = (-60..60).map(|places| Decimal::with_places(value, places, Rounding::Truncate));
    cuts.find(|cut| cut.digits().to_string().len() == 8).unwrap().exact()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn inputs_products_and_quotients_are_cut_short(a in number(-20..20), b in number(-20..20)) {
        let value = |word| floating::decimal(word).exact();
        let [x, y] = [&a, &b].map(|number| floating::convert(&number.exact()).unwrap());
        prop_assert_eq!(value(x), cut(&a.exact()));
        prop_assert_eq!(value(floating::multiply(x, y).unwrap().a), cut(&(value(x) * value(y))));
        prop_assert_eq!(value(floating::divide(x, y).unwrap().a), cut(&(value(x) / value(y))));
    }
}

#[test]
fn the_bound_holds_over_the_whole_range() {
    let tpk = Tpk::new(language("purdue")).unwrap();
    proptest!(seeded(20), |(list in proptest::collection::vec(number(-50..16), Inputs::COUNT))| {
        for row in tpk.judge(&Inputs::new(list).unwrap()).rows {
            prop_assert!(matches!(row.cause, None | Some(Cause::Threshold)), "{:?}", row);
        }
    });
}

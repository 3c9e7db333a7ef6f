//! SΔ1 against the paper's words and exact arithmetic.

use num_traits::Signed;
use proptest::prelude::*;
use tpk_emulators::zuse::floating::{FORM, Number};
use tpk_emulators::{Exact, power};
use tpk_tests::seeded;

use crate::plankalkul::results;

#[test]
fn four_hundred_has_the_spellings_of_the_paper() {
    let words = FORM.encode(&Exact::from_integer(400.into())).unwrap();
    let digits: Vec<String> = FORM.fields(&words).into_iter().map(|field| field.digits).collect();
    assert_eq!(digits[3], format!("(LO, LOOO, LOOL{})", "O".repeat(18)));
    assert_eq!(digits[4], format!("(-+-, ---+---, {}+--+)", "-".repeat(18)));
}

#[test]
fn a_program_can_take_a_number_apart_and_put_one_together() {
    let text = "P1 (V0[:D1]) => (R0[:(3.0,7.0,22.0)], R1[:D1], R2[:D1])
        (V0[0:3.0], V0[1:7.0], V0[2:22.0]) => R0
        V0 => R1; R1[1] + 1 => R1[1]
        (LLO, LOOO, O) => R2";
    assert_eq!(results(text, "400"), format!("2 8 {} 800 +∞", 9 << 18));
    assert_eq!(results(text, "0.5"), "2 127 0 1 +∞");
}

#[test]
fn special_values_stand_for_what_is_out_of_range() {
    let of = |formula| results(&format!("P1 (V0[:D1]) => R0[:D1]\n{formula} => R0"), "1e10");
    for (formula, value) in [
        ("V0 * V0", "+∞"),
        ("-V0^2", "-∞"),
        ("1 / V0 / V0", "very small"),
        ("1 / V0 / V0 + 2", "2"),
        ("V0 / 0", "+∞"),
        ("0 / 0", "undefined"),
        ("inf - inf", "undefined"),
        ("inf * 0", "undefined"),
        ("1 / inf", "very small"),
        ("sqrt(-V0)", "undefined"),
        ("|-inf|", "+∞"),
        ("inf > V0", "1"),
    ] {
        assert_eq!(of(formula), value, "{formula}");
    }
}

fn finite(exponents: std::ops::Range<i32>) -> impl Strategy<Value = Number> {
    let word = |(marker, exponent, fraction): (u32, i32, u32)| {
        Number::from_word(marker << 29 | (exponent.cast_unsigned() & 127) << 22 | fraction)
    };
    (2..4u32, exponents, 0..1u32 << 22).prop_map(word)
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn each_operation_is_within_half_a_unit(a in finite(-20..20), b in finite(-20..20)) {
        let (x, y) = (a.measure().unwrap().0, b.measure().unwrap().0);
        for (number, truth) in [(a + b, &x + &y), (a + -b, &x - &y), (a * b, &x * &y), (a / b, &x / &y)] {
            let (value, unit) = number.measure().unwrap();
            prop_assert!((value - truth).abs() <= unit * power(2, -1));
        }
        let (root, unit) = a.abs().root().measure().unwrap();
        let [low, high] = [&root - &unit * power(2, -1), &root + &unit * power(2, -1)];
        prop_assert!(&low * &low <= x.abs() && x.abs() <= &high * &high);
        prop_assert_eq!(a.compare(b), Some(x.cmp(&y)));
    }

    #[test]
    fn a_word_is_printed_so_that_it_reads_back(a in finite(-64..64)) {
        prop_assert_eq!(Number::from_word(a.word()), a);
        prop_assert_eq!(Number::convert(&a.decimal().unwrap().exact()), a);
    }
}

//! The (24,6) arithmetic, its conversions, and the error of TPK.

use num_traits::{Signed, ToPrimitive};
use proptest::prelude::*;
use tpk_emulators::whirlwind::{Alarm, FLOATING, Number, Word};
use tpk_emulators::{Decimal, Exact, power};
use tpk_languages::Input;
use tpk_tests::{language, printed, read, seeded, translate, vectors};

use crate::laning_zierler::{ID, finish, numbers_on};

#[cfg(test)]
fn pair(text: &str) -> Number {
    let words = text.split_once(' ').map(<[&str; 2]>::from).unwrap();
    Number::new(words.map(|word| Word::new(u16::from_str_radix(word, 8).unwrap())))
}

/// Any number whose products stay in range.
fn any_number() -> impl Strategy<Value = Number> {
    (any::<bool>(), 0o40000..=0o77777u16, any::<bool>(), 0..0o30000u16).prop_map(
        |(minus, high, small, low)| {
            let signed = |negative: bool, size: u16| Word::new(if negative { !size } else { size });
            Number::new([signed(minus, high), signed(small, low)])
        },
    )
}

fn any_decimal(exponents: std::ops::Range<i32>) -> impl Strategy<Value = Decimal> {
    let parts = (any::<bool>(), 100_000_000..1_000_000_000u64, exponents);
    parts.prop_map(|(negative, digits, exponent)| Decimal::new(negative, digits, exponent - 9))
}

fn relative_error(found: &Exact, truth: &Exact) -> f64 {
    ((found - truth) / truth).abs().to_f64().unwrap_or(f64::NAN)
}

#[test]
fn measured_arithmetic() {
    let rows = vectors("whirlwind/float_arith.tsv");
    assert!(rows.len() > 200);
    for row in rows {
        let mut steps = [(&row[1], &row[2]), (&row[3], &row[4])].into_iter();
        let mra =
            steps.try_fold(pair(&row[0]).load(), |mra, (name, operand)| match name.as_str() {
                "add" => Ok(mra + pair(operand).load()),
                "sub" => Ok(mra - pair(operand).load()),
                "mul" => Ok(mra * pair(operand).load()),
                "div" => mra.divide(pair(operand).load()),
                _ => Ok(mra),
            });
        if let Ok(mra) = mra {
            // The routines leave either zero in the exponent word.
            let measured = row[5].strip_suffix("177777").map(|rest| format!("{rest}000000"));
            assert_eq!(&mra.to_string(), measured.as_ref().unwrap_or(&row[5]), "{row:?}");
        }
        let expected = match row[7].as_str() {
            "range" => Err(Alarm::Range),
            "divide" => Err(Alarm::Divide),
            _ => Ok(pair(&row[6])),
        };
        assert_eq!(mra.and_then(|mra| mra.store()), expected, "{row:?}");
    }
}

#[test]
fn measured_printing() {
    let rows = vectors("whirlwind/float_print.tsv");
    assert_eq!(rows.len(), 60);
    for row in rows {
        assert_eq!(pair(&row[0]).typed(), row[1]);
    }
}

#[test]
fn measured_constants() {
    let rows = vectors("whirlwind/float_literal.tsv");
    assert_eq!(rows.len(), 30);
    for row in rows {
        assert_eq!(Number::read(&row[0].parse().unwrap()), Ok(pair(&row[1])), "{row:?}");
        let page = printed(ID, &format!("a = {}, PRINT a. STOP", row[0]), &Input::default());
        assert_eq!(page, format!("\na={}\n", row[2]));
    }
}

#[test]
fn programs_measured_on_the_translator_of_1953() {
    for name in ["exponents", "loop_tenths", "precedence", "print_range", "zero_sign"] {
        let [text, expected] = ["lz", "out"].map(|end| read(&format!("cases/{ID}/{name}.{end}")));
        let page = printed(ID, &text, &Input::default());
        assert_eq!(page.replace("\n\n", "\n").trim(), expected.trim(), "{name}");
    }
}

#[test]
fn the_number_form_has_the_words_and_the_range_of_the_machine() {
    let encode = |text: &str| FLOATING.encode(&text.parse::<Decimal>().unwrap().exact());
    assert_eq!(encode("-5"), Some(vec![0o127777, 0o003000]));
    assert_eq!(encode("0.1"), Some(vec![0o063146, 0o174462]));
    assert_eq!((encode("9.3e18"), encode("5e-20")), (None, None));
    let meanings = FLOATING.fields(&[0o127777, 0o003000]).into_iter().map(|field| field.meaning);
    assert_eq!(meanings.collect::<Vec<_>>(), ["-", "10485760/2²⁴", "3"]);
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn operations_are_good_to_26_bits(a in any_number(), b in any_number()) {
        let (x, y, bound) = (a.exact(), b.exact(), 2f64.powi(-26));
        prop_assert!(relative_error(&(a.load() * b.load()).exact(), &(&x * &y)) < bound);
        let quotient = a.load().divide(b.load()).unwrap();
        prop_assert!(relative_error(&quotient.exact(), &(&x / &y)) < bound);
        let error = ((a.load() + b.load()).exact() - &x - &y).abs();
        prop_assert!(error <= x.abs().max(y.abs()) * power(2, -26));
    }

    #[test]
    fn a_store_rounds_to_the_nearest(a in any_number(), b in any_number()) {
        let product = a.load() * b.load();
        let stored = product.store().unwrap();
        prop_assert!((stored.exact() - product.exact()).abs() <= stored.unit() * power(2, -1));
    }

    #[test]
    fn conversions_stay_within_their_bounds(decimal in any_decimal(-18..19)) {
        let number = Number::read(&decimal).unwrap();
        prop_assert!(relative_error(&number.exact(), &decimal.exact()) < 2e-7);
        let typed = number.typed();
        let typed: Decimal = format!("{}e{}", &typed[..10], &typed[10..]).parse().unwrap();
        prop_assert!(relative_error(&typed.exact(), &number.exact()) < 4.5e-7);
    }
}

#[test]
fn tpk_stays_within_its_bound() {
    let about = language(ID).about();
    let program = translate(ID, about.tpk.unwrap());
    let input = prop_oneof![any_decimal(-18..7), any_decimal(0..2)];
    proptest!(seeded(150), |(inputs in proptest::collection::vec(input, 11))| {
        let (machine, _) = finish(&program, &Input::values(inputs.clone())).unwrap();
        let page = numbers_on(&*machine);
        prop_assert_eq!(page.len(), 22);
        for (t, row) in inputs.iter().rev().zip(page.chunks(2)) {
            let t = t.exact().to_f64().unwrap();
            let (root, cube) = (t.abs().sqrt(), 5.0 * t.powi(3));
            let (y, size) = (root + cube, root + cube.abs());
            let (truth, size) = if y > 400.0 { (999.0, 999.0) } else { (y, size) };
            let allowed = about.bound.relative * size + about.bound.absolute;
            prop_assert!((row[1] - truth).abs() <= allowed, "f({t}) = {}", row[1]);
        }
    });
}

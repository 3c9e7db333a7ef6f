//! The library's arithmetic, against exact fractions and the host's functions.

use num_traits::{Signed, ToPrimitive, Zero};
use proptest::prelude::*;
use tpk::{Cause, Inputs, Tpk};
use tpk_emulators::{Decimal, Exact, Stop, power};
use tpk_languages::Input;
use tpk_tests::{items, language, seeded, translate, values};

use crate::a2::{exact, outcome, printed, program};

/// Numbers of eleven digits, many of them next to a power of ten.
fn number(exponents: std::ops::Range<i32>) -> impl Strategy<Value = Decimal> {
    let (least, most) = (10_000_000_000u64, 99_999_999_999);
    let digits = prop_oneof![3 => least..=most, 1 => least..least + 3, 1 => most - 2..=most];
    (any::<bool>(), digits, exponents)
        .prop_map(|(minus, n, power)| Decimal::new(minus, n, power - 11))
}

fn rounded(value: &Exact) -> Exact {
    Decimal::significant(value, 11).exact()
}

/// A function that gives the result of one call on 000 and 002.
fn calling(call: &str) -> impl Fn(&Decimal, &Decimal) -> Exact + use<> {
    let program = translate("a2", &program(&format!("{call}\nYTO004 004000"), "<a0> <a1>"));
    move |a, b| {
        let mut machine = program.load(&Input::values(vec![a.clone(), b.clone()])).unwrap();
        let stop = machine.finish(100_000);
        assert!(matches!(stop, Stop::Halted(_)), "{stop}");
        exact(&items(&*machine)[0])
    }
}

#[test]
fn products_and_quotients_are_correctly_rounded() {
    let (multiply, divide) = (calling("AM0000 002004"), calling("AD0000 002004"));
    proptest!(seeded(600), |(a in number(-140..140), b in number(-140..140))| {
        prop_assert_eq!(multiply(&a, &b), rounded(&(a.exact() * b.exact())));
        prop_assert_eq!(divide(&a, &b), rounded(&(a.exact() / b.exact())));
    });
}

#[test]
fn sums_are_within_half_a_unit_and_zero_only_when_they_should_be() {
    let (add, subtract) = (calling("AA0000 002004"), calling("AS0000 002004"));
    proptest!(seeded(1200), |(a in number(0..2), b in prop_oneof![number(0..2), number(-13..15)])| {
        let (x, y) = (a.exact(), b.exact());
        for (result, truth) in [(add(&a, &b), &x + &y), (subtract(&a, &b), &x - &y)] {
            let unit = |value: &Exact| {
                let digits = Decimal::significant(value, 30);
                power(10, digits.exponent() + digits.digits().to_string().len() as i32 - 11)
            };
            // Just below a power of ten, the unit is that of the number above.
            let unit = unit(&(&truth * exact("1.0000000001")));
            prop_assert!((&result - &truth).abs() * exact("2") <= unit, "{a} {b}");
            prop_assert_eq!(result.is_zero(), truth.is_zero());
        }
    });
}

#[test]
fn zeros_cancellation_and_carries() {
    let all = "AA0000 002004\nAS0000 002006\nAM0000 002008\nYTO004 006000\nYTO008 008000";
    assert_eq!(printed(all, "0 -2.5"), "-2.5 2.5 0 0");
    assert_eq!(printed(all, "-2.5 0"), "-2.5 -2.5 0 0");
    assert_eq!(printed(all, "-7 -7"), "-14 0 49 49");
    assert!(printed(all, "1 0.99999999999").starts_with("2 1e-11"));
    assert!(printed(all, "-0.99999999999 -5e-12").starts_with("-1 -0.99999999998"));
    assert_eq!(printed(all, "1e-200 1e-200"), "2e-200 0 0 0");
    assert_eq!(printed("AD0000 002004\nYTO004 000000", "0 -3"), "0 0");
}

#[test]
fn functions_are_within_half_a_unit_of_the_hosts() {
    type Case = (&'static str, fn(f64, f64) -> f64);
    let cases: [Case; 10] = [
        ("SQR000 000004", |x, _| x.sqrt()),
        ("TS0002 000004", |_, y| y.sin()),
        ("TC0002 000004", |_, y| y.cos()),
        ("TT0002 000004", |_, y| y.tan()),
        ("TAT002 000004", |_, y| y.atan()),
        ("HS0002 000004", |_, y| y.sinh()),
        ("HC0002 000004", |_, y| y.cosh()),
        ("HT0002 000004", |_, y| y.tanh()),
        ("APN000 002004", f64::powf),
        ("RNA000 000004", |x, _| x.powf(x.recip())),
    ];
    for (call, truth) in cases {
        let result = calling(call);
        proptest!(seeded(60), |(a in number(0..4), b in number(-14..2))| {
            let a = Decimal::new(false, a.digits().clone(), a.exponent());
            let [x, y] = [&a, &b].map(|number| number.exact().to_f64().unwrap());
            let (ours, truth) = (result(&a, &b).to_f64().unwrap(), truth(x, y));
            let unit = 10f64.powf(ours.abs().log10().floor() - 10.0);
            // A whole power is rounded at each multiplication.
            let allowed = if call.starts_with("APN") && y.fract() == 0.0 { 5.0 } else { 0.501 };
            prop_assert!((ours - truth).abs() <= allowed * unit, "{call} {a} {b}: {ours}");
        });
    }
}

#[test]
fn functions_at_their_edges() {
    let one = |call: &str, data| outcome(&format!("{call}\nYTO004 058000"), data);
    let value = |call, data| one(call, data).0.trim_end_matches(" 0").to_owned();
    assert_eq!(value("TS0000 000004", "3.1415926536"), "-1.0206761537e-11");
    assert_eq!(value("TS0000 000004", "1e10"), "-0.48750602509");
    assert_eq!(value("TAT000 000004", "-1e299"), "-1.5707963268");
    assert_eq!(value("HT0000 000004", "1e299"), "1");
    assert_eq!(value("HS0000 000004", "1e-250"), "1e-250");
    assert_eq!(value("RNA000 002004", "-27 3"), "-3");
    assert_eq!(value("RNA000 002004", "0 4"), "0");
    assert_eq!(value("APN000 002004", "-2 -3"), "-0.125");
    assert_eq!(value("APN000 002004", "0 0"), "1");
    assert_eq!(value("APN000 002004", "-1 1001"), "-1");
    assert_eq!(value("APN000 002004", "0.5 1e200"), "0");
    let faults = [
        ("AD0000 002004", "1 0", "division by zero"),
        ("AM0000 000004", "1e200", "overflow"),
        ("HC0000 000004", "1e200", "overflow"),
        ("SQR000 000004", "-1", "negative"),
        ("RNA000 002004", "-16 4", "negative"),
        ("RNA000 002004", "5 0", "degree zero"),
        ("APN000 002004", "-2 0.5", "not whole"),
        ("APN000 002004", "0 -1", "division by zero"),
        ("TC0000 000004", "1e11", "an angle"),
        ("AA0000 002004", "1 'NO'", "`NO`, which is not a number"),
    ];
    for (call, data, reason) in faults {
        let stop = one(call, data).1;
        assert!(matches!(&stop, Stop::Fault(text) if text.contains(reason)), "{call}: {stop}");
    }
}

#[test]
fn input_is_correctly_rounded_or_refused() {
    let copy = calling("MV0000 001004");
    proptest!(seeded(200), |(digits in any::<u128>(), shift in 0..128u32, scale in -300..260)| {
        let given = Decimal::new(digits % 2 == 0, digits >> shift, scale);
        prop_assert_eq!(copy(&given, &given), rounded(&given.exact()));
    });
    let program = translate("a2", &program("", "<input>"));
    for unfit in ["1 1e300", "1 9e-302"] {
        assert_eq!(program.load(&values(unfit)).err().unwrap().index, Some(1));
    }
}

#[test]
fn the_bound_holds_over_the_range() {
    let programs = ["a2", "math-matic"].map(|id| Tpk::new(language(id)).unwrap());
    let list = proptest::collection::vec(prop_oneof![number(-2..2), number(-148..99)], 11);
    proptest!(seeded(20), |(list in list)| {
        let inputs = Inputs::new(list).unwrap();
        for row in programs.iter().flat_map(|tpk| tpk.judge(&inputs).rows) {
            prop_assert!(matches!(row.cause, None | Some(Cause::Threshold)), "{row:?}");
        }
    });
}

//! The stored numbers against exact arithmetic.

use num_traits::{Signed, ToPrimitive};
use proptest::prelude::*;
use tpk_emulators::ferranti::{FLOATING, Floating};
use tpk_emulators::{Decimal, Exact, Machine, power};
use tpk_languages::{Input, Program};
use tpk_tests::{seeded, translate};

use crate::brooker::ID;

/// The variables of `program`, in order, when it has run on `inputs`.
fn variables(program: &Program, inputs: &[Decimal]) -> Vec<Exact> {
    let mut machine = program.load(&Input::values(inputs.to_vec())).unwrap();
    machine.finish(100);
    let value = |machine: &dyn Machine, address: usize| {
        let words: Vec<_> = (address..address + 4).map(|at| machine.word(at).unwrap()).collect();
        FLOATING.decode(&words).unwrap()
    };
    program.symbols().iter().map(|symbol| value(&*machine, symbol.address)).collect()
}

fn decimal(exponents: std::ops::Range<i32>) -> impl Strategy<Value = Decimal> {
    (any::<bool>(), 1_000_000..10_000_000u64, exponents)
        .prop_map(|(negative, digits, exponent)| Decimal::new(negative, digits, exponent))
}

#[test]
fn each_operation_is_within_a_few_units_of_the_last_bit() {
    let text = "(v1=I\nv2=I\nv3=v1+v2\nv4=v1-v2\nv5=v1⊗v2\nv6=v1/v2\nv7=F6(v1)\nv8=F1(v7))";
    let program = translate(ID, text);
    proptest!(seeded(200), |(a in decimal(-30..30), b in decimal(-30..30))| {
        let v = variables(&program, &[a.clone(), b]);
        let (x, y, unit) = (&v[0], &v[1], power(2, -34));
        let near = |got: &Exact, want: Exact, size: Exact| (got - want).abs() <= size.abs() * &unit;
        prop_assert!(near(x, a.exact(), a.exact().abs() + power(2, -4)));
        prop_assert!(near(&v[2], x + y, x.abs() + y.abs()));
        prop_assert!(near(&v[3], x - y, x.abs() + y.abs()));
        prop_assert!(near(&v[4], x * y, x * y));
        prop_assert!(near(&v[5], x / y, x / y));
        prop_assert_eq!(&v[6], &x.abs());
        prop_assert!(near(&(&v[7] * &v[7]), x.abs(), x.abs()));
    });
}

/// A constant never is one, for its last bit is forced, but a product or a root may be.
#[test]
fn an_exact_power_of_two_divides_with_the_right_sign() {
    for (made, x) in [("2.0⊗2.0", 4.0), ("3.0/3.0", 1.0), ("F1(4.0)", 2.0), ("-0.5⊗0.5", -0.25f64)]
    {
        let program = translate(ID, &format!("(v1={made}\nv2=7.0/v1\nv3=F5(v1))"));
        let v: Vec<f64> = variables(&program, &[]).iter().map(|x| x.to_f64().unwrap()).collect();
        assert!((v[1] - 7.0 / x).abs() < 1e-9, "{made}: {v:?}");
        assert!((v[2] - x.atan() / std::f64::consts::PI).abs() < 1e-9, "{made}: {v:?}");
    }
}

#[test]
fn each_function_is_near_the_truth() {
    let program = translate(ID, "(v1=I\nv2=F2(v1)\nv3=F3(v1)\nv4=F4(v3)\nv5=F5(v1))");
    proptest!(seeded(200), |(a in decimal(-9..-4))| {
        let v: Vec<f64> = variables(&program, &[a]).iter().map(|x| x.to_f64().unwrap()).collect();
        let (x, pi) = (v[0], std::f64::consts::PI);
        prop_assert!((v[1] - (2.0 * pi * x).cos()).abs() < 1e-10);
        prop_assert!((v[2] / x.exp() - 1.0).abs() < 1e-8);
        prop_assert!((v[3] - v[2].ln()).abs() < 4e-9 + 1e-9 * x.abs());
        prop_assert!((v[4] - x.atan() / pi).abs() < 1e-10);
    });
}

#[test]
fn a_number_is_cut_off_and_its_last_bit_is_forced() {
    proptest!(seeded(200), |(a in decimal(-900..900))| {
        let words = FLOATING.encode(&a.exact()).unwrap();
        prop_assert_eq!(words[0] & 1, 1);
        let error = FLOATING.decode(&words).unwrap() / a.exact() - power(2, 0);
        prop_assert!(error.abs() <= power(2, -38));
    });
}

#[test]
fn the_form_reaches_both_ends_of_the_exponent() {
    for exponent in [Floating::LEAST_EXPONENT, Floating::GREATEST_EXPONENT] {
        let number = Floating { fraction: 1 << 38 | 1, exponent };
        assert_eq!(Floating::from_exact(&number.exact()), Some(number));
    }
    assert_eq!(Floating::from_exact(&power(2, 1 << 18)), None);
}

//! The 23 functions, against the host's in double precision.

use proptest::prelude::*;
use tpk_emulators::Stop;
use tpk_tests::{seeded, translate, values};

use crate::laning_zierler::{ID, finish, stored};

const TRUTHS: [fn(f64) -> f64; 23] = [
    f64::sqrt,
    f64::sin,
    f64::cos,
    f64::tan,
    f64::asin,
    f64::acos,
    f64::atan,
    |x| x.cos().recip(),
    |x| x.sin().recip(),
    |x| x.tan().recip(),
    f64::abs,
    |x| if x == 0.0 { 0.0 } else { x.signum() },
    f64::exp,
    |x| (-x).exp(),
    f64::sinh,
    f64::cosh,
    f64::tanh,
    |x| x.cosh().recip(),
    |x| x.sinh().recip(),
    |x| x.tanh().recip(),
    f64::log10,
    f64::log2,
    f64::ln,
];

/// The error allowed, in units of the last of the 24 bits.
fn allowance(function: usize) -> f64 {
    match function {
        2 => 2.5,
        3 => 3.0,
        _ => 1.0,
    }
}

/// Checks one function at each of `arguments`: its value, or else that it raises an alarm.
#[cfg(test)]
fn check(function: usize, arguments: &[f64]) {
    let program = translate(ID, &format!("x = <a0>, y = F{function}(x), STOP"));
    for argument in arguments {
        let (machine, stop) = finish(&program, &values(&format!("{argument:e}"))).unwrap();
        let [x, y] = ["x", "y"].map(|name| stored(&program, &*machine, name).unwrap());
        let truth = TRUTHS[function - 1](x);
        let has_value = truth.abs() < 2f64.powi(63);
        assert_eq!(matches!(stop, Stop::Halted(_)), has_value, "F{function}({x}): {stop}");
        if truth.abs() < 2f64.powi(-64) {
            assert_eq!(y, 0.0, "F{function}({x})");
        } else if has_value {
            let units = (y - truth).abs() / 2f64.powf(truth.abs().log2().floor() - 23.0);
            assert!(units <= allowance(function), "F{function}({x}) is {units} units out");
            assert!(![2, 3, 17].contains(&function) || y.abs() <= 1.0, "F{function}({x})");
        }
    }
}

#[test]
fn every_function_at_the_awkward_places() {
    use std::f64::consts::{FRAC_PI_2, PI};
    let sizes = [0.0, 1e-18, 0.5, 0.99999994, 1.0, 1.0000001, FRAC_PI_2, PI, 43.5, 64.0, 1e3, 9e18];
    let arguments: Vec<f64> = sizes.into_iter().flat_map(|size| [size, -size]).collect();
    (1..=TRUTHS.len()).for_each(|function| check(function, &arguments));
}

#[test]
fn whole_answers_are_exact() {
    for (formula, answer) in [
        ("F1(144)", 12.0),
        ("F22(1024)", 10.0),
        ("F21(1000)", 3.0),
        ("F3(0)", 1.0),
        ("F13(0)", 1.0),
    ] {
        let program = translate(ID, &format!("y = {formula}, STOP"));
        let (machine, _) = finish(&program, &values("")).unwrap();
        assert_eq!(stored(&program, &*machine, "y"), Some(answer), "{formula}");
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn every_function_over_its_range(
        function in 1..=TRUTHS.len(),
        arguments in proptest::collection::vec(
            prop_oneof![
                -1.0..1.0,
                -4.0..4.0,
                -50.0..50.0,
                (-18.0..18.9).prop_map(|power| 10f64.powf(power)),
            ],
            60,
        ),
    ) {
        check(function, &arguments);
    }
}

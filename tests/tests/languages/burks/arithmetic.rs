//! Each operation at the scale 2¹⁹, against exact arithmetic.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use proptest::prelude::*;
use tpk_emulators::{Decimal, Exact, Rounding, Stop, power};
use tpk_languages::Input;
use tpk_tests::{seeded, translate};

fn number(places: i64) -> Exact {
    power(2, -20) * BigInt::from(places)
}

/// The word that a formula in x and y leaves, unless the machine stops.
fn computed(formula: &str, operands: [&Exact; 2]) -> Option<Exact> {
    let text = format!("1. 0x + 0y → z\n2. {formula} → z\n3. F\n%data\nx = <a0>\ny = <a1>");
    let program = translate("burks", &text);
    let input = operands.map(|value| Decimal::with_places(value, 20, Rounding::HalfUp));
    let mut machine = program.load(&Input::values(input.to_vec())).unwrap();
    let z = program.symbols().iter().find(|symbol| symbol.name == "z").unwrap();
    let is_halted = matches!(machine.finish(1000), Stop::Halted(_));
    z.form.decode(&[machine.word(z.address).unwrap()]).filter(|_| is_halted)
}

/// Rounded to 20 binary places, and brought into range by a multiple of 2²⁰.
fn held(value: Exact) -> Option<Exact> {
    let rounded = ((value + power(2, -21)) * power(2, 20)).floor() * power(2, -20);
    Some(&rounded - ((&rounded + power(2, 19)) / power(2, 20)).floor() * power(2, 20))
}

fn word() -> impl Strategy<Value = Exact> {
    prop_oneof![-(1i64 << 39)..1 << 39, -(1i64 << 26)..1 << 26, -3..3i64].prop_map(number)
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn each_result_is_rounded_once_and_wraps(x in word(), y in word()) {
        let of = |formula| computed(formula, [&x, &y]);
        prop_assert_eq!(of("x + y"), held(&x + &y));
        prop_assert_eq!(of("x - |y|"), held(&x - y.abs()));
        prop_assert_eq!(of("-x"), held(-&x));
        prop_assert_eq!(of("xy"), held(&x * &y));
        prop_assert_eq!(of("x³"), held(held(&x * &x).unwrap() * &x));
        prop_assert_eq!(of("x / y"), (!y.is_zero()).then(|| held(&x / &y).unwrap()));
        prop_assert_eq!(of("√x").is_none(), x.is_negative());
        let root = of("|x|^(1/2)").unwrap();
        let (below, above) = (&root - power(2, -21), &root + power(2, -21));
        prop_assert!((root.is_zero() || below.pow(2) <= x.abs()) && x.abs() <= above.pow(2));
    }
}

#[test]
fn formulas_are_read_as_in_algebra() {
    let (x, y) = (number(6 << 20), number(-2 << 20));
    let cases = [
        ("x/3y", -1),
        ("x/3·y", -4),
        ("-y²", -4),
        ("|y| - |x|", -4),
        ("2|y||x|", 24),
        ("||y| - x|", 4),
        ("x - y - 1", 7),
        ("(x + y)^3 / (y + 1)^2 - (x - 4)^1", 62),
        ("sqrt(x + y)^3", 8),
    ];
    for (formula, value) in cases {
        assert_eq!(computed(formula, [&x, &y]), Some(number(value << 20)), "{formula}");
    }
}

//! The machine's arithmetic and its stops.

use proptest::prelude::*;
use tpk::{Cause, Inputs, Tpk};
use tpk_emulators::rutishauser::MODEL;
use tpk_emulators::{Decimal, Exact, Stop, Value};
use tpk_languages::Input;
use tpk_tests::{language, printed, run, seeded};

const ID: &str = "rutishauser";

fn number(exponents: std::ops::Range<i32>) -> impl Strategy<Value = Decimal> {
    (any::<bool>(), 10u64.pow(11)..10u64.pow(12), exponents)
        .prop_map(|(negative, digits, exponent)| Decimal::new(negative, digits, exponent - 11))
}

fn nine_digits(value: Exact) -> Exact {
    Decimal::significant(&value, 9).exact()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn each_operation_is_rounded_once(a in number(-12..12), b in number(-12..12)) {
        let text = "a_0 + a_1 ⇒ b_0\na_0 - a_1 ⇒ b_1\na_0 × a_1 ⇒ b_2\na_0 : a_1 ⇒ b_3
            Max(a_0, a_1) ⇒ b_4\nMin(a_0, a_1) ⇒ b_5\nSchluss";
        let [x, y] = [&a, &b].map(|given| nine_digits(given.exact()));
        let wanted = [&x + &y, &x - &y, &x * &y, &x / &y, x.clone().max(y.clone()), x.min(y)];
        let (machine, _) = run(ID, text, &Input::values(vec![a, b]));
        let got: Vec<Exact> = machine.console().page.items().filter_map(|item| match item.value {
            Value::Number(number) => Some(number.exact()),
            Value::Text(_) => None,
        }).collect();
        prop_assert_eq!(got, wanted.map(nine_digits));
    }
}

#[test]
fn the_bound_holds_over_the_whole_range() {
    let tpk = Tpk::new(language(ID)).unwrap();
    proptest!(seeded(20), |(list in proptest::collection::vec(number(-50..15), Inputs::COUNT))| {
        for row in tpk.judge(&Inputs::new(list).unwrap()).rows {
            prop_assert!(matches!(row.cause, None | Some(Cause::Threshold)), "{:?}", row);
        }
    });
}

#[test]
fn what_has_no_value_stops_the_run() {
    for (formula, cause) in [
        ("1 : 0", "division by zero"),
        ("Sqrt -1", "Sqrt of a negative number"),
        ("1e48 × 10", "overflow: a result reached 10^49"),
    ] {
        let (_, stop) = run(ID, &format!("{formula} ⇒ x\nSchluss"), &Input::default());
        assert_eq!(stop, Stop::Fault(cause.into()));
    }
    assert_eq!(printed(ID, "1e-30 × 1e-30 ⇒ x\nSchluss", &Input::default()), "x = 0\n");
}

#[test]
fn a_memory_image_is_obeyed_order_by_order() {
    // Z 4 + IR2 is 9. The root returns to the word after the next.
    let image = "set ir2 5\n10 232004220009\n11 350800000000\n12 200100999999\nstart 10";
    let mut machine = MODEL.load_image(image).unwrap();
    assert!(matches!(machine.finish(10), Stop::Halted(_)));
    assert_eq!((machine.word(100), machine.console().steps), (Some(51_300_000_000), 6));
    for (image, cause) in [
        ("0 770000000000\nstart 0", "770000 is no order"),
        ("set ir1 999\n0 011001000000\nstart 0", "there is no cell 1000"),
        ("0 020000000000\nset op 900000000000\nstart 0", "the word 900000000000 is no number"),
        (
            "0 210001000000\nset op 050500000000\nstart 0",
            "an index register cannot hold 0.500000000",
        ),
        ("start 999", "there is no cell 1000"),
    ] {
        assert_eq!(MODEL.load_image(image).unwrap().finish(10), Stop::Fault(cause.into()));
    }
}

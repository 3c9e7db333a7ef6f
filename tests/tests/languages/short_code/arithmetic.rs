//! Words and floating decimals, against exact arithmetic.

use num_traits::{Signed, ToPrimitive};
use proptest::prelude::*;
use tpk_emulators::univac1::{FLOATING, MODEL};
use tpk_emulators::{Decimal, Exact, Stop, Value, power};
use tpk_languages::Input;
use tpk_tests::{language, numbers, run, seeded};

use crate::short_code::{ID, check, outcome};

fn word(number: &str) -> Option<String> {
    FLOATING.encode(&numbers(number)[0].exact()).map(|words| MODEL.write_word(words[0]))
}

/// The numbers that a program prints, with `None` for text.
fn results(program: &str, input: &[Decimal]) -> Vec<Option<Exact>> {
    let (machine, _) = run(ID, program, &Input::values(input.to_vec()));
    let exact = |value| match value {
        Value::Number(number) => Some(number.exact()),
        Value::Text(_) => None,
    };
    machine.console().page.items().map(|item| exact(item.value)).collect()
}

fn nine_digits(value: &Exact) -> Option<Exact> {
    Some(Decimal::significant(value, 9).exact())
}

/// Numbers of up to `digits` digits, whose last digit stands for 10 to one of `exponents`.
fn decimals(digits: u32, exponents: std::ops::Range<i32>) -> impl Strategy<Value = Decimal> {
    let parts = (any::<bool>(), 1..10u64.pow(digits), exponents);
    parts.prop_map(|(negative, digits, exponent)| Decimal::new(negative, digits, exponent))
}

#[test]
fn numbers_have_the_words_that_the_paper_gives() {
    for (number, expected) in [
        ("0", "000000000000"),
        ("1", "010000000051"),
        ("10", "010000000052"),
        ("400", "040000000053"),
        ("-0.0123456789499", "-12345678949"),
        ("9.999999995", "010000000052"),
        ("1e-51", "010000000000"),
        ("9.99999999e48", "099999999999"),
    ] {
        assert_eq!(word(number).as_deref(), Some(expected));
    }
    assert_eq!([word("1e49"), word("9e-52")], [None, None]);
}

#[test]
fn characters_are_in_excess_three_with_two_zone_bits() {
    let word = MODEL.read_word("________0-SZ").unwrap();
    assert_eq!(word & 0o77_77_77_77_77, 0o01_03_02_65_74);
    assert_eq!(MODEL.write_word(word), "ΔΔΔΔΔΔΔΔ0-SZ");
    assert_eq!(FLOATING.decode(&[word]), None);
    assert_eq!(["00000000000", "00000000000é"].map(|text| MODEL.read_word(text)), [None; 2]);
}

#[test]
fn a_result_out_of_range_vanishes_or_stops_the_run() {
    let program = |formula| format!("x = <a0>, y = {formula}, y print, stop");
    check(&program("cube x"), "1e-20", "0");
    for (formula, input, fault) in [
        ("cube x", "1e17", "overflow: a result is 1e49 or more in size"),
        ("1 / x", "0", "division by zero"),
        ("√ x", "-1", "an even root of a negative number"),
    ] {
        assert_eq!(outcome(&program(formula), input).1, Stop::Fault(fault.into()));
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_number_is_read_and_printed_to_nine_digits(x in decimals(15, -50..33)) {
        let expected = nine_digits(&x.exact());
        prop_assert_eq!(&FLOATING.decode(&FLOATING.encode(&x.exact()).unwrap()), &expected);
        prop_assert_eq!(results("<a0> print, stop", &[x]), [expected]);
    }

    #[test]
    fn each_operation_is_rounded_once(a in decimals(9, -14..4), b in decimals(9, -14..4)) {
        let program = "a = <a0>, b = <a1>\n(a + b) print, (a - b) print, (a b) print, (a / b) print\n\
                       (√ abs a) print, stop";
        let (x, y, printed) = (a.exact(), b.exact(), results(program, &[a, b]));
        prop_assert_eq!(&printed[..4], [&x + &y, &x - &y, &x * &y, &x / &y].each_ref().map(nine_digits));
        let root = printed[4].clone().unwrap();
        let [below, above] = FLOATING.neighbours(&root).map(|next| (next.unwrap() + &root) * power(2, -1));
        prop_assert!((&below * &below..=&above * &above).contains(&x.abs()));
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn tpk_keeps_within_its_bound(
        wide in proptest::collection::vec(decimals(12, -50..3), 5),
        near in proptest::collection::vec(decimals(12, -12..-10), 6),
    ) {
        let (about, inputs) = (language(ID).about(), [wide, near].concat());
        let printed = results(about.tpk.unwrap(), &inputs);
        prop_assert_eq!(printed.len(), 22);
        for (row, input) in printed.chunks(2).zip(inputs.iter().rev()) {
            let t = input.exact().to_f64().unwrap();
            let (root, cube) = (t.abs().sqrt(), 5.0 * t.powi(3));
            let slack = about.bound.relative * (root + cube.abs());
            match &row[1] {
                Some(y) => prop_assert!((y.to_f64().unwrap() - root - cube).abs() <= slack),
                None => prop_assert!(root + cube + slack > 400.0),
            }
        }
    }
}

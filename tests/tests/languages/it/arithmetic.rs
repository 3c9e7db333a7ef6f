//! The floating-point package, against the 1957 routines and against exact arithmetic.

use num_traits::Signed;
use proptest::prelude::*;
use tpk::{Cause, Inputs, Tpk};
use tpk_emulators::ibm650::MODEL;
use tpk_emulators::ibm650::floating::PROGRAMMED_FORM;
use tpk_emulators::{Decimal, Stop};
use tpk_languages::Input;
use tpk_tests::{items, language, run, seeded, translate, values, vectors};

#[test]
fn every_routine_matches_the_vectors() {
    let program = translate(
        "it",
        r#"1: READ
           2: Y1 ← C1 + C2
           3: Y2 ← C1 - C2
           4: Y3 ← C1 × C2
           5: Y4 ← C1 / C2
           6: Y5 ← "20E, AC1"
           7: Y6 ← C1 * I1
           8: TY1 TY2 TY3
           9: TY4 TY5 TY6
           10: H"#,
    );
    let rows = vectors("it_float.tsv");
    assert_eq!(rows.len(), 200);
    for row in rows {
        let [a, b] = [&row[0], &row[1]].map(|word| {
            let value = PROGRAMMED_FORM.decode(&[MODEL.read_word(word).unwrap()]).unwrap();
            Decimal::significant(&value, 8)
        });
        let data = Input::medium(format!("C1 = {a} {b}\nI1 = {}", row[2]));
        let mut machine = program.load(&data).unwrap();
        machine.finish(1000);
        let page = machine.console().page.text();
        let words: Vec<&str> = page.lines().map(|line| line.split(' ').nth(2).unwrap()).collect();
        assert_eq!(words, row[3..], "{row:?}");
    }
}

fn number(exponents: std::ops::Range<i32>) -> impl Strategy<Value = Decimal> {
    (any::<bool>(), 10u64.pow(11)..10u64.pow(12), exponents)
        .prop_map(|(negative, digits, exponent)| Decimal::new(negative, digits, exponent - 11))
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn inputs_products_and_quotients_are_rounded_once(a in number(-20..20), b in number(-20..20)) {
        let program = "1: READ\n2: Y1 ← C1 × C2\n3: Y2 ← C1 / C2\n4: TC1 TC2 TY1 TY2\n5: H";
        let (machine, _) = run("it", program, &Input::values(vec![a.clone(), b.clone()]));
        let [x, y] = [a, b].map(|number| Decimal::significant(&number.exact(), 8).exact());
        let expected = [x.clone(), y.clone(), &x * &y, &x / &y];
        let expected = expected.map(|exact| Decimal::significant(&exact, 8).to_string());
        prop_assert_eq!(items(&*machine), expected);
    }

    #[test]
    fn a_sum_loses_only_its_rounding_and_guard_digit(a in number(-3..3), b in number(-9..3)) {
        let program = "1: READ\n2: Y1 ← C1 + C2\n3: TC1 TC2 TY1\n4: H";
        let typed = items(&*run("it", program, &Input::values(vec![a, b])).0);
        let [x, y, sum] = [0, 1, 2].map(|index| typed[index].parse::<Decimal>().unwrap().exact());
        let bound = (x.abs() + y.abs()) * Decimal::new(false, 6u8, -8).exact();
        prop_assert!((x + y - sum).abs() <= bound);
    }
}

#[test]
fn the_bound_holds_over_the_whole_range() {
    let tpk = Tpk::new(language("it")).unwrap();
    proptest!(seeded(20), |(list in proptest::collection::vec(number(-16..16), Inputs::COUNT))| {
        for row in tpk.judge(&Inputs::new(list).unwrap()).rows {
            prop_assert!(matches!(row.cause, None | Some(Cause::Threshold)), "{:?}", row);
        }
    });
}

#[test]
fn each_routine_stops_with_its_own_alarm() {
    for (formula, alarm) in [
        (r#""1E, 0.""#, "alarm 3011"),
        ("(-2) * 0.5", "alarm 3011"),
        (r#""2E, 50.""#, "alarm 3021"),
        (r#""501E, 1B10""#, "alarm 3031"),
        ("1. / 0", "alarm 3061"),
        ("1B30 × 1B30", "alarm 3081"),
        ("2. * 9999999999", "alarm 3081"),
        ("1B-30 / 1B30", "halt 1081"),
        ("0 * (-1)", "alarm 3101"),
        ("0. * (-1)", "alarm 3111"),
        (r#""20E, -1.""#, "alarm 3201"),
        (r#""21E, 1B8""#, "alarm 3211"),
        ("1 / 0", "DVR"),
    ] {
        let (_, stop) = run("it", &format!("1: Y1 ← {formula}\n2: H"), &values(""));
        assert!(matches!(&stop, Stop::Fault(text) if text.starts_with(alarm)), "{formula}: {stop}");
    }
}

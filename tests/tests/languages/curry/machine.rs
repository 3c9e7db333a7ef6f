//! The IAS machine's orders, through memory images.

use num_bigint::BigInt;
use num_traits::Signed;
use proptest::prelude::*;
use tpk_emulators::ias::{self, MODEL, Word};
use tpk_emulators::{Event, Exact, Machine, Stop, Trace, power};
use tpk_tests::seeded;

const HALF: i64 = 1 << 39;

fn loaded(image: &str) -> Box<dyn Machine> {
    MODEL.load_image(&format!("{}\nstart 0", image.replace(", ", "\n"))).unwrap()
}

fn hex(places: i64) -> String {
    format!("{:010X}", Word::from_signed(places.into()).bits())
}

fn fraction(places: i64) -> Exact {
    power(2, -39) * BigInt::from(places)
}

/// A and R after one order on a word, whether it was traced as an overflow, and any stop.
fn obeyed(code: u8, [a, r, s]: [i64; 3]) -> ([Exact; 2], bool, Option<Stop>) {
    let [a, r, s] = [a, r, s].map(hex);
    let mut machine = loaded(&format!("0 {code:02X}10000000, 100 {s}, set a {a}, set r {r}"));
    let mut trace = Trace::on();
    machine.step(&mut trace);
    let overflow = trace.take().iter().any(|it| matches!(it, Event::Computed(it) if it.overflow));
    let registers = machine.registers();
    ([0, 1].map(|n| registers[n].value.clone().unwrap()), overflow, machine.console().stop.clone())
}

/// A number brought into −1 ≤ x < 1 by a multiple of 2.
fn wrapped(value: &Exact) -> Exact {
    value - ((value + power(2, 0)) / power(2, 1)).floor() * power(2, 1)
}

fn word() -> impl Strategy<Value = i64> {
    prop_oneof![4 => -HALF..HALF, 2 => -9..9i64, 1 => Just(-HALF), 1 => Just(HALF - 1)]
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn loads_sums_and_doubling_wrap_modulo_two(words in [word(), word(), word()]) {
        let [a, r, s] = words.map(fraction);
        let truths = [
            (1, s.clone()), (2, -&s), (3, s.abs()), (4, -s.abs()),
            (5, &a + &s), (6, &a - &s), (7, &a + s.abs()), (8, &a - s.abs()),
            (10, r.clone()), (20, &a + &a), (21, fraction(words[0].div_euclid(2))),
        ];
        for (code, truth) in truths {
            let (registers, overflow, _) = obeyed(code, words);
            prop_assert_eq!(registers, [wrapped(&truth), r.clone()], "order {}", code);
            prop_assert_eq!(overflow, wrapped(&truth) != truth);
        }
        prop_assert_eq!(obeyed(9, words).0, [a, s]);
    }

    #[test]
    fn a_product_is_rounded_in_a_and_made_exact_by_r(r in word(), s in word()) {
        let truth = fraction(r) * fraction(s);
        let rounded = ((&truth + power(2, -40)) * power(2, 39)).floor() * power(2, -39);
        let ([high, low], overflow, _) = obeyed(11, [5, r, s]);
        prop_assert_eq!(overflow, wrapped(&rounded) != rounded);
        prop_assert_eq!(high, wrapped(&rounded));
        prop_assert_eq!(rounded + low * power(2, -39), truth);
    }

    #[test]
    fn a_quotient_is_odd_and_within_a_last_place(a in word(), s in word()) {
        let ([remainder, quotient], _, stop) = obeyed(12, [a, 0, s]);
        prop_assert_eq!(matches!(stop, Some(Stop::Fault(_))), a.abs() >= s.abs());
        if stop.is_none() {
            prop_assert!((&quotient * power(2, 39)).to_integer().bit(0));
            prop_assert!((&quotient - fraction(a) / fraction(s)).abs() <= power(2, -39));
            prop_assert_eq!(quotient * fraction(s) + remainder * power(2, -39), fraction(a));
        }
    }

    #[test]
    fn a_scaled_number_survives_its_word(places in word(), scale in -60..60) {
        let (form, value) = (ias::scaled(scale), fraction(places) * power(2, scale));
        prop_assert_eq!(form.decode(&form.encode(&value).unwrap()), Some(value));
        prop_assert_eq!(form.encode(&power(2, scale)), None);
    }
}

#[test]
fn jumps_reach_either_half_and_branches_look_at_the_sign() {
    // Word 5 adds 1 on the left and 2 on the right, so A tells where it was entered.
    for (code, a, after) in
        [(13, -8, -5), (14, -8, -6), (15, 0, 3), (16, 0, 2), (15, -1, -1), (16, -1, -1)]
    {
        let image = format!("0 {code:02X}00500000, 5 0501005011, 10 1, 11 2, set a {}", hex(a));
        let mut machine = loaded(&image);
        assert!(matches!(machine.finish(10), Stop::Halted(_)));
        assert_eq!(machine.registers()[0].digits, hex(after), "order {code}");
    }
}

#[test]
fn a_substitution_takes_the_address_in_its_own_half() {
    let words = "0 1201013011, 1 1101200000, 10 1234567890, 11 1234567890, set a FFABCFFDEF";
    let mut machine = loaded(words);
    machine.finish(10);
    let cells = [0x10, 0x11, 0x12].map(|address| machine.word(address).unwrap());
    assert_eq!(cells, [0x12ABC67890, 0x1234567DEF, 0xFFABCFFDEF]);
    assert_eq!(ias::position_mark(0xABC).bits(), 0x00ABC00ABC);
}

#[test]
fn an_unknown_code_is_a_fault_and_orders_take_their_time() {
    let mut machine = loaded("0 050000B000, 1 1600000000");
    assert_eq!(machine.finish(10), Stop::Fault("16 000 is no order".into()));
    assert_eq!(machine.console().nanoseconds, (62 + 713) * 1000);
}
